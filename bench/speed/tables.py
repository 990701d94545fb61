"""The measurements, each printed as a Markdown table."""

import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from scripts.packages import UnavailableError, cache, get

from .. import scaling
from .measure import Command, observe, race
from .peers import PEERS

PROGRAMS = cache() / "scaling"


@dataclass(frozen=True)
class Input:
    """Files of a package. `most` is the target, as a multiple of `unzip -tq`; `published` are others' seconds."""

    package: str
    pattern: str = "*"
    most: float | None = None
    most_megabytes: float | None = None
    published: str = ""

    def files(self) -> list[Path]:
        return [path for path in get(self.package) if path.match(self.pattern)]


# The published times are from PAMunb/RVSec-replication-package, on other hardware.
INPUTS = {
    "pyspark": Input("pyspark", most=0.5, most_megabytes=700),
    "hadoop-client-runtime": Input("pyspark", "hadoop-client-runtime-*", most=1),
    "apk": Input("uiautomator2-server", most=1),
    "bcprov": Input("debian-bcprov", most=10),
    "tink": Input("pyspark", "tink-*"),
    "tika-core": Input("tika-core", published="CogniCrypt 6.4 s, CryptoGuard 7.6 s"),
    "spark-core": Input("spark-core", published="CogniCrypt 99.6 s, CryptoGuard 86.8 s"),
}


@dataclass(frozen=True)
class Work:
    """What a check found, so that a gain in speed cannot hide a loss."""

    megabytes: float
    proven: int
    unproven: int
    out_of_budget: int
    report: str


@dataclass
class Bench:
    checker: Path
    floor: Path
    rules: list[Path]
    inputs: list[str]
    runs: int
    misses: list[str] = field(default_factory=list)

    def check(self, files: Sequence[Path], *flags: str | Path) -> Command:
        return [self.checker, "check", "--format", "json", "--fail-on", "never", *flags, *files]

    def work(self, command: Command) -> Work:
        """Runs a check once, which also brings its input into the page cache."""
        outcome = observe(command)
        if outcome.code not in (0, 3):
            sys.exit(f"error: the checker ended with {outcome.code}:\n{outcome.errors}")
        findings = json.loads(outcome.output)["findings"]
        proven = [finding for finding in findings if finding["certainty"] == "proven"]
        failing = sum(finding["severity"] != "note" and finding["cause"] is None for finding in proven)
        out_of_budget = sum(finding["reason"] == "budget" for finding in findings)
        return Work(outcome.megabytes, failing, len(findings) - len(proven), out_of_budget, outcome.output)

    def judge(self, what: str, is_met: bool, text: str) -> str:
        if not is_met:
            self.misses.append(f"{what}: {text}")
        return text if is_met else f"{text} **missed**"

    def at_most(self, what: str, value: float, most: float | None, unit: str = "x", digits: int = 2) -> str:
        text = f"{value:.{digits}f}{unit}"
        return text if most is None else self.judge(what, value <= most, f"{text} (at most {most}{unit})")

    def available(self) -> Iterator[tuple[str, list[Path]]]:
        for name in self.inputs:
            try:
                yield name, INPUTS[name].files()
            except UnavailableError as error:
                self.misses.append(f"{name} cannot be had: {error}")

    def against_unzip(self) -> None:
        header(
            "input",
            "crysl",
            "peak",
            "unzip -tq",
            "against unzip",
            "floor",
            "against floor",
            "proven / unproven / out of budget",
        )
        for name, files in self.available():
            work = self.work(self.check(files))
            unzip: Command = ["unzip", "-tq", files[0] if len(files) == 1 else files[0].parent / "*.jar"]
            inflate: Command = [self.floor, "--inflate", *files]
            for command in (unzip, inflate):
                if (outcome := observe(command)).code != 0:
                    sys.exit(f"error: {command[0]} failed on {name}:\n{outcome.errors}")
            ours, theirs, floor = race([self.check(files), unzip, inflate], self.runs)
            row(
                name,
                duration(ours),
                self.at_most(name, work.megabytes, INPUTS[name].most_megabytes, " MB", 0),
                duration(theirs),
                self.at_most(name, ours / theirs, INPUTS[name].most),
                duration(floor),
                f"{ours / floor:.2f}x",
                f"{work.proven} / {work.unproven} / {work.out_of_budget}",
            )

    def interpreter(self) -> None:
        header("input", "generated rules", "`--rules`", "ratio", "reports")
        flags: list[str | Path] = [part for rules in self.rules for part in ("--rules", rules)]
        for name, files in self.available():
            commands = (self.check(files), self.check(files, *flags))
            same = len({self.work(command).report for command in commands}) == 1
            generated, interpreted = race(commands, self.runs)
            reports = self.judge(f"{name} with --rules", same, "equal" if same else "differ")
            row(name, duration(generated), duration(interpreted), f"{interpreted / generated:.2f}x", reports)

    def start_up(self) -> None:
        header("`crysl --version`", "one class", "target")
        check = self.check([scaling.compiled("one-class", [scaling.ONE_MISUSE], PROGRAMS)])
        found = self.work(check).proven == 1
        version, ours = race([[self.checker, "--version"], check], self.runs)
        most = 2 * version + 0.005
        row(
            duration(version),
            duration(ours),
            self.judge("one class", found and ours <= most, f"at most {duration(most)}"),
        )

    def threads(self) -> None:
        header("input", "one thread", "two threads", "gain", "reports")
        files = INPUTS["pyspark"].files()
        commands = [self.check(files, "--jobs", jobs) for jobs in "12"]
        same = len({self.work(command).report for command in commands}) == 1
        one, two = race(commands, self.runs)
        gain = self.judge("two threads", one / two >= 1.7, f"{one / two:.2f}x (at least 1.7x)")
        row("pyspark", duration(one), duration(two), gain, self.judge("--jobs", same, "equal" if same else "differ"))

    def tenfold(self) -> None:
        header("ten times the", "size", "time", "growth", "peak", "growth", "misuses proven")
        for name, growth in scaling.GROWTHS.items():
            sizes = (growth.size, growth.size * 10)
            commands = [self.check([scaling.program(name, size, PROGRAMS)]) for size in sizes]
            small, large = map(self.work, commands)
            quick, slow = race(commands, self.runs)
            found, wanted = small.proven + large.proven, sum(map(growth.misuses, sizes))
            row(
                name,
                f"{sizes[0]:,} to {sizes[1]:,}",
                f"{duration(quick)} to {duration(slow)}",
                self.at_most(f"time by {name}", slow / quick, 12, digits=1),
                f"{small.megabytes:.0f} to {large.megabytes:.0f} MB",
                self.at_most(f"memory by {name}", large.megabytes / small.megabytes, 12, digits=1),
                self.judge(f"misuses by {name}", found == wanted, f"{found} of {wanted}"),
            )

    def peers(self, names: Sequence[str], limit: float) -> None:
        header("input", "crysl", "peer", "its time", "its peak", "crysl is faster by", "published")
        for name, files in self.available():
            if len(files) > 1 or files[0].suffix != ".jar":
                continue
            self.work(self.check(files))
            (ours,) = race([self.check(files)], self.runs)
            for peer in (PEERS[name] for name in names):
                try:
                    outcome, finished = peer.run(files[0], limit)
                except UnavailableError as error:
                    self.misses.append(f"{peer.name} cannot be had: {error}")
                    continue
                ratio = outcome.seconds / ours
                if finished:
                    gain = self.judge(f"{peer.name} on {name}", ratio >= 100, f"{ratio:,.0f}x (at least 100x)")
                    result = (duration(outcome.seconds), f"{outcome.megabytes:,.0f} MB", gain)
                elif outcome.code is None:
                    result = (f"stopped at {limit:g} s", "", f"over {ratio:,.0f}x")
                else:
                    result = (f"failed after {duration(outcome.seconds)}", "", "")
                    print(f"{peer.name} on {name} ended with:\n{outcome.errors[-600:]}", file=sys.stderr)
                row(name, duration(ours), peer.name, *result, INPUTS[name].published)


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def header(*titles: str) -> None:
    print()
    row(*titles)
    row(*("---" for _ in titles))


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)

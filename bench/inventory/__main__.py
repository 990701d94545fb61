"""Runs programs on a JVM that records each algorithm asked for, and looks for every such use in the bill.

Exits with 1 if the bill lacks one: it must have it at its place, by name or as unknown.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from scripts import packages

HERE = Path(__file__).parent
# Each program of programs/, and the package that it uses.
PROGRAMS: dict[str, str | None] = {
    "Shapes": None,
    "Codec": "commons-codec",
    "Guava": "guava",
    "Jasypt": "jasypt",
    "JavaJwt": "java-jwt",
    "Jjwt": "jjwt",
    "Jsch": "jsch",
    "Nimbus": "nimbus-jose-jwt",
    "Shiro": "shiro-crypto",
    "SpringCrypto": "spring-security-crypto",
    "Tink": "tink",
}
# These name a way to manage trust, and no algorithm.
NO_ASSETS = {"TrustManagerFactory", "KeyManagerFactory", "CertPathValidator", "CertPathBuilder", "CertStore"}
QUICK_JVM = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]


@dataclass(frozen=True, order=True)
class Use:
    method: str
    line: int
    service: str
    asked: str


def record(program: str, jars: list[Path], classes: Path) -> dict[Use, set[str]]:
    """Each use, with all names that the JVM has for its algorithm."""
    recorder, file = classes.with_name("recorder"), classes.with_name("record.tsv")
    path = os.pathsep.join(map(str, [classes, recorder, *jars]))
    javac = ["javac", *(f"-J{flag}" for flag in QUICK_JVM), "-cp", path, "-d"]
    subprocess.run([*javac, classes, HERE / "programs" / f"{program}.java", HERE / "Recorder.java"], check=True)
    recorder.mkdir()
    (classes / "Recorder.class").rename(recorder / "Recorder.class")
    subprocess.run(["java", *QUICK_JVM, "-cp", path, "Recorder", program, file], check=True)
    uses: dict[Use, set[str]] = defaultdict(set)
    for row in file.read_text().splitlines():
        method, line, service, asked, names = row.split("\t")
        if service not in NO_ASSETS:
            uses[Use(method, int(line), service, asked)] |= {asked, *names.split()}
    return uses


def assets_by_place(checker: Path, inputs: list[Path]) -> dict[tuple[str, int, str], list[dict[str, str]]]:
    command: list[str | Path] = [checker, "check", "--no-config", "--format=cbom", "--fail-on=never", *inputs]
    bill: dict[str, Any] = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    assets = defaultdict(list)
    for asset in bill["components"]:
        facts = {entry["name"].removeprefix("crysl:"): entry["value"] for entry in asset["properties"]}
        for at in asset["evidence"]["occurrences"]:
            service = at["additionalContext"].split(" ")[0].rpartition(".")[2]
            assets[at.get("symbol"), at.get("line", -1), service].append(facts | {"name": asset["name"]})
    return assets


def is_named(use: Use, names: set[str], asset: dict[str, str]) -> bool:
    def plain(name: str) -> str:
        return re.sub(r"[^a-z0-9]", "", name.lower())

    if use.service == "Cipher":
        mode = use.asked.split("/")[1:2]
        if mode and "mode" in asset and plain(mode[0]) != plain(asset["mode"]):
            return False
        names = {re.sub(r"^AES_\d+", "AES", name.split("/")[0]) for name in names}
    listed = asset.get("algorithm") or asset.get("protocol") or asset["name"].split(" ")[0]
    return plain(listed) in map(plain, names)


def judge(program: str, checker: Path, is_listing: bool) -> Counter[str]:
    package = PROGRAMS[program]
    jars = packages.get(package) if package else []
    with tempfile.TemporaryDirectory() as scratch:
        classes = Path(scratch) / "classes"
        uses, assets = record(program, jars, classes), assets_by_place(checker, [classes, *jars])
    tally: Counter[str] = Counter()
    for use, names in sorted(uses.items()):
        here = assets[use.method, use.line, use.service]
        is_unknown = any(asset["name"].startswith("unknown (") for asset in here)
        result = "named" if any(is_named(use, names, a) for a in here) else "unknown" if is_unknown else "missing"
        tally[result] += 1
        if result == "missing" or (is_listing and result == "unknown"):
            listed = ", ".join(asset["name"] for asset in here) or "nothing"
            print(
                f"{result}: {use.service} {use.asked} at {use.method}:{use.line}; the bill has {listed}",
                file=sys.stderr,
            )
    return tally


def row(name: str, tally: Counter[str]) -> str:
    counts = " | ".join(str(tally[result]) for result in ("named", "unknown", "missing"))
    return f"| {name} | {tally.total()} | {counts} | {tally['named'] / tally.total():.0%} |"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m bench.inventory", description=__doc__)
    parser.add_argument("programs", nargs="*", metavar="PROGRAM", help=f"any of: {', '.join(PROGRAMS)}")
    parser.add_argument("--checker", type=Path, default=Path("target/release/crysl"))
    parser.add_argument("--list", action="store_true", help="name the uses that are unknown too")
    arguments = parser.parse_args()
    if strangers := set(arguments.programs) - set(PROGRAMS):
        parser.error(f"there is no program {min(strangers)}")
    tallies = {name: judge(name, arguments.checker, arguments.list) for name in arguments.programs or PROGRAMS}
    total = sum(tallies.values(), Counter())
    print("| program | uses | named | unknown | missing | share named |\n" + "| --- " * 6 + "|")
    print("\n".join(row(name, tally) for name, tally in (tallies | {"all": total}).items()))
    return 1 if total["missing"] else 0


if __name__ == "__main__":
    sys.exit(main())

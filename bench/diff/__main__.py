"""Lists the findings that a build gains, loses and regrades on real inputs, or checks that they are stable."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from bench.speed.tables import INPUTS, Input
from scripts.packages import UnavailableError

from . import stability
from .compare import changes, check, counts, lines

# None of these names a class of another.
UNRELATED = {
    "bcprov": INPUTS["bcprov"],
    "coyote": Input("debian-coyote"),
    "jsch": Input("debian-jsch"),
    "tink": INPUTS["tink"],
    "zookeeper": Input("pyspark", "zookeeper-3*"),
    "derby": Input("pyspark", "derby-*"),
}
REAL = INPUTS | UNRELATED
DEFAULT = (*UNRELATED, "pyspark", "apk")


def files(name: str) -> list[Path]:
    if name in REAL:
        return REAL[name].files()
    if not Path(name).exists():
        sys.exit(f"error: {name} is no file or folder, and none of {', '.join(REAL)}")
    return [Path(name)]


def compare_builds(old: Path, new: Path, inputs: Sequence[str], everything: bool) -> int:
    for name in inputs or DEFAULT:
        found = changes(check(old, files(name)), check(new, files(name)))
        alarms = [change for change in found if change.is_alarm]
        print(f"# {name}: alarms {counts(alarms)}; all findings {counts(found)}")
        print("".join(f"{line}\n" for line in lines(found if everything else alarms)))
    return 0


def test_order(checker: Path, inputs: Sequence[str]) -> int:
    results = list(stability.order_and_company(checker, [jar for name in inputs or UNRELATED for jar in files(name)]))
    print("\n".join(f"{what}: {count} findings differ" for what, count in results))
    return int(any(count for _, count in results))


def test_limits(checker: Path, inputs: Sequence[str]) -> int:
    status = 0
    for what, silent in stability.scaled_limits(checker, [jar for name in inputs or UNRELATED for jar in files(name)]):
        print(f"{what}: {len(silent)} alarms fall silent")
        print("".join(f"  {alarm.place} {alarm.code}\n" for alarm in silent), end="")
        status |= bool(silent)
    return status


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m bench.diff", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    builds = commands.add_parser("builds", help="compare two builds; each input is checked by itself")
    builds.add_argument("old", type=Path)
    builds.add_argument("--all", action="store_true", help="list every finding that changes, and not only alarms")
    order = commands.add_parser("order", help="check unrelated JARs alone, shuffled and together")
    limits = commands.add_parser("limits", help="halve and double each limit")
    for command in (builds, order, limits):
        command.add_argument("checker", type=Path)
        command.add_argument("inputs", nargs="*", metavar="INPUT", help=f"a path, or any of: {', '.join(REAL)}")
    options = parser.parse_args()
    try:
        if options.command == "builds":
            return compare_builds(options.old, options.checker, options.inputs, options.all)
        return (test_order if options.command == "order" else test_limits)(options.checker, options.inputs)
    except (UnavailableError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    sys.exit(main())

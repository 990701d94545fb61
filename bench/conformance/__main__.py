"""Compares findings under the public CrySL rules with the counts that the tests of CogniCrypt expect."""

import argparse
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

from . import checker
from .causes import CAUSES, UNEXPLAINED, explain
from .compare import Cell, Finding, Place, Test, read_tests


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m bench.conformance", description=__doc__)
    parser.add_argument("projects", type=Path, help="holds a folder of classes for each project of the table")
    parser.add_argument("--expected", type=Path, required=True, help="the table of expected counts")
    parser.add_argument("--rules", type=Path, required=True, help="holds the public rules in jca/ and bouncycastle/")
    parser.add_argument("--interpreter", metavar="CRYSL", help="read the rules at run time with this binary")
    parser.add_argument("--list", action="store_true", help="print every difference with our findings")
    options = parser.parse_args()
    try:
        tests = read_tests(options.expected)
    except (OSError, KeyError, ValueError) as error:
        sys.exit(f"error: {options.expected} is not a table of expected counts: {error!r}")

    commands = {
        name: [options.interpreter, "check", "--rules", str(options.rules / name)]
        if options.interpreter
        else [str(checker.build(options.rules / name)), "check"]
        for name in sorted({test.rules for test in tests})
    }
    for test in tests:
        test.add(findings_of(commands[test.rules], options.projects / test.project))
    if options.list:
        for test in tests:
            for place, cell in test.filled_cells():
                if cell.surplus:
                    print_difference(test, place, cell)
    print_totals(tests)
    print_causes(tests)


def findings_of(command: list[str], project: Path) -> list[Finding]:
    done = subprocess.run([*command, "--strict", "--format", "json", project], capture_output=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"error: the check of {project} ended with {done.returncode}:\n{done.stderr.decode()}")
    findings: list[Finding] = json.loads(done.stdout)["findings"]
    return findings


def print_difference(test: Test, place: Place, cell: Cell) -> None:
    theirs = ", ".join(f"{count} {name}" for name, count in cell.theirs.items()) or "none"
    causes = ", ".join(f"{share:+} {cause}" for cause, share in explain(place, cell))
    print(f"{test.project} {place.owner}.{place.method} {place.kind}: {causes}; expected {theirs}")
    for finding in cell.ours:
        certainty = finding["reason"] or ("follows" if finding["cause"] else "proven")
        print(f"    line {finding['location']['line']}, {certainty}, {finding['code']}: {finding['message']}")


def print_totals(tests: list[Test]) -> None:
    totals: dict[str, Counter[str]] = {}
    for test in tests:
        for place, cell in test.filled_cells():
            theirs, ours = cell.theirs.total(), len(cell.ours)
            counts = {"expected": theirs, "ours": ours, "in both": min(theirs, ours)}
            counts |= {"only expected": max(0, theirs - ours), "only ours": max(0, ours - theirs)}
            totals.setdefault(place.kind, Counter()).update(counts)
    columns = ("expected", "ours", "in both", "only expected", "only ours")
    print(f"{len(tests)} tests\n\n| kind | {' | '.join(columns)} |\n|{' --- |' * (len(columns) + 1)}")
    for kind, sums in [*sorted(totals.items()), ("all", sum(totals.values(), Counter[str]()))]:
        print(f"| {kind} | {' | '.join(str(sums[column]) for column in columns)} |")


def print_causes(tests: list[Test]) -> None:
    fewer, more = Counter[str](), Counter[str]()
    for test in tests:
        for place, cell in test.filled_cells():
            for cause, share in explain(place, cell):
                (more if share > 0 else fewer)[cause] += abs(share)
    print("\n| cause | only expected | only ours |\n| --- | --- | --- |")
    for cause in [*CAUSES, UNEXPLAINED]:
        print(f"| {cause} | {fewer[cause]} | {more[cause]} |")


if __name__ == "__main__":
    main()

"""Sets the expected counts beside our findings, by method and kind."""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, NamedTuple

Finding = dict[str, Any]
RULE_FOLDERS = {"JavaCryptographicArchitecture": "jca", "BouncyCastle": "bouncycastle"}


class Place(NamedTuple):
    owner: str
    method: str
    parameters: int
    kind: str


@dataclass
class Cell:
    """Both sides' errors of one kind in one method. `theirs` counts by the peer's name for the error."""

    theirs: Counter[str] = field(default_factory=Counter)
    ours: list[Finding] = field(default_factory=list)

    @property
    def surplus(self) -> int:
        return len(self.ours) - self.theirs.total()


@dataclass
class Test:
    """One of the peer's tests. A method or kind without a cell expects no error."""

    name: str
    project: str
    rules: str
    excluded: list[str]
    cells: defaultdict[Place, Cell] = field(default_factory=lambda: defaultdict(Cell))

    def add(self, findings: list[Finding]) -> None:
        for finding in findings:
            at = finding["location"]
            names = (at["class"], f"{at['class']}.{at['method']}")
            if not any(fnmatchcase(name, pattern) for name in names for pattern in self.excluded):
                place = Place(at["class"], at["method"], parameter_count(at["descriptor"]), finding["kind"])
                self.cells[place].ours.append(finding)

    def filled_cells(self) -> Iterator[tuple[Place, Cell]]:
        return ((place, cell) for place, cell in sorted(self.cells.items()) if cell.ours or cell.theirs.total())


def parameter_count(descriptor: str) -> int:
    return len(re.findall(r"L[^;]+;|[BCDFIJSZ]", descriptor.partition(")")[0]))


def read_tests(table: Path) -> list[Test]:
    tests: dict[str, Test] = {}
    with table.open(newline="", encoding="utf-8-sig") as lines:
        for row in csv.DictReader(lines, delimiter="\t"):
            if row["status"] != "active":
                continue
            rules = RULE_FOLDERS[row["ruleset"].partition("-")[0]]
            test = tests.setdefault(row["test"], Test(row["test"], row["project"], rules, row["exclude"].split(",")))
            if int(row["count"]):
                cell = test.cells[Place(row["class"], row["method"], int(row["params"]), row["kind"])]
                cell.theirs[row["peer_error"]] += int(row["count"])
    return list(tests.values())

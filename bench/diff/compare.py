"""The differences between two JSON reports."""

import json
import os
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Finding:
    id: str
    code: str
    place: str
    grade: str
    message: str
    origin: str
    is_alarm: bool

    @staticmethod
    def read(finding: Mapping[str, Any]) -> "Finding":
        is_proven = finding["certainty"] == "proven"
        grade = finding["severity"] if is_proven else f"unproven ({finding['reason']})"
        follows = finding["cause"] is not None
        return Finding(
            id=finding["id"],
            code=finding["code"],
            place=place(finding["location"]),
            grade=f"{grade}, follow-on" if follows else grade,
            message=finding["message"],
            origin=place(finding["trace"][0]["location"]) if finding["trace"] else "",
            is_alarm=is_proven and not follows and finding["severity"] != "note",
        )


@dataclass(frozen=True)
class Change:
    """A finding that only one report has, or that the two grade differently."""

    old: Finding | None
    new: Finding | None

    @property
    def finding(self) -> Finding:
        finding = self.new or self.old
        assert finding is not None
        return finding

    @property
    def kind(self) -> str:
        return "gained" if self.old is None else "lost" if self.new is None else "regraded"

    @property
    def is_alarm(self) -> bool:
        return any(finding and finding.is_alarm for finding in (self.old, self.new))


def place(location: Mapping[str, Any]) -> str:
    return f"{location['class']}.{location['method']}:{location['line'] or '@' + str(location['offset'])}"


def check(checker: Path, inputs: Sequence[Path], environment: Mapping[str, str] | None = None) -> list[dict[str, Any]]:
    """The findings of one run."""
    command = [str(checker), "check", "--no-config", "--format", "json", *map(str, inputs)]
    variables = {**os.environ, **(environment or {})}
    done = subprocess.run(command, capture_output=True, text=True, env=variables, check=False)
    if done.returncode not in (0, 1, 3):
        sys.exit(f"error: {checker} failed on {inputs[0]}:\n{done.stderr}")
    findings: list[dict[str, Any]] = json.loads(done.stdout)["findings"]
    return findings


def changes(old: Iterable[Mapping[str, Any]], new: Iterable[Mapping[str, Any]]) -> list[Change]:
    """Pairs findings by id. Certainty is part of an id, so what is left is paired by check and place."""
    before = {finding.id: finding for finding in map(Finding.read, old)}
    pairs = [Change(before.pop(finding.id, None), finding) for finding in map(Finding.read, new)]
    unpaired: defaultdict[tuple[str, str], list[Finding]] = defaultdict(list)
    for finding in before.values():
        unpaired[finding.code, finding.place].append(finding)
    found = []
    for pair in pairs:
        others = unpaired[pair.finding.code, pair.finding.place]
        if pair.old is None and others:
            found.append(Change(others.pop(0), pair.new))
        elif pair.old is None or pair.old.grade != pair.finding.grade:
            found.append(pair)
    found += (Change(finding, None) for findings in unpaired.values() for finding in findings)
    return sorted(found, key=lambda change: (change.finding.code, change.finding.place, change.finding.message))


def lines(found: Sequence[Change]) -> Iterator[str]:
    """A heading for each check, and under it its changes."""
    by_check: defaultdict[str, list[Change]] = defaultdict(list)
    for change in found:
        by_check[change.finding.code].append(change)
    for code, of_check in by_check.items():
        yield f"{code}: {counts(of_check)}"
        for change in of_check:
            grades = " -> ".join(finding.grade for finding in (change.old, change.new) if finding)
            if change.old and change.new and change.old.grade == change.new.grade:
                grades = f"{change.new.grade} with a new id, before from {change.old.origin}"
            finding = change.finding
            yield f"  {change.kind:8} {finding.place} [{grades}] {finding.message} (from {finding.origin})"


def counts(found: Iterable[Change]) -> str:
    kinds = Counter(change.kind for change in found)
    return ", ".join(f"{kinds[kind]} {kind}" for kind in ("gained", "lost", "regraded"))

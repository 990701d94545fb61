#!/usr/bin/env python3
"""Scores crysl on CryptoAPI-Bench, given a folder of its compiled classes and the table of its labels.

All classes are checked as one program with the default rule sets. A case counts as reported when one of its classes
has a proven warning or error whose check belongs to the case's own category. A finding that only follows from another
does not count.
"""

import argparse
import csv
import json
import re
import subprocess
import sys
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

# The checks of each category, as patterns over `Type/code`. No rule looks at URLs.
CHECKS: dict[str, tuple[str, ...]] = {
    "cipher": ("*/broken-cipher", "*/weak-cipher"),
    "constant-iv": ("Cipher/constant-iv",),
    "constant-key": ("*/hard-coded-key",),
    "constant-salt": ("*/constant-salt",),
    "constant-seed": ("SecureRandom/constant-seed",),
    "credential-in-string": ("*/text-key",),
    "ecb": ("Cipher/ecb",),
    "hash": ("MessageDigest/broken-digest", "MessageDigest/weak-digest"),
    "hostname-verifier": ("HostnameVerifier/*",),
    "http": (),
    "key-size": ("KeyPairGenerator/short-key",),
    "keystore-password": ("KeyStore/hard-coded-password",),
    "mac": ("Mac/weak-mac",),
    "pbe-iterations": ("*/too-few-iterations", "*/few-iterations"),
    "pbe-password": ("PBEKeySpec/hard-coded-password",),
    "ssl-socket": ("*/no-endpoint-identification",),
    "trust-manager": ("*/trust-all",),
    "weak-random": ("*/predictable-*",),
}


class ScoreError(Exception):
    """The score cannot be computed; the message says why."""


@dataclass(frozen=True)
class Case:
    name: str
    classes: frozenset[str]
    category: str
    misuse: bool
    disputed: bool


def read_cases(labels: Path) -> list[Case]:
    content = labels.read_bytes()
    text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
    lines = [line for line in text.splitlines() if line and line[0] != "#"]
    rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE, restval="-")
    if missing := {"class", "category", "misuse", "also", "note"} - set(rows.fieldnames or ()):
        raise ScoreError(f"{labels} has no column {min(missing)!r}")
    cases = []
    for row in rows:
        if row["category"] not in CHECKS:
            raise ScoreError(f"{labels}: {row['class']} has the unknown category {row['category']!r}")
        package = row["class"].rpartition(".")[0]
        others = [f"{package}.{name}" for name in re.findall(r"\w+", row["also"])]
        disputed = re.search(r"(^|; )(wrong|outdated|debatable)\b", row["note"]) is not None
        classes = frozenset([row["class"], *others])
        cases.append(Case(row["class"], classes, row["category"], row["misuse"] == "yes", disputed))
    return cases


def proven_faults(crysl: str, classes: Path) -> set[tuple[str, str]]:
    """Pairs of a top-level class and a `Type/code` that is reported in it."""
    command = [crysl, "check", "--format", "json", "--fail-on", "never", str(classes)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise ScoreError(f"crysl ended with {done.returncode}: {done.stderr.strip()}")
    return {
        (finding["location"]["class"].partition("$")[0], finding["code"].partition("/")[2])
        for finding in json.loads(done.stdout)["findings"]
        if finding["certainty"] == "proven" and finding["severity"] != "note" and finding["cause"] is None
    }


def is_reported(case: Case, faults: set[tuple[str, str]]) -> bool:
    codes = (code for name, code in faults if name in case.classes)
    return any(fnmatchcase(code, pattern) for code in codes for pattern in CHECKS[case.category])


def score(title: str, results: list[tuple[Case, bool]]) -> str:
    found = sum(reported and case.misuse for case, reported in results)
    false = sum(reported and not case.misuse for case, reported in results)
    missed = sum(not reported and case.misuse for case, reported in results)
    precision = f"{found / (found + false):.3f}" if found + false else "-"
    recall = f"{found / (found + missed):.3f}" if found + missed else "-"
    return f"{title}\t{len(results)}\t{found}\t{false}\t{missed}\t{precision}\t{recall}"


def report(crysl: str, classes: Path, labels: Path) -> list[str]:
    cases = read_cases(labels)
    for case in cases:
        if not (classes / f"{case.name.replace('.', '/')}.class").is_file():
            raise ScoreError(f"{classes} lacks the class {case.name}")
    faults = proven_faults(crysl, classes)
    results = [(case, is_reported(case, faults)) for case in cases]
    undisputed = [(case, reported) for case, reported in results if not case.disputed and case.category != "http"]
    lines = ["labels\tcases\tfound\tfalse\tmissed\tprecision\trecall"]
    lines += [score("undisputed, outside http", undisputed), score("all", results), ""]
    for case, reported in results:
        if reported != case.misuse:
            verdict = "false" if reported else "missed"
            lines.append(f"{verdict}\t{case.category}\t{case.name}" + ("\tdisputed" if case.disputed else ""))
    return lines


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("classes", type=Path, help="the folder of the benchmark's classes")
    parser.add_argument("labels", type=Path, help="a TSV file with the columns class, category, misuse, also and note")
    parser.add_argument("--crysl", default="crysl", help="the binary to run (default: crysl on the PATH)")
    arguments = parser.parse_args()
    try:
        lines = report(arguments.crysl, arguments.classes, arguments.labels)
    except (ScoreError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print("\n".join(lines))
    return 0


if __name__ == "__main__":
    sys.exit(main())

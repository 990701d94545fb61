"""Holds a JSON report to the truth of the generated programs."""

from collections import Counter, defaultdict
from typing import Any

from .suite import Case

Finding = dict[str, Any]
LEAST_PROVEN = 0.97
MISUSE_VERDICTS = ("proven", "unproven", "silent")
CORRECT_VERDICTS = ("accepted", "doubted")


def verdict(case: Case, findings: list[Finding]) -> str:
    proven = {finding["kind"] for finding in findings if finding["certainty"] == "proven"}
    if proven - set(case.kinds + case.side_effects if case.misuse else ()):
        return "false-proven"
    if not case.misuse:
        return "doubted" if findings else "accepted"
    if proven.intersection(case.kinds):
        return "proven"
    return "unproven" if any(finding["kind"] in case.kinds for finding in findings) else "silent"


def score(cases: list[Case], report: dict[str, Any], list_doubted: bool) -> bool:
    """Prints the failing chains and the counts, and says whether the targets are met."""
    by_class = defaultdict(list)
    for finding in report["findings"]:
        if finding["severity"] != "note":
            by_class[finding["location"]["class"].removeprefix("chains.").split("$")[0]].append(finding)

    counts, uses, failures = Counter[str](), Counter[str](), Counter[str]()
    listed = {"false-proven", "silent", "unproven"} | ({"doubted"} if list_doubted else set())
    for case in cases:
        findings = by_class.pop(case.name, [])
        result = verdict(case, findings)
        counts[result] += 1
        uses.update(set(case.features))
        if result in listed:
            failures.update(set(case.features))
            notes = sorted({f"{finding['code']} {finding['reason'] or 'proven'}" for finding in findings})
            print(f"{result:12} {case.name} {case.chain}  {{{', '.join(notes)}}}")
    for name, findings in by_class.items():
        if any(finding["certainty"] == "proven" for finding in findings):
            counts["false-proven"] += 1
            print(f"false-proven in {name}, which uses no cryptography")

    if worst := sorted(failures, key=lambda name: (-failures[name] / uses[name], name))[:12]:
        print("failing programs by feature:", ", ".join(f"{name} {failures[name]}/{uses[name]}" for name in worst))
    pairs = len(cases) // 2
    print(f"{pairs} misuses:", ", ".join(f"{counts[name]} {name}" for name in MISUSE_VERDICTS))
    print(f"{pairs} correct twins:", ", ".join(f"{counts[name]} {name}" for name in CORRECT_VERDICTS))
    print(f"{counts['false-proven']} false-proven, {len(report['skipped'])} skipped")
    return (
        not (counts["false-proven"] or counts["silent"] or report["skipped"])
        and counts["proven"] >= LEAST_PROVEN * pairs
    )

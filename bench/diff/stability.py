"""Changes that must not show in a report."""

import random
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from .compare import Finding, check

LIMITS = ("fuel", "width", "nodes", "depth", "fan-out", "size")


def shuffle(jar: Path, target: Path, seed: int) -> None:
    with zipfile.ZipFile(jar) as original, zipfile.ZipFile(target, "w") as shuffled:
        entries = original.infolist()
        random.Random(seed).shuffle(entries)
        for entry in entries:
            shuffled.writestr(entry.filename, original.read(entry))


def without_inputs(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: without_inputs(part) for key, part in value.items() if key != "input"}
    return [without_inputs(part) for part in value] if isinstance(value, list) else value


def differing(one: Sequence[dict[str, Any]], other: Sequence[dict[str, Any]]) -> int:
    """How many findings differ in any field, the name of the input apart."""
    first, second = ({finding["id"]: without_inputs(finding) for finding in findings} for findings in (one, other))
    return sum(first.get(key) != second.get(key) for key in first.keys() | second.keys())


def order_and_company(checker: Path, jars: Sequence[Path]) -> Iterator[tuple[str, int]]:
    """Each JAR alone, against itself shuffled and beside all others."""
    together = [check(checker, jars), check(checker, jars[::-1])]
    with tempfile.TemporaryDirectory() as scratch:
        for jar in jars:
            alone, shuffled = check(checker, [jar]), Path(scratch) / jar.name
            for seed in (1, 2):
                shuffle(jar, shuffled, seed)
                yield f"{jar.name}, shuffled with seed {seed}", differing(alone, check(checker, [shuffled]))
            for order, findings in zip(("in order", "reversed"), together, strict=True):
                own = [finding for finding in findings if finding["location"]["input"] == str(jar)]
                yield f"{jar.name}, with the others {order}", differing(alone, own)


def scaled_limits(checker: Path, inputs: Sequence[Path]) -> Iterator[tuple[str, list[Finding]]]:
    """For each limit halved and doubled: the alarms at whose place nothing is reported any more."""
    alarms = [finding for finding in map(Finding.read, check(checker, inputs)) if finding.is_alarm]
    for limit in LIMITS:
        for factor in ("0.5", "2"):
            findings = check(checker, inputs, {"CRYSL_LIMITS": f"{limit}={factor}"})
            places = {Finding.read(finding).place for finding in findings}
            yield f"{limit} x {factor}", [alarm for alarm in alarms if alarm.place not in places]

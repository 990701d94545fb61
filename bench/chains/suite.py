"""A folder of generated programs: sources/, classes/, library/ (their class path) and truth.json."""

import json
import shutil
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from .chain import Chain, Program

HERE = Path(__file__).parent
SCHEMA = 1


@dataclass(frozen=True)
class Case:
    """One program. A misuse deserves a finding of `kinds`, and may truly have those of `side_effects` too."""

    name: str
    chain: str
    features: list[str]
    kinds: list[str]
    side_effects: list[str]
    misuse: bool = False


def write(folder: Path, chains: Iterable[Chain], release: int) -> None:
    if folder.exists() and any(folder.iterdir()):
        if not (folder / "sources/chains").is_dir():
            sys.exit(f"error: {folder} holds other files than generated programs")
        for part in ("sources", "classes", "library"):
            shutil.rmtree(folder / part, ignore_errors=True)
    for part in ("sources/chains", "sources/library", "classes/chains"):
        (folder / part).mkdir(parents=True)
    shutil.copy(HERE / "Relay.java", folder / "sources/library")

    cases, questions = [], ""
    for number, chain in enumerate(chains):
        for twin in "AB":
            program = Program(f"Pair{number:04}{twin}", chain, swapped=twin == "B")
            (folder / f"sources/chains/{program.name}.java").write_text(program.java)
            if program.properties:
                (folder / f"classes/chains/{program.name}.properties").write_text(program.properties)
            payload = chain.payload
            cases.append(Case(program.name, str(chain), chain.features(), [*payload.kinds], [*payload.side_effects]))
            questions += f"chains.{program.name} {payload.oracle}\n"

    answers = ask_oracle(folder, release, questions)
    cases = [replace(case, misuse=answer) for case, answer in zip(cases, answers, strict=True)]
    for first, second in zip(cases[::2], cases[1::2], strict=True):
        if first.misuse == second.misuse:
            sys.exit(f"error: {first.name} and {second.name} behave alike, so a feature loses its value: {first.chain}")
    (folder / "truth.json").write_text(json.dumps({"schema": SCHEMA, "cases": [asdict(case) for case in cases]}))


def ask_oracle(folder: Path, release: int, questions: str) -> list[bool]:
    command = [
        "java",
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        str(HERE / "Oracle.java"),
        str(folder),
        str(release),
    ]
    done = subprocess.run(command, input=questions, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"error: the generated programs do not compile or run:\n{done.stderr}")
    return [answer == "true" for answer in done.stdout.split()]


def read(folder: Path) -> list[Case]:
    truth = folder / "truth.json"
    stored = json.loads(truth.read_text()) if truth.is_file() else {}
    if stored.get("schema") != SCHEMA:
        sys.exit(f"error: {folder} holds no programs from this generator; run its `write` command first")
    return [Case(**case) for case in stored["cases"]]

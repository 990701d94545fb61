"""Measures time and memory against unzip, the floor and other checkers. Exits with 1 if a target is missed."""

import argparse
import os
import platform
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from scripts.packages import UnavailableError

from .peers import PEERS
from .tables import INPUTS, Bench

ROOT = Path(__file__).parents[2]
RELEASE = Path(os.environ.get("CARGO_TARGET_DIR") or ROOT / "target") / "release"
TABLES = ("unzip", "interpreter", "start-up", "threads", "tenfold", "peers")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m bench.speed", description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=TABLES)
    parser.add_argument("--inputs", nargs="+", choices=INPUTS, default=list(INPUTS))
    parser.add_argument("--peers", nargs="+", choices=PEERS, default=list(PEERS))
    parser.add_argument("--peer-limit", type=float, default=600, metavar="SECONDS", help="for each run (default: 600)")
    parser.add_argument("--runs", type=int, default=5, help="for each median; ten times as many if short (default: 5)")
    parser.add_argument("--checker", type=Path, help="default: build it")
    parser.add_argument("--floor", type=Path, help="the runtime's example `lift`; default: build it")
    options = parser.parse_args()

    checker = options.checker or build(RELEASE / "crysl")
    floor = options.floor or RELEASE / "examples/lift"
    if "unzip" in options.tables and not options.floor:
        build(floor, "-p", "crysl-runtime", "--example", "lift")
    for program in (options.checker, options.floor):
        if program and not os.access(program, os.X_OK):
            parser.error(f"{program} is not a program")
    # The default sets in the checker's own order, since the later of two rules for a type wins.
    rules = [ROOT / "rules" / name for name in ("bouncycastle", "jca", "android")]
    bench = Bench(checker.resolve(), floor.resolve(), rules, options.inputs, options.runs)
    tables: dict[str, Callable[[], None]] = {
        "unzip": bench.against_unzip,
        "interpreter": bench.interpreter,
        "start-up": bench.start_up,
        "threads": bench.threads,
        "tenfold": bench.tenfold,
        "peers": lambda: bench.peers(options.peers, options.peer_limit),
    }

    print(f"{processor()}, {os.cpu_count()} cores, {platform.system()}, load {os.getloadavg()[0]:.1f} at the start")
    for name in options.tables:
        try:
            tables[name]()
        except UnavailableError as error:
            bench.misses.append(f"the table {name} lacks its input: {error}")
    print("\nMissed:\n- " + "\n- ".join(bench.misses) if bench.misses else "\nEvery target that was measured is met.")
    return 1 if bench.misses else 0


def build(program: Path, *selection: str) -> Path:
    if subprocess.run(["cargo", "build", "--release", "--locked", *selection], cwd=ROOT, check=False).returncode != 0:
        sys.exit(f"error: cannot build {program.name}")
    return program


def processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return model[1] if model else platform.machine()


if __name__ == "__main__":
    sys.exit(main())

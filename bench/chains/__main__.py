"""Generates pairs of Java programs that differ in one misuse, and scores a checker on them."""

import argparse
import json
import subprocess
import sys
from pathlib import Path

from . import suite
from .chain import random_chains, single_chains
from .score import score


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m bench.chains", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)

    writer = commands.add_parser("write", help="write, compile and run the programs")
    writer.add_argument("folder", type=Path)
    writer.add_argument("--pairs", type=int, default=1000)
    writer.add_argument("--seed", type=int, default=1)
    writer.add_argument("--depth", type=int, default=5, choices=range(1, 13), metavar="N", help="most features a chain")
    writer.add_argument("--singles", action="store_true", help="instead, each feature alone with each payload")
    writer.add_argument("--release", type=int, default=17, help="the Java version to compile for, 16 or later")

    scorer = commands.add_parser("score", help="check the programs; exit 1 if a target is missed")
    scorer.add_argument("folder", type=Path)
    scorer.add_argument("--checker", default="target/release/crysl")
    scorer.add_argument("--report", type=Path, help="score this JSON report and run no checker")
    scorer.add_argument("--doubted", action="store_true", help="also list correct programs with an unproven finding")

    options = parser.parse_args()
    folder = options.folder
    if options.command == "write":
        chains = single_chains() if options.singles else random_chains(options.seed, options.pairs, options.depth)
        suite.write(folder, chains, options.release)
        return 0

    cases = suite.read(folder)
    try:
        report = options.report.read_bytes() if options.report else check(options.checker, folder)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")
    return 0 if score(cases, json.loads(report), options.doubted) else 1


def check(checker: str, folder: Path) -> bytes:
    flags = ["--classpath", str(folder / "library"), "--format", "json", "--fail-on", "never"]
    done = subprocess.run([checker, "check", str(folder / "classes"), *flags], stdout=subprocess.PIPE, check=False)
    if done.returncode != 3:
        done.check_returncode()
    return done.stdout


if __name__ == "__main__":
    sys.exit(main())

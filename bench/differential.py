"""The long differential run: calls every library model on a real JVM, in the interpreter and in the analysis."""

import argparse
import os
import subprocess
import sys
from pathlib import Path


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m bench.differential", description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[2, 3, 4], metavar="N")
    parser.add_argument("--rounds", type=int, default=20, help="cases with edge values and other calls, for each model")
    parser.add_argument(
        "--jdk", type=Path, help="the home of the JDK that gives the truth; default: the one on the PATH"
    )
    options = parser.parse_args()

    command = ["cargo", "test", "--quiet", "--test", "e2e", "exact::models::agree", "--", "--nocapture"]
    status = 0
    for seed in options.seeds:
        settings = {"CRYSL_DIFFERENTIAL_SEED": str(seed), "CRYSL_DIFFERENTIAL_ROUNDS": str(options.rounds)}
        if options.jdk:
            settings["CRYSL_DIFFERENTIAL_JDK"] = str(options.jdk)
        print(f"seed {seed}", flush=True)
        done = subprocess.run(command, cwd=Path(__file__).parent.parent, env=os.environ | settings, check=False)
        status |= done.returncode != 0
    return status


if __name__ == "__main__":
    sys.exit(main())

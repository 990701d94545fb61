"""Runs commands and takes their wall time and peak memory."""

import os
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]
SHORT_ROUND_SECONDS = 0.25


@dataclass(frozen=True)
class Outcome:
    """How one run ended. `code` is None if it was stopped at its limit."""

    code: int | None
    seconds: float
    megabytes: float
    output: str
    errors: str


def observe(command: Command, limit: float | None = None) -> Outcome:
    """Runs a command under GNU time: a direct child would report this process's peak memory if that is higher."""
    gnu_time = shutil.which("gtime") or shutil.which("time")
    if gnu_time is None:
        sys.exit("error: peak memory needs GNU time (Debian: time, Homebrew: gnu-time)")
    with tempfile.NamedTemporaryFile("r") as peak, tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        wrapped: Command = [gnu_time, "-q", "-f", "%M", "-o", peak.name, *command]
        with subprocess.Popen(wrapped, stdout=out, stderr=err, start_new_session=True) as process:
            # Waiting with a timeout would poll, and so blur short times.
            alarm = threading.Timer(limit or threading.TIMEOUT_MAX, os.killpg, (process.pid, signal.SIGKILL))
            alarm.start()
            try:
                code = process.wait()
            except KeyboardInterrupt:
                os.killpg(process.pid, signal.SIGKILL)
                raise
            finally:
                alarm.cancel()
        seconds = time.perf_counter() - start
        out.seek(0)
        err.seek(0)
        output, errors = (stream.read().decode(errors="replace") for stream in (out, err))
        return Outcome(None if code < 0 else code, seconds, int(peak.read() or 0) * 1024 / 1e6, output, errors)


def seconds_of(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
    return time.perf_counter() - start


def race(commands: Sequence[Command], runs: int) -> list[float]:
    """The median time of each command. They take turns, so that a busy moment costs all alike."""
    rounds = [[seconds_of(command) for command in commands]]
    if sum(rounds[0]) < SHORT_ROUND_SECONDS:
        runs *= 10
    rounds += ([seconds_of(command) for command in commands] for _ in range(runs - 1))
    return [statistics.median(times) for times in zip(*rounds, strict=True)]

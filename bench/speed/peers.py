"""Other checkers, run from their released packages."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from scripts.packages import get

from .measure import Command, Outcome, observe

JAVA = ("java", "-Xmx8g", "-Xss60m")


@dataclass(frozen=True)
class Peer:
    """`command` takes a JAR; a run has finished if its output holds `last_words`."""

    name: str
    command: Callable[[Path], Command]
    last_words: str

    def run(self, jar: Path, limit: float) -> tuple[Outcome, bool]:
        outcome = observe(self.command(jar), limit)
        return outcome, outcome.code == 0 and self.last_words in outcome.output


def class_path(package: str) -> str:
    return os.pathsep.join(map(str, get(package)))


def cognicrypt(jar: Path) -> Command:
    (rules,) = get("cognicrypt-rules")
    return [
        *JAVA,
        "-cp",
        class_path("cognicrypt"),
        "crypto.HeadlessCryptoScanner",
        "--appPath",
        jar,
        "--rulesDir",
        rules,
    ]


def find_security_bugs(jar: Path) -> Command:
    (plugin,) = get("findsecbugs")
    options = ["-pluginList", str(plugin), "-bugCategories", "SECURITY", "-xml"]
    return [*JAVA, "-cp", class_path("spotbugs"), "edu.umd.cs.findbugs.FindBugs2", *options, jar]


PEERS = {
    "cognicrypt": Peer("CogniCrypt 3.1.1", cognicrypt, "CryptoAnalysis Summary"),
    "findsecbugs": Peer("Find Security Bugs 1.14.0", find_security_bugs, "</BugCollection>"),
}

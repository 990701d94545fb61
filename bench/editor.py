"""Times `crysl lsp` against `crysl rules check`, and follows its memory. Exits with 1 if a target is missed."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from bench.speed.measure import seconds_of

ROOT = Path(__file__).resolve().parents[1]
RELEASE = Path(os.environ.get("CARGO_TARGET_DIR") or ROOT / "target") / "release"
MAX_TIME_RATIO = 2.0
MAX_MEMORY_RATIO = 1.1


class Editor:
    """Has one rule open, and types at its end."""

    def __init__(self, checker: Path, rule: Path) -> None:
        self.server = subprocess.Popen([checker, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.uri, self.version = rule.as_uri(), 0
        text = rule.read_text()
        self.last_line = text.count("\n")
        self.request("initialize", {"capabilities": {}})
        document = {"uri": self.uri, "languageId": "crysl", "version": 0, "text": text}
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": document}})
        self.diagnostics()

    def send(self, message: dict[str, Any]) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Any:
        assert self.server.stdout
        length = int(self.server.stdout.readline().split(b":")[1])
        return json.loads(self.server.stdout.read(length + 2))

    def request(self, method: str, params: dict[str, Any]) -> None:
        self.send({"id": 1, "method": method, "params": params})
        while "result" not in (message := self.receive()):
            assert "error" not in message, message

    def diagnostics(self) -> int:
        while True:
            params = self.receive().get("params", {})
            if (params.get("uri"), params.get("version")) == (self.uri, self.version):
                return len(params["diagnostics"])

    def edit(self) -> float:
        """Seconds until the diagnostics arrive. Every other edit is a mistake, and no two texts are the same."""
        self.version += 1
        is_mistake = self.version % 2 == 1
        ends = [{"line": self.last_line, "character": character} for character in (0, 99)]
        change = {"range": {"start": ends[0], "end": ends[1]}, "text": f"{'@' if is_mistake else ''}// {self.version}"}
        params = {"textDocument": {"uri": self.uri, "version": self.version}, "contentChanges": [change]}
        start = time.perf_counter()
        self.send({"method": "textDocument/didChange", "params": params})
        assert (self.diagnostics() > 0) == is_mistake
        return time.perf_counter() - start

    def complete(self) -> float:
        start = time.perf_counter()
        position = {"line": self.last_line, "character": 0}
        self.request("textDocument/completion", {"textDocument": {"uri": self.uri}, "position": position})
        return time.perf_counter() - start

    def megabytes(self) -> float:
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.server.pid)])) * 1024 / 1e6


def size(folder: Path) -> int:
    return sum(file.stat().st_size for file in folder.rglob("*.crysl*"))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m bench.editor", description=__doc__)
    parser.add_argument(
        "--checker",
        type=lambda path: Path(path).resolve(),
        default=RELEASE / "crysl",
        help="default: the release build",
    )
    parser.add_argument("--edits", type=int, default=1000, help="at least 20 (default: 1000)")
    arguments = parser.parse_args()
    rules = max((ROOT / "rules").iterdir(), key=size)
    editor = Editor(arguments.checker, max(rules.rglob("*.crysl"), key=lambda file: file.stat().st_size))
    edits, completions, commands, memory = [], [], [], []
    with editor.server:
        for number in range(max(arguments.edits, 20)):
            edits.append(editor.edit())
            completions.append(editor.complete())
            if number % 10 == 0:
                commands.append(seconds_of([arguments.checker, "rules", "check", rules]))
                memory.append(editor.megabytes())
    # An edit without a mistake is the slower kind: only then do the warnings run, as they do for the command.
    edit, completion, command = (statistics.median(times) * 1000 for times in (edits[1::2], completions, commands))
    part = max(len(memory) // 5, 1)
    early, late = max(memory[:part]), max(memory[-part:])
    print(f"rules check on {rules.name}: {command:.1f} ms")
    print(f"diagnostics after an edit: {edit:.1f} ms, {edit / command:.2f}x (at most {MAX_TIME_RATIO:g}x)")
    print(f"the first completion after an edit: {completion:.1f} ms")
    print(f"memory in the first and last fifth of {len(edits)} edits: {early:.1f} MB, {late:.1f} MB", end=", ")
    print(f"{late / early:.2f}x (at most {MAX_MEMORY_RATIO:g}x)")
    return int(edit / command > MAX_TIME_RATIO or late / early > MAX_MEMORY_RATIO)


if __name__ == "__main__":
    sys.exit(main())

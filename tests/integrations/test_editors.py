"""The clients in integrations/: a real Neovim, and the checks and the package of the VS Code extension."""

import json
import re
import zipfile
from pathlib import Path

import pytest
from conftest import CRYSL, REPO, compile_java, digest_class, program, run, skip, write

EXTENSION = REPO / "integrations" / "vscode"
RULE = """SPEC com.acme.Vault
OBJECTS
    java.lang.String cipher;
EVENTS
    open: open(cipher);
CONSTRAINTS
    /* 🔑 */ cipher in Suond;
"""


def test_neovim_mends_a_rule_jumps_to_a_definition_and_shows_a_finding(tmp_path: Path):
    neovim = program("nvim")
    if tuple(map(int, re.findall(r"\d+", run(neovim, "--version").stdout)[:2])) < (0, 11):
        skip("nvim is older than 0.11")
    project = tmp_path / "a prøject"
    write(project / "pom.xml", "")
    write(project / "rules" / "Vault.crysl", RULE.replace("\n", "\r\n"))
    write(project / "rules" / "acme.cryslset", 'RULESET acme;\nSET Sound = {"AES"};\n')
    write(project / "src/main/java/com/example/Sums.java", digest_class("Sums", "SHA-256", "MD5"))
    compile_java(project / "src", project / "target" / "classes")
    set_up, session = REPO / "integrations" / "neovim" / "crysl.lua", Path(__file__).with_name("neovim_session.lua")
    homes = {f"XDG_{kind}_HOME": str(tmp_path / kind) for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
    done = run(neovim, "--headless", "-u", set_up, "-l", session, cwd=project, **homes)
    assert done.stdout.splitlines() == [
        "mistake: unknown set `Suond`",
        "under the cursor: Suond",
        "mended: /* 🔑 */ cipher in Sound;",
        "definition: acme.cryslset:2 Sound",
        "finding: line 4, jca/MessageDigest/weak-digest",
    ]
    assert done.returncode == 0
    assert 'reason = "only a checksum"' in (project / "crysl.toml").read_text()


def npm(*arguments: str) -> None:
    done = run(program("npm"), *arguments, cwd=EXTENSION, CRYSL=str(CRYSL))
    assert done.returncode == 0, done.stdout


@pytest.fixture(scope="module")
def installed() -> None:
    npm("ci", "--ignore-scripts", "--no-audit", "--no-fund")


@pytest.mark.parametrize("script", ["lint", "types", "test"])
def test_the_extension_passes(installed: None, script: str):
    npm("run", script)


def test_the_package_holds_what_its_manifest_names(installed: None):
    npm("run", "package")
    with zipfile.ZipFile(EXTENSION / "dist" / "crysl.vsix") as package:
        manifest = json.loads(package.read("extension/package.json"))
        parts = manifest["contributes"]
        named = [manifest["main"], parts["grammars"][0]["path"], parts["languages"][0]["configuration"]]
        assert {f"extension/{name}" for name in named} <= set(package.namelist())
    assert manifest["version"] == run(CRYSL, "--version").stdout.split()[1]

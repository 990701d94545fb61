"""Tests that hand crysl's output to other programs. They need `cargo build` and scripts/packages.py to have run."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import NoReturn

import pytest

REPO = Path(__file__).resolve().parents[2]
CRYSL = Path(os.environ.get("CRYSL") or Path(os.environ.get("CARGO_TARGET_DIR", REPO / "target")) / "debug" / "crysl")
QUICK_JVM = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
# A placeholder and a link of SARIF, markup and control characters, as Java source.
HOSTILE = r"{0}[a](b)</script><img src=x onerror=alert(1)>\n\033"


def skip(cause: str) -> NoReturn:
    if os.environ.get("CI"):
        pytest.fail(cause)
    pytest.skip(cause)


def program(name: str) -> str:
    return shutil.which(name) or skip(f"{name} is not installed")


def run(*command: str | Path, cwd: Path | None = None, **variables: str) -> subprocess.CompletedProcess[str]:
    """Runs a command with crysl on the PATH; standard error is merged into the output."""
    path = f"{CRYSL.parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path} | variables
    return subprocess.run(
        command, cwd=cwd, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )


def compile_java(sources: Path, classes: Path, *flags: str) -> Path:
    done = run("javac", *(f"-J{flag}" for flag in QUICK_JVM), *flags, "-d", classes, *sources.rglob("*.java"))
    assert done.returncode == 0, done.stdout
    return classes


def digest_class(name: str, *algorithms: str) -> str:
    """The source of com.example.NAME, with one method for each algorithm."""
    methods = (
        f'  byte[] m{n}() throws Exception {{ return java.security.MessageDigest.getInstance("{each}").digest(); }}\n'
        for n, each in enumerate(algorithms)
    )
    return f"package com.example;\nclass {name} {{\n{''.join(methods)}}}\n"


def write(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)


@pytest.fixture(scope="session")
def project(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A built Maven project in a repository: tests/reports, and a class with hostile text. Do not change it."""
    root = tmp_path_factory.mktemp("project")
    sources = root / "a module" / "src" / "main" / "java"
    shutil.copytree(REPO / "tests" / "reports", sources)
    write(sources / "com" / "example" / "Odd.java", digest_class("Odd", HOSTILE))
    for file in (".git/HEAD", "pom.xml", "a module/pom.xml"):
        write(root / file, "")
    compile_java(sources, root / "a module" / "target" / "classes")
    return root

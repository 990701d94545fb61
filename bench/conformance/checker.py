"""Builds one checker for each public rule set, with the rules compiled in through `include_crysl!`."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CRATE = ROOT / "target/conformance"
MANIFEST = """[package]
name = "conformance"
edition = "2024"

[workspace]

[dependencies]
crysl-macros = { path = "../../crysl-macros" }
crysl-runtime = { path = "../../runtime" }

[profile.dev]
debug = false
"""
MAIN = """mod rules {{
    crysl_macros::include_crysl!({folder});
}}

fn main() -> std::process::ExitCode {{
    crysl_runtime::cli::run(&rules::RULES)
}}
"""


def build(rules: Path) -> Path:
    name = f"conformance-{rules.name}"
    (CRATE / "src/bin").mkdir(parents=True, exist_ok=True)
    (CRATE / "Cargo.toml").write_text(MANIFEST)
    shutil.copy(ROOT / "Cargo.lock", CRATE)
    (CRATE / f"src/bin/{name}.rs").write_text(MAIN.format(folder=json.dumps(str(rules.resolve()), ensure_ascii=False)))
    command = ["cargo", "build", "--quiet", "--bin", name, "--target-dir", str(ROOT / "target")]
    if subprocess.run(command, cwd=CRATE, check=False).returncode != 0:
        sys.exit(f"error: cannot build a checker with {rules}")
    return ROOT / "target/debug" / name

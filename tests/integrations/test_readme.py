"""The README's first screen, followed as a new user would."""

import os
import re
import shlex

from conftest import REPO, run


def test_the_commands_install_a_checker_that_prints_what_is_shown(tmp_path):
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", (REPO / "README.md").read_text(), re.DOTALL))
    install, test = (shlex.split(line, comments=True) for line in blocks["sh"].splitlines())
    # This suite is what the second command runs.
    assert "pytest -q tests/integrations" in (REPO / test[0]).read_text() and os.access(REPO / test[0], os.X_OK)

    # An optimised build would take minutes.
    done = run(*install, "--debug", "--offline", "--root", tmp_path, cwd=REPO)
    assert done.returncode == 0, done.stdout
    command, shown = blocks["console"].removeprefix("$ ").split("\n", 1)
    program, *arguments = shlex.split(command)
    done = run(tmp_path / "bin" / program, *arguments, cwd=REPO, COLUMNS="")
    assert (done.returncode, done.stdout) == (1, shown)

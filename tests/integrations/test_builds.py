"""The set-ups in integrations/, run by their real tools."""

import shutil

import pytest
from conftest import CRYSL, QUICK_JVM, REPO, digest_class, program, run, write

ACTION = REPO / "integrations" / "github-action" / "action.sh"


def assert_adoption(root, sources, build):
    """A misuse fails the build, a baseline accepts it, and a new one fails it again."""
    write(sources / "Legacy.java", digest_class("Legacy", "MD5"))
    done = build()
    assert done.returncode == 1
    assert f"--> {sources.relative_to(root)}/Legacy.java:3 in com.example.Legacy.m0" in done.stdout

    run(CRYSL, "check", ".", "--format", "json", "-o", "crysl-baseline.json", cwd=root)
    write(root / "crysl.toml", 'baseline = "crysl-baseline.json"\n')
    done = build()
    assert (done.returncode, "1 in the baseline" in done.stdout) == (0, True), done.stdout

    write(sources / "Legacy.java", "\n\n" + digest_class("Legacy", "MD5", "MD5"))
    done = build()
    assert done.returncode == 1
    assert "Legacy.m1" in done.stdout
    assert "Legacy.m0" not in done.stdout


def test_maven(tmp_path):
    root = shutil.copytree(REPO / "integrations" / "maven", tmp_path / "project")
    write(root / "src/test/java/com/example/Helper.java", digest_class("Helper", "MD2"))
    command = (program("mvn"), "-B", "-q", "-DskipTests", "verify")
    sources = root / "src/main/java/com/example"
    assert_adoption(root, sources, lambda: run(*command, cwd=root, MAVEN_OPTS=" ".join(QUICK_JVM)))


@pytest.mark.slow
def test_gradle(tmp_path):
    shutil.copy(REPO / "integrations" / "gradle" / "crysl.gradle", tmp_path)
    write(tmp_path / "settings.gradle", "include 'core'\n")
    write(tmp_path / "build.gradle", "apply from: 'crysl.gradle'\nsubprojects { apply plugin: 'java' }\n")
    write(tmp_path / "core/src/test/java/com/example/Helper.java", digest_class("Helper", "MD2"))
    command = (program("gradle"), "--offline", "--no-daemon", "-q", "testClasses", "check", "-x", "test")
    assert_adoption(tmp_path, tmp_path / "core/src/main/java/com/example", lambda: run(*command, cwd=tmp_path))


def run_action(step, workspace, runner, **inputs):
    """Runs a step as the runner does, and returns its result and its outputs."""
    outputs = runner / "outputs"
    outputs.write_text("")
    variables = {"RUNNER_TEMP": runner, "GITHUB_OUTPUT": outputs, "GITHUB_STEP_SUMMARY": runner / "summary.md"} | inputs
    done = run("bash", ACTION, step, cwd=workspace, **{name: str(value) for name, value in variables.items()})
    return done, dict(line.split("=", 1) for line in outputs.read_text().splitlines())


def test_the_action_annotates_and_fails(project, tmp_path):
    done, outputs = run_action("check", project, tmp_path, CRYSL_CHECKER=CRYSL)
    assert (done.returncode, outputs["exit-code"]) == (1, "1")
    assert "::warning file=a module/src/main/java/com/acme/Vault.java,line=18," in done.stdout
    assert '"version": "2.1.0"' in (tmp_path / outputs["sarif"]).read_text()
    assert "\n    warning[jca/MessageDigest/weak-digest]" in (tmp_path / "summary.md").read_text()


def test_the_action_passes_its_inputs_on(project, tmp_path):
    inputs = {"CRYSL_CHECKER": CRYSL, "CRYSL_ARGS": "--exclude *\n--strict"}
    done, _ = run_action("check", project, tmp_path, CRYSL_PATHS="\na module/target/classes\n", **inputs)
    assert done.returncode == 0, done.stdout
    done, outputs = run_action("check", project, tmp_path, CRYSL_PATHS="missing.jar", **inputs)
    assert (done.returncode, outputs) == (2, {"exit-code": "2"})
    assert len(run_action("digest", project, tmp_path)[1]["digest"]) == 40

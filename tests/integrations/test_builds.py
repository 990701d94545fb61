"""The set-ups in integrations/, run by their real tools."""

import json
import shutil

import yaml
from conftest import CRYSL, QUICK_JVM, REPO, compile_java, digest_class, program, run, write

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
    root = shutil.copytree(REPO / "integrations" / "maven", tmp_path / "my project")
    write(root / "src/test/java/com/example/Helper.java", digest_class("Helper", "MD2"))
    command = (program("mvn"), "-B", "-q", "-DskipTests", "verify")
    sources = root / "src/main/java/com/example"
    assert_adoption(root, sources, lambda: run(*command, cwd=root, MAVEN_OPTS=" ".join(QUICK_JVM)))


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


def test_the_action_passes_the_class_path_and_uploads_nothing_suppressed(tmp_path):
    use = "class Use { byte[] of() throws Exception { return hash(Names.get()).digest(); } }"
    write(tmp_path / "src/Use.java", use.replace("hash", "java.security.MessageDigest.getInstance"))
    write(tmp_path / "src/Names.java", 'class Names { static String get() { return "MD5"; } }')
    write(tmp_path / "src/Known.java", digest_class("Known", "MD2"))
    compile_java(tmp_path / "src", tmp_path / "classes")
    (tmp_path / "my lib").mkdir()
    shutil.move(tmp_path / "classes/Names.class", tmp_path / "my lib")
    write(tmp_path / "crysl.toml", 'inputs = ["classes"]\n[[suppress]]\nclass = "*Known"\nreason = "a checksum"')
    assert run_action("check", tmp_path, tmp_path, CRYSL_CHECKER=CRYSL)[0].returncode == 0
    done, outputs = run_action("check", tmp_path, tmp_path, CRYSL_CHECKER=CRYSL, CRYSL_CLASSPATH="\nmy lib\n")
    (result,) = json.loads((tmp_path / outputs["sarif"]).read_text())["runs"][0]["results"]
    assert (done.returncode, "MD5" in result["message"]["text"]) == (1, True)
    done, _ = run_action("check", tmp_path, tmp_path, CRYSL_CHECKER=CRYSL, CRYSL_RESOLVE="true")
    assert "--resolve needs a Maven or Gradle project" in done.stdout


def test_the_gitlab_job_writes_what_it_declares(project, tmp_path):
    _, jobs = yaml.safe_load_all((REPO / "integrations/gitlab/crysl.gitlab-ci.yml").read_text())
    job = jobs["crysl"]
    variables = {"CRYSL_CHECKER": CRYSL.as_uri(), "CRYSL_ARGS": f"{project} --exclude com.example.*"}
    assert variables.keys() == job["variables"].keys()
    done = run("sh", "-ec", "\n".join(job["script"]), cwd=tmp_path, TMPDIR=str(tmp_path), **variables)
    assert done.returncode == 1, done.stdout
    issues = json.loads((tmp_path / job["artifacts"]["reports"]["codequality"]).read_text())
    assert "a module/src/main/java/com/acme/Vault.java" in [issue["location"]["path"] for issue in issues]
    assert all((tmp_path / path).is_file() for path in job["artifacts"]["paths"])

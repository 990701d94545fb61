"""The Spark job on a real local cluster. It needs PySpark 3.5's spark-submit on the PATH, and Linux."""

import json
import shutil
import sys

import pytest
from conftest import CRYSL, QUICK_JVM, REPO, program, run, write

# The first call for app 3 kills the executor that runs it. The shell's ancestors up to there are Spark's workers.
KILLING_CHECKER = """#!/bin/bash
if [[ -e ${{@: -1}}/3.jar ]] && mkdir {marker} 2>/dev/null; then
    process=$PPID
    until grep -qa CoarseGrainedExecutorBackend /proc/$process/cmdline; do
        process=$(awk '/^PPid/ {{ print $2 }}' /proc/$process/status)
        ((process > 1)) || exit 1
    done
    kill -KILL $process
    exit 1
fi
exec ./crysl "$@"
"""
READER = """
import sys
from pyspark.sql import SparkSession
rows = SparkSession.builder.getOrCreate().read.parquet(sys.argv[1])
rows.coalesce(1).write.option("ignoreNullFields", "false").json(sys.argv[2])
"""


def comparable(line):
    """Without what differs between runs, and with Spark's URIs as paths."""
    line = json.loads(line.replace("file:/", "/"))
    return {key: value for key, value in line.items() if key not in ("seconds", "stamp")}


@pytest.mark.slow
def test_the_result_equals_batch_though_an_executor_is_killed(project, tmp_path):
    apps = tmp_path / "apps"
    write(apps / "more é" / "empty.apk", "")
    write(apps / "damaged.apk", "not an archive")
    write(apps / "notes.txt", "not an app")
    write(apps / "large.apk", "x" * (2 << 20))
    shutil.make_archive(str(tmp_path / "app"), "zip", project / "a module" / "target" / "classes")
    for name in ("1.jar", "2.jar", "3.jar", "4.jar", "more é/no extension"):
        shutil.copy(tmp_path / "app.zip", apps / name)
    checker = tmp_path / "checker"
    write(checker, KILLING_CHECKER.format(marker=tmp_path / "killed"))
    checker.chmod(0o755)

    def submit(master, *arguments):
        jvm = " ".join(QUICK_JVM)
        settings = ("ui.enabled=false", "driver.host=127.0.0.1", f"executor.extraJavaOptions={jvm}")
        options = [word for setting in settings for word in ("--conf", f"spark.{setting}")]
        variables = {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable, "LC_ALL": "C.UTF-8"}
        command = (program("spark-submit"), "--master", master, "--driver-java-options", jvm, *options, *arguments)
        done = run(*command, cwd=tmp_path, **variables)
        assert done.returncode == 0, done.stdout[-8000:]
        return done.stdout

    job = (REPO / "integrations" / "spark" / "crysl_spark.py", "--checker", checker, "--output", "results")
    flags = ("--fail-on", "error")
    log = submit("local-cluster[2,1,1024]", "--files", CRYSL, *job, "--max-input", "1", apps, "--", *flags)
    assert "Lost executor" in log
    write(tmp_path / "reader.py", READER)
    submit("local[1]", "reader.py", "results", "rows")

    rows = [json.loads(line) for line in next(tmp_path.glob("rows/*.json")).read_text().splitlines()]
    run(CRYSL, "batch", apps, *flags, "-o", tmp_path / "expected.jsonl")
    expected = {line["input"]: line for line in map(comparable, (tmp_path / "expected.jsonl").read_text().splitlines())}
    expected[str(apps / "large.apk")]["error"] = "it is larger than 1 MB (--max-input)"
    assert len(rows) == len(expected) == 8
    for row in rows:
        line = comparable(row.pop("line"))
        assert line == expected.pop(line["input"])
        columns = comparable(json.dumps(row))
        assert columns == {key: line[key] for key in columns}

"""Runs `crysl batch` on a Spark cluster, and writes one Parquet row an app.

Flags after `--` go to `crysl batch`. Files that they name are shipped with spark-submit's --files.
"""

# PySpark comes with the cluster.
# mypy: disable-error-code="import-not-found"

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from pyspark import SparkFiles
from pyspark.sql import DataFrame, SparkSession, functions

LOCATION = "struct<input:string,class:string,method:string,descriptor:string,file:string,line:bigint,offset:bigint>"
FINDING = (
    "struct<id:string,code:string,kind:string,certainty:string,reason:string,severity:string,rule:string,"
    f"message:string,help:string,cwe:array<int>,cause:string,location:{LOCATION},"
    f"trace:array<struct<note:string,location:{LOCATION}>>,library:string,"
    "suppressed:struct<reason:string,in_source:boolean>,baselined:boolean>"
)
COLUMNS = (
    f"batch int,input string,status string,exit int,error string,seconds double,findings array<{FINDING}>,"
    "skipped array<struct<input:string,entry:string,reason:string>>,"
    "summary struct<classes:bigint,objects:bigint,objects_by_rule:map<string,bigint>,objects_out_of_budget:bigint>"
)


@dataclass(frozen=True)
class Checker:
    """The shipped binary, as an executor sees it."""

    name: str
    flags: Sequence[str]

    def check(self, uri: str, content: bytes) -> Iterator[str]:
        """Yields the line of one file, or nothing if `crysl batch` would not take it for an app."""
        shipped = Path(SparkFiles.getRootDirectory()).resolve()
        parent, _, name = uri.rpartition("/")
        with tempfile.TemporaryDirectory(prefix="crysl-") as folder:
            file = Path(folder) / name
            file.write_bytes(content)
            target = str(file) if name.lower().endswith(".class") else folder
            command = [str(shipped / self.name), "batch", "--jobs", "1", *self.flags, target]
            done = subprocess.run(command, cwd=shipped, capture_output=True, encoding="utf-8", check=False)
        if not done.stdout:
            raise RuntimeError(f"{self.name} gave no line for {uri}: {done.stderr.strip()}")
        if json.loads(done.stdout)["input"] != folder:
            line = json.loads(done.stdout.replace(json_text(folder), json_text(parent)))
            # The stamp is that of the temporary copy.
            yield json.dumps(line | {"stamp": None}, separators=(",", ":"))

    def refuse(self, uri: str, megabytes: int) -> Iterator[str]:
        """Yields the line of a file that is too large to pass through Spark."""
        for text in self.check(uri, b"PK\x03\x04"):
            error = f"it is larger than {megabytes} MB (--max-input)"
            yield json.dumps(json.loads(text) | {"error": error}, separators=(",", ":"))


def json_text(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)[1:-1]


def check_all(spark: SparkSession, inputs: Sequence[str], checker: Checker, megabytes: int) -> DataFrame:
    files = spark.read.format("binaryFile").option("recursiveFileLookup", "true").load(list(inputs))
    limit = megabytes << 20
    readable = files.where(files.length <= limit).select("path", "content").rdd
    lines = readable.flatMap(lambda row: checker.check(row.path, row.content))

    # Spark makes no row for an empty file, and an empty app must not go unreported.
    lengths = {row.path: row.length for row in files.select("path", "length").collect()}
    listed = {unquote(uri).replace(":///", ":/", 1) for uri in files.inputFiles()}
    context = spark.sparkContext
    if empty := sorted(listed - lengths.keys()):
        lines += context.parallelize(empty).flatMap(lambda uri: checker.check(uri, b""))
    if large := sorted(uri for uri, length in lengths.items() if length > limit):
        lines += context.parallelize(large).flatMap(lambda uri: checker.refuse(uri, megabytes))

    rows = spark.createDataFrame(lines.map(lambda line: (line,)), "line string")
    return rows.select(functions.from_json("line", COLUMNS).alias("parsed"), "line").select("parsed.*", "line")


def main(arguments: Sequence[str]) -> None:
    split = arguments.index("--") if "--" in arguments else len(arguments)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inputs", nargs="+", metavar="INPUT", help="apps, folders or globs on any file system")
    parser.add_argument("--checker", required=True, help="a crysl binary that runs on the executors")
    parser.add_argument("--output", required=True, help="the Parquet folder, which must not exist")
    parser.add_argument("--max-input", type=int, default=512, metavar="MB", help="refuse larger files (default: 512)")
    options = parser.parse_args(arguments[:split])

    spark = SparkSession.builder.appName("crysl").getOrCreate()
    try:
        spark.sparkContext.addFile(options.checker)
        checker = Checker(options.checker.rpartition("/")[2], arguments[split + 1 :])
        check_all(spark, options.inputs, checker, options.max_input).write.parquet(options.output)
    finally:
        spark.stop()


if __name__ == "__main__":
    main(sys.argv[1:])

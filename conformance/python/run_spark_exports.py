"""Runs exported scripts, notebooks and models in one Spark for each core.

python run_spark_exports.py JOBS ANSWERS [--connect]
"""

import contextlib
import io
import json
import multiprocessing
import os
import runpy
import shlex
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import reduce
from pathlib import Path
from typing import Any
from unittest.mock import patch

import nbformat
import pyspark
from pyspark.ml import Pipeline, PipelineModel
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F

from connect_server import connect_server
from handover import JsonTable, from_frame
from session import JAVA_OPTIONS, spark_session

Job = dict[str, Any]

# A further Spark is worth its start only for this many jobs.
JOBS_PER_SPARK = 40
MOST_SPARKS = 4

# A script may change these, and must not lean on what an earlier one set. The zone is not UTC on purpose.
FRESH_SETTINGS = {
    "spark.sql.caseSensitive": "false",
    "spark.sql.legacy.javaCharsets": "false",
    "spark.sql.session.timeZone": "America/St_Johns",
}


def written(folder: str) -> DataFrame:
    """Spark would read the largest part first, so they are joined in order."""
    parts = sorted(Path(folder).glob("part-*.parquet"))
    return reduce(DataFrame.union, [spark_session().read.parquet(str(part)) for part in parts])


def run_script(job: Job) -> DataFrame:
    with patch.object(sys, "argv", job["argv"]):
        runpy.run_path(job["argv"][0], run_name="__main__")
    return written(job["argv"][2])


def run_saved(job: Job) -> DataFrame:
    with patch.object(sys, "argv", job["argv"]):
        scope = runpy.run_path(job["argv"][0], run_name="__main__")
    folder = job["argv"][2] + "-model"
    scope["model"].save(folder)
    return PipelineModel.load(folder).transform(scope["data"]).select(scope["result"].columns)


def run_snippet(job: Job) -> DataFrame:
    path, table = job["argv"]
    code = Path(path).read_text()
    if "timeZone is UTC" in code:
        spark_session().conf.set("spark.sql.session.timeZone", "UTC")
    # Spark refuses a file with names that differ only in case, before the snippet can allow them.
    spark_session().conf.set("spark.sql.caseSensitive", 'caseSensitive", True' in code)
    scope: dict[str, Any] = {"df": spark_session().read.parquet(table)}
    exec(code, scope)
    if not isinstance(scope["pipeline"], Pipeline):
        raise TypeError("pipeline is not an unfitted Pipeline")
    result: DataFrame = scope["result"]
    return result


def run_command(job: Job) -> DataFrame:
    """Spark has its default settings here, apart from those that keep it to loopback."""
    quiet = ["--conf", "spark.ui.enabled=false", "--conf", "spark.driver.host=127.0.0.1"]
    options = shlex.join([*quiet, "--driver-java-options", JAVA_OPTIONS, "pyspark-shell"])
    environment = {**os.environ, "PYSPARK_SUBMIT_ARGS": options}
    ran = subprocess.run([sys.executable, *job["argv"]], env=environment, capture_output=True, text=True)
    if ran.returncode != 0:
        raise RuntimeError(ran.stderr[-1000:])
    return written(job["argv"][2])


def run_notebook(job: Job) -> DataFrame:
    """As a host would: `spark` exists, and the parameters are set after their cell."""
    path, *paths = job["argv"]
    document = json.loads(Path(path).read_text())
    nbformat.validate(document)  # type: ignore[no-untyped-call, unused-ignore]
    scope: dict[str, Any] = {"spark": spark_session()}
    for cell in document["cells"]:
        if cell["cell_type"] == "code":
            with contextlib.redirect_stdout(io.StringIO()):
                exec("".join(cell["source"]), scope)
        if "parameters" in cell["metadata"].get("tags", []):
            scope.update(zip(["INPUT", "OUTPUT", "TEST"], paths, strict=False))
    return written(paths[1])


def is_integer(value: float | None) -> bool:
    return value is None or (value.is_integer() and abs(value) < 2**31 and str(value) != "-0.0")


def run_model(job: Job) -> DataFrame:
    folder, table = job["argv"]
    spark_session().conf.set("spark.sql.caseSensitive", job["caseSensitive"])
    if job["utc"]:
        spark_session().conf.set("spark.sql.session.timeZone", "UTC")
    frame = spark_session().read.parquet(table)
    if job["kind"] == "model":
        return PipelineModel.load(folder).transform(frame)
    numbers = [name for name, kind in frame.dtypes if kind == "double"]
    if job["kind"] == "model on NaN":
        frame = frame.withColumns({name: F.coalesce(name, F.lit(float("nan"))) for name in numbers})
    else:
        rows = frame.select(numbers).collect()
        whole = [name for name in numbers if all(map(is_integer, (row[name] for row in rows)))]
        frame = frame.withColumns({name: F.col(name).cast("int") for name in whole})
    result = PipelineModel.load(folder).transform(frame)
    # The columns that only pass through keep the form that they were given.
    given = [name for name, kind in result.dtypes if kind == "int" or name in numbers]
    return result.withColumns({name: F.nanvl(F.col(name).cast("double"), F.lit(None)) for name in given})


RUNNERS: dict[str, Callable[[Job], DataFrame]] = {
    "script": run_script,
    "command": run_command,
    "saved": run_saved,
    "snippet": run_snippet,
    "notebook": run_notebook,
    "model": run_model,
    "model on integers": run_model,
    "model on NaN": run_model,
}


def as_text_if_date(name: str, kind: str) -> Column:
    if kind == "timestamp":
        iso = F.date_format(name, "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'")
        return F.regexp_replace(iso, r"\.000Z", "Z").alias(name)
    return F.col(name).cast("string") if kind == "date" else F.col(name)


def table_of(frame: DataFrame) -> JsonTable:
    spark_session().conf.set("spark.sql.session.timeZone", "UTC")
    plain = frame.toDF(*[f"c{at}" for at in range(len(frame.columns))])
    table = from_frame(plain.select([as_text_if_date(name, kind) for name, kind in plain.dtypes]))
    return [{**column, "name": name} for column, name in zip(table, frame.columns, strict=True)]


def answer(job: Job) -> dict[str, Any]:
    for key, value in FRESH_SETTINGS.items():
        spark_session().conf.set(key, value)
    try:
        return {"table": table_of(RUNNERS[job["kind"]](job))}
    except (Exception, SystemExit) as error:
        lines = [line for line in str(error).split("\n") if line.strip() and not line.startswith("\t")]
        return {"error": f"{type(error).__name__}: {' '.join(lines)[:600]}"}


def timed_answer(job: Job) -> dict[str, Any]:
    spark_session()
    start = time.monotonic()
    return {**answer(job), "seconds": time.monotonic() - start}


def answers_in_one_spark(jobs: list[Job]) -> list[dict[str, Any]]:
    try:
        return [timed_answer(job) for job in jobs]
    finally:
        spark_session().stop()


def answers_to(jobs: list[Job], connect: bool) -> list[dict[str, Any]]:
    if connect:  # Not in the pool, where a Connect client can hang as its process ends.
        with connect_server():
            return answers_in_one_spark(jobs)
    sparks = min(len(jobs) // JOBS_PER_SPARK, os.cpu_count() or 1, MOST_SPARKS)
    if sparks < 2:
        return answers_in_one_spark(jobs)
    # Each process starts its own Spark, which ends with it.
    with ProcessPoolExecutor(sparks, multiprocessing.get_context("spawn")) as pool:
        return list(pool.map(timed_answer, jobs))


def main(jobs_path: str, answers_path: str, *flags: str) -> None:
    answers = answers_to(json.loads(Path(jobs_path).read_text()), "--connect" in flags)
    Path(answers_path).write_text(json.dumps({"version": pyspark.__version__, "answers": answers}))


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Runs a script and a model on two executor processes: python run_large.py FOLDER STRIDE"""

import json
import os
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Any

import pyspark

from handover import from_frame
from session import spark_session

APPLY_MODEL = """import sys
from pyspark.ml import PipelineModel
from pyspark.sql import SparkSession

model, table, output = sys.argv[1:]
spark = SparkSession.builder.getOrCreate()
schema = "id long, region string, income double, age int, score double"
PipelineModel.load(model).transform(spark.read.csv(table, schema, header=True)).write.parquet(output)
"""


def own_spark_home(folder: Path) -> Path:
    """Workers write under SPARK_HOME, which should not be the installed package."""
    home = folder / "spark-home"
    home.mkdir()
    for part in ("bin", "jars", "python"):
        (home / part).symlink_to(Path(pyspark.__file__).parent / part)
    (home / "RELEASE").touch()
    return home


def submit(home: Path, events: Path, arguments: list[Path]) -> dict[str, Any]:
    events.mkdir()
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.log.level": "ERROR",
        "spark.eventLog.enabled": "true",
        "spark.eventLog.compress": "false",
        "spark.eventLog.rolling.enabled": "false",
        "spark.eventLog.dir": events.as_uri(),
    }
    command = [str(home / "bin" / "spark-submit"), "--master", "local-cluster[2,1,1024]"]
    command += [word for key, value in settings.items() for word in ("--conf", f"{key}={value}")]
    started = time.monotonic()
    environment = {**os.environ, "SPARK_HOME": str(home), "SPARK_SCALA_VERSION": "2.13"}
    subprocess.run([*command, *map(str, arguments)], check=True, env=environment)
    seconds = time.monotonic() - started
    logged = [json.loads(line) for log in events.glob("app-*") for line in log.read_text().splitlines()]
    tasks = [event["Task Info"] for event in logged if event["Event"] == "SparkListenerTaskEnd"]
    return {"seconds": seconds, "tasksByExecutor": Counter(task["Executor ID"] for task in tasks)}


def main(folder: Path, stride: int) -> None:
    home, table = own_spark_home(folder), folder / "table.csv"
    (folder / "apply.py").write_text(APPLY_MODEL)
    programs = {"script": [folder / "script.py"], "model": [folder / "apply.py", folder / "model"]}
    reports = {
        way: submit(home, folder / f"{way}-events", [*program, table, folder / f"{way}-output"])
        for way, program in programs.items()
    }
    spark = spark_session()
    for way, report in reports.items():
        output = spark.read.parquet(str(folder / f"{way}-output"))
        report.update(rows=output.count(), sample=from_frame(output.where(f"id % {stride} = 0").sort("id")))
    (folder / "report.json").write_text(json.dumps(reports))
    spark.stop()


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))

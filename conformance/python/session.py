"""One small, quiet Spark, reachable only on loopback."""

import logging
import os
from functools import cache

from pyspark.sql import SparkSession

JAVA_OPTIONS = " ".join(
    [
        # The quick compiler alone, with room for all of Spark's code.
        "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m",
        "-XX:+UseSerialGC -Xms1g -XX:MetaspaceSize=256m",
        "-XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote",
        "-Duser.language=en -Duser.country=US -Dfile.encoding=UTF-8",
    ]
)
SETTINGS = {
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.log.level": "OFF",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.default.parallelism": "1",
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.session.timeZone": "UTC",
    # On tables this small, planning and compiling cost more than they save.
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.artifact.isolation.enabled": "false",
    "spark.python.sql.dataFrameDebugging.enabled": "false",
    "spark.broadcast.compress": "false",
    "spark.driver.extraJavaOptions": JAVA_OPTIONS,
}


@cache
def spark_session() -> SparkSession:
    builder = SparkSession.builder
    # A Spark Connect server already has the settings.
    if "SPARK_REMOTE" not in os.environ:
        builder = builder.master("local[1]").config(map=dict(SETTINGS))
    spark = builder.getOrCreate()
    # A refusal is an answer here, not something to log.
    logging.disable(logging.CRITICAL)
    return spark

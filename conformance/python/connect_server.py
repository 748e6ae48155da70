"""A Spark Connect server on loopback, in a process of its own, so that the client has no JVM to lean on."""

import os
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyspark

from session import SETTINGS

SERVER_SETTINGS = {
    **SETTINGS,
    "spark.log.level": "INFO",
    "spark.connect.grpc.binding.address": "127.0.0.1",
    "spark.connect.grpc.binding.port": "0",
}
SERVER_CLASS = "org.apache.spark.sql.connect.service.SparkConnectServer"
MOST_SECONDS_TO_START = 300


def port_of(server: subprocess.Popen[bytes], log: Path) -> str:
    """The server takes a free port, and names it in its log."""
    for _ in range(MOST_SECONDS_TO_START):
        if started := re.search(r"Spark Connect server started at: \S+:(\d+)", log.read_text()):
            return started[1]
        if server.poll() is not None:
            break
        time.sleep(1)
    raise RuntimeError(f"The Spark Connect server did not start: {log.read_text()[-2000:]}")


@contextmanager
def connect_server() -> Iterator[None]:
    """While it runs, SPARK_REMOTE sends every new session to it."""
    home = Path(pyspark.__file__).parent
    settings = [word for key, value in SERVER_SETTINGS.items() for word in ("--conf", f"{key}={value}")]
    command = [str(home / "bin/spark-submit"), "--master", "local[1]", *settings, "--class", SERVER_CLASS]
    with tempfile.TemporaryDirectory() as folder, open(log := Path(folder, "server.log"), "wb") as output:
        environment = {**os.environ, "SPARK_HOME": str(home)}
        server = subprocess.Popen(command, env=environment, cwd=folder, stdout=output, stderr=output)
        try:
            os.environ["SPARK_REMOTE"] = f"sc://127.0.0.1:{port_of(server, log)}"
            yield
        finally:
            server.terminate()
            server.wait()

"""Writes a script's result, and destroys nothing but an earlier one."""

import json
import os
import re
import sys
from typing import Any
from urllib.parse import unquote, urlparse
from uuid import uuid4

from pyspark.errors import AnalysisException
from pyspark.sql import DataFrame, SparkSession

# The script defines this.
spark: SparkSession = SparkSession.active()


def storage(path: str) -> tuple[Any, Any]:
    """Hadoop's file system for a path, and the path in full. Spark Connect gives access to neither."""
    session: Any = spark
    try:
        place = session._jvm.org.apache.hadoop.fs.Path(path)
        system = place.getFileSystem(session._jsc.hadoopConfiguration())
    except Exception:  # Each host refuses in its own way. A bad path fails again when Spark uses it.
        return None, None
    return system, system.makeQualified(place)


def files_read(path: str) -> set[str]:
    """The files that a path or a glob stands for, at any depth. Local links are followed."""
    try:
        files = spark.read.text(path, recursiveFileLookup=True).inputFiles()
    except AnalysisException as error:
        raise SystemExit(f"{path} cannot be opened. Check the path. {error}") from None
    return {os.path.realpath(unquote(urlparse(uri).path)) if uri[:5] == "file:" else uri for uri in files}


def earlier_result(output: str, inputs: list[str]) -> list[str]:
    """The names of the files to replace. Stops unless they are one Parquet result that is not read."""
    system, folder = storage(output)
    if system is None or not system.exists(folder):
        return []
    if not system.getFileStatus(folder).isDirectory():
        raise SystemExit(f"{output} is a file. Name a new folder.")
    local = folder.toUri().getPath() if folder.toUri().getScheme() == "file" else None
    if local:  # Hadoop would hide links, and any name that ends in .crc.
        local = local.lstrip("/") if os.name == "nt" else local
        is_file = {entry.name: entry.is_file(follow_symlinks=False) for entry in os.scandir(local)}
    else:
        is_file = {entry.getPath().getName(): entry.isFile() for entry in system.listStatus(folder)}

    # The parts that one job writes share an id.
    part = re.compile(r"part-\d{5,}-([\da-f-]{36})-c\d{3,}(\.\w+)?\.parquet")
    parts = {name: found[1] for name in is_file if (found := part.fullmatch(name))}
    own = ["_SUCCESS", *parts] if "_SUCCESS" in is_file and len(set(parts.values())) == 1 else []
    allowed = {*own, *(f".{name}.crc" for name in own)}
    if others := [name for name in is_file if name not in allowed or not is_file[name]]:
        raise SystemExit(f"{output} holds other files, such as {max(others)}. Name a new folder.")

    for path in inputs:
        for file in files_read(path) if parts and path != "-" else ():
            name = os.path.basename(file)
            # Remote storage has many addresses for one file, so there the name must do as proof.
            can_compare = name in parts and local and os.path.exists(file)
            if os.path.samefile(file, f"{local}/{name}") if can_compare else name in parts:
                raise SystemExit(f"{output} holds files of the input {path}. Name a new folder.")
    return own


def write(result: DataFrame, output: str, inputs: list[str]) -> None:
    """An earlier result is deleted file by file, and only once the new one is whole."""
    earlier = earlier_result(output, inputs)
    system, folder = storage(output)
    if system is None or not system.exists(folder):
        try:
            result.write.mode("error").parquet(output)
        except AnalysisException as error:
            if "PATH_ALREADY_EXISTS" not in str(error):
                raise
            raise SystemExit(f"{output} exists, and cannot be checked here. Name a new folder.") from None
        return

    draft = folder.suffix(f"/_draft-{uuid4()}")
    try:
        result.write.parquet(draft.toString())
    except BaseException:
        system.delete(draft, True)
        raise
    names = [entry.getPath().getName() for entry in system.listStatus(draft)]

    def move(name: str) -> None:
        if not system.rename(draft.suffix(f"/{name}"), folder.suffix(f"/{name}")):
            raise SystemExit(f"{name} could not be moved from {draft.toString()} to {output}.")

    # Without its _SUCCESS, a folder that is halfway through the exchange does not pass for a result.
    system.delete(folder.suffix("/_SUCCESS"), False)
    for name in set(names) - {"_SUCCESS"}:
        move(name)
    for name in earlier:
        system.delete(folder.suffix(f"/{name}"), False)
    if "_SUCCESS" in names:
        move("_SUCCESS")
    system.delete(draft, True)
    spark.catalog.refreshByPath(output)


def given_model(
    model_class: Any, schema: Any, rows: list[Any], beside: str = "scalebook", ints: Any = (), **params: Any
) -> Any:
    """Spark builds a model from given values only by loading it, so they are briefly saved in a folder."""
    name, folder = model_class.__name__, f"{beside.rstrip('/')}_given_model_{uuid4().hex}"
    package = model_class.__module__.replace("pyspark", "org.apache.spark")
    metadata = {"class": f"{package}.{name}", "uid": name, "paramMap": params}
    metadata.update(timestamp=0, sparkVersion="SAVED_BY", defaultParamMap={})
    try:
        spark.createDataFrame([[json.dumps(metadata)]]).coalesce(1).write.text(f"{folder}/metadata")
        values = spark.createDataFrame(rows, schema)
        for column in ints:  # Spark infers a long
            values = values.withColumn(column, values[column].cast("int"))
        values.coalesce(1).write.parquet(f"{folder}/data")
        return model_class.load(folder)
    finally:
        system, place = storage(folder)
        if system is not None:
            system.delete(place, True)
        else:
            print(f"{folder} is no longer needed, and this session cannot remove it.", file=sys.stderr)

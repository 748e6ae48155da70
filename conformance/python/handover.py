"""Tables as handover.ts writes them, to and from Spark."""

import json
import math
from decimal import Decimal
from typing import Any

import numpy as np
import pyarrow as pa
from pyspark.ml.linalg import DenseVector, Matrix, SparseVector, VectorUDT
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql import types as T

JsonTable = list[dict[str, Any]]

SPARK_TYPES: dict[str, T.DataType] = {
    "number": T.DoubleType(),
    "text": T.StringType(),
    "boolean": T.BooleanType(),
    "tokens": T.ArrayType(T.StringType()),
    "vector": VectorUDT(),
}


def to_json(value: Any) -> Any:
    """Plain JSON: numbers that are not finite become strings, a matrix or a frame a list of rows."""
    if isinstance(value, SparseVector):
        return {"size": value.size, "indices": to_json(value.indices), "values": to_json(value.values)}
    if isinstance(value, DenseVector | Matrix):
        return to_json(value.toArray())
    if isinstance(value, DataFrame):
        return to_json(value.collect())
    if isinstance(value, np.ndarray | np.generic):
        return to_json(value.tolist())
    if isinstance(value, list | tuple):
        return [to_json(item) for item in value]
    if isinstance(value, dict):
        return {str(key): to_json(item) for key, item in value.items()}
    if isinstance(value, float) and not math.isfinite(value):
        return json.dumps(value)
    return value


def _stored(cell: Any, kind: str, missing_as: str) -> Any:
    if cell is None:
        return "NaN" if kind == "number" and missing_as == "NaN" else None
    if kind != "vector":
        return cell
    return {"type": 1, "values": cell} if isinstance(cell, list) else {"type": 0, **cell}


def _metadata(column: dict[str, Any]) -> dict[str, Any]:
    """Our vectors always know their size, so Spark is told it too."""
    if column["type"] != "vector":
        return {}
    first = next(cell for cell in column["cells"] if cell is not None)
    return {"ml_attr": {"num_attrs": len(first) if isinstance(first, list) else first["size"]}}


def to_frame(spark: SparkSession, table: JsonTable, missing_as: str = "null") -> DataFrame:
    """The JVM parses the rows itself, which spares a Python worker for every job."""
    schema = T.StructType([T.StructField(f"c{at}", SPARK_TYPES[c["type"]]) for at, c in enumerate(table)])
    rows = [
        json.dumps({f"c{at}": _stored(c["cells"][row], c["type"], missing_as) for at, c in enumerate(table)})
        for row in range(len(table[0]["cells"]))
    ]
    lines = spark.createDataFrame(pa.table({"line": pa.array(rows, pa.string())}))
    parsed = lines.select(F.from_json("line", schema, {"mode": "FAILFAST"}).alias("row"))
    columns = [F.col(f"row.c{at}").alias(c["name"], metadata=_metadata(c)) for at, c in enumerate(table)]
    return parsed.select(columns)


def _kind(spark_type: T.DataType) -> str:
    if isinstance(spark_type, T.NumericType):
        return "number"
    if isinstance(spark_type, T.ArrayType) and isinstance(spark_type.elementType, VectorUDT):
        return "vector"
    return next(kind for kind, known in SPARK_TYPES.items() if type(known) is type(spark_type))


def _cell(value: Any, kind: str) -> Any:
    if kind == "vector" and isinstance(value, list):
        # LSH gives a list of one-number vectors, which Scalebook holds as one vector.
        return to_json([number for vector in value for number in vector.toArray()])
    cell = to_json(float(value) if isinstance(value, Decimal) else value)
    return None if kind == "number" and cell == "NaN" else cell


def _with_dates_as_text(frame: DataFrame) -> DataFrame:
    """ISO 8601 in the session's zone, where collecting would move a time into the machine's."""
    formats = {"date": "yyyy-MM-dd", "timestamp": "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'"}
    texts = {
        name: F.regexp_replace(F.date_format(frame[name], formats[kind]), r"\.000Z", "Z")
        for name, kind in frame.dtypes
        if kind in formats
    }
    return frame.withColumns(texts) if texts else frame


def from_frame(frame: DataFrame) -> JsonTable:
    frame = _with_dates_as_text(frame)
    rows = frame.collect()
    kinds = [_kind(field.dataType) for field in frame.schema.fields]
    return [
        {"name": name, "type": kinds[at], "cells": [_cell(row[at], kinds[at]) for row in rows]}
        for at, name in enumerate(frame.columns)
    ]

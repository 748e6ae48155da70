"""Formulas as Spark itself reads them, and as the exports print them for Spark and pandas."""

import runpy
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

import pandas as pd
from py4j.protocol import Py4JJavaError
from pyspark.errors.exceptions.captured import CapturedException
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F

from handover import from_frame, to_frame, to_json
from steps import Fitted, Params, Step

ENGINE = Path(__file__).parents[3] / "src" / "engine"
PANDAS_FILES = ["export/sklearn/pipeline_steps.py", "expressions/sql_functions.py"]
DTYPES = {"number": "float", "text": "str", "boolean": "boolean"}
EXPRESSIONS_PER_SELECT = 60


@contextmanager
def _ansi(spark: SparkSession, enabled: bool) -> Iterator[None]:
    spark.conf.set("spark.sql.ansi.enabled", enabled)
    try:
        yield
    finally:
        spark.conf.unset("spark.sql.ansi.enabled")


def _with_columns(name: str, params: Params, training: DataFrame) -> Fitted:
    """Out of ANSI mode, where x / 0 and a failed cast are null."""
    sql = {params["outputCol"]: params["expression"]} if name == "Formula" else params["sql"]

    def pooled(value: Column) -> Column:
        if not params.get("minCount"):
            return value
        counts = training.groupBy(value).count().collect()
        frequent = [row[0] for row in counts if row[1] >= params["minCount"] and row[0] is not None]
        return F.when(value.isin(frequent), value).when(value.isNotNull(), "other")

    def transform(frame: DataFrame) -> DataFrame:
        with _ansi(frame.sparkSession, False):
            return frame.withColumns({output: pooled(F.expr(text)) for output, text in sql.items()})

    return Fitted(transform)


def _cell(value: Any, is_day: bool) -> Any:
    if pd.isna(value):
        return None
    if isinstance(value, datetime):
        text = value.isoformat(timespec="milliseconds").replace(".000", "")
        return text[:10] if is_day else f"{text}Z"
    return to_json(value)


def _in_spark(frame: DataFrame, expressions: list[str], ansi: bool) -> list[tuple[str, list[Any]]]:
    """Each expression's type and cells. A select that fails is halved until the fault stands alone."""
    if len(expressions) <= EXPRESSIONS_PER_SELECT:
        try:
            with _ansi(frame.sparkSession, ansi):
                result = frame.selectExpr(*[f"{sql} AS c{at}" for at, sql in enumerate(expressions)])
                cells = [column["cells"] for column in from_frame(result)]
            return list(zip([kind for _, kind in result.dtypes], cells))
        except (CapturedException, Py4JJavaError) as error:
            if len(expressions) == 1:
                return [("error", [str(error)[:200]])]
    half = len(expressions) // 2
    return _in_spark(frame, expressions[:half], ansi) + _in_spark(frame, expressions[half:], ansi)


def _expressions(spark: SparkSession, given: dict[str, Any]) -> list[dict[str, list[Any]]]:
    types, expressions = given["types"], given["expressions"]
    frame = to_frame(spark, given["table"])
    frame = frame.withColumns(
        {name: frame[name].cast(kind) for name, kind in types.items()}
    ).localCheckpoint()
    df = pd.DataFrame({c["name"]: pd.Series(c["cells"], dtype=DTYPES[c["type"]]) for c in given["table"]})
    for name in types:
        df[name] = pd.to_datetime(df[name], format="ISO8601", utc=True).dt.tz_localize(None)
    names = {key: value for file in PANDAS_FILES for key, value in runpy.run_path(str(ENGINE / file)).items()}

    written = _in_spark(frame, [one["written"] for one in expressions], False)
    printed = [_in_spark(frame, [one["spark"] for one in expressions], ansi) for ansi in (False, True)]
    answers = []
    for one, (kind, cells), (_, legacy), (_, strict) in zip(expressions, written, *printed):
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
            try:
                series = eval(one["pandas"], names | {"df": df})
                in_pandas = [_cell(value, kind == "date") for value in series.tolist()]
            except Exception as error:
                in_pandas = [repr(error)]
        others = {"the printed SQL": legacy, "the printed SQL in ANSI mode": strict, "pandas": in_pandas}
        answers.append({"Spark": cells} | {side: own for side, own in others.items() if own != cells})
    return answers


STAGES = "Formula ConvertType DateParts ExtractText OrderCategories ReplaceValues SplitText TrimText YesNo"
STEPS: dict[str, Step] = dict.fromkeys(STAGES.split(), _with_columns)
PROBES = {"expressions": _expressions}

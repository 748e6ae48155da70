"""The table-preparing stages as Spark's DataFrame operations."""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F

from steps import Fitted, Params, Step

Operation = Callable[[DataFrame, Params], DataFrame]

TESTS: dict[str, Callable[[Column, Any], Column]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "contains": lambda column, value: column.contains(value),
    "startsWith": lambda column, value: column.startswith(value),
    "isMissing": lambda column, _: column.isNull(),
    "isPresent": lambda column, _: column.isNotNull(),
}

SUMMARIES: dict[str, Callable[[str], Column]] = {
    "sum": F.sum,
    "mean": F.mean,
    "deviation": F.stddev,
    "variance": F.variance,
    "median": F.median,
    "min": F.min,
    "max": F.max,
}


def _rename(frame: DataFrame, params: Params) -> DataFrame:
    names = dict(zip(params["inputCols"], params["outputCols"], strict=True))
    return frame.toDF(*[names.get(name, name) for name in frame.columns])


def _filter(frame: DataFrame, params: Params) -> DataFrame:
    tests = [TESTS[c["operator"]](frame[c["column"]], c.get("value")) for c in params["conditions"]]
    return frame.filter(reduce(operator.or_ if params.get("match") == "any" else operator.and_, tests))


def _drop_duplicates(frame: DataFrame, params: Params) -> DataFrame:
    """Spark's dropDuplicates keeps any one of equal rows, so a window picks the first."""
    numbered = frame.coalesce(1).withColumn("_row", F.monotonically_increasing_id())
    first = F.min("_row").over(Window.partitionBy(params.get("inputCols", frame.columns)))
    marked = numbered.withColumn("_first", first)
    return marked.filter("_row = _first").orderBy("_row").drop("_row", "_first")


def _each_column(change: Callable[[Column, Params], Column]) -> Operation:
    def operation(frame: DataFrame, params: Params) -> DataFrame:
        pairs = zip(params["inputCols"], params["outputCols"], strict=True)
        return frame.withColumns({output: change(frame[name], params) for name, output in pairs})

    return operation


def _clip(column: Column, params: Params) -> Column:
    floor, ceiling = float(params.get("min", "-inf")), float(params.get("max", "inf"))
    return F.when(column < floor, floor).when(column > ceiling, ceiling).otherwise(column)


def _group(frame: DataFrame, params: Params) -> DataFrame:
    counts = [F.count("*").alias("count")] if params.get("count", True) else []
    summaries = [
        summary(column).alias(f"{column}_{name.title()}")
        for column in params["inputCols"]
        for name, summary in SUMMARIES.items()
        if params.get(name, name == "mean")
    ]
    distinct = [F.count_distinct(name).alias(f"{name}_Distinct") for name in params.get("distinctCols", [])]
    grouped = frame.groupBy(params["groupCols"]).agg(*counts, *summaries, *distinct)
    return grouped.orderBy(params["groupCols"]) if params["groupCols"] else grouped


OPERATIONS: dict[str, Operation] = {
    "KeepColumns": lambda frame, params: frame.select(params["inputCols"]),
    "DropColumns": lambda frame, params: frame.drop(*params["inputCols"]),
    "RenameColumns": _rename,
    "FilterRows": _filter,
    "DropMissing": lambda frame, params: frame.dropna(
        params.get("how", "any"), subset=params.get("inputCols")
    ),
    "DropDuplicates": _drop_duplicates,
    "Round": _each_column(lambda column, params: F.round(column, params.get("scale", 0))),
    "GroupBy": _group,
}


def _operate(name: str, params: Params, _training: DataFrame) -> Fitted:
    return Fitted(lambda frame: OPERATIONS[name](frame, params))


def _clip_at_quantiles(_name: str, params: Params, training: DataFrame) -> Fitted:
    def bounds(column: str) -> Params:
        sides = {"min": "lowerQuantile", "max": "upperQuantile"}
        learned = {
            side: training.approxQuantile(column, [float(params[p])], 0)[0]
            for side, p in sides.items()
            if p in params
        }
        return {**params, **learned}

    pairs = zip(params["inputCols"], params["outputCols"], strict=True)
    clipped = {output: _clip(F.col(column), bounds(column)) for column, output in pairs}
    return Fitted(lambda frame: frame.withColumns(clipped))


STEPS: dict[str, Step] = {**dict.fromkeys(OPERATIONS, _operate), "Clip": _clip_at_quantiles}

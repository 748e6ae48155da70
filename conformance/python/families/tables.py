"""The stages that fill, order and reshape tables, as Spark's DataFrame operations."""

import math
from collections.abc import Callable

from pyspark.sql import Column, DataFrame, Window, WindowSpec
from pyspark.sql import functions as F

from steps import Fitted, Params, Step

Operation = Callable[[DataFrame, Params], DataFrame]

ROLLING: dict[str, Callable[[str], Column]] = {"mean": F.mean, "sum": F.sum, "min": F.min, "max": F.max}


def _numbered(frame: DataFrame, name: str = "_row") -> DataFrame:
    return frame.coalesce(1).withColumn(name, F.monotonically_increasing_id().cast("int"))


def _sequence(params: Params) -> WindowSpec:
    order = [F.asc_nulls_last(params["orderCol"])] if "orderCol" in params else []
    return Window.partitionBy(params.get("groupCols", [])).orderBy(*order, "_row")


def _fill(_name: str, params: Params, training: DataFrame) -> Fitted:
    def fill_for(name: str) -> Column:
        if params.get("strategy") == "previous":
            return F.last(name, ignorenulls=True).over(_sequence(params))
        if params.get("strategy") == "mode":
            return F.lit(training.agg(F.mode(name, deterministic=True)).collect()[0][0])
        return F.lit(params["value"]).cast(training.schema[name].dataType)

    names = params["inputCols"]
    added = {output: F.coalesce(name, fill_for(name)) for name, output in zip(names, params["outputCols"])}
    if params.get("addIndicator"):
        added |= {f"{name}_Missing": F.isnull(name).cast("double") for name in names}
    return Fitted(lambda frame: _numbered(frame).withColumns(added).orderBy("_row").drop("_row"))


def _window(frame: DataFrame, params: Params) -> DataFrame:
    name, function, size = params["inputCol"], params.get("function", "lag"), params["size"]
    if function in ROLLING:
        result = ROLLING[function](name).over(_sequence(params).rowsBetween(1 - size, 0))
    else:
        lag = F.lag(name, size).over(_sequence(params))
        result = lag if function == "lag" else F.col(name) - lag
    return _numbered(frame).withColumn(params["outputCol"], result).orderBy("_row").drop("_row")


def _sort(frame: DataFrame, params: Params) -> DataFrame:
    keys = [
        (F.desc_nulls_last if key.get("order") == "descending" else F.asc_nulls_last)(key["column"])
        for key in params["by"]
    ]
    return _numbered(frame).orderBy(*keys, "_row").drop("_row")


def _sample(frame: DataFrame, params: Params) -> DataFrame:
    """Spark's own sample depends on the partitions. This keeps the rows with the lowest hashes."""
    count = params.get("count") or math.floor(frame.count() * params["fraction"] + 0.5)
    drawn = _numbered(frame).orderBy(F.hash(F.lit(params["seed"]), "_row")).limit(count)
    return drawn.orderBy("_row").drop("_row")


def _unpivot(frame: DataFrame, params: Params) -> DataFrame:
    kept = [name for name in frame.columns if name not in params["inputCols"]]
    return frame.unpivot(list(kept), params["inputCols"], params["nameCol"], params["valueCol"])


def _pivot(_name: str, params: Params, training: DataFrame) -> Fitted:
    keys, function, value = params["groupCols"], params.get("function", "mean"), params["valueCol"]
    distinct = training.select(params["nameCol"]).dropna().distinct()
    names = sorted(row[0] for row in distinct.collect())
    combine = {**ROLLING, "count": F.count}
    cell = F.first(value, ignorenulls=True) if function == "first" else combine[function](value)

    def transform(frame: DataFrame) -> DataFrame:
        wide = frame.coalesce(1).groupBy(keys).pivot(params["nameCol"], names).agg(cell)
        labels = [params.get("prefix", "") + str(name).removesuffix(" 00:00:00") for name in names]
        wide = wide.toDF(*keys, *labels)
        # Spark leaves the count of an empty cell missing, where pandas' crosstab gives 0.
        wide = wide.fillna(0, labels) if function == "count" else wide
        return wide.orderBy(keys) if keys else wide

    return Fitted(transform)


def _join(frame: DataFrame, params: Params) -> DataFrame:
    left, right = _numbered(frame), _numbered(params["other"], "_match")
    keys = [key["otherColumn"] for key in params["on"]]
    tests = [left[key["column"]] == right[key["otherColumn"]] for key in params["on"]]
    added = [
        right[name].alias(f"{name}_Joined" if name in frame.columns else name)
        for name in params["other"].columns
        if name not in keys
    ]
    joined = left.join(right, tests, params["how"]).orderBy("_row", "_match")
    return joined.select(*[left[name] for name in frame.columns], *added)


OPERATIONS: dict[str, Operation] = {
    "Window": _window,
    "Sort": _sort,
    "Sample": _sample,
    "Unpivot": _unpivot,
    "Join": _join,
}


def _operate(name: str, params: Params, _training: DataFrame) -> Fitted:
    return Fitted(lambda frame: OPERATIONS[name](frame, params))


STEPS: dict[str, Step] = {**dict.fromkeys(OPERATIONS, _operate), "FillMissing": _fill, "Pivot": _pivot}

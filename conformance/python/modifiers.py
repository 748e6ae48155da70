"""`replace` for any step, and `groupCols` by fitting the step on each group's rows."""

from functools import reduce

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from steps import Fitted, Params, Step

GROUPED = ("Imputer", "MaxAbsScaler", "MeanNormalizer", "MinMaxScaler", "RobustScaler", "StandardScaler")


def _without(params: Params, *names: str) -> Params:
    return {key: value for key, value in params.items() if key not in names}


def _in_place(step: Step, name: str, params: Params, training: DataFrame) -> Fitted:
    inputs = params.get("inputCols") or [params["inputCol"]]
    outputs = [f"_result_{at}" for at in range(len(inputs))]
    naming = {"outputCols": outputs} if "inputCols" in params else {"outputCol": outputs[0]}
    fitted = step(name, {**_without(params, "replace"), **naming}, training)
    moves = {column: F.col(output) for column, output in zip(inputs, outputs, strict=True)}
    return Fitted(lambda frame: fitted.transform(frame).withColumns(moves).drop(*outputs), fitted.model)


def _within_groups(step: Step, name: str, params: Params, training: DataFrame) -> Fitted:
    keys = params["groupCols"]
    (column,) = params["inputCols"]
    own = _without(params, "groupCols")
    known = training.where(~F.col(column).eqNullSafe(F.lit(params.get("missingValue")))).dropna(subset=column)
    groups = [
        reduce(lambda a, b: a & b, [F.col(key).eqNullSafe(row[key]) for key in keys])
        for row in known.select(keys).distinct().collect()
    ]
    models = [(rows, step(name, own, training.where(rows))) for rows in groups]
    models.append((~reduce(lambda a, b: a | b, groups), step(name, own, training)))

    def transform(frame: DataFrame) -> DataFrame:
        numbered = frame.withColumn("_row", F.monotonically_increasing_id()).localCheckpoint()
        parts = [fitted.transform(numbered.where(rows)) for rows, fitted in models]
        return reduce(lambda a, b: a.union(b), parts).sort("_row").drop("_row")

    return Fitted(transform)


def modified(step: Step) -> Step:
    def run(name: str, params: Params, training: DataFrame) -> Fitted:
        if params.get("replace"):
            return _in_place(run, name, params, training)
        if name in GROUPED and "groupCols" in params:
            return _within_groups(step, name, params, training)
        return step(name, params, training)

    return run

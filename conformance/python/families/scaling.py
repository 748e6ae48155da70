"""Spark scales only vectors, so plain columns are assembled for it and taken apart again."""

from functools import reduce

from pyspark.ml.feature import VectorAssembler
from pyspark.ml.functions import vector_to_array
from pyspark.sql import DataFrame
from pyspark.sql.functions import col

from steps import Fitted, Params, Step, spark_step


def _assembled(frame: DataFrame, columns: list[str]) -> DataFrame:
    return VectorAssembler(inputCols=columns, outputCol="_in", handleInvalid="keep").transform(frame)


def _scale(name: str, params: Params, training: DataFrame) -> Fitted:
    if "inputCols" not in params:
        return spark_step(name, params, training)
    own = {key: value for key, value in params.items() if key not in ("inputCols", "outputCols")}
    on_vector = {**own, "inputCol": "_in", "outputCol": "_out"}
    outputs = dict(zip(params["inputCols"], params["outputCols"], strict=True))
    # Fitted one by one, each column leaves out only its own gaps.
    together = name == "Normalizer" or training.dropna(subset=list(outputs)).count() == training.count()
    groups = [list(outputs)] if together else [[column] for column in outputs]
    models = [spark_step(name, on_vector, _assembled(training.dropna(subset=g), g)) for g in groups]

    def add(frame: DataFrame, at: int) -> DataFrame:
        scaled = models[at].transform(_assembled(frame, groups[at]))
        slots = {outputs[column]: vector_to_array(scaled["_out"])[i] for i, column in enumerate(groups[at])}
        return scaled.withColumns(slots).drop("_in", "_out")

    return Fitted(lambda frame: reduce(add, range(len(groups)), frame))


def _take_apart(_name: str, params: Params, _training: DataFrame) -> Fitted:
    slots = vector_to_array(col(params["inputCol"]))
    columns = {name: slots[at] for at, name in enumerate(params["outputCols"])}
    return Fitted(lambda frame: frame.withColumns(columns))


SCALERS = ("StandardScaler", "MinMaxScaler", "MaxAbsScaler", "RobustScaler", "Normalizer")
STEPS: dict[str, Step] = {**dict.fromkeys(SCALERS, _scale), "VectorToColumns": _take_apart}

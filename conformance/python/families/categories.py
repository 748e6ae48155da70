"""Spark's StringIndexer, after the cast that a true/false column needs."""

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from steps import Fitted, Params, Step, spark_step


def _string_indexer(name: str, params: Params, training: DataFrame) -> Fitted:
    if "castToString" not in params:
        return spark_step(name, params, training)
    own = {key: value for key, value in params.items() if key != "castToString"}
    copies = {f"{column} as text": F.col(column).cast("string") for column in params["castToString"]}
    inputs = {"inputCols": list(copies)} if "inputCols" in own else {"inputCol": next(iter(copies))}
    fitted = spark_step(name, own | inputs, training.withColumns(copies))
    return Fitted(lambda frame: fitted.transform(frame.withColumns(copies)).drop(*copies), fitted.model)


STEPS: dict[str, Step] = {"StringIndexer": _string_indexer}

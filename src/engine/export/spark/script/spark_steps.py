"""Pipeline stages that Spark lacks."""

from collections.abc import Callable

from pyspark.ml import Transformer
from pyspark.ml.feature import SQLTransformer
from pyspark.ml.functions import array_to_vector, vector_to_array
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F


class Step(Transformer):
    """Any function from a DataFrame to a DataFrame, as a pipeline stage."""

    def __init__(self, function: Callable[[DataFrame], DataFrame]):
        super().__init__()
        self.function = function

    def _transform(self, df: DataFrame) -> DataFrame:
        return self.function(df)


def to_columns(vector: str, names: list[str]) -> SQLTransformer:
    """A stage that adds a column for each slot. SQL can open a vector only by way of JSON."""
    layout = "array<struct<indices: array<int>, values: array<double>>>"
    sparse = "coalesce(get(v.values, int(array_position(v.indices, {0})) - 1), 0)"
    slot = "nanvl(IF(v.indices IS NULL, v.values[{0}], " + sparse + "), NULL)"
    slots = ", ".join(slot.format(i) for i in range(len(names)))
    row = f"transform(from_json(to_json(array(`{vector}`)), '{layout}'), v -> struct({slots}))"
    return SQLTransformer(statement=f"SELECT *, inline({row}) AS (`{'`, `'.join(names)}`) FROM __THIS__")


def map_slots(df: DataFrame, vector: str, slots: str, formula: Column, output: str) -> DataFrame:
    """Adds a vector whose values `formula` makes from those of `vector`, which it calls `slots`."""
    df = df.withColumn(slots, vector_to_array(F.col(vector)))
    return df.withColumn(output, array_to_vector(formula)).drop(slots)

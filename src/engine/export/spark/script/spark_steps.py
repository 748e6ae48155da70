"""Pipeline stages that Spark lacks."""

from collections.abc import Callable, Sequence

from pyspark.ml import Transformer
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


def to_columns(vector: str, names: Sequence[str], drop: Sequence[str] = ()) -> Step:
    """A stage that adds a column for each slot of a vector. NaN becomes null."""
    slots = vector_to_array(F.col(vector))
    columns = {name: F.nanvl(slots[i], F.lit(None)) for i, name in enumerate(names)}
    return Step(lambda df: df.withColumns(columns).drop(*drop))


def map_slots(df: DataFrame, vector: str, slots: str, formula: Column, output: str) -> DataFrame:
    """Adds a vector whose values `formula` makes from those of `vector`, which it calls `slots`."""
    df = df.withColumn(slots, vector_to_array(F.col(vector)))
    return df.withColumn(output, array_to_vector(formula)).drop(slots)

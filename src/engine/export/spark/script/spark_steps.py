"""Pipeline stages that Spark lacks."""

from collections.abc import Callable, Iterable
from typing import Any

from pyspark.ml import Estimator, Transformer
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


def replace_columns(df: DataFrame, results: dict[str, str]) -> DataFrame:
    """Moves each result into the place of the column that it replaces."""
    return df.withColumns({name: df[result] for name, result in results.items()}).drop(*results.values())


class FittedSQL(Estimator[Any]):
    """Learns `statistics` of each input {x} in each group of `keys`. Other groups take those of all rows."""

    def __init__(
        self, inputs: list[str], outputs: list[str], keys: list[str], formula: str, **statistics: str
    ):
        super().__init__()
        self.inputs, self.outputs, self.keys = inputs, outputs, keys
        self.formula, self.statistics = formula, statistics

    def _fit(self, df: DataFrame) -> Any:
        learned = [
            F.expr(sql.format(x=f"`{name}`")).cast("double").alias(f"{self.uid}_{statistic}{i}")
            for i, name in enumerate(self.inputs)
            for statistic, sql in self.statistics.items()
        ]
        keys = [df[key].alias(f"{self.uid}_key{i}") for i, key in enumerate(self.keys)]
        self.overall = df.agg(*learned).head(1)[0].asDict()
        self.groups = df.groupBy(*keys).agg(*learned).localCheckpoint()
        return Step(
            lambda rows: self.add(rows, self.formula, self.inputs, self.outputs, range(len(self.inputs)))
        )

    def add(
        self, df: DataFrame, formula: str, inputs: list[str], outputs: list[str], like: Iterable[int]
    ) -> DataFrame:
        """Calculates `formula` for each input, with the statistics of the fitted column in `like`."""
        same = [df[key].eqNullSafe(F.col(f"{self.uid}_key{i}")) for i, key in enumerate(self.keys)]
        df = df.where(F.monotonically_increasing_id() >= 0)  # Or Spark drops a sort in front of the join.
        df = df.join(F.broadcast(self.groups), same or F.lit(True), "left").fillna(self.overall)
        results = {
            output: F.expr(
                formula.format(x=f"`{name}`", **{s: f"{self.uid}_{s}{i}" for s in self.statistics})
            )
            for name, output, i in zip(inputs, outputs, like)
        }
        return df.withColumns(results).drop(*self.groups.columns)

"""What the PySpark forms of the scalers call."""

import math
from typing import Any

from pyspark.ml import Estimator
from pyspark.ml.feature import SQLTransformer, StandardScaler
from pyspark.ml.functions import array_to_vector
from pyspark.ml.linalg import Vectors
from pyspark.ml.stat import Summarizer
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F


class Remembered(Estimator[Any]):
    """Keeps a stage's fitted model, so that a later stage can undo it."""

    def __init__(self, stage: Estimator[Any]):
        super().__init__()
        self.stage = stage

    def _fit(self, df: DataFrame) -> Any:
        self.model = self.stage.fit(df)
        return self.model


class SkipMissing(Estimator[Any]):
    """Fits a StandardScaler. One missing value makes its mean NaN, and then SQL does its job instead."""

    def __init__(self, scaler: StandardScaler, columns: list[str]):
        super().__init__()
        self.scaler, self.columns = scaler, columns

    def _fit(self, df: DataFrame) -> Any:
        model: Any = self.scaler.fit(df)
        if not any(map(math.isnan, model.mean)):
            return model

        def summary(name: str) -> Column:  # A missing value has no weight.
            value = array_to_vector(F.array(F.coalesce(name, F.lit(0.0))))
            return Summarizer.metrics("mean", "std").summary(value, F.isnotnull(name).cast("double"))

        summaries = df.select([summary(name) for name in self.columns]).head(1)[0]
        scaled = []
        for name, (mean, std) in zip(self.columns, summaries):
            value = f"(`{name}` - {mean[0]}D)" if self.scaler.getWithMean() else f"`{name}`"
            if self.scaler.getWithStd():
                value += f" / {std[0]}D" if std[0] else " * 0"
            scaled.append(value)
        vector = f"struct(array({', '.join(scaled)}) AS values) AS {self.scaler.getOutputCol()}"
        model = SQLTransformer(statement=f"SELECT *, {vector} FROM __THIS__")
        model.mean = Vectors.dense([mean[0] for mean, _ in summaries])
        model.std = Vectors.dense([std[0] for _, std in summaries])
        return model

"""What the PySpark forms of the scalers call."""

from typing import Any

from pyspark.ml import Estimator
from pyspark.ml.feature import SQLTransformer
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


class ColumnStandardScaler(Estimator[Any]):
    """StandardScaler for plain columns. In Spark's own, one missing value spoils a whole column."""

    def __init__(
        self, inputCols: list[str], outputCols: list[str], withMean: bool = False, withStd: bool = True
    ):
        super().__init__()
        self.inputCols, self.outputCols = inputCols, outputCols
        self.withMean, self.withStd = withMean, withStd

    def _fit(self, df: DataFrame) -> Any:
        def summary(name: str) -> Column:  # A missing value has no weight.
            value = array_to_vector(F.array(F.coalesce(name, F.lit(0.0))))
            return Summarizer.metrics("mean", "std").summary(value, F.isnotnull(name).cast("double"))

        summaries = df.select([summary(name) for name in self.inputCols]).head(1)[0]
        scaled = []
        for name, output, (mean, std) in zip(self.inputCols, self.outputCols, summaries):
            value = f"(`{name}` - {mean[0]}D)" if self.withMean else f"`{name}`"
            if self.withStd:
                value += f" / {std[0]}D" if std[0] else " * 0"
            scaled.append(f"{value} AS `{output}`")
        model: Any = SQLTransformer(statement=f"SELECT *, {', '.join(scaled)} FROM __THIS__")
        model.mean = Vectors.dense([mean[0] for mean, _ in summaries])
        model.std = Vectors.dense([std[0] for _, std in summaries])
        return model

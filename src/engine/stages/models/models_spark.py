"""What Spark's models need in order to learn from the notebook's rows."""

from typing import Any

from pyspark.ml import Estimator
from pyspark.sql import DataFrame


class OnLabelledRows(Estimator[Any]):
    """Fits a model on the rows that have a label. The fitted model is Spark's own, and predicts every row."""

    def __init__(self, model: Estimator[Any], label: str):
        super().__init__()
        self.model, self.label = model, label

    def _fit(self, df: DataFrame) -> Any:
        metadata = df.schema[self.label].metadata
        classes = metadata.get("ml_attr", {}).get("vals", [])
        df = df.withColumn(self.label, df[self.label].cast("double").alias(self.label, metadata=metadata))
        if "__unknown" in classes:  # the index that a StringIndexer gives to a missing label
            df = df.where(df[self.label] != classes.index("__unknown"))
        return self.model.fit(df.dropna(subset=[self.label]))

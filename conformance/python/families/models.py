"""Spark's models, and scikit-learn's nearest neighbours."""

from typing import Any

import numpy as np
from pyspark.ml.classification import LogisticRegression
from pyspark.ml.clustering import KMeans
from pyspark.ml.linalg import Vectors, VectorUDT
from pyspark.ml.regression import LinearRegression
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.types import DoubleType, StructType
from sklearn import cluster, neighbors

from steps import Fitted, Params, Step, configured

CLASSES: dict[str, Any] = {
    "LinearRegression": LinearRegression,
    "LogisticRegression": LogisticRegression,
    "KMeans": KMeans,
}


def _spark_model(name: str, params: Params, training: DataFrame) -> Fitted:
    """Spark stops at a missing label, where Scalebook leaves the row out."""
    rows = training.dropna(subset=params["labelCol"]) if "labelCol" in params else training
    model = configured(CLASSES[name](), params).fit(rows)
    return Fitted(lambda frame: model.transform(frame).drop("rawPrediction"), model)


def _features(rows: list[Any], params: Params) -> Any:
    return np.array([row[params["featuresCol"]].toArray() for row in rows])


def _neighbours(name: str, params: Params, training: DataFrame) -> Fitted:
    known = training.dropna(subset=params["labelCol"]).collect()
    model = getattr(neighbors, name)(params.get("k", 5))
    model.fit(_features(known, params), [row[params["labelCol"]] for row in known])

    def transform(frame: DataFrame) -> DataFrame:
        rows, schema = frame.collect(), StructType(list(frame.schema.fields))
        added = [model.predict(_features(rows, params)).astype(float).tolist()]
        if name == "KNeighborsClassifier":
            added.insert(
                0, [Vectors.dense(shares) for shares in model.predict_proba(_features(rows, params))]
            )
            schema.add("probability", VectorUDT())
        results = [(*row, *new) for row, *new in zip(rows, *added, strict=True)]
        return frame.sparkSession.createDataFrame(results, schema.add("prediction", DoubleType()))

    return Fitted(transform, model)


def _clusters(spark: SparkSession, given: dict[str, Any]) -> Any:
    frame = spark.createDataFrame([(Vectors.dense(row),) for row in given["rows"]], ["features"])
    model = KMeans(k=given["k"], seed=1).fit(frame)
    best = cluster.KMeans(given["k"], n_init=10, random_state=1).fit(given["rows"])
    return {
        "clusters": [row.prediction for row in model.transform(frame).collect()],
        "sparkCost": model.summary.trainingCost,
        "sklearnCost": float(best.inertia_),
    }


STEPS: dict[str, Step] = {
    **dict.fromkeys(CLASSES, _spark_model),
    **dict.fromkeys(("KNeighborsClassifier", "KNeighborsRegressor"), _neighbours),
}
PROBES = {"clusters": _clusters}

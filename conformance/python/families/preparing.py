"""Mean normalization with the statistics that pandas gives, and the terms of Spark's formulas."""

from typing import Any

import pandas as pd
from pyspark.sql import DataFrame

from steps import Fitted, Params, Step


def _mean_normalize(_name: str, params: Params, training: DataFrame) -> Fitted:
    values = pd.DataFrame(
        training.select(params["inputCols"]).collect(), columns=params["inputCols"], dtype=float
    )
    mean, spread = values.mean(), (values.max() - values.min()).replace(0, float("inf"))
    pairs = list(zip(params["inputCols"], params["outputCols"], strict=True))
    return Fitted(
        lambda frame: frame.withColumns(
            {output: (frame[name] - float(mean[name])) / float(spread[name]) for name, output in pairs}
        )
    )


def formula_terms(spark: Any, formulas: list[str]) -> list[str]:
    schema = spark.sql("SELECT 1D AS y, 1D AS a, 1D AS b, 1D AS c, 1D AS d")._jdf.schema()
    parser = spark._jvm.org.apache.spark.ml.feature.RFormulaParser
    return [parser.parse(formula).resolve(schema).toString() for formula in formulas]


PROBES = {"formula_terms": formula_terms}
STEPS: dict[str, Step] = {"MeanNormalizer": _mean_normalize}

"""What the Spark forms of this family call."""

from typing import Any

from pyspark.ml import Estimator
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from spark_steps import Step


class PoolRare(Estimator[Any]):
    """Adds `columns`, given as SQL, with `other` for each value in fewer than `min_count` training rows."""

    def __init__(self, columns: dict[str, str], min_count: int, other: str):
        super().__init__()
        self.columns, self.min_count, self.other = columns, min_count, other

    def _fit(self, df: DataFrame) -> Any:
        results = {}
        for name, sql in self.columns.items():
            value = F.expr(sql)
            counts = df.groupBy(value.alias("value")).count().dropna().where(F.col("count") >= self.min_count)
            frequent = counts.agg(F.collect_list("value")).head(1)[0][0]
            results[name] = F.when(value.isNull() | value.isin(frequent), value).otherwise(self.other)
        return Step(lambda rows: rows.withColumns(results))

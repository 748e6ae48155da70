"""What the PySpark forms of the cleaning stages call."""

from pyspark.ml import Estimator
from pyspark.ml.feature import SQLTransformer
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F


def first_of_equals(df: DataFrame, keys: list[str], place: str) -> DataFrame:
    """Like dropDuplicates, which would keep any one of the equal rows rather than the first."""
    df = df.withColumn(place, F.monotonically_increasing_id())
    first = F.min(place).over(Window.partitionBy(*keys))
    df = df.withColumn(place, F.when(F.col(place) == first, first))
    return df.dropna(subset=place).sort(place).drop(place)


class FillWithMode(Estimator[SQLTransformer]):
    """Fills columns of any type with their most common value, or the smallest of several.

    `columns` gives the input of each new column.
    """

    def __init__(self, columns: dict[str, str]):
        super().__init__()
        self.columns = columns

    def _fit(self, df: DataFrame) -> SQLTransformer:
        filled = []
        for output, name in self.columns.items():
            counts = df.select(F.col(name).alias("value")).dropna().groupBy("value").count()
            # In hexadecimal, no text can end its quotation.
            mode = counts.sort(F.desc("count"), "value").selectExpr("hex(string(value))").first()
            if mode is None:
                raise ValueError(f"{name} has no values, so none is the most common.")
            kind = df.schema[name].dataType.simpleString()
            filled.append(f"coalesce(`{name}`, CAST(string(X'{mode[0]}') AS {kind})) AS `{output}`")
        return SQLTransformer(statement=f"SELECT *, {', '.join(filled)} FROM __THIS__")

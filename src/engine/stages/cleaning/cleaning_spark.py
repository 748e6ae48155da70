"""What the PySpark forms of the cleaning stages call."""

from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F


def first_of_equals(df: DataFrame, keys: list[str], place: str) -> DataFrame:
    """Like dropDuplicates, which would keep any one of the equal rows rather than the first."""
    df = df.withColumn(place, F.monotonically_increasing_id())
    first = F.min(place).over(Window.partitionBy(*keys))
    df = df.withColumn(place, F.when(F.col(place) == first, first))
    return df.dropna(subset=place).sort(place).drop(place)

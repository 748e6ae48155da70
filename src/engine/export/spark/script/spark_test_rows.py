"""The rules by which Scalebook holds test rows back."""

from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F


def last_share(df: DataFrame, key: Column, fraction: float) -> Column:
    """Whether a row is in the last share by `key`. Equal keys stay together, and no side is empty."""
    sizes = df.select(key.alias("key")).dropna().groupBy("key").count()
    place = F.struct(
        (F.sum("count").over(Window.orderBy("key")) - F.col("count") / 2).alias("middle"),
        F.sum("count").over(Window.partitionBy()).alias("rows"),
        (F.lag("key").over(Window.orderBy("key")).isNull()).alias("first"),
        (F.lead("key").over(Window.orderBy("key")).isNull()).alias("last"),
    )
    is_held = ~F.col("p.first") & (F.col("p.last") | (F.col("p.middle") > (1 - fraction) * F.col("p.rows")))
    return key >= F.lit(sizes.withColumn("p", place).where(is_held).agg(F.min("key")).head(1)[0][0])


def every_so_many(order: list[Column], fraction: float, offset: float) -> Column:
    """Takes `fraction` of the rows at even steps in `order`. One machine sorts them all."""
    place = F.row_number().over(Window.orderBy(*order))
    return F.floor(place * fraction + offset) > F.floor((place - 1) * fraction + offset)

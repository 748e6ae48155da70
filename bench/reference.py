"""Prints the median seconds of scikit-learn or Spark: reference.py JOB TABLE REPEATS."""

import statistics
import sys
import timeit
from collections.abc import Callable

import pandas as pd
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.preprocessing import PowerTransformer, RobustScaler, StandardScaler


def word2vec(path: str) -> Callable[[], object]:
    from pyspark.ml.feature import Tokenizer, Word2Vec
    from pyspark.sql import SparkSession

    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    spark = builder.config("spark.driver.host", "127.0.0.1").getOrCreate()
    words = Tokenizer(inputCol="text", outputCol="words").transform(spark.read.csv(path, header=True))
    trainer = Word2Vec(inputCol="words", outputCol="vector", vectorSize=16, minCount=3, maxIter=1, seed=42)
    return lambda: trainer.fit(words).transform(words).write.format("noop").mode("overwrite").save()


def prepare(job: str, path: str) -> Callable[[], object]:
    if job == "word2vec":
        return word2vec(path)
    table = pd.read_csv(path)
    if job == "tf_idf":
        return lambda: TfidfVectorizer().fit_transform(table["text"])
    estimators = {
        "standard": StandardScaler(),
        "robust": RobustScaler(),
        "power": PowerTransformer(),
    }
    numbers = table.drop(columns="label")
    return lambda: estimators[job].fit_transform(numbers)


if __name__ == "__main__":
    print(
        statistics.median(timeit.repeat(prepare(sys.argv[1], sys.argv[2]), number=1, repeat=int(sys.argv[3])))
    )

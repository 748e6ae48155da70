"""Word2Vec's vectors, and the word lists, which no comparison of tables reaches."""

from types import SimpleNamespace
from typing import Any

from pyspark.ml.feature import StopWordsRemover, Word2Vec
from pyspark.sql import DataFrame, SparkSession

from steps import Fitted, Params, configured, spark_step


def word2vec_step(name: str, params: Params, training: DataFrame) -> Fitted:
    fitted = spark_step(name, params, training)
    rows = sorted(fitted.model.getVectors().collect())
    vectors = [row.vector.toArray().tolist() for row in rows]
    model = SimpleNamespace(words=[row.word for row in rows], vectors=vectors)
    return Fitted(fitted.transform, model)


def stop_words_step(name: str, params: Params, training: DataFrame) -> Fitted:
    """Spark has no `language` parameter, but loads the same lists by name."""
    own = dict(params)
    words = StopWordsRemover.loadDefaultStopWords(own.pop("language", "english"))
    return spark_step(name, {"stopWords": words, **own}, training)


def stop_word_lists(_spark: SparkSession, languages: list[str]) -> list[str]:
    return [" ".join(StopWordsRemover.loadDefaultStopWords(language)) for language in languages]


def nearest_words(spark: SparkSession, given: dict[str, Any]) -> list[dict[str, str]]:
    """For each seed, the nearest words of each word that is asked about."""
    frame = spark.createDataFrame([(row,) for row in given["rows"]], "words array<string>")
    answers = []
    for seed in given["seeds"]:
        model = configured(Word2Vec(seed=seed), given["params"]).fit(frame)
        found = {word: model.findSynonymsArray(word, given["count"]) for word in given["words"]}
        answers.append({word: " ".join(near for near, _ in pairs) for word, pairs in found.items()})
    return answers


STEPS = {"Word2Vec": word2vec_step, "StopWordsRemover": stop_words_step}
PROBES = {"stop_word_lists": stop_word_lists, "nearest_words": nearest_words}

"""What the text stages of the scikit-learn script call."""

import re
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.utils import murmurhash3_32

from pipeline_steps import Matrix, java_text
from vectors import weigh


class FrequencyCountVectorizer(TransformerMixin, BaseEstimator):
    """A CountVectorizer that puts the most frequent word first as Spark does, and does not go from A to Z."""

    def __init__(
        self,
        max_features: int = 2**18,
        min_df: float = 1,
        max_df: float = 1.0,
        min_tf: float = 1,
        binary: bool = False,
        vocabulary: list[str] | None = None,
    ) -> None:
        self.max_features, self.min_df, self.max_df = max_features, min_df, max_df
        self.min_tf, self.binary, self.vocabulary = min_tf, binary, vocabulary

    def find_vocabulary(self, X: pd.Series) -> list[str]:
        counter = CountVectorizer(analyzer=list, min_df=self.min_df, max_df=self.max_df)
        counts = counter.fit_transform(X)
        total = dict(zip(counter.get_feature_names_out(), np.ravel(counts.sum(axis=0))))
        return sorted(total, key=lambda word: (-total[word], word.encode("utf-16-be")))[: self.max_features]

    def fit(self, X: pd.Series, y: Matrix = None) -> Self:
        self.vocabulary_ = self.vocabulary or self.find_vocabulary(X)
        return self

    def transform(self, X: pd.Series) -> Matrix:
        counts = CountVectorizer(analyzer=list, vocabulary=self.vocabulary_).transform(X)
        lengths = np.repeat([len(words) for words in X], np.diff(counts.indptr))
        counts.data[counts.data < self.min_tf * (lengths if self.min_tf < 1 else 1)] = 0
        return counts.sign() if self.binary else counts

    def get_feature_names_out(self, input_features: Any = None) -> Matrix:
        return np.array(self.vocabulary_, object)


class IDF(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """Spark's weights. TfidfTransformer adds 1 to each, and scales each row to length 1."""

    def __init__(self, min_df: int = 0) -> None:
        self.min_df = min_df

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        rows_with = (X > 0).sum(axis=0)
        self.idf_ = np.where(rows_with < self.min_df, 0, np.log((X.shape[0] + 1) / (rows_with + 1)))
        self.n_features_in_ = X.shape[1]
        return self

    def transform(self, X: Matrix) -> Matrix:
        return weigh(X, self.idf_)


def turkish_lower(word: str) -> str:
    return word.replace("I\u0307", "i").replace("İ", "i").replace("I", "ı").lower()


def hashed(rows: Sequence[Sequence[tuple[str, float]]], size: int) -> Matrix:
    """Adds each row's (term, value) pairs into slots. scikit-learn's hashers use another seed."""
    found = [(row, term, value) for row, pairs in enumerate(rows) for term, value in pairs]
    slots = [murmurhash3_32(term, seed=42) % size for _, term, _ in found]
    places = [row for row, _, _ in found], slots
    return sparse.csr_array(([value for _, _, value in found], places), (len(rows), size), float)


def hash_tokens(column: pd.Series, size: int, binary: bool = False) -> Matrix:
    counts = hashed([[(word, 1) for word in words] for words in column], size)
    return counts.sign() if binary else counts


def hash_features(X: pd.DataFrame, size: int, categorical: Sequence[str] = ()) -> Matrix:
    """A number goes to the slot of its column's name, and a category adds 1 to that of name=value."""

    def term(name: str, value: Any) -> tuple[str, float]:
        return (f"{name}={java_text(value)}", 1) if name in categorical else (name, value)

    rows = X.itertuples(index=False, name=None)
    return hashed([[term(name, x) for name, x in zip(X, row) if pd.notna(x)] for row in rows], size)


def characters_in(category: str) -> str:
    """The characters of a Unicode category, to go inside [ ]."""
    characters = map(chr, range(sys.maxunicode + 1))
    return re.escape("".join(c for c in characters if unicodedata.category(c).startswith(category)))


def java_matches(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    """Unlike finditer, Java moves on by one character after an empty match."""
    at = 0
    while at <= len(text) and (match := pattern.search(text, at)):
        yield match
        at = match.end() + (match.end() == match.start())


def java_split(pattern: re.Pattern[str], text: str) -> list[str]:
    """Unlike re.split, Java leaves out groups and the empty pieces at the end."""
    pieces, start = [], 0
    for match in java_matches(pattern, text):
        if match.end() > 0:
            pieces.append(text[start : match.start()])
            start = match.end()
    pieces.append(text[start:])
    while start > 0 and pieces and not pieces[-1]:
        pieces.pop()
    return pieces

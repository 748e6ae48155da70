"""The scores of “Does it help?”, from scikit-learn alone and on the same folds."""

from typing import Any

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.compose import TransformedTargetRegressor, make_column_transformer
from sklearn.dummy import DummyClassifier, DummyRegressor
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.metrics import (
    accuracy_score,
    balanced_accuracy_score,
    mean_absolute_error,
    r2_score,
    root_mean_squared_error,
)
from sklearn.neighbors import KNeighborsClassifier, KNeighborsRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import (
    FunctionTransformer,
    MaxAbsScaler,
    MinMaxScaler,
    Normalizer,
    OneHotEncoder,
    OrdinalEncoder,
    StandardScaler,
)
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor

PENALTY = 0.01
TREE = {"max_depth": 8, "min_samples_leaf": 5, "random_state": 0}
IMPUTER, LOG, SCALER, INDEXER, ENCODER, ASSEMBLER, LOG_TARGET = range(7)


class SparkScaler(TransformerMixin, BaseEstimator):
    """Spark's statistics: a deviation with n - 1, or quantiles that are values of the data."""

    def __init__(self, robust: bool) -> None:
        self.robust = robust

    def fit(self, x: Any, _y: Any = None) -> "SparkScaler":
        if self.robust:
            low, self.centre_, high = np.nanquantile(x, [0.25, 0.5, 0.75], axis=0, method="inverted_cdf")
            self.spread_ = high - low
        else:
            self.centre_, self.spread_ = np.nanmean(x, axis=0), np.nanstd(x, axis=0, ddof=1)
        return self

    def transform(self, x: Any) -> Any:
        return (np.asarray(x) - self.centre_) * (1 / self.spread_)


def _models(has_classes: bool, rows: int) -> list[Any]:
    if has_classes:
        logistic = LogisticRegression(C=1 / (PENALTY * rows), tol=1e-10, max_iter=10_000)
        linear = make_pipeline(SparkScaler(robust=False), logistic)
        return [KNeighborsClassifier(5), linear, DecisionTreeClassifier(**TREE)]
    linear = make_pipeline(StandardScaler(), Ridge(alpha=PENALTY * rows))
    return [KNeighborsRegressor(5), linear, DecisionTreeRegressor(**TREE)]


def _scaled(numbers: list[str]) -> dict[str, Any]:
    scalers = {
        "raw": "passthrough",
        "MinMaxScaler": MinMaxScaler(),
        "StandardScaler": SparkScaler(robust=False),
        "RobustScaler": SparkScaler(robust=True),
        "MaxAbsScaler": MaxAbsScaler(),
        "Normalizer": make_pipeline(SparkMedian(), Normalizer()),
    }
    return {name: make_column_transformer((scaler, numbers)) for name, scaler in scalers.items()}


class SparkMedian(SparkScaler):
    """Fills with Spark's median, which is the lower of two middle values."""

    def __init__(self) -> None:
        super().__init__(robust=True)

    def transform(self, x: Any) -> Any:
        return np.where(np.isnan(x), self.centre_, x)


def _prepared(off: int | None) -> Any:
    """The houses' pipeline without one stage. Text that is not indexed is left out."""

    def chain(*steps: tuple[int, Any]) -> Any:
        return make_pipeline(FunctionTransformer(), *(step for stage, step in steps if stage != off))

    district = OrdinalEncoder() if off == ENCODER else OneHotEncoder(sparse_output=False)
    return make_column_transformer(
        (chain((LOG, FunctionTransformer(np.log)), (SCALER, MinMaxScaler())), ["area"]),
        (chain((IMPUTER, SimpleImputer()), (SCALER, MinMaxScaler())), ["rating"]),
        ("drop" if off == INDEXER else district, ["district"]),
    )


def _cross_validate(_spark: Any, given: dict[str, Any]) -> dict[str, Any]:
    frame = pd.DataFrame(given["columns"])
    y = frame[given["target"]].to_numpy()
    has_classes = isinstance(y[0], str)
    metrics = (
        {"accuracy": accuracy_score, "balancedAccuracy": balanced_accuracy_score}
        if has_classes
        else {"r2": r2_score, "rmse": root_mean_squared_error, "mae": mean_absolute_error}
    )

    def score(model: Any, training: list[int], held_out: list[int]) -> dict[str, float]:
        predicted = model.fit(frame.iloc[training], y[training]).predict(frame.iloc[held_out])
        return {name: float(metric(y[held_out], predicted)) for name, metric in metrics.items()}

    def scores(preparation: Any, logs_target: bool = False) -> list[list[dict[str, float]]]:
        def whole(model: Any) -> Any:
            fitted = make_pipeline(preparation, SimpleImputer(strategy="median"), model)
            return (
                TransformedTargetRegressor(fitted, func=np.log, inverse_func=np.exp)
                if logs_target
                else fitted
            )

        return [
            [score(whole(model), training, held_out) for model in _models(has_classes, len(training))]
            for training, held_out in given["folds"]
        ]

    numbers = list(frame[given["features"]].select_dtypes("number"))
    answer: dict[str, Any] = {name: scores(scaler) for name, scaler in _scaled(numbers).items()}
    guess = DummyClassifier() if has_classes else DummyRegressor()
    answer["guess"] = [score(guess, *fold) for fold in given["folds"]]
    stages = range(given["stageCount"])
    for off in [None, *stages] if stages else []:
        name = "pipeline" if off is None else f"without {off}"
        answer[name] = scores(_prepared(off), LOG_TARGET in stages and off != LOG_TARGET)
    return answer


def _tree_predictions(_spark: Any, given: dict[str, Any]) -> Any:
    kind = DecisionTreeClassifier if given["classCount"] else DecisionTreeRegressor
    tree = kind(max_depth=given["maxDepth"], min_samples_leaf=given["minSamplesLeaf"], random_state=0)
    rows, labels = given["rows"], given["labels"]
    return tree.fit(rows[: len(labels)], labels).predict(rows).tolist()


PROBES = {"cross_validate": _cross_validate, "tree_predictions": _tree_predictions}

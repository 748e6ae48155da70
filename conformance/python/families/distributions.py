"""scikit-learn's transformers, on a vector or on plain columns."""

import warnings
from types import SimpleNamespace
from typing import Any

import numpy as np
from pyspark.sql import DataFrame
from sklearn.preprocessing import FunctionTransformer, PowerTransformer, QuantileTransformer

from handover import from_frame, to_frame, to_json
from steps import Fitted, Params, Step

# Denormalize undoes the transformer that was fitted last.
_fitted: list[Any] = []


def _matrix(frame: DataFrame, params: Params) -> Any:
    rows = frame.collect()
    if "inputCol" in params:
        return np.array([row[params["inputCol"]].toArray() for row in rows])
    return np.array([[row[name] for name in params["inputCols"]] for row in rows], dtype=float)


def _with_results(frame: DataFrame, params: Params, results: Any) -> DataFrame:
    if "inputCol" in params:
        added = [{"name": params["outputCol"], "type": "vector", "cells": to_json(results)}]
    else:
        pairs = zip(params["outputCols"], results.T, strict=True)
        added = [{"name": name, "type": "number", "cells": to_json(values)} for name, values in pairs]
    return to_frame(frame.sparkSession, from_frame(frame) + added)


def _log(base: float, offset: float) -> Any:
    return FunctionTransformer(
        lambda x: (np.log1p(x) if offset == 1 else np.log(x + offset)) / np.log(base),
        lambda z: np.expm1(z * np.log(base)) if offset == 1 else base**z - offset,
        check_inverse=False,
    )


def _transformer(name: str, params: Params) -> Any:
    if name == "Log":
        return _log(params.get("base", np.e), params.get("offset", 0))
    if name == "PowerTransformer":
        return PowerTransformer(**{key: params[key] for key in ("method", "standardize") if key in params})
    names = {
        "nQuantiles": "n_quantiles",
        "outputDistribution": "output_distribution",
        "subsample": "subsample",
    }
    return QuantileTransformer(random_state=0, **{names[key]: params[key] for key in names if key in params})


def _reshape(name: str, params: Params, training: DataFrame) -> Fitted:
    # It warns of cases made on purpose, such as more quantiles than rows.
    warnings.filterwarnings("ignore", module="sklearn|families|scipy|numpy")
    model = _transformer(name, params).fit(_matrix(training, params))
    _fitted.append(model)
    learned = SimpleNamespace(
        lambdas=getattr(model, "lambdas_", None), quantiles=np.transpose(getattr(model, "quantiles_", []))
    )
    return Fitted(
        lambda frame: _with_results(frame, params, model.transform(_matrix(frame, params))), learned
    )


def _undo(_name: str, params: Params, _training: DataFrame) -> Fitted:
    model = _fitted[-1]
    return Fitted(lambda frame: _with_results(frame, params, model.inverse_transform(_matrix(frame, params))))


STEPS: dict[str, Step] = {
    "Log": _reshape,
    "PowerTransformer": _reshape,
    "QuantileTransformer": _reshape,
    "Denormalize": _undo,
}

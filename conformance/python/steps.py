"""A step is the reference's version of one stage. By default it is Spark's class of the same name."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pyspark.ml import Estimator, feature
from pyspark.sql import DataFrame

Params = dict[str, Any]


@dataclass
class Fitted:
    transform: Callable[[DataFrame], DataFrame]
    # Where a case's `learns` and `pin` read their attributes.
    model: Any = None


# From the stage's id, its parameters and the training frame.
Step = Callable[[str, Params, DataFrame], Fitted]


def _numbers(value: Any) -> Any:
    return [_numbers(item) for item in value] if isinstance(value, list) else float(value)


def configured(stage: Any, params: Params) -> Any:
    for name, value in params.items():
        if not stage.hasParam(name):
            raise LookupError(f"Spark's {type(stage).__name__} has no {name}. Use referenceParams.")
        param = stage.getParam(name)
        takes_floats = param.typeConverter.__name__.endswith(("Float", "Vector"))
        stage.set(param, _numbers(value) if takes_floats else value)
    return stage


def spark_step(name: str, params: Params, training: DataFrame) -> Fitted:
    stage = configured(getattr(feature, name)(), params)
    model = stage.fit(training) if isinstance(stage, Estimator) else stage
    return Fitted(model.transform, model)


def pinned_step(name: str, params: Params, fitted: Params) -> Fitted:
    """The two models that Spark can build from given values."""
    model: Any
    if name == "CountVectorizer":
        model = feature.CountVectorizerModel.from_vocabulary(fitted["vocabulary"], params["inputCol"])
    elif name == "StringIndexer" and "inputCol" in params:
        model = feature.StringIndexerModel.from_labels(fitted["labelsArray"][0], params["inputCol"])
    elif name == "StringIndexer":
        model = feature.StringIndexerModel.from_arrays_of_labels(fitted["labelsArray"], params["inputCols"])
    else:
        raise LookupError(f"Spark cannot build a {name} from given values.")
    return Fitted(configured(model, params).transform, model)

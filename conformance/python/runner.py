"""Answers the requests of run.ts: python runner.py REQUESTS ANSWERS"""

import json
import pkgutil
import re
import sys
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from py4j.protocol import Py4JJavaError
from pyspark.errors.exceptions.captured import CapturedException
from pyspark.ml.linalg import SparseVector
from pyspark.sql import DataFrame

import families
from handover import from_frame, to_frame, to_json
from modifiers import modified
from session import spark_session
from steps import pinned_step, spark_step

# Spark's own errors, and scikit-learn's. Any other is a fault in the case, and stops the run.
REFUSALS = (CapturedException, Py4JJavaError, ValueError)


@cache
def declared(table_name: str) -> dict[str, Any]:
    modules = [import_module(f"families.{found.name}") for found in pkgutil.iter_modules(families.__path__)]
    return {key: value for module in modules for key, value in getattr(module, table_name, {}).items()}


@cache
def frame_of(table_json: str, missing_as: str) -> DataFrame:
    return to_frame(spark_session(), json.loads(table_json), missing_as)


def attribute(model: Any, name: str) -> Any:
    value = getattr(model, name)
    if isinstance(value, SparseVector):
        return to_json(value.toArray())
    return to_json(value() if callable(value) else value)


def reason(error: Exception) -> str:
    """The innermost cause, which is the one that says why."""
    text = str(error)
    causes = re.findall(r"^(?:Caused by)?: (.+)", text, re.MULTILINE)
    return str(causes[-1] if causes else text.strip().split("\n")[0])[:140]


def answer_case(case: dict[str, Any]) -> dict[str, Any]:
    target = case.get("apply", case["table"])
    training = frame_of(json.dumps(case["table"]), case["missingAs"])
    applied = frame_of(json.dumps(target), case["missingAs"])
    learned = []
    try:
        for stage in case["stages"]:
            name, params = stage["stage"], stage["params"]
            if "other" in case:
                params = {**params, "other": frame_of(json.dumps(case["other"]), case["missingAs"])}
            if "fitted" in stage:
                fitted = pinned_step(name, params, stage["fitted"])
            else:
                fitted = modified(declared("STEPS").get(name, spark_step))(name, params, training)
            learned.append({key: attribute(fitted.model, key) for key in stage["attributes"]})
            training = fitted.transform(training)
            applied = fitted.transform(applied) if "apply" in case else training
        table = from_frame(applied)
    except REFUSALS as error:
        return {"refused": reason(error)}
    return {"table": [column["name"] if column in target else column for column in table], "learned": learned}


def answer(name: str, request: dict[str, Any]) -> Any:
    try:
        if "probe" in request:
            return to_json(declared("PROBES")[request["probe"]](spark_session(), request["input"]))
        return answer_case(request)
    except Exception as error:
        error.add_note(f'In the check "{name}".')
        raise


def main(requests_path: str, answers_path: str) -> None:
    requests = json.loads(Path(requests_path).read_text())
    spark = spark_session()
    try:
        answers = [answer(name, request) for name, request in requests]
    finally:
        spark.stop()
    Path(answers_path).write_text(json.dumps(answers, allow_nan=False))


if __name__ == "__main__":
    main(*sys.argv[1:])

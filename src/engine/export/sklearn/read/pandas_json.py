"""Finds the rows in JSON as Scalebook does."""

import json
import re
from collections.abc import Iterator
from typing import Any

import pandas as pd


def json_values(text: str) -> Iterator[Any]:
    """Values that follow one another, usually one a line."""
    decoder, start, end = json.JSONDecoder(), re.compile(r"[^\s,]"), 0
    while found := start.search(text, end):
        value, end = decoder.raw_decode(text, found.start())
        yield value


def flatten(record: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """The keys of a nested object become columns named outer.inner."""
    flat = {}
    for key, value in record.items():
        is_vector = isinstance(value, dict) and "values" in value and set(value) & {"indices", "type"}
        if isinstance(value, dict) and not is_vector:
            flat.update(flatten(value, f"{prefix}{key}."))
        else:
            flat[prefix + key] = value
    return flat


def lists_in(data: dict[str, Any]) -> Iterator[list[Any]]:
    """Every list of objects inside an object, at any depth."""
    for value in data.values():
        if isinstance(value, dict):
            yield from lists_in(value)
        elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
            yield value


def records_in(data: Any) -> Any:
    """The rows of JSON that is not simply a list of row objects."""
    if isinstance(data, list):
        return [{"value": value} for value in data]
    if "columns" in data and "data" in data:
        return [dict(zip(map(str, data["columns"]), row)) for row in data["data"]]
    if records := max(lists_in(data), key=len, default=None):
        return records
    if all(isinstance(inner, list) or all(map(str.isdigit, inner)) for inner in data.values()):
        return pd.DataFrame(data, dtype=object).to_dict("records")
    return [{"key": key, **inner} for key, inner in data.items()]

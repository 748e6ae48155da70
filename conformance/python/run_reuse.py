"""Uses exported scikit-learn pipelines as other code would, runs snippets, and lists what goes wrong."""

import contextlib
import importlib.util
import inspect
import io
import json
import pickle
import re
import symtable
import sys
import traceback
import warnings
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.base import clone
from sklearn.dummy import DummyClassifier, DummyRegressor
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import Pipeline, make_pipeline

from run_scripts import lint

Job = dict[str, Any]

# A fitted power agrees to about six digits, and everything else far more closely.
TOLERANCE = 1e-6
# "near" allows this fraction of a column's range, in all but as large a fraction of the rows.
NEAR = 0.02
LIKENESSES = ["equal", "near", "correlated", "spanned", "recoded"]


def dense_cell(cell: Any) -> Any:
    if not isinstance(cell, dict):
        return cell
    vector = np.zeros(cell["size"])
    vector[cell["indices"]] = cell["values"]
    return vector


def frame_of(table: Job, parse_dates: bool) -> pd.DataFrame:
    dates = table["dates"] if parse_dates else False
    df = pd.read_csv(io.StringIO(table["csv"]), parse_dates=dates)
    for column in table["lists"]:
        cells = [np.array(dense_cell(cell), float) if column["isDense"] else cell for cell in column["cells"]]
        df[column["name"]] = pd.Series(cells, dtype=object)
    return df[table["names"]]


def numbers_in(result: Any) -> Any:
    """Every column or slot that holds a number other than 0, as one matrix."""
    if sparse.issparse(result):
        result = sparse.csc_array(result)
        return result[:, np.flatnonzero(np.diff(result.indptr))].toarray()
    parts = [np.zeros((len(result), 0))]
    for _, column in pd.DataFrame(result).items():
        first = column.iloc[0]
        if pd.api.types.is_numeric_dtype(column):
            parts.append(column.to_numpy(float)[:, None])
        elif isinstance(first, dict):
            rows = [sparse.coo_array(dense_cell(cell)[None]) for cell in column]
            parts.append(numbers_in(sparse.vstack(rows)))
        elif isinstance(first, np.ndarray):
            parts.append(np.stack(column))
    matrix = np.hstack(parts)
    return matrix[:, (matrix != 0).any(axis=0)]


def is_like(wanted: Any, actual: Any, likeness: str) -> bool:
    """Whether some column of `actual` is `wanted`, as closely as `likeness` asks."""
    allowed = LIKENESSES[: LIKENESSES.index(likeness) + 1]
    size = np.nanmax(abs(wanted))
    if np.isclose(actual, wanted[:, None], rtol=0, atol=TOLERANCE * size, equal_nan=True).all(axis=0).any():
        return True
    known = ~np.isnan(wanted)
    wanted, actual = wanted[known], np.nan_to_num(actual[known])
    far = abs(actual - wanted[:, None]) > NEAR * np.ptp(wanted)
    if "near" in allowed and (far.mean(axis=0) <= NEAR).any():
        return True
    if "correlated" in allowed and any(abs(np.corrcoef(x, wanted)[0, 1]) > 0.9999 for x in actual.T):
        return True
    if "spanned" in allowed:
        basis = np.column_stack([actual, np.ones(len(wanted))])
        if np.allclose(basis @ np.linalg.lstsq(basis, wanted)[0], wanted, atol=NEAR * size):
            return True
    count = len(set(wanted))
    return "recoded" in allowed and any(len(set(zip(x, wanted))) == len(set(x)) == count for x in actual.T)


def as_plain(column: pd.Series) -> list[Any]:
    return [cell if isinstance(cell, (str, list)) else None for cell in column]


def imported(name: str, **given: Any) -> ModuleType:
    """A module that is given these names before it runs."""
    spec = importlib.util.find_spec(name)
    assert spec and spec.loader
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    vars(module).update(given)
    spec.loader.exec_module(module)
    return module


def unused_definitions(code: str) -> list[str]:
    """A local variable with the name of a library function would draw that function into the code."""
    tables, used = [symtable.symtable(code, "code", "exec")], {"build_pipeline"}
    for table in tables:
        used |= {name.get_name() for name in table.get_symbols() if name.is_referenced() and name.is_global()}
        tables.extend(table.get_children())
    return [name for name in re.findall(r"^(?:def|class) (\w+)", code, re.M) if name not in used]


def check_snippet(job: Job, name: str) -> None:
    df = frame_of(job["table"], parse_dates=True)
    snippet = imported(name, df=df)
    assert df.equals(frame_of(job["table"], parse_dates=True)), "it changed the table that it was given"
    assert isinstance(snippet.pipeline, Pipeline)
    assert not (job["isTextbook"] and re.search("^class ", job["code"], re.M)), "it defines a class"
    pickle.loads(pickle.dumps(snippet.pipeline))
    clone(snippet.pipeline)
    result = snippet.result
    assert result.shape[0] == job["rows"], f"{result.shape[0]} rows, not {job['rows']}"
    actual, count = numbers_in(result), 0
    if job["likeness"] == "clusters":  # they start elsewhere, but are as many
        (column,) = job["expected"]
        assert set(result[column["name"]]) == set(column["slots"]["0"]), "it has other cluster numbers"
        return
    if job["likeness"] == "totals":  # words share other slots, but each row holds as many
        totals = sum(np.array(values) for column in job["expected"] for values in column["slots"].values())
        np.testing.assert_allclose(actual.sum(axis=1), totals)
        return
    for column in job["expected"]:
        if column["texts"]:
            found = [as_plain(each) for _, each in result.items()]
            assert column["texts"] in found, f"no column has the texts of {column['name']}"
        for slot, values in column["slots"].items():
            wanted = np.array(values, float)
            count += bool(wanted.any())
            assert not wanted.any() or is_like(wanted, actual, job["likeness"]), (
                f"no column is like slot {slot} of {column['name']} ({job['likeness']})"
            )
    if job["holdsOnlyThese"] and job["likeness"] in ("equal", "near"):
        assert actual.shape[1] == count, f"{actual.shape[1]} columns, not {count}"


def compare_flat(job: Job, result: pd.DataFrame, rows: Any, absent: list[str]) -> None:
    """The result has the app's columns in the app's order, with a column for each slot of a vector."""
    at = 0
    for column in job["expected"]:
        name, size = column["name"], column["size"]
        if name in absent:
            continue
        is_flat = size is not None and result.columns[at] != name
        assert not size or is_flat or size > 10_000, f"{name} is not flat"
        assert result.columns[at].startswith(name), f"{result.columns[at]} stands where {name} should"
        for slot, values in column["slots"].items() if is_flat or not size else []:
            wanted, actual = np.array(values, float), result.iloc[:, at + int(slot)].to_numpy(float)
            atol = TOLERANCE * np.nanmax(abs(wanted))
            np.testing.assert_allclose(actual, wanted[rows], rtol=0, atol=atol, err_msg=name)
        if column["texts"]:
            assert as_plain(result[name]) == [column["texts"][row] for row in rows], f"{name} differs"
        at += size if is_flat else 1
    assert at == result.shape[1], f"{result.shape[1]} columns, not {at}"


def check_script(job: Job, name: str) -> None:
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        script = imported(name)
    assert printed.getvalue() == ""
    df = frame_of(job["table"], parse_dates=False)
    train = ~np.array(job["isTest"] or [0] * len(df), bool)
    # The pipeline alone cannot give the notebook's values if rows go between its steps.
    drops_between = "so this is done outside" in job["code"]
    kept = script.prepare(df.copy()).index if drops_between else None
    if hasattr(script, "prepare_rows"):
        takes_train = "train" in inspect.signature(script.prepare_rows).parameters
        df = script.prepare_rows(df, train) if takes_train else script.prepare_rows(df)
    df = df if kept is None else df.loc[kept]
    training, target = (df if train.all() else df[train[df.index]]), job["target"]

    pipeline = script.build_pipeline(features_only=False)
    assert isinstance(pipeline, Pipeline)
    fitted = pickle.loads(pickle.dumps(clone(pickle.loads(pickle.dumps(pipeline))).fit(training)))
    rows = np.arange(len(df))[:: 1 if job["readsOtherRows"] else -2]
    other = df.iloc[rows].set_axis([f"row {at // 2}" for at in range(len(rows))])
    for table, absent in [(other, []), (other.drop(columns=target or [], errors="ignore"), job["ofTarget"])]:
        before = table.copy()
        result = fitted.transform(table)
        assert isinstance(result, pd.DataFrame) and result.index.equals(other.index) and not result.attrs
        assert table.equals(before), "it changed the table that it was given"
        if not drops_between:
            compare_flat(job, result, rows, absent)

    X, y = (df.drop(columns=target), df[target]) if target in df else (df, np.arange(len(df)))
    dummy = DummyRegressor() if pd.api.types.is_numeric_dtype(y) else DummyClassifier()
    model = make_pipeline(script.build_pipeline(features_only=True), dummy)
    cross_val_score(model, X, y, cv=[(np.arange(len(X)), rows)], error_score="raise")
    if "OnTarget(" in job["code"] and target in df:
        given_y = script.build_pipeline(features_only=False)
        first = given_y.fit_transform(training.drop(columns=target), training[target])
        result = given_y.transform(other.drop(columns=target))
        assert list(first) == list(result), "fitting on y gives other columns"
        if not drops_between:
            compare_flat(job, result, rows, job["ofTarget"])
    if job["leastAccuracy"]:
        model = make_pipeline(script.build_pipeline(), LogisticRegression()).set_output(transform="pandas")
        for features in (X, df):
            accuracy = cross_val_score(model, features, y, error_score="raise").mean()
            # The target is wrong in one row of eleven, so a higher score would show data leakage.
            assert job["leastAccuracy"] <= accuracy < 0.95, f"its accuracy is {accuracy}"


def main(requests_path: str, answers_path: str, folder: str) -> None:
    jobs = json.loads(Path(requests_path).read_text("utf-8"))
    paths = [Path(folder, f"{job['kind']}_{at}.py") for at, job in enumerate(jobs)]
    for job, path in zip(jobs, paths):
        path.write_text(job["code"], "utf-8")
    sys.path.insert(0, folder)
    linted = lint([str(path) for path in paths], builtins=["df"])
    warnings.simplefilter("ignore")
    for category in (DeprecationWarning, FutureWarning, SyntaxWarning):
        warnings.simplefilter("error", category)
    faults = []
    for job, path in zip(jobs, paths):
        try:
            assert str(path) not in linted, linted[str(path)]
            unused = unused_definitions(job["code"])
            assert not unused, f"it never uses {unused}"
            (check_script if job["kind"] == "script" else check_snippet)(job, path.stem)
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            lines = [frame.line for frame in frames if frame.filename in (str(path), __file__)]
            faults.append(f"{job['name']}: {type(error).__name__}: {error!s:.400} at {lines[-1:]}")
    Path(answers_path).write_text(json.dumps(faults), "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])

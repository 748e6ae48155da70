"""Writes a script's result, and destroys nothing but an earlier file at OUTPUT."""

import json
import os
import re
import shutil
import tempfile
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote, urlparse

import numpy as np
import pandas as pd


def local_file(path: str) -> str:
    """The file that pandas takes a path for, with links followed."""
    path = unquote(urlparse(path).path) if path.startswith("file:") else path
    return os.path.realpath(os.path.expanduser(path))


def check_output(output: str, inputs: list[str]) -> None:
    """Stops if writing would replace something that the script reads."""
    target = local_file(output)
    if os.path.isdir(target):
        raise SystemExit(f"{output} is a folder. Name a file.")
    for path in inputs:
        source = local_file(path)
        inside = [os.path.join(folder, name) for folder, _, names in os.walk(source) for name in names]
        files = filter(os.path.isfile, [source, *inside] if os.path.isfile(target) else [])
        if output == path != "-" or any(os.path.samefile(file, target) for file in files):
            raise SystemExit(f"Writing {output} would replace the input {path}. Name another file.")


def replace_file(path: str, save: Callable[[str], object]) -> None:
    """An earlier file is replaced only once the new one is whole."""
    target = local_file(path)
    is_remote = "://" in path and not path.startswith("file:")
    if is_remote or path.startswith("/dev/std") or (os.path.exists(path) and not os.path.isfile(path)):
        save(path)
        return
    if not os.access(target if os.path.exists(target) else os.path.dirname(target), os.W_OK):
        raise SystemExit(f"{path} cannot be written. Check its folder and its permissions.")
    with tempfile.TemporaryDirectory(dir=os.path.dirname(target)) as folder:
        draft = os.path.join(folder, os.path.basename(target))
        save(draft)
        if os.path.exists(target):
            shutil.copymode(target, draft)
        os.replace(draft, target)


def plain(cell: Any) -> Any:
    """A cell as JSON can hold it."""
    if isinstance(cell, dict):
        return {key: plain(value) for key, value in cell.items()}
    if isinstance(cell, (list, np.ndarray)):
        return [plain(item) for item in np.asarray(cell, object).tolist()]
    if isinstance(cell, float) and np.isinf(cell):
        return "Infinity" if cell > 0 else "-Infinity"
    return None if pd.isna(cell) else cell


def csv_cell(cell: Any) -> Any:
    """Lists become JSON, and text that a spreadsheet would run gets an apostrophe."""
    if isinstance(cell, (dict, list, np.ndarray)):
        return json.dumps(plain(cell), ensure_ascii=False)
    formula = r"(?![+-]\d+(\.\d+)?\Z)'*(\s*[=@]|\s*[+-].|[\t\r])"
    return "'" + cell if isinstance(cell, str) and re.match(formula, cell, re.S) else cell


def write_table(df: pd.DataFrame, path: str) -> None:
    """Writes Parquet, or CSV or JSON if the name ends so."""

    def save(draft: str) -> None:
        if path.lower().endswith(".csv"):
            df.map(csv_cell).rename(columns=csv_cell).to_csv(draft, index=False)
        elif path.lower().endswith(".json"):
            with open(draft, "w", encoding="utf-8") as file:
                json.dump(plain(df.to_dict("records")), file, ensure_ascii=False, default=str)
        else:
            df.to_parquet(draft, index=False)

    replace_file(path, save)

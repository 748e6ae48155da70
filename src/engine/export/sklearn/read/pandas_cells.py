"""Gives the columns that pandas holds the notebook's types, and stops at a cell that does not fit."""

import json
import re
import zlib
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from reading_rules import MISSING, date_shape, iso_pattern, misfit, number_spelling, plain_number


def parse(
    column: pd.Series, path: str, wanted: str, convert: Callable[[pd.Series], pd.Series], strict: bool = True
) -> pd.Series:
    """Converts a column's cells as text. `convert` leaves a cell missing if it does not fit."""
    texts = column.astype("str").str.strip()
    texts = texts.mask(texts.str.lower().isin(MISSING))
    values = convert(texts)
    misfits = (texts.notna() & values.isna()).to_numpy()
    if strict and misfits.any():
        row = int(misfits.argmax())
        raise misfit(f"{path}, row {row + 1}", str(column.name), column.iloc[row], wanted)
    return values


def number(column: pd.Series, path: str, large: bool = False) -> pd.Series:
    """Python's float alone would also read 1_000, and the code 007."""
    if pd.api.types.is_numeric_dtype(column):
        return column.astype(float)
    plain, code = plain_number(large=large)

    def convert(texts: pd.Series) -> pd.Series:
        return texts.where(texts.str.match(plain) & ~texts.str.match(code)).astype(float)

    return parse(column, path, "a number", convert)


def written_number(
    column: pd.Series,
    path: str,
    decimal: str = ".",
    signs: Sequence[str] = (),
    strict: bool = True,
    large: bool = False,
) -> pd.Series:
    if pd.api.types.is_numeric_dtype(column):
        return column.astype(float)
    spelling, code = number_spelling(decimal, signs, strict), plain_number(strict, large)[1]
    narrowing = str.maketrans(spelling["wide"], spelling["narrow"])

    def value_of(text: str) -> float:
        bare = re.sub(spelling["signs"], "", re.sub(spelling["zero"], "0", text.translate(narrowing)))
        if not re.match(spelling["number"], bare) or re.match(code, text):
            return np.nan
        size = float(re.sub(spelling["marks"], "", bare).replace(",", ".").replace("∞", "inf"))
        return -size if re.search(spelling["negative"], bare) else size

    def convert(texts: pd.Series) -> pd.Series:
        return texts.map({text: value_of(text) for text in texts.dropna().unique()}).astype(float)

    return parse(column, path, "a number", convert, strict)


def boolean(column: pd.Series, path: str, strict: bool = True) -> pd.Series:
    words = {"true": True, "false": False}
    if not strict:
        words |= dict.fromkeys(["t", "yes", "y", "1"], True) | dict.fromkeys(["f", "no", "n", "0"], False)
    return parse(
        column, path, "true or false", lambda texts: texts.str.lower().map(words).astype("boolean"), strict
    )


def dates(column: pd.Series, path: str, strict: bool = True, **how: Any) -> pd.Series:
    """Times are held in UTC, to the millisecond."""

    def convert(cells: pd.Series) -> pd.Series:
        return pd.to_datetime(cells, utc=True, errors="coerce", **how).dt.tz_localize(None).dt.floor("ms")

    def convert_text(texts: pd.Series) -> pd.Series:
        # pandas would also read a bare year, "now" and "today".
        shape = iso_pattern() if how["format"] == "ISO8601" else date_shape(how["format"])
        return convert(texts.where(texts.str.match(shape)))

    if pd.api.types.is_datetime64_any_dtype(column):
        return convert(column)
    return parse(column, path, "a date", convert_text, strict)


def lists(column: pd.Series, path: str) -> pd.Series:
    """JSON in a cell, or the (size,[indices],[values]) that Spark prints."""

    def list_of(text: str) -> Any:
        try:
            if text.startswith("("):
                return dict(zip(["size", "indices", "values"], json.loads(f"[{text[1:-1]}]"), strict=True))
            return json.loads(text) if text.startswith(("[", "{")) else None
        except ValueError:
            return None

    is_text = column.map(lambda cell: isinstance(cell, str)).astype(bool)
    parsed = parse(
        column.where(is_text), path, "a list", lambda texts: texts.map(list_of, na_action="ignore")
    )
    return parsed.astype(object).where(is_text, column)


def to_text(cell: Any) -> str:
    """Decimals keep every digit, and lists become JSON."""

    def inner(value: Any) -> Any:
        return value.tolist() if isinstance(value, np.ndarray) else to_text(value)

    if isinstance(cell, (dict, list, tuple, np.ndarray, bool, float)):
        return json.dumps(cell, separators=(",", ":"), ensure_ascii=False, default=inner)
    return f"{cell:f}" if isinstance(cell, Decimal) else str(cell)


def unguarded(column: pd.Series) -> pd.Series:
    """Text without the guards against spreadsheets: '=A1 is =A1, and ="007" is 007."""
    guard = re.compile(r"""^="([^"]*)"\Z|^'(?![+-]\d+(\.\d+)?\Z)(?='*(\s*[=@]|\s*[+-].|[\t\r]))""", re.S)
    marked = column[column.str.startswith(("'", "="), na=False)]
    return column.mask(column.index.isin(marked.index), marked.map(lambda text: guard.sub(r"\1", text)))


def checksums(df: pd.DataFrame) -> list[int]:
    """Each row adds 1 to a column's sum, and each value 1 more and its 1024ths."""

    def total(column: pd.Series) -> int:
        values = column.dropna()
        if column.dtype == "str":
            values = values.map(lambda text: zlib.crc32(text.encode(errors="replace")))
        elif column.dtype.kind == "M":
            values = values.dt.as_unit("ms").astype("int64")
        elif column.dtype == object:
            return len(column) + len(values)
        with np.errstate(all="ignore"):
            weights = np.nan_to_num(np.fmod(values.to_numpy(float) * 1024 + 0.5, 65521))
        return len(column) + len(values) + int(weights.astype("int64").sum())

    return [total(df[name]) for name in df]

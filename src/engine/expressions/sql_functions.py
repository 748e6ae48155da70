"""Spark SQL's functions in pandas, as print-pandas.ts calls them."""

import math
import operator
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Context, Decimal
from typing import Any

import numpy as np
import pandas as pd


def sql_columns(*values: Any) -> list[pd.Series]:
    """Plain values become columns as long as the others."""
    index = next(value.index for value in values if isinstance(value, pd.Series))
    return [pd.Series(value, index, "boolean" if isinstance(value, bool) else None) for value in values]


def sql_each(dtype: str, function: Callable[..., Any], *values: Any) -> pd.Series:
    """Calls a function on each row. Where a value is missing, so is the result."""
    columns = [value for value in values if isinstance(value, pd.Series)]
    missing = np.any([column.isna() for column in columns], axis=0)
    cells = [value.tolist() if isinstance(value, pd.Series) else [value] * len(missing) for value in values]
    results = [None if skip else function(*row) for skip, *row in zip(missing, *cells, strict=True)]
    return pd.Series(results, columns[0].index, object).astype(dtype)


def sql_look_up(dtype: str, column: pd.Series, results: dict[Any, Any], *otherwise: Any) -> pd.Series:
    """A value that is not listed becomes `otherwise`, or stays if there is none."""
    return sql_each(dtype, lambda value: results.get(value, otherwise[0] if otherwise else value), column)


def sql_compare(left: Any, test: Callable[[Any, Any], Any], right: Any) -> pd.Series:
    """A comparison with a missing value is missing, not false."""
    left, right = sql_columns(left, right)
    return test(left, right).astype("boolean").mask(left.isna() | right.isna())


def sql_same(left: Any, right: Any) -> pd.Series:
    left, right = sql_columns(left, right)
    return sql_compare(left, operator.eq, right).fillna(False) | (left.isna() & right.isna())


def sql_in(value: Any, options: list[Any]) -> pd.Series:
    value, *options = sql_columns(value, *options)
    found = sql_compare(value, operator.eq, options[0])
    for option in options[1:]:
        found |= sql_compare(value, operator.eq, option)
    return found


def sql_case(*parts: Any) -> pd.Series:
    """Conditions and results in turn, then the result for all other rows."""
    *branches, result = sql_columns(*parts)
    for at in reversed(range(0, len(branches), 2)):
        result = result.mask(branches[at].fillna(False).astype(bool), branches[at + 1])
    return result


def sql_coalesce(*values: Any) -> pd.Series:
    result, *others = sql_columns(*values)
    for other in others:
        result = result.mask(result.isna(), other)
    return result


def sql_null_if(column: pd.Series, value: Any) -> pd.Series:
    return column.mask(sql_compare(column, operator.eq, value).fillna(False).astype(bool))


def sql_extreme(beats: Callable[[Any, Any], Any], *values: Any) -> pd.Series:
    """The greatest or the least. Missing values are skipped."""
    best, *others = sql_columns(*values)
    for other in others:
        best = best.mask(sql_compare(other, beats, best).fillna(False).astype(bool) | best.isna(), other)
    return best


def sql_divide(x: Any, y: Any) -> pd.Series:
    """Dividing by zero gives a missing value."""
    x, y = sql_columns(x, y)
    return x / y.where(y != 0)


def sql_above(x: pd.Series, bound: float) -> pd.Series:
    return x.where(x > bound)


def sql_positive_mod(x: pd.Series, y: Any) -> pd.Series:
    remainder: Any = np.fmod(x, y)
    return remainder.mask(remainder < 0, np.fmod(remainder + y, y))


def sql_power(x: Any, y: Any) -> pd.Series:
    """NumPy gives 1 for a power of 1 and for the power 0, even if the other value is missing."""
    x, y = sql_columns(x, y)
    return (x.astype(float) ** y).mask(x.isna() | y.isna() | ((x.abs() == 1) & np.isinf(y)))


def sql_hypot(x: Any, y: Any) -> pd.Series:
    x, y = sql_columns(x, y)
    return np.hypot(x, y).mask(x.isna() | y.isna())


def sql_whole(x: pd.Series, bits: int) -> pd.Series:
    whole: Any = np.trunc(x) + 0.0
    return whole.where(whole.between(-(2.0 ** (bits - 1)), 2.0 ** (bits - 1) - 1))


def sql_round(x: float, decimals: int, halves: str) -> float:
    """Spark rounds the digits as they are written, so 1.005 becomes 1.01."""
    if math.isinf(x):
        return x
    return float(Decimal(repr(x)).quantize(Decimal(1).scaleb(-decimals), halves, Context(prec=700))) + 0.0


def sql_factorial(n: float) -> float | None:
    return float(math.factorial(int(n))) if 0 <= n <= 20 else None


def sql_width_bucket(x: float, low: float, high: float, count: float) -> float | None:
    if count <= 0 or low == high or math.isinf(low) or math.isinf(high):
        return None
    if low > high:
        x, low, high = -x, -low, -high
    return 0 if x < low else count + 1 if x >= high else math.floor(count * (x - low) / (high - low)) + 1


def sql_title_case(text: str) -> str:
    return " ".join(word[:1].title() + word[1:] for word in text.lower().split(" "))


def sql_substring(text: str, position: float, length: float = 2**31 - 1) -> str:
    start = int(position - 1 if position > 0 else len(text) + position if position < 0 else 0)
    return text[max(0, start) : max(0, start + int(length))]


def sql_concat(*texts: str) -> str:
    return "".join(texts)


def sql_join(*values: Any) -> pd.Series:
    """Joins all but the first with the first. Missing texts are skipped."""
    separators, *columns = sql_columns(*values)
    rows = [[text for text in row if isinstance(text, str)] for row in zip(*columns, strict=True)]
    return sql_each("str", str.join, separators, pd.Series(rows, separators.index, object))


def sql_replace(text: str, part: str, replacement: str = "") -> str:
    return text.replace(part, replacement) if part else text


def sql_translate(text: str, before: str, after: str) -> str:
    return "".join(after[at : at + 1] if (at := before.find(letter)) >= 0 else letter for letter in text)


def sql_locate(part: str, text: str, start: float = 1) -> int:
    return int(start >= 1) if start < 1 or not part else text.find(part, int(start) - 1) + 1


def sql_split_part(text: str, separator: str, piece: float) -> str | None:
    pieces = text.split(separator) if separator else [text]
    if abs(piece) > len(pieces):
        return ""
    return pieces[int(piece) - (piece > 0)] if piece else None


def sql_before_mark(text: str, mark: str, count: float) -> str:
    if count < 0:
        return sql_before_mark(text[::-1], mark[::-1], -count)[::-1]
    at = -1
    for _ in range(int(count) if mark else 0):
        if (at := text.find(mark, at + 1)) < 0:
            return text
    return text[: max(0, at)]


def sql_pad_left(text: str, length: float, pad: str = " ") -> str:
    room = max(0, int(length) - len(text))
    return (pad * room)[:room] + text[: max(0, int(length))]


def sql_pad_right(text: str, length: float, pad: str = " ") -> str:
    return (text + pad * int(length))[: max(0, int(length))]


def sql_repeat(text: str, count: float) -> str:
    return text * int(count)


def sql_reverse(text: str) -> str:
    return text[::-1]


def sql_ascii(text: str) -> int:
    return ord(text[0]) if text else 0


def sql_character(n: float) -> str:
    return "" if n < 0 else chr(int(n) % 256)


def sql_edit_distance(first: str, second: str) -> int:
    above = list(range(len(second) + 1))
    for letter in first:
        row = [above[0] + 1]
        for at, other in enumerate(second):
            row.append(min(above[at + 1] + 1, row[at] + 1, above[at] + (letter != other)))
        above = row
    return above[-1]


def sql_like(text: str, pattern: str) -> bool:
    return re.fullmatch(pattern, text, re.DOTALL) is not None


def sql_matches(text: str, pattern: re.Pattern[str]) -> list[re.Match[str]]:
    """Unlike finditer, Java moves on by one character after an empty match."""
    matches, at = [], 0
    while at <= len(text) and (match := pattern.search(text, at)):
        matches.append(match)
        at = match.end() + (match.end() == match.start())
    return matches


def sql_group(match: re.Match[str], group: int) -> str:
    """A pattern that was rewritten for Python names its groups g1, g2 and so on."""
    return match[f"g{group}" if f"g{group}" in match.re.groupindex else group] or ""


def sql_has_match(text: str, pattern: re.Pattern[str]) -> bool:
    return pattern.search(text) is not None


def sql_extract(text: str, pattern: re.Pattern[str], group: int = 1) -> str:
    return sql_group(match, group) if (match := pattern.search(text)) else ""


def sql_substitute(text: str, pattern: re.Pattern[str], parts: list[str | int]) -> str:
    """Replaces each match by some texts and numbered groups."""
    result, end = "", 0
    for match in sql_matches(text, pattern):
        result += text[end : match.start()]
        result += "".join(part if isinstance(part, str) else sql_group(match, part) for part in parts)
        end = match.end()
    return result + text[end:]


def sql_count_matches(text: str, pattern: re.Pattern[str]) -> int:
    return len(sql_matches(text, pattern))


def sql_split(text: str, pattern: re.Pattern[str]) -> list[str]:
    gaps = [match.span() for match in sql_matches(text, pattern) if match.end() > 0]
    starts, ends = [0, *(end for _, end in gaps)], [*(start for start, _ in gaps), len(text)]
    return [text[start:end] for start, end in zip(starts, ends, strict=True)]


def sql_split_item(text: str, pattern: re.Pattern[str], at: float) -> str | None:
    pieces = sql_split(text, pattern)
    return pieces[int(at)] if 0 <= at < len(pieces) else None


def sql_split_element(text: str, pattern: re.Pattern[str], at: float) -> str | None:
    pieces = sql_split(text, pattern)
    return pieces[int(at) - (at > 0)] if 0 < abs(at) <= len(pieces) else None


def sql_split_size(text: str, pattern: re.Pattern[str]) -> int:
    return len(sql_split(text, pattern))


def sql_read_number(text: str) -> float | None:
    number = r"[\0- ]*([+-]?inf(?:inity)?|[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:(?<=[\d.])[df])?[\0- ]*"
    match = re.fullmatch(number, text, re.ASCII | re.IGNORECASE)
    return float(match[1]) if match else None


def sql_read_truth(text: str) -> bool | None:
    word = re.sub(r"^[\0- ]+|[\0- ]+$", "", text).lower()
    if word in ("t", "true", "y", "yes", "1"):
        return True
    return False if word in ("f", "false", "n", "no", "0") else None


def sql_write_whole(x: float) -> str | None:
    return str(int(x)) if abs(x) < 2**63 else None


def sql_write_truth(x: bool) -> str:
    return "true" if x else "false"


def sql_make_date(year: float, month: float, day: float) -> datetime | None:
    try:
        return datetime(int(year), int(month), int(day))
    except ValueError:
        return None


def sql_read_date(text: str, pattern: str) -> datetime | None:
    """The pattern's groups name the parts of a date."""
    if not (match := re.fullmatch(f" *{pattern} *", text)):
        return None
    parts = {name: value for name, value in match.groupdict().items() if value}
    year = 2000 + int(parts["short"]) if "short" in parts else int(parts.get("year", 1970))
    months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
    month = months.index(parts["name"][:3].lower()) + 1 if "name" in parts else int(parts.get("month", 1))
    hour, minute, second = (int(parts.get(name, 0)) for name in ("hour", "minute", "second"))
    if "clock" in parts:
        if not 1 <= int(parts["clock"]) <= 12:
            return None
        hour = int(parts["clock"]) % 12 + 12 * (parts["half"].lower() == "pm")
    milliseconds = int(parts.get("fraction", "").ljust(3, "0")[:3])
    zone = parts.get("zone", "Z").replace("Z", "+00:00")
    offset = timedelta(hours=int(zone[:3]), minutes=int(zone[0] + zone[4:]))
    try:
        time = datetime(year, month, int(parts.get("day", 1)), hour, minute, second, milliseconds * 1000)
        return time - offset
    except (ValueError, OverflowError):
        return None


def sql_write_date(time: pd.Timestamp, parts: list[str]) -> str:
    """Each part is a run of Spark's format letters, or text after an apostrophe."""
    words = {"MMM": time.month_name()[:3], "MMMM": time.month_name(), "EEEE": time.day_name()}
    words |= dict.fromkeys(["E", "EE", "EEE"], time.day_name()[:3])
    words |= {"a": "AM" if time.hour < 12 else "PM", "yy": f"{time.year % 100:02}"}
    numbers = {"y": time.year, "Q": time.quarter, "M": time.month, "d": time.day, "D": time.day_of_year}
    numbers |= {"H": time.hour, "h": time.hour % 12 or 12, "m": time.minute, "s": time.second}
    numbers["S"] = time.microsecond // 1000
    return "".join(
        part[1:] if part[0] == "'" else words.get(part) or str(numbers[part[0]]).zfill(len(part))
        for part in parts
    )


def sql_write_time(time: pd.Timestamp) -> str:
    return str(time.isoformat(" ", "milliseconds")).rstrip("0").rstrip(".")


def sql_milliseconds(times: pd.Series) -> pd.Series:
    return times.dt.as_unit("ms").astype("int64").astype(float).mask(times.isna())


def sql_from_milliseconds(counts: pd.Series) -> pd.Series:
    """Missing outside the years 1 to 9999."""
    valid = counts.between(-62_135_596_800_000, 253_402_300_799_999)
    return (counts.where(valid, 0) + 0.5).floordiv(1).astype("int64").astype("datetime64[ms]").where(valid)


def sql_days_between(end: Any, start: Any) -> pd.Series:
    end, start = (sql_milliseconds(times) // 86_400_000 for times in sql_columns(end, start))
    return end - start


def sql_months_between(end: pd.Timestamp, start: pd.Timestamp) -> float:
    months = (end.year - start.year) * 12 + end.month - start.month
    if end.day == start.day or (end.is_month_end and start.is_month_end):
        return float(months)
    last, first = (
        ((time.day * 24 + time.hour) * 60 + time.minute) * 60 + time.second for time in (end, start)
    )
    return float(math.floor((months + (last - first) / (31 * 86_400)) * 1e8 + 0.5) / 1e8)


def sql_units_between(start: pd.Timestamp, end: pd.Timestamp, unit: str) -> int:
    """Complete units only."""
    size = {"year": 12, "quarter": 3, "month": 1}.get(unit)
    if not size:
        return int((end.to_pydatetime() - start.to_pydatetime()) / timedelta(**{f"{unit}s": 1}))
    if end.date() > start.date() and end.time() < start.time():
        end -= timedelta(days=1)
    elif end.date() < start.date() and end.time() > start.time():
        end += timedelta(days=1)
    months = (end.year - start.year) * 12 + end.month - start.month
    return int(int((months * 32 + end.day - start.day) / 32) / size)


def sql_add_units(time: pd.Timestamp, count: float, unit: str) -> Any:
    months = {"year": 12, "quarter": 3, "month": 1}.get(unit)
    try:
        if not months:
            return time.to_pydatetime() + timedelta(**{f"{unit}s": count})
        return (time + pd.DateOffset(months=int(count) * months)).to_pydatetime()
    except (ValueError, OverflowError):
        return None


def sql_start_of(time: pd.Timestamp, unit: str) -> pd.Timestamp:
    if unit == "week":
        return time.normalize() - timedelta(days=time.day_of_week)
    if months := {"year": 12, "quarter": 3, "month": 1}.get(unit):
        return time.normalize().replace(month=time.month - (time.month - 1) % months, day=1)
    return time.floor({"day": "D", "hour": "h", "minute": "min", "second": "s"}[unit])

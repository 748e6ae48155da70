"""Gives the columns that Spark has read the notebook's types, and stops at a cell that does not fit."""

import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from pyspark.ml.functions import array_to_vector
from pyspark.ml.linalg import VectorUDT
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, NumericType

from reading_rules import MISSING, InputError, date_shape, iso_pattern, misfit, number_spelling, plain_number


class Parsed(NamedTuple):
    name: str
    value: Column
    is_misfit: Column
    wanted: str


def opened(path: str, action: Callable[[], Any]) -> Any:
    """Does something that reads the input, and turns Spark's stack trace into one line."""
    try:
        result = action()
        if isinstance(result, DataFrame):
            _ = result.schema  # Spark Connect waits until something is asked.
        return result
    except InputError:
        raise
    except Exception as error:
        lines = [line for line in str(error).split("\n") if line.strip() and line[0] != "\t"]
        reason = next((line for line in reversed(lines) if line.startswith("Caused by")), " ".join(lines[:2]))
        raise InputError(path, f"it cannot be read ({reason[:400]})", "Check the path and the file") from None


def first_fault(raw: DataFrame, path: str, fault: Column) -> tuple[str, Any]:
    """The file and row of the first `fault` that is not null, and its value. One pass, if there is none."""
    rows = raw.select(F.input_file_name(), F.monotonically_increasing_id(), fault).toDF("file", "id", "fault")
    bad = opened(path, rows.where("fault IS NOT NULL").first)
    if bad is None:
        return path, None
    row = rows.where((rows.file == bad.file) & (rows.id <= bad.id)).count()
    return f"{bad.file if len(raw.inputFiles()) > 1 else path}, row {row}", bad.fault


def typed(raw: DataFrame, path: str, *columns: Any) -> DataFrame:
    """Selects the columns, once all their cells are known to fit."""
    parsed = [column for column in columns if isinstance(column, Parsed)]
    faults = [
        F.when(column.is_misfit, F.array(F.lit(str(at)), F.col(column.name).cast("string")))
        for at, column in enumerate(parsed)
    ]
    if "__too_long" in raw.columns:
        faults.insert(0, F.when(F.col("__too_long"), F.array(F.lit(""), F.lit(""))))
    place, fault = first_fault(raw, path, F.coalesce(*faults)) if faults else (path, None)
    if fault and not fault[0]:
        raise InputError(place, "it has more cells than the table has columns")
    if fault:
        raise misfit(place, parsed[int(fault[0])].name, fault[1], parsed[int(fault[0])].wanted)
    values = [each.value.alias(each.name) if isinstance(each, Parsed) else each for each in columns]
    table: DataFrame = opened(path, lambda: raw.select(values))
    return table


def is_missing(text: Column) -> Column:
    """The spellings go to Spark in one piece, where `isin` would send each by itself for every column."""
    return F.array_contains(F.from_json(F.lit(json.dumps(MISSING)), "array<string>"), F.lower(text))


def parse(name: str, wanted: str, convert: Callable[[Column], Column], strict: bool = True) -> Parsed:
    """Converts a text column. `convert` gives null for a cell that does not fit."""
    text = F.btrim(F.col(name).cast("string"), F.lit(" \t\r\n\xa0\u2009\u202f\u3000"))
    is_present, value = ~is_missing(text), convert(text)
    is_misfit = is_present & value.isNull() if strict else F.lit(False)
    return Parsed(name, F.when(is_present, value), is_misfit, wanted)


def text_cells(name: str, is_damaged: bool = False) -> Parsed:
    """Text without the guards against spreadsheets: '=A1 is =A1, and ="007" is 007."""
    guard = r"""(?s)^="([^"]*)"\z|^'(?![+-]\d+(\.\d+)?\z)(?='*(\s*[=@]|\s*[+-].|[\t\r]))"""
    # Java puts this character for bytes that the encoding does not have.
    is_misfit = F.lit(False) if is_damaged else F.col(name).contains("\ufffd")
    return Parsed(name, F.regexp_replace(name, guard, "$1"), is_misfit, "text in an encoding")


def number(name: str, large: bool = False) -> Parsed:
    """Spark's cast alone would also read 5d, 5f and 0x1p3."""
    plain, code = plain_number(large=large)
    return parse(
        name, "a number", lambda text: F.when(text.rlike(plain) & ~text.rlike(code), text.cast("double"))
    )


def written_number(
    name: str, decimal: str = ".", signs: Sequence[str] = (), strict: bool = True, large: bool = False
) -> Parsed:
    spelling, code = number_spelling(decimal, signs, strict), plain_number(strict, large)[1]

    def convert(text: Column) -> Column:
        bare = F.translate(text, spelling["wide"], spelling["narrow"])
        bare = F.regexp_replace(F.regexp_replace(bare, spelling["zero"], "0"), spelling["signs"], "")
        digits = F.translate(F.regexp_replace(bare, spelling["marks"], ""), ",", ".")
        size = F.replace(digits, F.lit("∞"), F.lit("inf")).cast("double")
        value = size * F.when(bare.rlike(spelling["negative"]), -1).otherwise(1)
        return F.when(bare.rlike(spelling["number"]) & ~text.rlike(code), value)

    return parse(name, "a number", convert, strict)


def boolean(name: str, strict: bool = True) -> Parsed:
    words = "(?i)^(true|false)$" if strict else "(?i)^(true|false|yes|no|[tfyn01])$"
    return parse(name, "true or false", lambda text: F.when(text.rlike(words), text.cast("boolean")), strict)


def iso_date(name: str, kind: str = "date", strict: bool = True) -> Parsed:
    def convert(text: Column) -> Column:
        whole = F.regexp_replace(text, r"^(.{16})(?=[Z+-])", "$1:00")  # Spark wants seconds before a zone.
        time = F.date_trunc("millisecond", F.try_to_timestamp(whole))
        return F.when(text.rlike(iso_pattern(kind != "date")), time.cast(kind))

    return parse(name, "a date", convert, strict)


def written_date(name: str, pattern: str, kind: str = "date", strict: bool = True) -> Parsed:
    """Leaves out weekdays and the "rd" of "3rd". Two-digit years fall between 1969 and 2068."""

    def convert(text: Column) -> Column:
        text = F.regexp_replace(text, r"(?i)^(mon|tue|wed|thu|fri|sat|sun)\w*,? |(?<=\d)(st|nd|rd|th)", "")
        time = F.date_trunc("millisecond", F.try_to_timestamp(text, F.lit(pattern)))
        if "yyyy" not in pattern:
            time = F.when(F.year(time) > 2068, time - F.expr("INTERVAL 100 YEARS")).otherwise(time)
        return F.when(text.rlike(date_shape(pattern)), time.cast(kind))

    return parse(name, "a date", convert, strict)


def tokens(name: str) -> Parsed:
    return parse(name, "a list of words", lambda text: F.from_json(text, "array<string>"))


def written_vector(name: str) -> Parsed:
    """Vectors written as [1, 2], as (3,[0],[1.5]), or as JSON with size, indices and values."""

    def convert(text: Column) -> Column:
        for spelling, stored in [
            (r"^\((\d+), *(\[.*\]), *(\[.*\])\)$", '{"size":$1,"indices":$2,"values":$3}'),
            (r"^\{", '{"type":0,'),
            (r"(?s)^\[.*", '{"type":1,"values":$0}'),
            (r"(?<=[\[,])\s*null", '"NaN"'),
        ]:
            text = F.regexp_replace(text, spelling, stored)
        return F.from_json(F.concat(F.lit("["), text, F.lit("]")), ArrayType(VectorUDT()))[0]

    return parse(name, "a vector", convert)


def stored_number(df: DataFrame, name: str) -> Any:
    """A double, or an imputed mean would be truncated. Another file may hold the numbers as text."""
    if dict(df.dtypes).get(name) == "string":
        return number(name)
    return F.nanvl(F.col(name).cast("double"), F.lit(None)).alias(name)


def stored_vector(df: DataFrame, name: str) -> Any:
    is_list = dict(df.dtypes).get(name, "").startswith("array")
    return array_to_vector(F.col(name)).alias(name) if is_list else name


def with_doubles(df: DataFrame) -> DataFrame:
    """Every number as a double, and NaN as null."""
    names = [field.name for field in df.schema if isinstance(field.dataType, NumericType)]
    doubles = {name: F.col("`" + name.replace("`", "``") + "`").cast("double") for name in names}
    values = {name: F.nanvl(value, F.lit(None)) for name, value in doubles.items()}
    return df.withColumns(values) if values else df


def checksums(df: DataFrame) -> list[int]:
    """Each row adds 1 to a column's sum, and each value 1 more and its 1024ths."""

    def total(name: str, kind: str) -> Column:
        value = F.col(name).cast("double") if kind in ("double", "boolean") else F.lit(0.0)
        if kind == "string":
            value = F.crc32(F.col(name).cast("binary")).cast("double")
        if kind in ("date", "timestamp"):
            value = F.unix_millis(F.col(name).cast("timestamp")).cast("double")
        weight = F.nanvl((value * 1024 + 0.5) % 65521, F.lit(0.0)).cast("long")
        return F.sum(F.when(F.col(name).isNull(), 1).otherwise(2 + weight))

    return [each or 0 for each in df.select([total(*column) for column in df.dtypes]).head(1)[0]]

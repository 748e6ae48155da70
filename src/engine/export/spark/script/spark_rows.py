"""Splits delimited text with Spark's reader, and sets aside the rows that are not data."""

import re
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import StringType, StructField, StructType

from reading_rules import InputError, check_header, footer_length, locate, pieces_in, value_start
from spark_cells import is_missing, opened

# The script defines this.
spark: SparkSession = SparkSession.active()


def text_schema(names: Sequence[str]) -> str:
    return ", ".join(f"`{name}` string" for name in names)


def cell_patterns(options: dict[str, Any]) -> tuple[str, str, str]:
    """Patterns for the separator, for a quoted cell up to its closing mark, and for any whole cell."""
    gap = re.escape(options.get("sep", ",").replace("\\\\", "\\"))
    mark, pad = options.get("quote", '"') or "\x01", " *" if gap == "\\\t" else "[ \t]*"
    other, escaped = (rf"[^{mark}\\]", r"\\.") if options.get("escape") == "\\" else (f"[^{mark}]", mark * 2)
    start = f"{pad}{mark}{other}*(?:{escaped}{other}*)*"
    return gap, start, f"(?:{start}{mark}{pad}|(?!{pad}{mark})(?:(?!{gap}).)*)"


def survey_lines(path: str, options: dict[str, Any], titles: int, has_strays: bool) -> tuple[bool, ...]:
    """Whether some cell holds a line break, has spaces that Spark keeps, or control characters that it trims.

    Spark must know the first beforehand, and then cannot share a file among executors. Only the lines
    whose quotation marks are not plainly paired come to the driver, a partition at a time.
    """
    gap, start, cell = cell_patterns(options)
    mark, space = options.get("quote", '"') or "\x01", "[\xa0\u2000-\u200a\u202f\u3000]"
    lines = spark.read.text(path).select("value", F.input_file_name(), F.monotonically_increasing_id())
    lines = lines.toDF("text", "file", "id")
    bare = F.regexp_replace(
        "text", f"(^|(?<={gap})) *+{mark}[^{mark}]*+(?:{mark * 2}[^{mark}]*+)*+{mark} *+(?={gap}|$)", ""
    )
    is_padded = bare.rlike(f"(^|{gap}) *{space}|{space} *({gap}|$)")
    is_unpaired = bare.contains(mark) | lines.text.contains("\\" + mark)
    control = r"[\x01-\x08\x0e-\x19\x1b-\x1f]"
    is_control = bare.rlike(f"(^|{gap}) *(?!{gap}){control}|(?!{gap}){control} *({gap}|$)")
    odd = lines.select("*", is_padded.alias("padded"), is_control.alias("control"))
    odd = odd.where(is_unpaired | F.col("padded") | F.col("control"))

    def stray(line: Any) -> InputError:
        count = lines.where((lines.file == line.file) & (lines.id <= line.id)).count()
        file = line.file if len(lines.inputFiles()) > 1 else path
        return InputError(f"{file}, line {count}", "its quotation marks do not pair up")

    whole, unfinished = (re.compile(f"(?:{cell}{gap})*{last}", re.S) for last in (cell, start))
    opening, has_breaks, has_padding, has_controls = None, False, False, False
    for line in odd.where(odd.id >= titles).toLocalIterator():
        has_padding |= line.padded
        has_controls |= line.control
        text = mark + line.text if opening and opening.file == line.file else line.text
        if whole.fullmatch(text) and (not opening or opening.file == line.file):
            opening, has_breaks = None, has_breaks or opening is not None
        elif unfinished.fullmatch(text) and (not opening or opening.file == line.file):
            opening = opening or line
        elif has_strays:
            opening = None
        else:
            raise stray(opening or line)
    if opening and not has_strays:
        raise stray(opening)
    if has_controls and lines.where(lines.text.rlike(f"(^|{gap})( +{mark}|{mark} )| {mark}({gap}|$)")).take(
        1
    ):
        raise InputError(path, "Spark cannot keep both its control characters and its spaces beside quotes")
    return has_breaks, has_padding, has_controls


def read_csv(
    path: str,
    columns: dict[str, int],
    names: Sequence[str] = (),
    by_name: bool = True,
    above: int = 1,
    header_at: int = 0,
    titles: int = 0,
    typed_names: Sequence[str] = (),
    words_at: Sequence[int] = (),
    has_strays: bool = False,
    optional: bool = False,
    **options: Any,
) -> DataFrame:
    """The rows of data, as text.

    `columns` gives each one's place in the notebook's file, and `names` their stand-ins, if any.
    `above` rows stand over the data. Of those, the row `header_at` has the names, and -1 means none.
    `optional` columns may be absent, as a label may be from test rows.
    """
    # Otherwise Spark would count a row's cells only when it needs them all.
    spark.conf.set("spark.sql.csv.parser.columnPruning.enabled", False)
    has_breaks, has_padding, has_controls = True, False, False
    if not options.get("encoding", "").lower().startswith("utf-16"):
        survey = opened(path, lambda: survey_lines(path, options, titles, has_strays))
        has_breaks, has_padding, has_controls = survey
    else:
        options["unescapedQuoteHandling"] = "STOP_AT_DELIMITER" if has_strays else "RAISE_ERROR"
    if not has_breaks:
        options.pop("lineSep", None)  # A stated "\n" keeps the Windows line ends inside cells.
    trims = not has_controls
    options.update(multiLine=has_breaks, ignoreLeadingWhiteSpace=trims, ignoreTrailingWhiteSpace=trims)
    reader = spark.read.options(**options)

    places, width, header = dict(columns), max(columns.values()) + 1, []
    if by_name:
        header = opened(path, lambda: reader.csv(path, header=True).columns)
        found = locate(header, columns, path, optional)
        places, width = {name: found.index(name) for name in columns if name in found}, len(header)
    schema = ", ".join([*(f"c{at} string" for at in range(width)), "odd_line string"])
    reader = reader.schema(schema).option("columnNameOfCorruptRecord", "odd_line")
    if not by_name and header_at >= 0:
        top = opened(path, lambda: reader.csv(path, header=False).take(above))
        top = [[cell or "" for cell in row[:width]] for row in top[header_at:]]
        check_header(top, columns, path, words_at)
        header = top[0] if top else []
    raw = reader.csv(path, header=above == 1 and header_at == 0)
    if above > 1 or (above == 1 and header_at < 0):
        raw = raw.where(F.monotonically_increasing_id() >= above)

    cells = [F.col(f"c{at}") for at in range(width)]
    if has_padding or has_controls:
        edges = r"^\h+|\h+$" if has_controls else r"^\h*[\h&&[^ \t]]\h*|\h*[\h&&[^ \t]]\h*$"
        trimmed = [F.nullif(F.regexp_replace(cell, edges, ""), F.lit("")) for cell in cells]
        # Behind a generator, Spark does not copy these into every later test, which would exhaust its memory.
        row = F.struct(*[cell.alias(f"c{at}") for at, cell in enumerate(trimmed)])
        raw = raw.select("odd_line", F.inline(F.array(row)))
    is_odd = F.col("odd_line").isNotNull()
    values = [cells[places[name]] for name in typed_names if name in places]
    raw = raw.where(~is_no_data(cells, values, header, is_odd))
    gap, _, cell = cell_patterns(options)
    beyond = rf"(?s)^[\r\n]*+(?:(?>{cell.replace('*', '*+')}){gap}){{{width}}}(?:{gap}|[\s\"'])*+."
    kept = [
        (cells[places[name]] if name in places else F.lit(None).cast("string")).alias(alias)
        for name, alias in zip(columns, names or columns)
    ]
    return raw.select(*kept, F.col("odd_line").rlike(beyond).alias("__too_long"))


def is_no_data(cells: list[Column], values: list[Column], header: list[str], is_odd: Column) -> Column:
    """An empty row, a comment, or the header again. `is_odd` says that it has too few or many cells."""

    def any_of(tests: list[Column]) -> Column:
        return F.coalesce(F.array_contains(F.array(F.lit(False), *tests), True), F.lit(False))

    first = F.regexp_replace(cells[0], "^\ufeff", "")
    fits = any_of([value.rlike(value_start()) for value in values])
    has_words = any_of([~is_missing(value) for value in values])
    is_sentence = first.rlike("^(#|%|//)( |$)")
    is_comment = F.when(is_odd, is_sentence | ~fits).otherwise(is_sentence & has_words & ~fits)
    tests = [first.rlike("^(#|%|//)") & ~is_missing(first) & is_comment]
    if len(cells) > 1:
        tests.append(F.coalesce(*cells).isNull() & (~is_odd | F.col("odd_line").rlike(r"^\W*$")))
        tests.append(is_odd & F.concat_ws("", *cells).rlike(r"^[-=+:| ]*(---|===)[-=+:| ]*$"))
    if any(header) and (len(header) > 2 or values):
        names = F.array(*[F.lit(name or None).cast("string") for name in header])
        tests.append(F.array(first, *cells[1:]).eqNullSafe(names))
    return any_of(tests)


def without_footer(raw: DataFrame, path: str, count: int = 0, **notes: bool) -> DataFrame:
    """Leaves out the last `count` rows, or else the notes below the table."""
    placed = raw.withColumn("__place", F.monotonically_increasing_id())
    last = opened(path, lambda: placed.drop("__too_long").tail(count or 30))
    count = count or footer_length([row[:-1] for row in last], path, **notes)
    return placed.where(F.col("__place") < last[-count:][0][-1]).drop("__place") if count and last else raw


def named(raw: DataFrame, path: str, names: Sequence[str], optional: bool = False) -> DataFrame:
    """A table with the notebook's spelling of each name."""
    raw = raw.toDF(*locate(raw.columns, dict.fromkeys(names, 0), path, optional))
    present = raw.columns
    return raw.select("*", *[F.lit(None).cast("string").alias(name) for name in names if name not in present])


def read_json(path: str, keys: Sequence[str], optional: bool = False, **options: Any) -> DataFrame:
    """The values as text. With a schema alone, Spark would fill a key that is spelled otherwise with null."""
    present = opened(path, lambda: spark.read.json(path, mode="FAILFAST", **options).columns)
    spelled = dict(zip(locate(present, dict.fromkeys(keys, 0), path, optional), present))
    schema = StructType([StructField(spelled.get(key, key), StringType()) for key in keys])
    return spark.read.json(path, schema, mode="FAILFAST", **options).toDF(*keys)


def numbered(df: DataFrame, row: str, part: str, start: str) -> DataFrame:
    """Adds each row's place in the file, from 0, without moving the rows to one machine."""
    df = df.withColumns({part: F.spark_partition_id(), row: F.monotonically_increasing_id() % 2**33})
    sizes = df.groupBy(part).count()
    starts = sizes.selectExpr(part, f"sum(count) OVER (ORDER BY {part}) - count AS {start}")
    df = df.join(F.broadcast(starts), part)
    return df.withColumn(row, df[row] + df[start]).drop(part, start)


def row_hash(row: str, seed: int) -> Column:
    """The number below 2**32 that Scalebook draws for a row. The lowest are the test rows."""
    bits = (F.col(row) + seed).bitwiseAND(0xFFFFFFFF)
    for shift, factor in [(16, -2048144789), (13, -1028477387), (16, 1)]:
        bits = (bits.bitwiseXOR(F.shiftright(bits, shift)) * factor).bitwiseAND(0xFFFFFFFF)
    return bits


def stacked(
    path: str, readers: dict[str, Callable[[str], DataFrame]], columns: list[str], are_sheets: bool = False
) -> DataFrame:
    """The rows of several files or sheets. The last of `columns` says which each came from."""
    tables = [
        readers[name](file).withColumn(columns[-1], F.lit(source))
        for name, file, source in pieces_in(path, list(readers), are_sheets)
    ]
    table = reduce(lambda above, below: above.unionByName(below, allowMissingColumns=True), tables)
    return table.select([name if name in table.columns else F.lit(None).alias(name) for name in columns])

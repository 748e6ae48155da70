/** Python that a script defines only if reading its input needs it, by the name that it defines. */
export const READING_HELPERS: Record<string, string> = {
  parse: String.raw`
def parse(name, convert, strict=True):
    """Converts a text column. A cell that neither fits nor is missing stops the job, if strict."""
    text = F.trim(name)
    fault = F.raise_error(F.concat(F.lit(f"Cannot read {name}: "), text)) if strict else F.lit(None)
    return F.when(~F.lower(text).isin(MISSING), F.coalesce(convert(text), fault)).alias(name)`,

  number: String.raw`
def number(name):
    return parse(name, lambda text: text.cast("double"))`,

  written_number: String.raw`
def written_number(name, decimal=".", signs=(), strict=True):
    """Numbers as people write them, with thousands marks, signs such as %, and (5) or 5- for -5."""
    thousands = "," if decimal == "." else "."

    def convert(text):
        for sign in signs:
            text = F.replace(text, F.lit(sign))
        text = F.regexp_replace(F.translate(text, "\u2212\u2013", "--"), r"\h", "")
        text = F.regexp_replace(text, rf"(?<=\d)[{thousands}'\u2019](?=(\d\d,)*\d{{3}}(?!\d))", "")
        text = F.regexp_replace(text, r"^\((.*)\)$|^(.*)-$", "-$1$2")
        text = F.translate(text, decimal + thousands, ".,")
        is_number = text.rlike(r"(?i)^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?)$")
        return F.when(is_number, text.cast("double"))

    return parse(name, convert, strict)`,

  boolean: String.raw`
def boolean(name, strict=True):
    spellings = "(?i)^(true|false|yes|no|[tfyn01])$"
    return parse(name, lambda text: F.when(text.rlike(spellings), text.cast("boolean")), strict)`,

  iso_date: String.raw`
def iso_date(name, kind="date", strict=True):
    return parse(name, lambda text: F.try_to_timestamp(text).cast(kind), strict)`,

  written_date: String.raw`
def written_date(name, pattern, kind="date", strict=True):
    """Leaves out weekdays and the "rd" of "3rd". Two-digit years fall between 1969 and 2068."""

    def convert(text):
        text = F.regexp_replace(text, r"(?i)^(mon|tue|wed|thu|fri|sat|sun)\w*,? |(?<=\d)(st|nd|rd|th)", "")
        time = F.try_to_timestamp(text, F.lit(pattern))
        if "yyyy" not in pattern:
            time = F.when(F.year(time) > 2068, time - F.expr("INTERVAL 100 YEARS")).otherwise(time)
        return time.cast(kind)

    return parse(name, convert, strict)`,

  unguarded: String.raw`
def unguarded(name):
    """Text without the guards against spreadsheets: '=A1 is =A1, and ="007" is 007."""
    guard = r"""(?s)^="([^"]*)"$|^'(?![+-]\d+(\.\d+)?$)(?='*(\s*[=@]|\s*[+-].|[\t\r]))"""
    return F.regexp_replace(name, guard, "$1").alias(name)`,

  tokens: String.raw`
def tokens(name):
    return parse(name, lambda text: F.from_json(text, "array<string>"))`,

  written_vector: String.raw`
def written_vector(name):
    """Vectors written as [1, 2], as (3,[0],[1.5]), or as JSON with size, indices and values."""

    def convert(text):
        for spelling, stored in [
            (r"^\((\d+), *(\[.*\]), *(\[.*\])\)$", '{"size":$1,"indices":$2,"values":$3}'),
            (r"^\{", '{"type":0,'),
            (r"(?s)^\[.*", '{"type":1,"values":$0}'),
            (r"(?<=[\[,])\s*null", '"NaN"'),
        ]:
            text = F.regexp_replace(text, spelling, stored)
        return F.from_json(F.concat(F.lit("["), text, F.lit("]")), ArrayType(VectorUDT()))[0]

    return parse(name, convert)`,

  stored_vector: String.raw`
def stored_vector(df, name):
    is_list = isinstance(df.schema[name].dataType, ArrayType)
    return array_to_vector(name).alias(name) if is_list else name`,

  numbered: String.raw`
def numbered(df, row, part, start):
    """Adds each row's place in the file, from 0, without moving the rows to one machine."""
    df = df.withColumns({part: F.spark_partition_id(), row: F.monotonically_increasing_id() % 2**33})
    sizes = df.groupBy(part).count()
    starts = sizes.selectExpr(part, f"sum(count) OVER (ORDER BY {part}) - count AS {start}")
    df = df.join(F.broadcast(starts), part)
    return df.withColumn(row, df[row] + df[start]).drop(part, start)`,

  lot: String.raw`
def lot(row, seed):
    """The number below 2**32 that Scalebook draws for a row. The lowest are the test rows."""
    bits = (F.col(row) + seed).bitwiseAND(0xFFFFFFFF)
    for shift, factor in [(16, -2048144789), (13, -1028477387), (16, 1)]:
        bits = (bits.bitwiseXOR(F.shiftright(bits, shift)) * factor).bitwiseAND(0xFFFFFFFF)
    return bits`,
};

"""Splits delimited text as Scalebook does, and sets aside the rows that are not data."""

import gzip
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

import pandas as pd

from reading_rules import MISSING, InputError, check_header, footer_length, locate, pieces_in, value_start


def read_text(path: str, encoding: str = "utf-8-sig") -> str:
    with pd.io.common.get_handle(path, "rb", compression="infer", is_text=False) as file:
        data: bytes = file.handle.read()
    data = gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        problem = f"it is not {error.encoding} text, as the notebook's file is"
        raise InputError(f"{path}, line {line}", problem, "Save the file in one encoding") from None


def split_rows(
    text: str, path: str, sep: str = ",", quote: str = '"', titles: int = 0
) -> Iterator[list[str]]:
    """Spaces around a cell go, and those inside quotation marks stay, which `read_csv` cannot do."""
    gap = {" ": "[ \t]+", "": "(?!)"}.get(sep, re.escape(sep))
    pad, mark = " *" if sep == "\t" else "[ \t]*", quote or "\0"
    end = rf"(?={gap}|[\r\n]|\Z)"
    paired = rf"{mark}([^{mark}]*(?:{mark}{mark}[^{mark}]*)*){mark}"
    backslashed = rf"{mark}((?:\\.|[^\\{mark}\r\n])*){mark}"
    loose = rf"{mark}((?:(?!{gap}{mark})[^\r\n])*?){mark}"
    after = "" if sep == " " else pad
    cell = re.compile(rf"{pad}(?:{paired}{after}|{backslashed}|{loose}|([^\r\n]*?)){end}({gap})?")
    line, closed, at = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)"), re.compile(f"{paired}(?!{mark})"), 0
    for found in islice(line.finditer(text), titles):
        at = found.end()
    while at < len(text) and (rest := line.match(text, at)):
        if mark not in rest[1]:
            cells = rest[1].split() if sep == " " else rest[1].split(sep or "\n")
            cells = [each.strip() for each in cells]
            yield cells if any(cells) else []
            at = rest.end()
            continue
        cells = []
        while part := cell.match(text, at):
            quoted, slashed, repaired, plain, more = part.groups()
            if plain and plain[0] == mark and sep != "\t" and not closed.match(text, part.start(4)):
                count = text.count("\n", 0, at) + 1
                raise InputError(f"{path}, line {count}", "a quotation mark is never closed")
            if quoted is not None:
                cells.append(quoted.replace(mark * 2, mark))
            elif slashed is not None:
                cells.append(re.sub(r"\\([\"'\\])", r"\1", slashed))
            else:
                cells.append(plain.strip() if repaired is None else repaired)
            at = part.end()
            if more is None:
                break
        at += 2 if text.startswith("\r\n", at) else 1
        yield cells


def is_comment(row: list[str], width: int, typed: list[int]) -> bool:
    """A row such as #ff0000,red is data. `typed` are the places of the numbers, dates and true/false."""
    if not row[0].startswith(("#", "%", "//")) or row[0].lower() in MISSING:
        return False
    values = [row[at] for at in typed if at < len(row) and row[at].lower() not in MISSING]
    fits = any(re.search(value_start(), value) for value in values)
    is_sentence = re.match("(#|%|//)( |$)", row[0]) is not None
    return is_sentence or not fits if len(row) != width else is_sentence and bool(values) and not fits


def table_of(
    rows: Iterable[list[str]],
    path: str,
    columns: dict[str, int],
    by_name: bool = True,
    header_rows: int = 1,
    row_names: bool = False,
    typed_names: Sequence[str] = (),
    words_at: Sequence[int] = (),
    optional: bool = False,
) -> pd.DataFrame:
    """The rows of data, as text. `columns` gives each one's place in the notebook's file."""
    rows = iter(rows)
    top = list(islice(filter(any, rows), header_rows))
    header = top[0] if top else []
    places, width = columns, max(columns.values()) + 1
    if by_name:
        found = locate(header, columns, path, optional)
        places, width = {name: at for at, name in enumerate(found) if name}, len(found)
    elif not row_names:
        check_header(top, columns, path, words_at)
    typed = [places[name] for name in typed_names if name in places]
    repeated = header if len(header) > 2 or typed else None

    def data() -> Iterator[list[str]]:
        count = 0
        for row in rows:
            if not (any(row) if width > 1 else row) or row == ["\x1a"] or is_comment(row, width, typed):
                continue
            may_be_rule = header and width > 1 and (count == 0 or len(row) != width)
            if may_be_rule and re.fullmatch(r"[-=+:| ]*(---|===|:-|-:)[-=+:| ]*|```\w*", "".join(row)):
                continue
            if [row[0].lstrip("\ufeff"), *row[1:]] != repeated:
                count += 1
                if any(row[width:]):
                    raise InputError(f"{path}, row {count}", "it has more cells than the table has columns")
                yield row if len(row) == width else (row + [""] * width)[:width]

    # In batches, since pandas holds text in far less memory than lists do.
    body = data()
    batches = iter(lambda: list(islice(body, 100_000)), [])
    frames = [pd.DataFrame(batch, dtype="str") for batch in batches]
    df = pd.concat(frames or [pd.DataFrame(columns=range(width), dtype="str")], ignore_index=True)
    df = df[list(places.values())].set_axis(list(places), axis=1)
    return df.mask(df == "")


def without_notes(df: pd.DataFrame, path: str, **notes: bool) -> pd.DataFrame:
    return df.iloc[: len(df) - footer_length(df.tail(30).fillna("").to_numpy().tolist(), path, **notes)]


def named(df: pd.DataFrame, path: str, names: Sequence[str], optional: bool = False) -> pd.DataFrame:
    """A table with the notebook's spelling of each name."""
    return df.set_axis(locate(list(df.columns), dict.fromkeys(names, 0), path, optional), axis=1)


def stacked(
    path: str, readers: dict[str, Callable[[str], pd.DataFrame]], columns: list[str], are_sheets: bool = False
) -> pd.DataFrame:
    """The rows of several files or sheets. The last of `columns` says which each came from."""
    tables = [
        readers[name](file).assign(**{columns[-1]: source})
        for name, file, source in pieces_in(path, list(readers), are_sheets)
    ]
    return pd.concat(tables, ignore_index=True).reindex(columns=columns)


def beside_input(name: str) -> str:
    """The file of that name beside INPUT, if the script is run with one and it is there."""
    path = Path(sys.argv[1]).parent / name if len(sys.argv) > 1 else Path(name)
    return str(path) if path.exists() else name

"""The rules of Scalebook's reader that the Spark and scikit-learn scripts share.

Patterns are written so that Python and Java read them alike.
"""

import os
import re
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

# The script defines this.
MISSING: list[str] = []


class InputError(SystemExit, ValueError):
    """Ends the script with its message alone. Code that imports the script can catch a ValueError."""

    def __init__(self, place: str, problem: str, way_out: str = "Fix the file") -> None:
        copy = "open it in Scalebook, download the table as Parquet, and export from that"
        super().__init__(f"{place}: {problem}. {way_out}, or {copy}.")


def misfit(place: str, name: str, cell: object, wanted: str) -> InputError:
    problem = f"{str(cell)[:60]!r} in column {name!r} is not {wanted} like those in the notebook's table"
    return InputError(place, problem, "Fix the cell, export from a sample that has this row")


def locate(header: Sequence[str], columns: dict[str, int], path: str, optional: bool = False) -> list[str]:
    """The header, with the notebook's spelling of each name. Case and outer spaces may differ."""
    names = list(header)
    for name in columns:
        alike = [cell for cell in names if cell.strip().lower() == name.lower() and cell not in columns]
        if name not in names and len(alike) == 1:
            names[names.index(alike[0])] = name
        if names.count(name) > 1 or (name not in names and not optional):
            raise InputError(path, f"it has {names.count(name)} columns named {name!r}, and needs one")
    return names


def check_header(
    rows: Sequence[Sequence[str]], columns: dict[str, int], path: str, words_at: Sequence[int]
) -> None:
    """For columns that are found by their place. At `words_at`, the notebook's header rows hold no values."""
    for name, place in columns.items():
        if rows and name in rows[0] and name not in rows[0][place : place + 1]:
            raise InputError(path, f"{name!r} is not column {place + 1}, as it is in the notebook's table")
    for cell in (row[at] for row in rows for at in words_at if at < len(row)):
        if re.search(value_start(), cell):
            problem = f"{cell[:60]!r} looks like data, but stands where the notebook's file has its header"
            raise InputError(path, problem, "Give it the same rows above the data")


def value_start() -> str:
    """How a number, a date or a true/false cell starts."""
    return r"^[-+(.$\xa2-\xa5\u20a0-\u20c0 ]*[0-9]|(?i:^(true|false)$)"


def footer_length(
    end_rows: Sequence[Sequence[Any]], path: str, is_text: bool = True, expected: bool = False
) -> int:
    """Counts the notes below a table: rows with only a first cell, which is a sentence or no value."""
    note = r"(?i)[ :]|^[*©]|^(sources?|notes?|quelle|copyright|generated|exported|downloaded)\b"
    count = 0
    for length, (first, *others) in enumerate(reversed(end_rows), 1):
        if any(others) or not first or first.lower() in MISSING:
            break
        if re.search(note, first) if is_text else not re.search(value_start(), first) or " rows" in first:
            count = length
    if count and not expected:
        problem = f"{end_rows[-count][0][:60]!r} at its end may be a note and not a row"
        raise InputError(
            path, problem, "Remove it, say in the import settings how many last rows to leave out"
        )
    return count


def plain_number(strict: bool = True, large: bool = False) -> tuple[str, str]:
    """Patterns for a number as programs write it, and for the codes among those, such as 007.

    20 digits and 25E6 are codes too, unless the column is known to hold `large` numbers or fractions.
    """
    digits = r"^[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|(?i:inf|infinity))$"
    ids = "|-?[0-9]{16,}|([0-9]{2,}E|[0-9]{4,}e|0[0-9]*[eE])[0-9]+|[0-9]+[eE](0[0-9]+|[0-9]{4,})"
    codes = r"^(0[0-9]+|\+[0-9]{10,}" + ("" if large else ids) + ")$"
    return digits, codes if strict else "^$"


def number_spelling(decimal: str, signs: Sequence[str], strict: bool) -> dict[str, str]:
    """How to read numbers as people write them, such as $1,200 or 12 % or (300) for -300."""
    wide = "".join(map(chr, range(0xFF01, 0xFF5F)))
    narrow = "".join(map(chr, range(0x21, 0x7F)))
    known = [re.escape(sign) for sign in sorted(signs, key=len, reverse=True)]
    if not strict:  # A column that was made numbers by choice takes any currency or unit.
        letter = r"A-Za-z°µ\xc0-\u1fff\u3040-\ud7a3"
        known += [r"(US|AU|CA|NZ|HK|[ACRS])?[$\xa2-\xa5\u20a0-\u20c0]|[%‰]|(?<=[0-9]) ?[LL][LL/²³]{0,7}$"]
        known[-1] = known[-1].replace("LL", letter)
        known += [r"USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\.?|zł|Kč|руб\.?|元|円"]
    sign = "|".join(known) or "(?!)"
    point, gap = (r"\.", "[,' ]") if decimal == "." else (",", "[.' ]")
    whole = f"[0-9]+|[1-9][0-9]?[0-9]?({gap}[0-9][0-9][0-9])+|[1-9][0-9]?(,[0-9][0-9])+,[0-9][0-9][0-9]"
    size = f"((({whole})({point}[0-9]*)?|{point}[0-9]+)([eE][+-]?[0-9]+)?|(?i:inf|infinity)|∞)"
    return {
        "wide": wide + "\u2212\u2013\u2019\xa0\u2009\u202f",
        "narrow": narrow + "--'   ",
        "signs": f"(?<![0-9.,]) *({sign}) *| *({sign}) *(?![0-9.,])",
        "number": rf"^(([+-] *)?{size}|\( *{size} *\)|{size}-)$",
        # Excel's accounting format shows zero as a dash beside the currency.
        "zero": f"^(({sign}) *-|- *({sign}))$",
        "negative": r"^[-(]|-$",
        "marks": f"^[-+(]|[-)]$|{gap}",
    }


def date_shape(pattern: str) -> str:
    """Libraries take a name such as EST for a place with summer time, and Scalebook for a fixed offset."""
    return r"(?i)^.*(UTC|GMT)([+-]\d\d:\d\d)?$" if pattern.endswith(("z", "%Z")) else r"^.*\d"


def iso_pattern(has_time: bool = True) -> str:
    time = r"([T ]\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d(:?\d\d)?)?)?"
    return r"^\d{4}-\d\d-\d\d" + (time if has_time else "([T ]00:00:00)?") + "$"


def check_own_file(
    path: str, size: int, crc: int, expected: dict[str, int], checksums: Callable[[], list[int]]
) -> None:
    """Given the very file that the notebook was made with, the script must read the notebook's table."""
    if not os.path.isfile(path) or os.path.getsize(path) != size:
        return
    found = 0
    with open(path, "rb") as file:
        while block := file.read(2**20):
            found = zlib.crc32(block, found)
    for name, checksum in zip(expected, checksums() if found == crc else []):
        if checksum % 65521 != expected[name]:
            problem = f"the script reads column {name!r} otherwise than Scalebook does"
            raise InputError(path, problem, "Save the table as a plain CSV file and export from that")


def pieces_in(path: str, names: list[str], are_sheets: bool) -> list[tuple[str, str, str]]:
    """For each file or sheet: its name in the notebook, its path, and its name in the source column."""
    if are_sheets:
        return [(name, path, name) for name in names]
    if Path(path).is_file():
        return [(Path(path).name if Path(path).name in names else names[0], path, Path(path).name)]
    return [(name, f"{path.rstrip('/')}/{name}", name) for name in names]

"""Runs exported code at outputs that hold other things: python check_overwriting.py FOLDER

FOLDER has the exports and table.parquet. Each case gets a folder in it, which starts with that table
and with an earlier result in `out`.
"""

import os
import runpy
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from unittest.mock import patch

import pandas as pd

from run_spark_exports import run_notebook
from session import spark_session

OTHER_PART = "part-00000-00000000-0000-0000-0000-000000000000-c000.snappy.parquet"
OTHERS, IS_READ, REPLACES = "holds other files", "holds files of the input", "would replace the input"


@dataclass
class Case:
    name: str
    # INPUT, OUTPUT and perhaps TEST. {here} is the case's folder, {relative} a relative path to it, and
    # {remote} its address on a file system that is not local to Spark.
    paths: str
    # What the run must stop with, leaving every file as it was. Otherwise OUTPUT must hold INPUT's rows.
    stops: str | None = None
    arrange: Callable[[Path], object] = lambda here: None
    export: str = "plain.pyspark"
    during: Callable[[], AbstractContextManager[Any]] = nullcontext


def file(name: str) -> Callable[[Path], None]:
    def arrange(here: Path) -> None:
        (here / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(here / "new.parquet", here / name)

    return arrange


def link(name: str, target: str) -> Callable[[Path], None]:
    def arrange(here: Path) -> None:
        (here / name).parent.mkdir(exist_ok=True)
        (here / name).symlink_to(next(here.glob(target), here / target))

    return arrange


def without_jvm() -> AbstractContextManager[Any]:
    """As under Spark Connect, the script cannot reach Hadoop."""
    return patch.object(spark_session(), "_jsc", None)


def full_disk() -> AbstractContextManager[Any]:
    def write_half(frame: pd.DataFrame, path: str, **options: Any) -> None:
        Path(path).write_text("PAR1")
        raise OSError("No space left")

    return patch.object(pd.DataFrame, "to_parquet", write_half)


TABLE, NEW, OUT = "{here}/table.parquet", "{here}/new.parquet", "{here}/out"
USUAL = f"{NEW} {OUT}"
IN_BOTH = [
    Case("an earlier result", USUAL),
    Case("INPUT = OUTPUT", f"{OUT} {OUT}", IS_READ),
    Case("notes beside a result", USUAL, OTHERS, file("out/notes.txt")),
]
SPARK_CASES = [
    *IN_BOTH,
    *[replace(case, export="plain.ipynb") for case in IN_BOTH],
    Case("an empty folder", f"{NEW} {{here}}/empty", None, lambda here: (here / "empty").mkdir()),
    Case("a result by URI", f"{NEW} file://{OUT}/"),
    Case("a result by a link", f"{NEW} {{relative}}/link", None, link("link", "out")),
    Case("a remote result", f"{NEW} {{remote}}/out"),
    Case("a file", f"{NEW} {NEW}", "is a file"),
    Case("notes, by URI", f"{NEW} file://{OUT}", OTHERS, file("out/notes.txt")),
    Case("remote notes", f"{NEW} {{remote}}/out", OTHERS, file("out/notes.txt")),
    Case("a hidden file", USUAL, OTHERS, file("out/.notes.crc")),
    Case("a nested folder", USUAL, OTHERS, file("out/_old/a.parquet")),
    Case("the user's Parquet file", USUAL, OTHERS, file("out/mine.parquet")),
    Case("a part of another job", USUAL, OTHERS, file(f"out/{OTHER_PART}")),
    Case("a broken link", USUAL, OTHERS, link("out/link", "nowhere")),
    Case("parts without _SUCCESS", USUAL, OTHERS, lambda here: (here / "out/_SUCCESS").unlink()),
    Case("the input, spelled otherwise", f"{{relative}}/out/ file://{OUT}/../out", IS_READ),
    Case("the input by a glob", f"{{here}}/o?t/*.parquet {OUT}", IS_READ),
    Case("the input by a link", f"{{here}}/link {OUT}", IS_READ, link("link", "out")),
    Case("the output by a link", f"{OUT} {{here}}/link", IS_READ, link("link", "out")),
    Case("a link among the inputs", f"{{here}}/in {OUT}", IS_READ, link("in/a.parquet", "out/part-*")),
    Case("an output inside the input", f"{{here}} {OUT}", IS_READ),
    Case("the remote input", f"{OUT} {{remote}}/out", IS_READ),
    Case("the test rows", f"{USUAL} {OUT}", IS_READ),
    Case("no input", f"{{here}}/absent {OUT}", "Check the path"),
    Case("a job that fails", USUAL, "Unseen value", export="pinned.pyspark"),
    Case(
        "a folder beside the output", f"{TABLE} {OUT}", None, file("out_given_model/data/a"), "pinned.pyspark"
    ),
    Case("no way to check", USUAL, "cannot be checked", during=without_jvm),
    Case("a new folder with no way to check", f"{NEW} {{here}}/fresh", during=without_jvm),
]
SKLEARN_CASES = [
    replace(case, export="plain.sklearn")
    for case in [
        Case("an earlier file", f"{NEW} {TABLE}"),
        Case("INPUT = OUTPUT", f"{NEW} {{relative}}/new.parquet", REPLACES),
        Case("the input by URI", f"{NEW} file://{NEW}", REPLACES),
        Case("the input by a link", f"{NEW} {{here}}/link", REPLACES, link("link", "new.parquet")),
        Case("a file of the input folder", f"{OUT} {OUT}/a.parquet", REPLACES, file("out/a.parquet")),
        Case("the test rows", f"{NEW} {TABLE} {TABLE}", REPLACES),
        Case("a folder", USUAL, "is a folder"),
        Case("a full disk", f"{NEW} {TABLE}", "No space left", during=full_disk),
    ]
]


def contents(folder: Path) -> Iterator[tuple[Path, bytes | None]]:
    for parent, folders, names in os.walk(folder):
        for path in (Path(parent, name) for name in [*folders, *names]):
            yield path, path.read_bytes() if path.is_file() else None


def run(export: Path, paths: list[str]) -> None:
    if export.suffix == ".ipynb":
        run_notebook({"argv": [str(export), *paths, None]})
    else:
        with patch.object(sys, "argv", [str(export), *paths]):
            runpy.run_path(str(export), run_name="__main__")


def fault_of(case: Case, root: Path, here: Path) -> str | None:
    shutil.copytree(root / "start", here)
    case.arrange(here)
    places = {"here": here, "relative": os.path.relpath(here), "remote": f"viewfs://trial/root/{here.name}"}
    paths = [path.format(**places) for path in case.paths.split()]
    before = dict(contents(here))
    try:
        with case.during():
            run(root / case.export, paths)
    except (Exception, SystemExit) as error:
        if not case.stops or case.stops not in str(error):
            return f"it stopped with {str(error)[:400]}"
        return None if dict(contents(here)) == before else "it stopped, but files changed"
    if case.stops:
        return "it did not stop"
    output = (here / Path(paths[1]).name).resolve()
    if list(pd.read_parquet(output, columns=["x"]).x) != list(pd.read_parquet(paths[0]).x):
        return "the output is not the new result"
    after = dict(contents(here))
    changed = {path for path in {*before, *after} if before.get(path, 0) != after.get(path, 0)}
    strays = [path for path in changed if not path.is_relative_to(output) or path.name.startswith("_draft")]
    return f"it changed {strays}" if strays else None


def main(root: Path) -> None:
    spark: Any = spark_session()
    # Hadoop's view of a local folder stands in for remote storage.
    spark._jsc.hadoopConfiguration().set("fs.viewfs.mounttable.trial.link./root", root.as_uri())
    start = root / "start"
    start.mkdir()
    shutil.copy(root / "table.parquet", start)
    pd.DataFrame({"x": [0.0, 7.0]}).to_parquet(start / "new.parquet")
    spark.range(2).selectExpr("double(5) AS x").repartition(2).write.parquet(str(start / "out"))
    cases = [*SPARK_CASES, *SKLEARN_CASES]
    faults = [(case, fault_of(case, root, root / f"case é{at}")) for at, case in enumerate(cases)]
    for case, fault in faults:
        if fault:
            print(f"FAIL overwriting › {case.name} ({case.export}): {fault}", file=sys.stderr)
    passed = sum(fault is None for _, fault in faults)
    print(f"overwriting: {passed} of {len(cases)} pass")
    spark.stop()
    sys.exit(passed < len(cases))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())

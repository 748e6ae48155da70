"""The baseline of the suite `files`, on one thread.

pyarrow_files.py make CSV OUT [standardized]  saves a CSV file as Parquet
pyarrow_files.py time TABLE REPEATS CSV PARQUET  times TABLE, and checks that the others hold its values
"""

import json
import sys
import time
from collections.abc import Callable
from functools import partial

import pyarrow
import pyarrow.compute
import pyarrow.csv
import pyarrow.parquet


def standardized(column: pyarrow.ChunkedArray) -> pyarrow.ChunkedArray:
    if not pyarrow.types.is_floating(column.type):
        return column
    centred = pyarrow.compute.subtract(column, pyarrow.compute.mean(column))
    return pyarrow.compute.divide(centred, pyarrow.compute.stddev(column, ddof=1))


def make(source: str, out: str, change: str = "") -> None:
    table = pyarrow.csv.read_csv(source)
    if change == "standardized":
        table = pyarrow.table(
            [standardized(column) for column in table.columns], table.column_names
        )
    pyarrow.parquet.write_table(table, out)


def read(path: str) -> pyarrow.Table:
    return pyarrow.parquet.ParquetFile(path).read(use_threads=False)


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def measure(path: str, repeats: str, csv: str, parquet: str) -> None:
    # One row loads the code, as on Scalebook's side.
    row = pyarrow.BufferOutputStream()
    pyarrow.parquet.write_table(pyarrow.table({"x": [1.5]}), row)
    pyarrow.parquet.ParquetFile(pyarrow.BufferReader(row.getvalue())).read(
        use_threads=False
    )
    times = {"read": [milliseconds(lambda: read(path)) for _ in range(int(repeats))]}
    table = read(path)
    for name, write in [
        ("csv", pyarrow.csv.write_csv),
        ("parquet", pyarrow.parquet.write_table),
    ]:
        times[name] = [
            milliseconds(partial(write, table, pyarrow.BufferOutputStream()))
            for _ in range(int(repeats))
        ]
    for name, written in [(csv, pyarrow.csv.read_csv(csv)), (parquet, read(parquet))]:
        if not written.cast(table.schema).equals(table):
            sys.exit(f"{name} does not hold the values of {path}.")
    print(json.dumps(times))


if __name__ == "__main__":
    pyarrow.set_cpu_count(1)
    pyarrow.set_io_thread_count(1)
    if sys.argv[1] == "make":
        make(*sys.argv[2:])
    else:
        measure(*sys.argv[2:])

"""Reads Parquet or JSON Lines with pyarrow on one thread: pyarrow_read.py TABLE COLUMN."""

import json
import sys
import time

import pyarrow
import pyarrow.json
import pyarrow.parquet


def read(path: str) -> pyarrow.Table:
    if path.endswith(".parquet"):
        return pyarrow.parquet.ParquetFile(path).read(use_threads=False)
    return pyarrow.json.read_json(path, pyarrow.json.ReadOptions(use_threads=False))


if __name__ == "__main__":
    pyarrow.set_cpu_count(1)
    pyarrow.set_io_thread_count(1)
    start = time.perf_counter()
    table = read(sys.argv[1])
    milliseconds = 1000 * (time.perf_counter() - start)
    last = table.column(int(sys.argv[2]))[-1].as_py()
    print(json.dumps({"load": milliseconds, "rows": table.num_rows, "last": last}))

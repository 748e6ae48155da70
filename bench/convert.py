"""Saves a CSV file as Parquet or JSON Lines: convert.py TABLE FORMAT OUT."""

import sys

import pyarrow.csv
import pyarrow.parquet

if __name__ == "__main__":
    source, kind, out = sys.argv[1:]
    table = pyarrow.csv.read_csv(source)
    if kind == "parquet":
        pyarrow.parquet.write_table(table, out)
    else:
        table.to_pandas().to_json(out, orient="records", lines=True, date_format="iso", date_unit="s")

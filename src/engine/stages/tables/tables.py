"""What the table stages of the scikit-learn script call."""

from typing import Any

import numpy as np
import pandas as pd
from sklearn.utils import murmurhash3_32


def is_drawn(parts: Any, seed: int, fraction: float = 1, count: int | None = None) -> Any:
    """Marks the rows that Scalebook draws from each part: those whose places have the lowest hashes."""
    start = murmurhash3_32(seed, 42, positive=True)
    drawn = np.zeros(len(parts), bool)
    for part in np.unique(parts):
        rows = np.flatnonzero(parts == part)
        lots = murmurhash3_32(np.arange(len(rows), dtype=np.int32), start)
        drawn[rows[np.argsort(lots)[: count or int(len(rows) * fraction + 0.5)]]] = True
    return drawn


def pivoted(
    df: pd.DataFrame, keys: list[str], names: str, values: str, function: str, columns: dict[str, Any]
) -> pd.DataFrame:
    """Like pivot_table, but it keeps missing keys. `columns` has the value of `names` for each."""
    group = df.groupby(keys, dropna=False).ngroup()
    table = df[keys].set_axis(group.to_numpy())[~group.duplicated().to_numpy()]
    cells = df[values].groupby([group, df[names]])
    combined = cells.sum(min_count=1) if function == "sum" else cells.agg(function)
    wide = combined.unstack().reindex(index=table.index, columns=list(columns.values()))
    wide = wide.fillna(0).astype(float) if function == "count" else wide.astype(df[values].dtype)
    return pd.concat([table, wide.set_axis(list(columns), axis=1)], axis=1)


def join_table(df: pd.DataFrame, other: pd.DataFrame, keys: list[str], how: str) -> pd.DataFrame:
    """Like merge, but a missing key matches nothing, and rows keep their labels. `other` has keys first."""
    on = list(range(len(keys)))
    ours = df[keys].set_axis(on, axis=1).assign(row=np.arange(len(df)))
    theirs = other.iloc[:, on].set_axis(on, axis=1).assign(match=np.arange(len(other))).dropna()
    pairs = ours.merge(theirs, how=how, on=on).fillna({"match": -1}).sort_values(["row", "match"])
    rows = df.iloc[pairs["row"]]
    added = other.iloc[:, len(keys) :].reset_index(drop=True).reindex(pairs["match"].astype(int))
    table = pd.concat([rows, added.set_axis(rows.index)], axis=1)
    table.attrs = df.attrs
    return table


def running_variance(column: pd.Series) -> float:
    """The sample variance, rounded as Spark rounds it. That shows on values far from zero."""
    count, mean, squares = 0, 0.0, 0.0
    for value in column.dropna().tolist():
        count += 1
        distance = value - mean
        mean += distance / count
        squares += distance * (distance - distance / count)
    return squares / (count - 1) if count > 1 else np.nan

"""What the stages that look at earlier rows call in the scikit-learn script."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd


def look_back(
    df: pd.DataFrame,
    name: str,
    look: Callable[[Any], pd.Series],
    order: str | None = None,
    groups: Sequence[str] = (),
    split: str | None = None,
) -> pd.Series:
    """Applies `look` to a column, sorted and grouped. The training rows of `split` see no test row."""

    def over(rows: pd.DataFrame) -> pd.Series:
        group = rows.groupby(list(groups), dropna=False).ngroup() if groups else np.zeros(len(rows))
        result = look(rows[name].groupby(group))
        return result.droplevel(0) if result.index.nlevels > 1 else result

    rows = df.reset_index(drop=True)
    rows = rows if order is None else rows.sort_values(order, kind="stable")
    result = over(rows)
    if split in rows:
        training = over(rows[rows[split] == "train"])
        result = pd.concat([training, result.drop(training.index)])
    return result.sort_index().set_axis(df.index)

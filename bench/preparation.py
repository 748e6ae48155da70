"""Scores a linear model on `scalebook suggest`, on a hand-made preparation and on skrub's TableVectorizer.

preparation.py FILE TARGET [options]

All three are fitted inside the same five folds, and given the same model. It needs a built command.
"""

import argparse
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.compose import make_column_transformer
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LogisticRegression, RidgeCV
from sklearn.metrics import accuracy_score, r2_score
from sklearn.model_selection import KFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer, OneHotEncoder, StandardScaler
from skrub import TableVectorizer

COMMAND = ["node", str(Path(__file__).parent.parent / "dist/cli/scalebook.js")]
Features = tuple[pd.DataFrame, pd.DataFrame]
Preparer = Callable[[Path, Path, argparse.Namespace], Features]


def scalebook(*arguments: object) -> None:
    done = subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)


def suggested(training: Path, test: Path, options: argparse.Namespace) -> Features:
    notebook, out = training.with_name("notebook.json"), training.with_name("features.parquet")
    scalebook("suggest", training, "--target", options.target, "--out", notebook)
    roles = pd.read_json(notebook, typ="series")["cells"][0]["roles"]
    labels = [name for name, role in roles.items() if role in ("id", "target")]

    def features(*flags: object) -> pd.DataFrame:
        scalebook("run", notebook, "--features", "--out", out, *flags)
        return pd.read_parquet(out).drop(columns=labels, errors="ignore")

    return features(), features("--apply", test)


def read_features(path: Path, options: argparse.Namespace) -> pd.DataFrame:
    table = pd.read_csv(path, na_values=[" "])
    return table.drop(columns=[options.target, *options.ids], errors="ignore")


def hand_made(training: Path, test: Path, options: argparse.Namespace) -> Features:
    """Medians with flags, log(1 + x) of skewed numbers, z-scores, one-hot categories and codes, TF-IDF."""
    tables = [read_features(path, options) for path in (training, test)]
    for table in tables:
        for name in options.dates:
            date = pd.to_datetime(table.pop(name))
            table[f"{name} year"] = date.dt.year
            for part in ("month", "dayofweek", "hour"):
                table[f"{name} {part}"] = getattr(date.dt, part).astype(str)
    numbers = [name for name in tables[0].select_dtypes("number") if name not in options.codes]
    categories = [name for name in tables[0] if name not in numbers + options.texts]
    skewed = [name for name in numbers if tables[0][name].skew() > 0.75 and tables[0][name].min() >= 0]
    for table in tables:
        for name in categories + options.texts:
            table[name] = table[name].map(
                lambda cell: "missing" if pd.isna(cell) else str(cell).removesuffix(".0")
            )
    fill = SimpleImputer(strategy="median", add_indicator=True)
    preparation = make_column_transformer(
        (make_pipeline(FunctionTransformer(np.log1p), fill, StandardScaler()), skewed),
        (make_pipeline(fill, StandardScaler()), [name for name in numbers if name not in skewed]),
        (OneHotEncoder(handle_unknown="infrequent_if_exist", min_frequency=5), categories),
        *[(TfidfVectorizer(min_df=2, max_features=2000), name) for name in options.texts],
        sparse_threshold=0,
    )
    return preparation.fit_transform(tables[0]), preparation.transform(tables[1])


def table_vectorizer(training: Path, test: Path, options: argparse.Namespace) -> Features:
    """It leaves missing numbers and units as they are, which a linear model cannot take."""
    preparation = make_pipeline(TableVectorizer(), SimpleImputer(add_indicator=True), StandardScaler())
    fitted = preparation.fit_transform(read_features(training, options))
    return fitted, preparation.transform(read_features(test, options))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("target")
    parser.add_argument("--drop", nargs="*", default=[], help="columns that none of the three is given")
    for hint in ("ids", "codes", "dates", "texts"):
        parser.add_argument(
            f"--{hint}", nargs="*", default=[], help="known to the person, but not to Scalebook"
        )
    parser.add_argument("--log-target", action="store_true")
    parser.add_argument("--rows", type=int, default=20_000, help="a larger table is sampled")
    options = parser.parse_args()

    cells = pd.read_csv(options.file, dtype=str, keep_default_na=False, skipinitialspace=True)
    cells = (
        cells.drop(columns=options.drop).sample(min(options.rows, len(cells)), random_state=0).sort_index()
    )
    numbers = pd.to_numeric(cells[options.target], errors="coerce")
    is_class = numbers.isna().any() or numbers.nunique() <= 2
    y = cells[options.target] if is_class else np.log(numbers) if options.log_target else numbers
    preparers: list[Preparer] = [suggested, hand_made, table_vectorizer]
    scores: dict[str, list[float]] = {prepare.__name__: [] for prepare in preparers}
    with tempfile.TemporaryDirectory() as folder:
        training, test = Path(folder, "training.csv"), Path(folder, "test.csv")
        for inside, outside in KFold(5, shuffle=True, random_state=0).split(cells):
            cells.iloc[inside].to_csv(training, index=False)
            cells.iloc[outside].drop(columns=options.target).to_csv(test, index=False)
            for prepare in preparers:
                fitted, applied = map(np.asarray, prepare(training, test, options))
                model = LogisticRegression(max_iter=2000) if is_class else RidgeCV(np.logspace(-2, 3, 11))
                predicted = model.fit(fitted, y.iloc[inside]).predict(applied)
                scores[prepare.__name__].append(
                    (accuracy_score if is_class else r2_score)(y.iloc[outside], predicted)
                )
    figures = [f"{name} {np.mean(folds):.3f} ± {np.std(folds, ddof=1):.3f}" for name, folds in scores.items()]
    print(Path(options.file).name, "accuracy" if is_class else "R²", *figures, sep=" | ")


if __name__ == "__main__":
    main()

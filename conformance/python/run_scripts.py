"""Runs exported scikit-learn scripts, and notes for each what went wrong, if anything."""

import json
import runpy
import subprocess
import sys
import traceback
import warnings
from collections.abc import Sequence
from pathlib import Path


def run_as_command(argv: list[str]) -> str | None:
    done = subprocess.run([sys.executable, *argv], capture_output=True, text=True, check=False)
    return done.stderr or (f"exit code {done.returncode}" if done.returncode else None)


def run_here(argv: list[str]) -> str | None:
    """Spares each script the second or two that importing pandas and scikit-learn takes."""
    sys.argv = argv
    try:
        with warnings.catch_warnings():
            # The cases hold infinities and constant columns on purpose, but nothing may be deprecated.
            warnings.simplefilter("ignore")
            for category in (DeprecationWarning, FutureWarning, SyntaxWarning):
                warnings.simplefilter("error", category)
            runpy.run_path(argv[0], run_name="__main__")
    except (Exception, SystemExit) as error:
        lines = [
            frame.line for frame in traceback.extract_tb(error.__traceback__) if frame.filename == argv[0]
        ]
        return f"{type(error).__name__}: {error!s:.600} at {lines[-1:]}"
    return None


def lint(scripts: list[str], builtins: Sequence[str] = ()) -> dict[str, str]:
    """Finds undefined names and unused imports, also on lines that did not run."""
    rules = ["--isolated", "--no-cache", "--select", "F", "--ignore", "F841", "--output-format", "json"]
    rules += ["--config", f"builtins={json.dumps(builtins)}"]
    folder = Path(scripts[0]).parent.parent
    done = subprocess.run(
        [sys.executable, "-m", "ruff", "check", *rules, folder], capture_output=True, check=False
    )
    return {fault["filename"]: fault["message"] for fault in json.loads(done.stdout)}


def main(requests_path: str, answers_path: str) -> None:
    requests = json.loads(Path(requests_path).read_text("utf-8"))
    faults = lint([argv[0] for argv, _ in requests])
    answers = [
        faults.get(argv[0]) or (run_as_command if as_command else run_here)(argv)
        for argv, as_command in requests
    ]
    Path(answers_path).write_text(json.dumps(answers), "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])

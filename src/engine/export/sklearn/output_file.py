"""Writes a script's result, and destroys nothing but an earlier file at OUTPUT."""

import os
import shutil
import tempfile
from collections.abc import Callable
from urllib.parse import unquote, urlparse


def local_file(path: str) -> str:
    """The file that pandas takes a path for, with links followed."""
    path = unquote(urlparse(path).path) if path.startswith("file:") else path
    return os.path.realpath(os.path.expanduser(path))


def check_output(output: str, inputs: list[str]) -> None:
    """Stops if writing would replace something that the script reads."""
    target = local_file(output)
    if os.path.isdir(target):
        raise SystemExit(f"{output} is a folder. Name a file.")
    for path in inputs:
        source = local_file(path)
        inside = [os.path.join(folder, name) for folder, _, names in os.walk(source) for name in names]
        files = filter(os.path.isfile, [source, *inside] if os.path.isfile(target) else [])
        if output == path != "-" or any(os.path.samefile(file, target) for file in files):
            raise SystemExit(f"Writing {output} would replace the input {path}. Name another file.")


def replace_file(path: str, save: Callable[[str], object]) -> None:
    """An earlier file is replaced only once the new one is whole."""
    target = local_file(path)
    is_remote = "://" in path and not path.startswith("file:")
    if is_remote or path.startswith("/dev/std") or (os.path.exists(path) and not os.path.isfile(path)):
        save(path)
        return
    if not os.access(target if os.path.exists(target) else os.path.dirname(target), os.W_OK):
        raise SystemExit(f"{path} cannot be written. Check its folder and its permissions.")
    with tempfile.TemporaryDirectory(dir=os.path.dirname(target)) as folder:
        draft = os.path.join(folder, os.path.basename(target))
        save(draft)
        if os.path.exists(target):
            shutil.copymode(target, draft)
        os.replace(draft, target)

"""Arguments that name a file or are an open one."""

from __future__ import annotations

import os
from typing import IO, Any

from mecsize.errors import MecSizeError
from mecsize.wording import file_name

Source = str | os.PathLike[str] | IO[Any]


def check_path(
    path: object, expected: str = "the path of a file", error: type[MecSizeError] = MecSizeError
) -> None:
    """Raise `error` unless `path` is a string, or a path object that holds one."""
    try:
        is_path = isinstance(path, str | os.PathLike) and isinstance(os.fspath(path), str)
    except TypeError:
        is_path = False
    if not is_path:
        kind = type(path).__name__
        raise error(
            f"expected {expected}, as a str or a pathlib.Path, not an object of type {kind}"
        )


def check_output_path(path: Any) -> None:
    check_path(path)
    if "\0" in os.fspath(path):
        raise MecSizeError(f"cannot write {os.fspath(path)!r}: a path cannot hold a NUL character")


def source_name(source: Any) -> str:
    """The name of a path or an open file, for messages. Raises `MecSizeError` for anything else."""
    if not is_open(source):
        check_path(source, "an open file or the path of a file")
        return str(os.fspath(source))
    name = getattr(source, "name", None)
    return name if name and isinstance(name, str) else "<stream>"


def is_open(source: object) -> bool:
    return not isinstance(source, os.PathLike) and callable(getattr(source, "read", None))


def with_location(error: MecSizeError, path: str | os.PathLike[str]) -> MecSizeError:
    """Add the file to the witness of `error`, and prefix its message with the file and line."""
    if "file" not in error.witness:
        error.witness["file"] = file = os.fspath(path)
        line = f", line {error.witness['line']}" if error.witness.get("line") else ""
        error.args = (f"{file_name(file)}{line}: {error}",)
    return error

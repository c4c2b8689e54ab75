"""Arguments that name a file, and files that are already open."""

from __future__ import annotations

import codecs
import io
import os
from collections.abc import Generator, Iterator
from typing import IO, Any

from mecsize.errors import MecSizeError, ReadError
from mecsize.io.text import decoding

Source = str | os.PathLike[str] | IO[Any]

_CHUNK = 2**16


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
    if not _is_open(source):
        check_path(source, "an open file or the path of a file")
        return str(os.fspath(source))
    name = getattr(source, "name", None)
    return name if name and isinstance(name, str) else "<stream>"


def content(source: Any) -> Generator[bytes, None, None]:
    """The decompressed content of a path or an open file, in pieces."""
    return _open_content(source) if _is_open(source) else decoding.chunks(source)


def _is_open(source: object) -> bool:
    return not isinstance(source, os.PathLike) and callable(getattr(source, "read", None))


def _open_content(file: Any) -> Generator[bytes, None, None]:
    # A format is recognised from the first piece, which a single read might cut short.
    whole = io.BytesIO(decoding.whole(_rest_of(file)))
    yield from decoding.stream_chunks(io.BufferedReader(whole, _CHUNK))


def _rest_of(file: Any) -> Iterator[bytes]:
    """The bytes from the file's position on. Text is encoded as UTF-8."""
    try:
        piece = file.read(_CHUNK)
        if isinstance(piece, str) and piece.startswith("<?xml"):
            yield codecs.BOM_UTF8  # the text is decoded, so the encoding that it declares is void
        while data := piece.encode(errors="surrogateescape") if isinstance(piece, str) else piece:
            yield bytes(memoryview(data))
            piece = file.read(_CHUNK)
    except MemoryError:
        raise
    except UnicodeDecodeError as error:
        message = (
            f"cannot be read as {error.encoding} text: open it in binary mode, or pass its path"
        )
        raise ReadError(message) from None
    except io.UnsupportedOperation:
        raise ReadError("cannot be read: it is not open for reading") from None
    except Exception as error:  # each kind of compressed file has its own errors
        raise ReadError(f"cannot be read: {error}") from error
    if piece is None:
        raise ReadError("cannot be read to its end, because it is open in non-blocking mode")

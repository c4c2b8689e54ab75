"""The bytes of a file or of standard input, gzipped or not, and their text.

This is the one place that knows of encodings and line ends. Readers see a `str` whose lines end in
a line feed.
"""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Any, cast

from mecsize.errors import LimitError, ReadError
from mecsize.io.text.syntax import statements
from mecsize.limits import MAX_FILE_BYTES, check_limit

# Invisible characters. Joiners do not count between letters of the scripts that need them.
INVISIBLE = re.compile(
    "[\\xad\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060-\\u2069\\ufeff]"
    "|[\\u200c\\u200d\\ufe0f](?:(?<![^\\0-~].)|(?<=[←-⇿➡⬅].)|(?<!\\ufe0f)(?![^\\0-~]))"
)
_BLANKS = {"\xa0": " ", "\u2028": "\n"}

_CHUNK = 2**16
_CELLS = b'0123456789.,;+- \t\0"?~'  # the last two are graph6's runs of zeros and of ones
_FREE_BYTES = 2**21
_MAX_EXPANSION = 200

_BYTE_ORDER_MARKS = {  # the mark of UTF-32 begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def chunks(path: str | os.PathLike[str]) -> Generator[bytes, None, None]:
    """The decompressed content, in pieces as they arrive. The path ``-`` is standard input."""
    try:
        with ExitStack() as stack:
            if "\0" in os.fspath(path):
                raise ReadError("cannot be read: no path holds a NUL")
            if path != "-":
                stream = stack.enter_context(open(path, "rb"))
            elif sys.stdin is None:
                raise ReadError("it is closed")
            else:
                stream = cast(io.BufferedReader, sys.stdin.buffer)
                if not hasattr(stream, "peek"):  # a stand-in, as in a notebook or a test
                    stream = io.BufferedReader(io.BytesIO(stream.read()))
            for piece in _stream_chunks(stream):
                yield piece
                if path == "-" and sys.stdout:
                    sys.stdout.flush()  # whoever writes to us may be waiting for our answers
    except BrokenPipeError:
        raise
    except OSError as error:
        raise ReadError(f"cannot be read: {error.strerror or error}") from None


def open_chunks(file: Any) -> Generator[bytes, None, None]:
    """The decompressed content of an open file, from its position on."""
    # A format is recognised from the first piece, which a single read might cut short.
    data = io.BytesIO(whole(_rest_of(file)))
    yield from _stream_chunks(io.BufferedReader(data, _CHUNK))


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


def _stream_chunks(stream: io.BufferedReader) -> Iterator[bytes]:
    """The decompressed content of a stream, in pieces as they arrive."""
    if stream.peek(1).startswith(b"\x1f"):
        return _decompressed(stream)
    return iter(lambda: stream.read1(_CHUNK), b"")


class _CountingStream:
    """A stream that knows how much has been read from it, as a pipe does not."""

    def __init__(self, stream: io.BufferedReader) -> None:
        self._stream, self.count = stream, 0

    def read(self, size: int) -> bytes:
        data = self._stream.read(size)
        self.count += len(data)
        return data


def _decompressed(stream: io.BufferedReader) -> Iterator[bytes]:
    import gzip
    import zlib

    packed, words = _CountingStream(stream), 0
    try:
        with gzip.GzipFile(fileobj=cast(io.BufferedReader, packed)) as unzipped:
            for piece in _limited(iter(lambda: unzipped.read1(_CHUNK), b"")):
                # Only a matrix has a good reason to compress so well, so its cells do not count.
                cells = piece.lower()
                for word in (b"false", b"true", b"e+", b"e-"):
                    cells = cells.replace(word, b"")
                words += len(cells.translate(None, _CELLS))
                if words > _FREE_BYTES and unzipped.tell() > _MAX_EXPANSION * packed.count:
                    raise LimitError(
                        f"the gzip file expands more than {_MAX_EXPANSION}-fold, so it is "
                        "extremely repetitive: if that is intended, unpack it first",
                        limit="expansion of a gzip file",
                        maximum=_MAX_EXPANSION,
                    )
                yield piece
    except EOFError:
        raise ReadError("the gzip file is cut short") from None
    except (gzip.BadGzipFile, zlib.error) as error:
        raise ReadError(f"the gzip file is damaged: {error}") from None


def _limited(pieces: Iterable[bytes]) -> Iterator[bytes]:
    total = 0
    for piece in pieces:
        total += len(piece)
        _check_bytes(total)
        yield piece


def _check_bytes(count: int) -> None:
    check_limit("bytes in a file, once decompressed", count, MAX_FILE_BYTES)


def peek(pieces: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Return the first piece, and an iterator over all the pieces, the first included."""
    first = next(pieces, b"")
    return first, chain([first], pieces)


def plain_lines(start: bytes) -> str:
    """The text of `start`, if it is lines of plain ASCII."""
    plain = start.isascii() and b"\0" not in start and b"\r" not in start.replace(b"\r\n", b"")
    return start.decode() if plain and b"\n" in start else ""


def whole(pieces: Iterable[bytes]) -> bytearray:
    """Join the pieces, within the limit on the size of a file."""
    data = bytearray()
    for piece in _limited(pieces):
        data += piece
    return data


def arriving_statements(pieces: Iterable[bytes]) -> Iterator[tuple[int, str]]:
    """Yield the `statements` of a stream of any length, each as soon as its line has ended."""
    pending, before = bytearray(), 0
    for piece in chain(pieces, [b"\n"]):
        pending += piece
        _check_bytes(len(pending))
        if b"\n" in piece:
            end = pending.rfind(b"\n") + 1
            text = pending[:end].decode(errors="replace").replace("\ufeff", "").replace("\x1a", "")
            del pending[:end]
            yield from statements(text, before + 1)
            before += text.count("\n")


def decode(pieces: Iterable[bytes]) -> tuple[str, list[str]]:
    """Decode a whole file and normalise its line ends. Returns the text and any warnings."""
    data = whole(pieces)
    text, warnings = _characters(data)
    del data
    if "\0" in text:
        raise ReadError("this is not text: it holds NUL bytes")
    text = text.lstrip("\ufeff").removesuffix("\x1a")  # DOS ends a file with Ctrl-Z
    if "\r" in text and text.endswith("\n") and not text.endswith("\r\n"):
        # Where lines end in a line feed, a carriage return in quotes is part of a name.
        text = re.sub('("[^"]*+")|\r\r?\n|\r', lambda found: found[1] or "\n", text)
    elif "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text, warnings


def visible(text: str) -> str:
    """Remove invisible characters and terminal colour codes, except inside double quotes."""
    if text.isascii() and "\x1b" not in text:
        return text
    invisible = rf'("(?:[^"\\\n]|\\.)*+")|\x1b\[[0-9;]*+m|[\xa0\u2028]|{INVISIBLE.pattern}'
    return re.sub(invisible, lambda found: found[1] or _BLANKS.get(found[0], ""), text)


def _characters(data: bytearray) -> tuple[str, list[str]]:
    if wide := _wide_encoding(bytes(data[:_CHUNK])):
        try:
            return data.decode(wide), []
        except UnicodeDecodeError:
            raise ReadError(f"the text is cut short or damaged, or is not {wide.upper()}") from None
    declared = re.match(rb"""<\?xml[^>]{0,200}encoding=["']([\w.-]{1,40})""", data)
    for encoding in (declared[1].decode() if declared else "utf-8", "utf-8"):
        try:
            return data.decode(encoding), []
        except (UnicodeError, LookupError):
            continue
    # The wrong code page misspells names, but keeps distinct names distinct, and so the graph.
    warning = "the file is not UTF-8, and is read as Windows-1252: names may be misspelled"
    try:
        return data.decode("cp1252"), [warning]
    except UnicodeDecodeError:  # five bytes mean nothing there
        return data.decode("latin-1"), [warning]


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    # Without a mark, the zero halves of the ASCII characters show UTF-16.
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None

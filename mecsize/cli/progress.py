"""A line on the terminal that shows that a silent command is still working."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO, cast

from mecsize.wording import printable

_DELAY = 2.0  # seconds without output before the line shows
_INTERVAL = 0.25
_ERASE = "\r\x1b[K"

_status = "working"


def report(status: str) -> None:
    """Say what the command is doing. It costs nothing, and shows only if that takes long."""
    global _status
    _status = status


@contextmanager
def showing_progress() -> Iterator[None]:
    """Keep the line up to date during the block. Standard error must be a terminal."""
    import threading

    line, ended = _Line(sys.stderr, threading.RLock()), threading.Event()

    def refresh() -> None:
        while not ended.wait(_INTERVAL):
            line.refresh()

    thread = threading.Thread(target=refresh, daemon=True)
    thread.start()
    try:
        with redirect_stdout(line.before(sys.stdout)), redirect_stderr(line.before(sys.stderr)):
            yield
    finally:
        ended.set()
        thread.join()
        line.erase()


class _Line:
    """The progress line. Any output holds its lock, so it is never written into a waiting pager."""

    def __init__(self, terminal: TextIO, lock: Any) -> None:
        self.lock, self._terminal, self._shown = lock, terminal, False
        self.began = self.latest_output = time.monotonic()

    def refresh(self) -> None:
        import shutil

        with self.lock:
            if (now := time.monotonic()) - self.latest_output >= _DELAY:
                text = f"mecsize: {now - self.began:.0f} s, {printable(_status)}"
                self._terminal.write(_ERASE + text[: shutil.get_terminal_size().columns - 1])
                self._terminal.flush()
                self._shown = True

    def erase(self) -> None:
        if self._shown:
            self._terminal.write(_ERASE)
            self._terminal.flush()
            self._shown = False

    def before(self, stream: TextIO) -> TextIO:
        """Wrap `stream` so that it erases this line before it writes."""
        return cast(TextIO, _Erasing(stream, self))


class _Erasing:
    def __init__(self, stream: TextIO, line: _Line) -> None:
        self._stream, self._line = stream, line

    def write(self, text: str) -> int:
        with self._line.lock:
            self._line.erase()
            count = self._stream.write(text)
            self._line.latest_output = time.monotonic()
        return count

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

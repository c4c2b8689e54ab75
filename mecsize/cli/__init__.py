"""The `mecsize` command. Results go to standard output, and warnings and errors to standard error.

Read `subcommand.py` first, and then `runner.py`. Each command has a file of its own.
"""

from __future__ import annotations

import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import nullcontext

from mecsize.cli.arguments import build_parser
from mecsize.cli.progress import showing_progress
from mecsize.cli.runner import run
from mecsize.wording import in_command

_INTERRUPTED = 130  # what a shell reports for Ctrl-C


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. The status is 0, 1 for bad input, or 2 for bad usage."""
    args = build_parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # What we write must read back, with any name in it, whatever the locale.
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with in_command(), showing_progress() if _is_watched(args) else nullcontext():
            status = run(args)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        # Python flushes again as it exits, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 0
        print(f"mecsize: {error}", file=sys.stderr)
        return 1
    return status


def _is_watched(args: Namespace) -> bool:
    """Whether someone sees standard error on a terminal, and is not typing a graph there."""
    typing = "-" in getattr(args, "files", ()) and sys.stdin is not None and sys.stdin.isatty()
    return sys.stderr is not None and sys.stderr.isatty() and not typing

"""The files in static/, and the slots in them, written {{name}}, that the atlas fills."""

from __future__ import annotations

import re
from importlib import resources


def asset(name: str) -> str:
    """The file's text, with \\n for line ends however it was checked out."""
    return (resources.files("formulagen.atlas") / "static" / name).read_text(encoding="utf-8")


def fill(name: str, /, **slots: str) -> str:
    """The file with its slots filled in one pass, so that a filling is never taken for a slot."""
    return re.sub(r"\{\{(\w+)\}\}", lambda slot: slots[slot[1]], asset(name))

"""The files in static/, and their placeholders, which are written {{name}}."""

from __future__ import annotations

import re
from importlib import resources


def asset(name: str) -> str:
    """The file's text, with \\n for line ends however it was checked out."""
    return (resources.files("formulagen.atlas") / "static" / name).read_text(encoding="utf-8")


def fill(name: str, /, **values: str) -> str:
    """The file with its placeholders replaced. One pass ensures that no value is searched again."""
    return re.sub(r"\{\{(\w+)\}\}", lambda match: values[match[1]], asset(name))

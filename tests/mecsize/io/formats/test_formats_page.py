"""docs/formats.md is complete. tests/test_docs.py runs its examples."""

import re
from pathlib import Path

from mecsize import limits
from mecsize.io.formats.registry import FORMATS

PAGE = (Path(__file__).parents[4] / "docs" / "formats.md").read_text(encoding="utf-8")


def test_the_page_has_every_format_and_the_true_limits():
    assert all(f"`{format}`" in PAGE for format in FORMATS)
    names = ["VERTICES", "ARCS", "FILE_BYTES", "NESTING", "DOMINATING"]
    stated = re.findall(r"\| ([\d,]+) \|", PAGE.partition("## Limits")[2])
    assert stated == [f"{getattr(limits, f'MAX_{name}'):,}" for name in names]

"""The docs name every format and state the true limits. tests/test_docs.py runs their examples."""

import re
from pathlib import Path

from mecsize import limits
from mecsize.io.formats.registry import FORMATS, WRITERS

DOCS = Path(__file__).parents[4] / "docs"


def section(page, heading):
    text = (DOCS / page).read_text(encoding="utf-8")
    return text.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]


def test_every_format_that_is_read_is_named():
    text = section("formats.md", "What to save")
    assert [format for format in FORMATS if f"`{format}`" not in text] == []


def test_every_format_that_is_written_is_named():
    text = section("formats.md", "Writing")
    assert [format for format in WRITERS if f"`{format}`" not in text] == []


def test_the_stated_limits_are_the_true_ones():
    of_graphs = ["VERTICES", "ARCS", "FILE_BYTES", "NESTING", "DOMINATING"]
    of_families = ["PATTERN_VERTICES", "VERTICES", "SIZE_DIGITS"]
    stated = re.findall(r"\| ([\d,]+) \|", section("errors.md", "Limits"))
    assert stated == [f"{getattr(limits, f'MAX_{name}'):,}" for name in of_graphs + of_families]

"""The atlas: the catalog rendered for people, as a web page, Markdown, LaTeX and CSV.

The same entries give the same bytes on every machine, so a checked-in atlas can be compared with a
fresh one.
"""

from __future__ import annotations

from collections.abc import Iterable

from formulagen.atlas import latex, markdown, site, spreadsheet
from formulagen.atlas.contents import Atlas
from mecsize import Entry

__all__ = ["render"]


def render(entries: Iterable[Entry], max_missing: int) -> dict[str, bytes]:
    """Every file of the atlas, by relative path.

    `entries` are the first levels, or all, of a catalog of depth `max_missing`.
    """
    entries = list(entries)
    atlas = Atlas(entries, max_missing)
    files = {
        "index.html": site.page(atlas),
        "atlas.tex": latex.document(atlas),
        "atlas.csv": spreadsheet.table(entries),
        **markdown.pages(atlas),
    }
    return {path: text.encode() for path, text in files.items()}

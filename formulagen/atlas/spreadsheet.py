"""The atlas as CSV, one row for each core."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable

from mecsize import Entry
from mecsize.catalogs.rows import as_row


def table(entries: Iterable[Entry]) -> str:
    rows, text = [*map(as_row, entries)], io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()

"""Which column of a file of data or of covariances belongs to which vertex of the graph."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from mecsize.errors import MecSizeError
from mecsize.graphs.vertices import Vertices
from mecsize.io.files.table_file import Table, TableFile, count_cells, is_comment
from mecsize.io.measurements.default_names import may_mean_positions, numbering
from mecsize.io.text.delimited import SPACES, Row
from mecsize.io.text.numbers import is_numeric
from mecsize.wording import listing


def bare_name(name: str) -> str:
    """A name without its case and punctuation. A number keeps its point and its sign."""
    return re.sub(r"[\W_]", "", name.casefold()) if any(map(str.isalpha, name)) else name


def find_header(file: TableFile, rows: list[Row], vertices: Vertices) -> Row | None:
    """Find the first row that names the most vertices, or else a row of words above the numbers."""
    known, widest = set(map(bare_name, vertices.texts)), 0
    best: tuple[int, bool, Row] | None = None
    for row in rows:
        if is_comment(row) and vertices.find(row.cells[0]) is None:  # as NumPy writes a header
            first = row.cells[0].lstrip("# ")
            cells = [first, *row.cells[1:]][not first and file.delimiter == SPACES :]
            row, commented = row._replace(cells=cells), True
        else:
            commented = False
        names = list(map(bare_name, filter(None, row.cells)))
        named = known.intersection(names)
        if all(map(str.isdigit, named)):  # observations may happen to be the numbers of vertices
            plain = len(set(names)) == len(names) and not any(map(_is_fraction, row.cells))
            named = named if plain and widest < max(len(row.cells) - 1, 2) else set()
        widest = max(widest, 0 if commented else len(names))
        if named and (not best or (len(named), len(names) > 1) > best[:2]):
            best = len(named), len(names) > 1, row
    width = count_cells([row for row in rows if not is_comment(row)][-1:])
    if best and count_cells([best[2]]) >= width - 1:
        return best[2]
    wide = (row for row in rows if not is_comment(row) and count_cells([row]) >= max(width - 1, 2))
    first_wide = next(wide, None)
    if best or not first_wide:
        return best[2] if best else None
    return None if all(map(is_numeric, filter(None, first_wide.cells))) else first_wide


def match_columns(
    table: Table, vertices: Vertices, needed: Sequence[int], columns: list[int]
) -> dict[int, int]:
    """Which of the `columns` each vertex has. Raises `ReadError` if a `needed` one has none."""
    file, line = table.file, table.header.line if table.header else None
    names = [table.names[j] for j in columns]
    order = list(map(vertices.require, numbering(vertices.texts) or ()))
    unnamed = not table.header or numbering(names) == names
    if order and unnamed and set(names) != set(vertices.texts) and len(columns) == len(order):
        labels = listing([vertices.texts[v] for v in order])
        file.warn(
            f"neither the graph nor this file names its variables, so the columns are taken by "
            f"position for the vertices {labels}. A header of these names confirms that"
        )
        return dict(zip(order, columns, strict=True))
    if not table.header:
        why = f"it has {len(columns)} columns for {len(order)} vertices" if order else (
            "the graph's vertices have names"
        )  # fmt: skip
        raise file.error(f"it has no header, and {why}: add a first row that names the columns")
    found: dict[int, int] = {}
    for j, name in zip(columns, _respelled(names, vertices), strict=True):
        if (v := vertices.find(name)) is not None and found.setdefault(v, j) != j and v in needed:
            message = f"the header has more than one column for {vertices.labels[v]!r}"
            raise file.error(MecSizeError(message, vertices=[vertices.labels[v]]), line)
    # Numbered names that do not all match may be counted from another start.
    wanted = range(len(order)) if order and unnamed else needed
    if missing := [vertices.labels[v] for v in wanted if v not in found]:
        message = f"the header has no column for {listing(missing)}; it has {listing(names)}"
        message += ". Columns are matched by name, so it must name the vertices" * (not found)
        raise file.error(MecSizeError(message, vertices=missing), line)
    moved = any(columns[v : v + 1] != [found[v]] for v in needed)
    if moved and may_mean_positions(names, vertices):
        file.warn(
            f"the columns {listing(names)} are matched by name. But causal-learn calls the columns "
            "X1, X2, ... by position, whatever their names. If the graph has those default names, "
            "rename the columns so; if not, put them in the order of the graph's vertices"
        )
    changed = [v for v in needed if vertices.find(table.names[found[v]]) is None]
    if pairs := [f"{table.names[found[v]]!r} for {vertices.texts[v]!r}" for v in changed]:
        file.warn(f"no column has the exact name, so it takes {listing(pairs)}")
    return found


def _is_fraction(cell: str) -> bool:
    return is_numeric(cell) and not cell.isdigit()


def _respelled(names: list[str], vertices: Vertices) -> list[str]:
    """Respell a column as a vertex that has none, if they differ only in case or punctuation.

    R and Tetrad change the spaces in a name, and spreadsheets its case.
    """
    present = set(map(vertices.find, names))
    lacking = [text for v, text in enumerate(vertices.texts) if v not in present]
    counts = Counter(map(bare_name, lacking))
    meant = {key: text for text in lacking if counts[key := bare_name(text)] == 1}
    return [
        meant.get(bare_name(name), name) if vertices.find(name) is None else name for name in names
    ]

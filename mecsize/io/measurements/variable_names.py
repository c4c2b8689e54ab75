"""Which column of a file of data or of covariances belongs to which vertex of the graph."""

from __future__ import annotations

from collections.abc import Sequence

from mecsize.errors import MecSizeError
from mecsize.graphs.vertices import Vertices
from mecsize.io.files.table import Table, count_cells, is_comment
from mecsize.io.files.table_file import TableFile
from mecsize.io.names import bare_name, match_names, may_mean_positions, numbering
from mecsize.io.text.delimited import Row
from mecsize.io.text.delimiters import SPACES
from mecsize.io.text.numbers import is_numeric
from mecsize.wording import listing


def split_by_vertices(file: TableFile, vertices: Vertices) -> TableFile:
    known = set(map(bare_name, vertices.texts))
    return file.split(lambda cell: bare_name(cell) in known)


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
    """Which of the `columns` each vertex has. Raises `ReadError` if a `needed` one has none.

    The matching and its warnings do not depend on which vertices are needed.
    """
    file, line = table.file, table.header.line if table.header else None
    names = [table.names[j] for j in columns]
    order = list(map(vertices.require, numbering(vertices.texts) or ()))
    unnamed = not table.header or numbering(names) == names
    respelled: list[str] = []
    places = match_names(names, vertices.texts, vertices.find, respelled.append)
    by_position = set(names) != set(vertices.texts) if unnamed else set(places) == {None}
    if order and by_position and len(columns) == len(order):
        file.warn(
            "the graph only numbers its vertices, so the columns are taken by position for "
            f"{listing([vertices.texts[v] for v in order])}. A header of these names confirms that"
        )
        return dict(zip(order, columns, strict=True))
    if not table.header:
        why = f"it has {len(columns)} columns for {len(order)} vertices" if order else (
            "the graph's vertices have names"
        )  # fmt: skip
        raise file.error(f"it has no header, and {why}: add a first row that names the columns")
    found: dict[int, int] = {}
    for j, v in zip(columns, places, strict=True):
        if v is not None and found.setdefault(v, j) != j and v in needed:
            message = f"the header has more than one column for {vertices.labels[v]!r}"
            raise file.error(MecSizeError(message, vertices=[vertices.labels[v]]), line)
    # Numbered names that do not all match may be counted from another start.
    wanted = range(len(order)) if order and unnamed else needed
    if missing := [vertices.labels[v] for v in wanted if v not in found]:
        message = f"the header has no column for {listing(missing)}; it has {listing(names)}"
        message += ". Columns are matched by name, so it must name the vertices" * (not found)
        raise file.error(MecSizeError(message, vertices=missing), line)
    if may_mean_positions(names, vertices):
        file.warn(
            f"the columns {listing(names)} are matched by name. But causal-learn calls the columns "
            "X1, X2, ... by position, whatever their names. If the graph has those default names, "
            "rename the columns so; if not, put them in the order of the graph's vertices"
        )
    for message in respelled:
        file.warn(message)
    return found


def _is_fraction(cell: str) -> bool:
    return is_numeric(cell) and not cell.isdigit()

import csv
import json

import networkx as nx
from support.printed_formulas import reads_as


def test_the_rows_agree_with_the_catalog(entries, rendered):
    rows = csv.DictReader(rendered["atlas.csv"].splitlines())
    for row, entry in zip(rows, entries, strict=True):
        core = nx.from_graph6_bytes(row["graph6"].encode())
        assert (row["id"], row["graph6"]) == (entry.id, entry.graph6)
        assert (int(row["missing"]), int(row["vertices"])) == (entry.missing, len(core))
        assert int(row["degree"]) == max(map(len, nx.find_cliques(core)), default=0)
        assert json.loads(row["missing_edges"]) == sorted(map(sorted, nx.non_edges(core)))
        assert tuple(json.loads(row["coefficients"])) == entry.formula.coefficients
        assert reads_as(row["polynomial"], entry.formula)
        assert reads_as(row["factorials"], entry.formula)
        assert all(int(row[f"size_{m}"]) == entry.formula(m) for m in range(4))


def test_a_spreadsheet_runs_no_cell(rendered):
    cells = [cell for row in csv.reader(rendered["atlas.csv"].splitlines()) for cell in row]
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)

"""A frame that pandas or R wrote reads back as itself, or warns, or is rejected for its cause."""

import csv
import random
import re
import shutil
import subprocess

import pandas
import pytest

import mecsize
from mecsize.graphs.vertices import Vertices
from mecsize.io.files.table_file import TableFile
from mecsize.io.measurements.data_table import read_data

HEADINGS = ["dose", "level", "body weight", "Größe", "x.1", "cost, net", "a;b", "T"]
WORDS = ["ok", "seen at noon", "a, b", "x;y", "1,5", 'said "no"', "one\ntwo", "a\nb\n\nc, d", "a|b"]
NUMBERS = [
    lambda rng: rng.randint(-3, 99),
    lambda rng: rng.randint(950, 4000),
    lambda rng: round(rng.uniform(-9, 9), 1),
    lambda rng: round(rng.uniform(1, 9), 3),
    lambda rng: round(rng.gauss(0, 1), 9),
]


def random_frame(rng):
    """A frame, and the headings of its complete columns of numbers, which are the vertices."""
    rows, names = rng.randint(4, 9), rng.sample(HEADINGS, rng.randint(2, 5))
    vertices = names[: rng.randint(2, len(names))]
    kinds = {name: rng.choice(NUMBERS) for name in vertices}
    columns = {name: [kind(rng) for _ in range(rows)] for name, kind in kinds.items()}
    for name in names[len(vertices) :]:
        cells = rng.choice([[None], [None, 1.5, 7], [None, *WORDS], WORDS, WORDS[:1]])
        columns[name] = [cells[0], *rng.choices(cells, k=rows - 1)]
    index = rng.choice([range(rows), range(1, rows + 1), [f"r{i}" for i in range(rows)]])
    rng.shuffle(names)
    return pandas.DataFrame(columns, index=index)[names], vertices


def write_table(frame, sep=" ", dec=".", quote=True, na="NA", row_names=True, corner=False):
    """R's write.table. write.csv is that with a `corner`, and with quotes doubled."""

    def text(value):
        return '"' + value.replace('"', '""' if corner else '\\"') + '"' if quote else value

    def cell(value):
        if isinstance(value, str):
            return text(value)
        return na if pandas.isna(value) else f"{value:.15g}".replace(".", dec)

    lines = [[text("")] * (corner and row_names) + [*map(text, frame.columns)]]
    for name, *row in frame.itertuples():
        lines.append([text(str(name))] * row_names + [*map(cell, row)])
    return "".join(sep.join(line) + "\n" for line in lines)


DEFAULTS = {
    "to_csv": lambda frame: frame.to_csv(),
    "to_csv without the index": lambda frame: frame.to_csv(index=False),
    "write.table": write_table,
    "write.csv": lambda frame: write_table(frame, ",", corner=True),
    "write.csv2": lambda frame: write_table(frame, ";", ",", corner=True),
}


def with_options(frame, rng):
    sep, dec, named = rng.choice(",;\t| "), rng.choice("..,"), rng.random() < 0.6
    if rng.random() < 0.5:
        quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
        label = rng.choice([None, False, "id"])
        return frame.to_csv(sep=sep, decimal=dec, index=named, index_label=label, quoting=quoting)
    dec = "." if sep == "," else dec
    # Without quotes, R writes a delimiter in a cell as it is, which no reader could undo.
    texts = [*frame.columns, *(cell for cell in frame.to_numpy().flat if isinstance(cell, str))]
    quote = rng.random() < 0.5 or any(set(text) & {sep, "\n", '"'} for text in texts)
    return write_table(frame, sep, dec, quote, rng.choice(["NA", ""]), named, rng.random() < 0.3)


def read_back(text, vertices, path, warnings):
    path.write_text(text, encoding="utf-8")
    graph = mecsize.as_graph([], nodes=vertices)
    columns = read_data(TableFile(path, warnings.append), Vertices(graph), range(len(vertices)))
    return {name: list(column) for name, column in columns.items()}


@pytest.mark.parametrize("writer", DEFAULTS)
def test_default_settings_read_back_in_silence(writer, tmp_path):
    for seed in range(200):
        frame, vertices = random_frame(random.Random(seed))
        text = DEFAULTS[writer](frame)
        columns = read_back(text, vertices, tmp_path / "data", warnings := [])
        assert columns == frame[vertices].to_dict("list"), text
        assert warnings == [], text


@pytest.mark.parametrize("batch", range(5))
def test_other_settings_read_back_or_warn_or_name_the_cause(batch, tmp_path):
    silent = 0
    for seed in range(300 * batch, 300 * (batch + 1)):
        frame, vertices = random_frame(rng := random.Random(seed))
        text, error, warnings = with_options(frame, rng), None, []
        try:
            columns = read_back(text, vertices, tmp_path / "data", warnings)
        except mecsize.ReadError as caught:
            error = str(caught)
        if error:  # the only frames that cannot be read have gaps
            assert frame.isna().any(axis=None), text
            assert re.search("where a cell is empty|one cell shorter", f"{error} {warnings}"), text
        elif not warnings:
            assert columns == frame[vertices].to_dict("list"), text
            silent += 1
    assert silent > 200


@pytest.mark.skipif(not shutil.which("Rscript"), reason="Rscript is not on PATH")
def test_write_table_here_writes_what_r_does():
    frame = pandas.DataFrame({"a b": [1.5, None], "c": ['say "x"', "y\nz"]}, index=[1, 2])
    made = 'd = data.frame("a b" = c(1.5, NA), c = c(\'say "x"\', "y\\nz"), check.names = FALSE)'
    calls = 'write.table(d); write.csv2(d); write.table(d, sep = "|", quote = FALSE, na = "")'
    written = subprocess.check_output(["Rscript", "-"], input=f"{made}; {calls}", text=True)
    assert written == "".join(
        [write_table(frame), DEFAULTS["write.csv2"](frame), write_table(frame, "|", ".", False, "")]
    )

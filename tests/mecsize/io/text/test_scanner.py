"""The compiled scanner changes nothing but the time that reading takes."""

import random

import pytest
from support.texts import readings

from mecsize import MecSizeError
from mecsize.io.formats import dagitty, dot
from mecsize.io.text import grid

NAMES = [
    "a",
    "b",
    "c",
    "7",
    "07",
    "x.1",
    "größe",
    "变量",
    "a_long_name_1",
    "a_long_name_2",
    '"q r"',
]
NOISE = [
    "",
    " ",
    "\n",
    "\t",
    ";",
    ",",
    '"',
    "# ",
    "{}",
    "-",
    "\\",
    "\u2003",
    "edge",
    '"node"',
    "[",
    "=",
]
ATTRIBUTES = ["[dir=none]", "[dir=both]", '[label="x]", w=-1]', "[style=invis]", "[latent]", "[a=]"]


class NoScanner:
    def __init__(self, text):
        pass

    def columns(self, *_):
        return None

    def statements(self, start, parser):
        return start


def table(rng):
    separator, weighted = rng.choice([",", " ", "\t", "; "]), rng.random() < 0.3
    rows = [["from", "to", "w"], *([*rng.sample(NAMES, 2), "0.5"] for _ in range(6))]
    return "".join(separator.join(row[: 2 + weighted]) + "\n" for row in rows)


def braces(rng):
    def statement():
        u, v = rng.sample(NAMES, 2)
        edge = f"{u}{rng.choice([' -> ', '->', ' -- '])}{v}"
        forms = [edge, edge, u, f"{edge} -> z", f"{u} -> {{ y {v} }}", "edge [dir=none]"]
        return rng.choice(forms) + rng.choice([*ATTRIBUTES, *[""] * 20]) + rng.choice(";\n ")

    graphs = (f"{{\n{''.join(statement() for _ in range(6))}}}\n" for _ in range(rng.randint(1, 2)))
    keyword = rng.choice(["digraph ", "dag "])
    return "".join(keyword + graph for graph in graphs)


def summary(text):
    def described(error):
        return str(error).partition("graph.txt")[2]

    try:
        return [
            described(found)
            if isinstance(found, MecSizeError)
            else (found.nodes, found.directed_edges, found.undirected_edges, warned)
            for found, _, warned, *_ in readings(text)
        ]
    except MecSizeError as error:
        return described(error)


@pytest.mark.parametrize("write", [table, braces])
def test_the_readers_alone_find_the_same(write, monkeypatch):
    rng, texts = random.Random(0), []
    for _ in range(300):
        text = write(rng)
        for _ in range(rng.randint(0, 2)):
            place = rng.randrange(10, len(text) + 1)
            text = text[:place] + rng.choice(NOISE) + text[place + rng.randint(0, 1) :]
        texts.append(text)
    scanned = list(map(summary, texts))
    for module in (grid, dagitty, dot):
        monkeypatch.setattr(module, "Scanner", NoScanner)
    for text, found in zip(texts, scanned, strict=True):
        assert summary(text) == found, text


@pytest.mark.parametrize("name", ["{}", "a name of some length {}", "名{}"])
def test_many_names_stay_apart(name):
    arcs = [(name.format(i), name.format(i + 1)) for i in range(3000)]
    for text in (
        "from,to\n" + "".join(f"{u},{v}\n" for u, v in arcs),
        "dag {" + "".join(f'"{u}" -> "{v}"\n' for u, v in arcs) + "}",
    ):
        [reading] = readings(text)
        assert reading.graph.directed_edges == arcs

"""Damage to a file ends in a graph or an error, and a file cut short never in another number."""

import io
import json
import random

import networkx as nx
import numpy as np
import pytest
from support.texts import counted, readings

from mecsize import MecSizeError

DAG = nx.DiGraph([("a", "b"), ("b", "c"), ("a", "c"), ("c", "d")])
np.save(_array := io.BytesIO(), nx.to_numpy_array(DAG, dtype="i1"))
np.save(_pairs := io.BytesIO(), np.array(DAG.edges))
FILES = {
    "gml": "\n".join(nx.generate_gml(DAG)),
    "node-link": json.dumps(
        {
            "directed": True,
            "nodes": [{"id": v} for v in DAG],
            "edges": [{"source": u, "target": v} for u, v in DAG.edges],
        }
    ),
    "mtx": "%%MatrixMarket matrix coordinate real general\n4 4 4\n1 2 1\n2 3 1\n1 3 1\n3 4 1",
    "dense mtx": "%%MatrixMarket matrix array real symmetric\n4 4\n" + "\n".join("0110010010"),
    "hugin": "net\n{\n}\n"
    + "".join(f'node {v}\n{{\n states = ("y" "n"); % two\n}}\n' for v in DAG)
    + "".join(f"potential ( {v} | {' '.join(DAG.pred[v])} ) {{ data = (1 0); }}\n" for v in DAG),
    "xdsl": '<?xml version="1.0"?>\n<smile><nodes>\n'
    + "".join(f'<cpt id="{v}"><parents>{" ".join(DAG.pred[v])}</parents></cpt>\n' for v in DAG)
    + "</nodes></smile>",
    "xmlbif": "<BIF><NETWORK>\n"
    + "".join(f'<VARIABLE TYPE="nature"><NAME>{v}</NAME></VARIABLE>\n' for v in DAG)
    + "".join(
        f"<DEFINITION><FOR>{v}</FOR>{''.join(f'<GIVEN>{u}</GIVEN>' for u in DAG.pred[v])}"
        "</DEFINITION>\n"
        for v in DAG
    )
    + "</NETWORK></BIF>",
    "npy": _array.getvalue(),
    "npy of pairs": _pairs.getvalue(),
    "graph6": "Cx\n:Cda\n;`\n&CY?G\n",
}
FILES = {name: text.encode() if isinstance(text, str) else text for name, text in FILES.items()}
PIECES = [bytes([byte]) for byte in b"[]{}()<>|\"'%#&;:,=\\/-.019 \n\0\xff"]
PIECES += [b"9" * 30, b"nan", b"null", b"&#0;", "é²".encode()]


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        start, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice([b"", rng.choice(PIECES), data[other : other + rng.randrange(40)]])
        data = data[:start] + piece + data[start + rng.choice([0, 1, len(piece), 12]) :]
    return data


def fuzz(name, rounds):
    """How many of the damaged files were answered. Only a `MecSizeError` may stop one."""
    rng, answered = random.Random(name), 0
    for _ in range(rounds):
        try:
            answered += all(each.graph for each in readings(damaged(FILES[name], rng)))
        except MecSizeError:
            continue
    return answered


@pytest.mark.parametrize("name", FILES)
def test_damage(name):
    assert 0 < fuzz(name, 200) < 200


@pytest.mark.parametrize("name", [name for name in FILES if name != "graph6"])
def test_a_file_cut_short(name):
    data = FILES[name]
    assert counted(data)[0] == 8
    for length in range(24, len(data)):  # the first few characters show no format
        try:
            size, warned = counted(data[:length])
        except MecSizeError:
            continue
        assert size == 8 or warned, data[:length]

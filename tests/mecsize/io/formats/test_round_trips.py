"""Random graphs, written without our writers, read back; and damaged, never end in a traceback."""

import csv
import io
import random

import networkx as nx
import numpy as np
import pytest
from support.texts import readings

from mecsize import MecSizeError, size
from mecsize.io.ambiguity import resolve

NAMES = ["a", "B2", "x_1", "heart rate", "größe", "IL-6", "7", "o", "it's", "p.38", "变量", "from"]


def marked(graph):
    """Each edge once, with whether it is directed."""
    return [
        (u, v, not graph.has_edge(v, u))
        for u, v in graph.edges
        if not graph.has_edge(v, u) or str(u) < str(v)
    ]


def tetrad(graph):
    edges = (f"{u} {'-->' if arrow else '---'} {v}" for u, v, arrow in marked(graph))
    numbered = "".join(f"{i}. {edge}\n" for i, edge in enumerate(edges, 1))
    return f"Graph Nodes:\n{';'.join(graph)}\n\nGraph Edges:\n{numbered}"


def edges(graph):
    lines = [f"{v} <- {u}" if arrow else f"{u} -- {v}" for u, v, arrow in marked(graph)]
    return "\n".join([*lines, *(f'"{v}"' for v in nx.isolates(graph))])


def dagitty(graph):
    lines = [f'"{u}" {"->" if arrow else "--"} "{v}"' for u, v, arrow in marked(graph)]
    return "pdag {\n" + "\n".join([*(f'"{v}" [pos="0,1"]' for v in graph), *lines]) + "\n}"


def bif(graph):
    variables = [f'variable "{v}" {{ type discrete [ 2 ] {{ 0, 1 }}; }}' for v in graph]
    families = [f"probability ( {v} | {', '.join(graph.pred[v])} ) {{ table 1; }}" for v in graph]
    return "\n".join(["network x { }", *variables, *families])


def modelstring(graph):
    return "".join(f"[{v}|{':'.join(graph.pred[v])}]".replace("|]", "]") for v in graph)


def arcs(graph):
    file = io.StringIO()
    csv.writer(file, delimiter=";").writerows([("from", "to"), *graph.edges])
    return file.getvalue()


def savetxt(matrix):
    file = io.StringIO()
    np.savetxt(file, matrix, fmt="%g")
    return file.getvalue()


def causal_learn(graph):
    matrix = nx.to_numpy_array(graph)
    return savetxt(np.where(matrix, -1, matrix.T))


def gr(graph):
    lines = [f"{u} {v}\n" for u, v in graph.edges]
    return f"{len(graph)} {len(lines)}\n\n" + "".join(lines)


def frame(graph):
    return nx.to_pandas_adjacency(graph, dtype=int)


# The writer, the kind of graph that the format holds, and its first vertex if they are numbered.
FORMATS = {
    "tetrad": (tetrad, "mixed", None),
    "edges": (edges, "mixed", None),
    "dagitty": (dagitty, "mixed", None),
    "dot": (lambda graph: nx.nx_pydot.to_pydot(graph).to_string(), "mixed", None),
    "graphml": (lambda graph: "\n".join(nx.generate_graphml(graph)), "mixed", None),
    "bif": (bif, "dag", None),
    "modelstring": (modelstring, "dag", None),
    "arcs": (arcs, "mixed", None),
    "csv": (lambda graph: frame(graph).to_csv(), "mixed", None),
    "tsv": (lambda graph: frame(graph).astype(bool).to_csv(sep="\t", index=False), "mixed", None),
    "write.table": (lambda g: frame(g).to_csv(sep=" ", index_label=False), "mixed", None),
    "savetxt": (lambda graph: savetxt(nx.to_numpy_array(graph) / 3), "mixed", 1),
    "pcalg": (lambda graph: frame(graph).T.to_csv(), "mixed", None),
    "causal-learn": (causal_learn, "mixed", 1),
    "gr": (gr, "undirected", 1),
    "graph6": (lambda graph: nx.to_graph6_bytes(graph, header=False).decode(), "undirected", 0),
    "sparse6": (lambda graph: nx.to_sparse6_bytes(graph).decode(), "undirected", 0),
}


def example(format, rng):
    """A random graph with an edge, and its text."""
    write, kind, first = FORMATS[format]
    n = rng.randint(2, 8)
    nodes = rng.sample(NAMES, n) if first is None else range(first, first + n)
    graph = nx.Graph() if kind == "undirected" else nx.DiGraph()
    graph.add_nodes_from(nodes)
    order = rng.sample(nodes, n)
    for i, v in enumerate(order):
        for u in order[:i]:
            if i == 1 or rng.random() < 0.4:
                graph.add_edge(u, v)
                if kind == "mixed" and rng.random() < 0.4:
                    graph.add_edge(v, u)
    if format == "arcs":
        graph.remove_nodes_from(list(nx.isolates(graph)))
    return graph, write(graph)


@pytest.mark.parametrize("format", FORMATS)
def test_round_trip(format):
    rng = random.Random(format)
    for _ in range(60):
        graph, text = example(format, rng)
        [reading] = readings(text, format="pcalg" if format == "pcalg" else None)
        found = reading.graph.to_networkx()
        assert (set(found), set(found.edges)) == (set(graph), set(graph.to_directed().edges)), text


@pytest.mark.parametrize("format", FORMATS)
def test_damage_ends_in_an_answer_or_an_error(format):
    rng, rejected = random.Random(format), 0
    for _ in range(15):
        data = example(format, rng)[1].encode()
        for _ in range(10):
            start = rng.randrange(len(data))
            patch = bytes(rng.choices(b' \n\t,;"\\{}[]()<>-|:#=019ao~\xff', k=rng.randint(0, 3)))
            damaged = data[:start] + patch + data[start + rng.choice([0, 1, 5, len(data)]) :]
            try:
                for reading in readings(damaged):
                    resolve(reading, size, lambda warning: None)
            except MecSizeError:
                rejected += 1
    assert rejected

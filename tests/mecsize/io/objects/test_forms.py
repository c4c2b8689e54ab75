"""One graph, in every form that a library gives it, has one answer."""

import warnings
from random import Random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyagrum
import pytest
import pywhy_graphs
import rustworkx
import scipy.sparse
from causallearn.graph.GeneralGraph import GeneralGraph
from causallearn.graph.GraphNode import GraphNode
from pgmpy.base import PDAG
from support import oracle

import mecsize


def seeded_class(seed):
    """The number of vertices, the CPDAG's arcs, and its size, all by brute force."""
    random = Random(seed)
    n = random.randint(3, 7)
    order = random.sample(range(n), n)
    dag = {(a, b) for i, a in enumerate(order) for b in order[i + 1 :] if random.random() < 0.4}
    members = oracle.markov_class(dag | {(order[0], order[1]), (order[1], order[2])})
    return n, sorted(set().union(*members)), len(members)


def forms(n, arcs):
    names = [f"v{i}" for i in range(n)]
    named = [(names[a], names[b]) for a, b in arcs]
    directed_edges = [(a, b) for a, b in named if (b, a) not in named]
    edges = [(a, b) for a, b in named if (b, a) in named and a < b]
    matrix = np.zeros((n, n), int)
    matrix[tuple(np.transpose(arcs))] = 1
    codes = np.where(matrix, -1, matrix.T)
    digraph = nx.DiGraph(named)

    yield from (arcs, named, set(named), iter(named), tuple(named), [list(a) for a in named])
    yield from (np.array(arcs), np.array(arcs, float), np.array(named), np.array(arcs, ">u2"))
    yield from (matrix, matrix.tolist(), codes, np.asfortranarray(codes), np.matrix(matrix))
    yield np.where(matrix.T, 3, 2 * matrix)  # pcalg's amat.pag
    yield np.ma.masked_array(np.ones((n, n)), mask=matrix == 0)
    for layout in ("csr", "csc", "coo", "dok", "lil", "dia", "bsr"):
        yield scipy.sparse.csr_array(matrix).asformat(layout)
        yield scipy.sparse.csr_matrix(codes).asformat(layout)

    frame = pd.DataFrame(matrix, names, names)
    table = pd.DataFrame(named, columns=["from", "to"])
    yield from (frame, frame[names[::-1]], frame.reset_index(), frame.astype("Int64"), table)
    yield pd.crosstab(table["from"], table["to"])
    yield pl.DataFrame(matrix, names, orient="row")
    yield pl.DataFrame({"name": names} | {name: frame[name].tolist() for name in names[::-1]})
    yield pl.DataFrame(named, ["from", "to"], orient="row")

    yield from (digraph, nx.MultiDiGraph(digraph), nx.DiGraph(codes), nx.DiGraph(matrix))
    yield from (digraph.edges, digraph.edges(data=True), digraph.in_edges(data="weight"))
    yield nx.MultiDiGraph(digraph).edges(keys=True, data=True)
    yield nx.DiGraph([*directed_edges, *[(a, b, {"dir": "none"}) for a, b in edges]])
    yield nx.DiGraph([*directed_edges, *[(a, b, {"type": "undirected"}) for a, b in edges]]).edges
    yield nx.DiGraph(
        [(a, b, {"directed": (a, b) in directed_edges}) for a, b in directed_edges + edges]
    )
    yield PDAG(directed_edges, edges)
    yield from (igraph.Graph.TupleList(named, directed=True), igraph.Graph(arcs, directed=True))
    yield igraph.Graph.Weighted_Adjacency(codes.tolist())
    yield rustworkx.networkx_converter(digraph)
    yield rustworkx.PyDiGraph.from_adjacency_matrix(codes.astype(float))
    yield rustworkx.networkx_converter(digraph).edge_list()
    yield pywhy_graphs.CPDAG(nx.DiGraph(directed_edges), nx.Graph(edges))

    general = GeneralGraph([GraphNode(name) for name in names])
    general.graph = codes
    yield general
    mixed = pyagrum.MixedGraph()
    mixed.addNodes(n)
    for a, b in arcs:
        (mixed.addEdge if (b, a) in arcs else mixed.addArc)(a, b)
    yield mixed


@pytest.mark.parametrize("seed", range(25))
def test_every_form_has_the_size_of_the_class(seed):
    n, arcs, count = seeded_class(seed)
    shape = (
        len(oracle.arrows(set(arcs))),
        (len(arcs) - len(oracle.arrows(set(arcs)))) // 2,
    )
    with warnings.catch_warnings(action="ignore"):
        for form in forms(n, arcs):
            if not isinstance(form, type(iter([]))):
                graph = mecsize.as_graph(form)
                assert (len(graph.directed_edges), len(graph.undirected_edges)) == shape, form
            assert mecsize.size(form) == count, form

"""An argument of the wrong type raises `MecSizeError`, which says what was expected."""

import io

import numpy as np
import pytest

import mecsize
from mecsize import Catalog, CatalogError, Formula, MecSizeError

PATH = [("a", "b"), ("b", "c")]
F = Formula({0: 1})


class BytesPath:
    def __fspath__(self):
        return b"graph.dot"


WRONG = [1.5, 1j, object(), dict, BytesPath()]
GRAPH = "expected a graph|expected an open file or the path"

CALLS = {
    "as_graph(x)": GRAPH,
    "as_graph(PATH, format=x)": "format must be one of",
    "as_graph(PATH, directed=x)": "directed must be True, False or None",
    "as_graph(PATH, nodes=x)": "nodes must be an iterable",
    "read(x)": "an open file or the path of a file",
    "read(TEXT, format=x)": "format must be one of",
    "read(TEXT, directed=x)": "directed must be",
    "write(x, 'g.txt')": GRAPH,
    "write(PATH, x)": "the path of a file",
    "write(PATH, 'g.txt', x)": "format must be one of",
    "size(PATH, catalog=x)": "must be a Catalog",
    "size_from_missing_edges(x, [])": "n must be a whole number",
    "size_from_missing_edges(3, x)": GRAPH,
    "equivalent(PATH, x)": GRAPH,
    "formula(PATH, x)": "method must be one of",
    "sample(x, 1)": GRAPH,
    "sample(PATH, x)": "count must be a whole number",
    "sample(PATH, 1, x)": "seed must be .*numpy.random.Generator",
    "sample(PATH, 1, to=x)": "to must be one of",
    "dags(PATH, to=x)": "to must be one of",
    "essential_graph(PATH, to=x)": "to must be one of",
    "as_graph(PATH).to_numpy(x)": "format must be one of",
    "as_graph(PATH).to_pandas(x)": "format must be one of",
    "sizes(x)": "expected many graphs",
    "sizes([x])": GRAPH,
    "sizes([PATH], format=x)": "format must be one of",
    "effect_table(PATH, data=[], standardize=x)": "standardize must be True or False",
    "draw(PATH, plain=x)": "plain must be True or False",
    "draw(PATH, x)": "the path of a file",
    "draw([(0, 0)], catalog=x)": "must be a Catalog",
    "draw(PATH).save(x)": "the path of a file",
    "Formula(x)": "terms must map each j",
    "Formula({0: x})": "terms must map each j",
    "Formula({x: 1})": "the j of a term must be a whole number",
    "F(x)": "m must be a whole number",
    "Catalog.default().lookup(x)": GRAPH,
    **{f"F.{name}(x)": "form must be" for name in ("text", "latex", "as_sympy")},
    **{
        f"{name}(x)": GRAPH
        for name in (
            *("size", "count_extensions", "essential_graph", "core", "formula", "explain"),
            *("dags", "edge_probabilities", "draw"),
        )
    },
}


@pytest.mark.parametrize("call", CALLS)
def test_a_wrong_type(call, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for x in WRONG:
        with pytest.raises(MecSizeError, match=CALLS[call]):
            eval(call, vars(mecsize) | {"PATH": PATH, "F": F, "TEXT": io.StringIO("a"), "x": x})
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize("terms", [[1, 2], None, "m!", PATH, {0: None}, {0: np.ones(2)}])
def test_terms_that_are_no_mapping_of_integers(terms):
    with pytest.raises(MecSizeError, match=r"terms must map.*use mecsize\.formula"):
        Formula(terms)


@pytest.mark.parametrize("path", [None, 3, b"catalog", *WRONG])
def test_a_catalog_needs_a_path(path):
    for opening in Catalog, Catalog.load:
        with pytest.raises(CatalogError, match="the path of a catalog's folder"):
            opening(path)


def test_an_array_is_not_the_name_of_an_option():
    for call in F.text, lambda x: mecsize.formula(PATH, x):
        with pytest.raises(MecSizeError, match="must be"):
            call(np.ones(2))


@pytest.mark.parametrize("kind", [mecsize.NoExtensionError, mecsize.KnowledgeError])
def test_an_error_without_a_witness_cannot_be_drawn(kind):
    with pytest.raises(MecSizeError, match="nothing to draw"):
        mecsize.draw(kind("made by hand"))

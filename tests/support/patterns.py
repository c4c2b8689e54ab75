"""Seeded patterns, their members, and a parser of printed formulas. None of it uses mecsize."""

import math
import re
from fractions import Fraction
from itertools import combinations

import networkx as nx


def chordal_graphs(most_vertices):
    """Each chordal graph up to isomorphism, connected or not, the empty one included."""
    small = (graph for graph in nx.graph_atlas_g() if len(graph) <= most_vertices)
    return [graph for graph in small if nx.is_chordal(graph)]


def seeded_counts(graph, random):
    """`cliques` and `copies`, with parameters that may repeat, and with fixed numbers."""
    cliques = {v: random.choice([*"pqrs", 1, 2, 3]) for v in graph if random.random() < 0.6}
    copies = {}
    for v in random.sample(list(graph), len(graph)):
        is_simplicial = all(graph.has_edge(a, b) for a, b in combinations(graph[v], 2))
        if is_simplicial and copies.keys().isdisjoint(graph[v]) and random.random() < 0.7:
            copies[v] = random.choice([*"jjkkp", 0, 2])
    return {"cliques": cliques, "copies": copies}


def seeded_values(counts, random, most=3):
    values = {name: random.randint(0, most) for name in ["m", *counts["copies"].values()]}
    values |= {name: random.randint(1, most) for name in counts["cliques"].values()}
    return {name: value for name, value in values.items() if isinstance(name, str)}


def member(graph, counts, values):
    """Straight from the definition. A vertex is (pattern vertex, copy, twin), or a number."""

    def numbers(kind, v):
        count = counts[kind].get(v, 1)
        return range(values.get(count, count))

    vertices = [
        (v, c, s) for v in graph for c in numbers("copies", v) for s in numbers("cliques", v)
    ]
    built = nx.empty_graph([*vertices, *range(values["m"])])
    for a, b in combinations(built, 2):
        if isinstance(b, int) or a[:2] == b[:2] or graph.has_edge(a[0], b[0]):
            built.add_edge(a, b)
    return built


def read_text(text, values):
    """The value of a formula in plain text, read as a person would read it."""
    formula, _, parts = text.partition("\nwhere\n")
    known = dict(values)
    for name, part in reversed(re.findall(r"(?s)(\w+) = (.*?)(?=\n +\w+ = |\Z)", parts)):
        known[name] = _value(part, known)
    return _value(formula, known)


def read_latex(latex, values):
    """The same for LaTeX, where each name is a letter with an optional number as its subscript."""
    text = re.sub(r"\\(begin|end)\{aligned\}|\\\\|\\bigg?[lr]|\\q?quad", "", latex)
    text = text.replace("&\\text{where} ", "where").replace("&", " ").replace("\\,", " ")
    text = re.sub(r"_\{(\d+)\}", r"\1", text).replace("\\cdot", "*")
    return read_text(text.translate(str.maketrans("{}", "()")), values)


def _value(text, known):
    names = "|".join(sorted(known, key=len, reverse=True))
    tokens = ["end", *reversed(re.findall(rf"{names}|\d+|\S", text))]

    def take(*signs):
        return tokens.pop() if tokens[-1] in signs else None

    def total():
        value = -term() if take("-") else term()
        while sign := take("+", "-"):
            value += term() if sign == "+" else -term()
        return value

    def term():
        value = power()
        while tokens[-1] not in ("+", "-", ")", "end"):
            take("*")  # there is no division, so a formula that has one is not read
            value *= power()
        return value

    def power():
        value = atom()
        if take("!"):
            value = Fraction(math.factorial(int(value)))
        return value ** int(atom()) if take("^") else value

    def atom():
        token = tokens.pop()
        if token != "(":
            return Fraction(known[token] if token in known else int(token))
        value = total()
        assert take(")")
        return value

    value = total()
    assert tokens == ["end"]
    return value

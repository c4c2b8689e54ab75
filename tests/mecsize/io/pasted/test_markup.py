"""A known graph, in some style and with random markup, never silently gets a wrong size."""

import os
import random
from collections import Counter
from itertools import combinations

import pandas as pd
from support.texts import readings

import mecsize
from mecsize.io.ambiguity import resolve

ROUNDS = int(os.environ.get("MECSIZE_MARKUP_SEEDS", "600"))
NAMES = [
    list("abcdef"),
    [f"X{i}" for i in range(1, 7)],
    list("123456"),
    ["age", "diet", "risk", "größe", "mood_1", "p.38"],
    ["heart rate", "Crohn's", "IL-6", "Na+", "X[1]", "age (years)"],
]
ARROWS = [" -> ", "->", " --> ", " → ", "→", " —> ", " => ", " %-->% ", " \\to ", "\t->\t"]
AROUND_NAMES = [
    "**{}**",
    "`{}`",
    "'{}'",
    '"{}"',
    "*{}*",
    "_{}_",
    "({})",
    "“{}”",
    "{}\u200b",
    " {} ",
]
AROUND_LINES = [
    *["- {}", "* {}", "• {}", "{i}. {}", "{i}) {}", "({i}) {}", "[{i}] {}", "{i}: {}", "{i}\t{}"],
    *["Edge {i}: {}", "step {i}: {}", "{}.", "{},", "{};", "{}!", "{} ", "  {}", "{} # why"],
    *["'{}',", '"{}"', "**{}**", "`{}`", "({})", "[{}]", "${}$", "{}\t0.{i}", "{} (0.{i})"],
    *["{}: 0.{i}", "{} 0.{i}", "{} {i}", "{} (p = 0.0{i})", "{} (strong)", "{} [w={i}]", "| {} |"],
]
AROUND_TEXTS = [
    *["```\n{}\n```", "Here it is:\n\n```text\n{}\n```\nThat is all.", "$ cat g.txt\n{}\n$"],
    *[
        ">>> print(g)\n{}\n>>>",
        "> print(g)\n{}",
        "In [1]: g\nOut[1]: {}",
        "Edges:\n{}",
        "edges: {}",
    ],
    *["My graph\n\n{}", "{}\n\nDone.", "{}\nTotal 5", "{}\n-----", "=====\n{}", '"""\n{}\n"""'],
    *["[{}]", "{{{}}}", "g = '''{}'''", "{}\n...", "{}\n(5 rows)", "\n\n{}\n\n"],
]
PREFIXES = ["## ", "#> ", "> ", "    "]


def sometimes(rng, pieces, forms):
    """All the pieces in one form, or just some of them."""
    form, fraction = rng.choice(forms), rng.choice([1, 1, 0.5])
    return [form.format(p, i=i) if rng.random() < fraction else p for i, p in enumerate(pieces, 1)]


def written(rng, arcs):
    """The lines of a graph in one of several styles."""
    ends = [name for arc in arcs for name in arc]
    ends = sometimes(rng, ends, AROUND_NAMES) if rng.random() < 0.25 else ends
    pairs = list(zip(ends[::2], ends[1::2], strict=True))
    nodes = sorted({name for arc in arcs for name in arc})
    matrix = pd.DataFrame([[int((u, v) in arcs) for v in nodes] for u in nodes], nodes, nodes)
    arrow = rng.choice(ARROWS)
    styles = [
        *[lambda: "\n".join(u + arrow + v for u, v in pairs)] * 6,
        lambda: ", ".join(u + arrow + v for u, v in pairs),
        lambda: "\n".join(["from,to", *map(",".join, pairs)]),
        lambda: "\n".join(["| from | to |", "|---|---|", *(f"| {u} | {v} |" for u, v in pairs)]),
        lambda: pd.DataFrame(pairs, columns=["from", "to"]).to_string(),
        lambda: repr(arcs),
        lambda: "\n".join(map(repr, arcs)),
        lambda: repr([u + arrow.replace("\t", "") + v for u, v in arcs]),
        lambda: matrix.to_string(line_width=rng.choice([20, 80])),
        lambda: rng.choice([str, repr])(matrix.to_numpy()),
        lambda: "\n".join(["digraph {", *(f'"{u}" -> "{v}"' for u, v in arcs), "}"]),
        lambda: "".join(
            f"[{v}|{':'.join(u for u, w in arcs if w == v)}]".replace("|]", "]") for v in nodes
        ),
    ]
    return rng.choice(styles)().split("\n")


def with_markup(rng):
    """The size of a random DAG's class, and a text of the DAG."""
    order = rng.sample(rng.choice(NAMES), rng.randint(3, 6))
    arcs = [arc for i, arc in enumerate(combinations(order, 2)) if i < 2 or rng.random() < 0.5]
    rng.shuffle(arcs)
    lines = written(rng, arcs)
    # In a cell, 'dose 1' and 'dose 2' are real names.
    forms = [form for form in AROUND_LINES if form != "{} {i}" or lines[0] != "from,to"]
    for _ in range(rng.choice([0, 0, 1, 1, 2])):
        lines = sometimes(rng, lines, forms)
    if rng.random() < 0.15:
        prefix = rng.choice(PREFIXES)
        lines = [prefix + line for line in lines]
    text = "\n".join(lines)
    for _ in range(rng.choice([0, 0, 1, 1, 2])):
        text = rng.choice(AROUND_TEXTS).format(text)
    return mecsize.size(arcs), text


def outcome(size, text):
    warned, sizes = [], []
    try:
        for reading in readings(text):
            sizes.append(resolve(reading, mecsize.size, warned.append))
    except mecsize.MecSizeError:
        if not sizes:
            return "error"
    if sizes == [size]:
        return "right"
    return "warned" if warned else "wrong"


def test_no_markup_changes_the_size_silently():
    outcomes = Counter()
    for seed in range(ROUNDS):
        size, text = with_markup(random.Random(seed))
        outcomes[found := outcome(size, text)] += 1
        assert found != "wrong", text
    assert outcomes["right"] > 0.4 * ROUNDS

"""Apart from the typos, each graph here is the one that the parser of Mermaid 11.17 finds."""

import pytest
from support.texts import counted, drawn, read_error, readings, spelled

from mecsize import OtherMarksError, ReadError

HEADER = "flowchart LR\n"
VALID = [
    ("subgraph S; A-->C; B-->C\nend\nC-->D", "A>C B>C C>D"),
    ('subgraph S [a; b]; A-->B; end; subgraph "c; d"; B-->C\nend', "A>B B>C"),
    ("subgraph A group\nA-->B\nend B-->C", "A>B B>C"),
    ("subgraph S\ndirection TB\nA\nend\nS:::wide\nS ~~~ B", "A B"),
    ("A-->B; class A big; B-->C; classDef big fill:red; C-->D", "A>B B>C C>D"),
    ('A-->B; click A "https://example.org/a;b"; B-->C; style A fill:red; C-->D', "A>B B>C C>D"),
    ("A:::big-one --> B~~~ox", "A>B ox"),
    ("A -- non-linear --> C\nB@{ shape: circle } --> C\n%fat --> C", "%fat>C A>C B>C"),
    ("#visits --> R&D & a:b\n%% A --> B", "#visits>R&D #visits>a:b"),
    ('A -- p=0.1; a > b --- B == a-b ==> C -. "0.5" .-> D', "A-B B>C C>D"),
    ('A -- "a --> b" --> B -->|"a | b"| C -- a ==> b --> D', "A>B B>C C>D"),
    ('A["`two\n**lines**`"] --> B@{\n  label: "a } b"\n} --> C(((c)))', "A>B B>C"),
    ("A e1@--> B\ne1@{ animate: true }", "A>B"),
    ("A\n  --> B -->\n  C", "A>B B>C"),
    ("accTitle: a --> b; c\naccDescr {\n  d --> e\n}\nA --> B", "A>B"),
    ("%%{init: {'theme':\n'dark'}}%%\nending --> classy --> graphs", "classy>graphs ending>classy"),
]
SLIPS = [
    ("classDef big fill:#f9f;stroke:#333;\nA --> B", "A>B"),
    ("# the causes\n// A --> C\nA --> B %% why", "A>B"),
    ("A [a] -. text --> B\nB -. 0.5 .-> end", "A>B B>end"),
]


@pytest.mark.parametrize(("text", "graph"), VALID + SLIPS)
def test_forms(text, graph):
    [reading] = readings(HEADER + text)
    assert (reading.format, spelled(reading.graph), reading.warnings) == ("mermaid", graph, ())


@pytest.mark.parametrize(
    "opening",
    ["---\ntitle: a --> b\n---\ngraph TD\n", "%%{init:\n{}}%%\ngraph TD\n", "flowchart-elk TB;"],
)
def test_openings(opening):
    assert drawn(opening + "A[a] --> B") == "A>B"


def test_several_charts():
    found = readings(f"{HEADER}A --> B\n\n{HEADER}C --- D")
    assert [(spelled(each.graph), each.line) for each in found] == [("A>B", 1), ("C-D", 4)]


def test_a_head_that_mermaid_does_not_draw_gets_a_warning():
    size, warned = counted(HEADER + "A --> B <--- C")
    assert (size, "draws no arrowhead" in warned) == (1, True)


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("A --other--> B", OtherMarksError, "A --o ther"),
        ("A -- B\nB --> C", ReadError, "a link such as"),
        ("A[a --> B\nB[b] --> C", ReadError, "a link such as"),
        ("A -->", ReadError, "cut short"),
        ("A --> S; subgraph S; B; end", ReadError, "not to a subgraph"),
    ],
)
def test_errors(text, kind, cause):
    error = read_error(HEADER + text, kind)
    assert (cause in str(error), error.witness["line"]) == (True, 2)

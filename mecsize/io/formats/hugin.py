"""The structure of a network in Hugin's NET language, which bnlearn, pgmpy and pyAgrum write too.

    file  = "net" body block*  |  "class" NAME "{" (block | NAME "=" ... ";")* "}"
    block = kind+ NAME body  |  "potential" "(" CHILD ["|" PARENT*] ")" body

A body is anything in braces, and a comment runs from ``%`` to the end of its line.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from mecsize.io.ambiguity import Reading
from mecsize.io.text.bayesian_network import Network
from mecsize.io.text.syntax import Document, Tokens
from mecsize.wording import listing

_GAP = r"(?: \s++ | %[^\n]*+ )*+"
_FREE = r"""%[^\n]*+ | "(?: [^"\\]++ | \\. )*+" """  # comments and strings
_WORD = r"""[^\s{}()|"%=;]++"""
_TOKEN = re.compile(
    rf"""{_GAP} (?:
      (?P<body> \{{ (?: [^{{}}"%]++ | {_FREE} )*+ \}} )
    | (?P<attribute> {_WORD} {_GAP} = (?: [^{{}};"%]++ | {_FREE} )*+ ; )
    | (?P<word> {_WORD} ) | (?P<symbol> . ) | (?P<end> \Z ) )""",
    re.DOTALL | re.VERBOSE,
)
_OPENING = re.compile(
    rf"""{_GAP} (?: net | class \s {_GAP} {_WORD} | (?: discrete \s++ )? node \s++ {_WORD} )
    {_GAP} \{{""",
    re.VERBOSE,
)
_EVIDENCE = re.compile(r"\bstates\s*+=|\bpotential\s*+\(|\A\s*+net\s*+\{\s*+\}")
_CHANCE = {"node": True, "decision": False, "utility": False, "function": False}


def recognises(document: Document) -> bool:
    return bool(_OPENING.match(document.text) and _EVIDENCE.search(document.text))


def read(document: Document) -> Iterator[Reading]:
    tokens, network = Tokens(document.text, _TOKEN), Network()
    if in_class := _skip_word(tokens, "class"):
        _words(tokens)
        tokens.expect("{")
    elif _skip_word(tokens, "net"):
        _body(tokens)
    families = []
    while not (tokens.skip("}") if in_class else tokens.kind == "end"):
        if in_class and tokens.kind == "attribute":
            tokens.take()
        elif _skip_word(tokens, "potential"):
            families.append(_family(tokens))
        else:
            _variable(tokens, network)
    if tokens.kind != "end":
        raise tokens.error("the end of the file", "save the network as one class")
    for child, parents, line in families:
        network.set_parents(child, network.names_in(parents, line), line)
    if bare := network.without_parents_set():
        network.builder.warn(
            f"there is no potential for {listing(bare, most=8)}, which is read as having no "
            "parents: is the file cut short?"
        )
    yield network.reading()


def _variable(tokens: Tokens, network: Network) -> None:
    line = tokens.line
    if tokens.value in ("discrete", "continuous"):
        tokens.take()
    if tokens.value not in _CHANCE:
        nested = tokens.value in ("instance", "temporal")
        advice = "save the network as one flat net, without instances or time" if nested else ""
        raise tokens.error("'node' or 'potential'", advice)
    chance = _CHANCE[tokens.take()]
    name = _words(tokens)
    _body(tokens)
    network.declare(name, line, chance)


def _family(tokens: Tokens) -> tuple[str, str, int]:
    line = tokens.line
    tokens.expect("(")
    child = _words(tokens)
    parents = _words(tokens) if tokens.skip("|") else ""
    tokens.expect(")")
    _body(tokens)
    return child, parents, line


def _skip_word(tokens: Tokens, word: str) -> bool:
    if found := tokens.value == word:
        tokens.take()
    return found


def _words(tokens: Tokens) -> str:
    words = []
    while tokens.kind == "word":
        words.append(tokens.take())
    return " ".join(words)


def _body(tokens: Tokens) -> None:
    if tokens.kind != "body":
        raise tokens.error("a whole block in braces")
    tokens.take()

"""Graphs from text, for the tests of the readers."""

import tempfile
from pathlib import Path

import pytest

import mecsize
from mecsize.io.ambiguity import resolve
from mecsize.io.files.reading import read_all


def readings(content, name="graph.txt", **options):
    """Each reading of a file with this text or these bytes."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return list(read_all(path, **options))


def spelled(graph):
    """A graph as sorted words: a>b if directed, a-b if undirected, and a if isolated."""
    words = [f"{u}>{v}" for u, v in graph.directed_edges]
    words += ["-".join(sorted(map(str, edge))) for edge in graph.undirected_edges]
    joined = {end for pair in graph.directed_edges + graph.undirected_edges for end in pair}
    return " ".join(sorted(words + [str(v) for v in graph.nodes if v not in joined]))


def drawn(content, **options):
    """The one graph of a file, `spelled`."""
    [reading] = readings(content, **options)
    return spelled(reading.graph)


def counted(content, **options):
    """The size of the one graph of a file, and its warnings."""
    [reading] = readings(content, **options)
    warned = []
    return resolve(reading, mecsize.size, warned.append), "\n".join(warned)


def read_error(content, kind=mecsize.ReadError, **options):
    """The error, of this kind, that counting a file ends in."""
    with pytest.raises(kind) as raised:
        counted(content, **options)
    return raised.value

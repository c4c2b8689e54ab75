"""pgmpy's graphs, which are networkx's, and its fitted searches."""

from __future__ import annotations

from typing import Any

import networkx

from mecsize.objects.networkx_graphs import read_networkx
from mecsize.reading.draft import ARROW, Draft, latent_notes, mark_of
from mecsize.reading.meanings import Reading


def read_graph(obj: Any) -> Reading | None:
    graph = getattr(obj, "causal_graph_", obj)
    bases = {base.__name__ for base in type(graph).__mro__}
    if not issubclass(type(graph), networkx.Graph):
        return None
    if bases.isdisjoint(("AncestralBase", "ADMG")):
        return read_networkx(graph)
    draft = Draft(graph)
    for u, v, data in graph.edges(data=True):
        if "ADMG" in bases:
            draft.join(u, "<->" if data.get("type") == "bidirected" else ARROW, v)
        else:
            draft.join(u, mark_of(data["marks"][u], data["marks"][v]), v)
    return draft.reading()._replace(notes=tuple(latent_notes(sorted(graph.latents, key=str))))

"""Exact sizes and size formulas of Markov equivalence classes of DAGs.

>>> import mecsize
>>> mecsize.size([("a", "b"), ("b", "c")])
3

The names below are the library's whole interface (docs/interface.md). Its modules are internal.
"""

from mecsize.api.catalog import Catalog
from mecsize.api.class_members import dags, edge_probabilities, sample
from mecsize.api.cores import Component, Core, core, explain, formula
from mecsize.api.decisions import Effect, interventions, parent_sets
from mecsize.api.drawing import Drawing, draw
from mecsize.api.effect_table import EffectTable, effect_table
from mecsize.api.effects import ancestor_probabilities, ancestor_probability, effects
from mecsize.api.equivalence import equivalent
from mecsize.api.family import Family, family
from mecsize.api.files import read
from mecsize.api.inputs import as_graph
from mecsize.api.knowledge import restrict
from mecsize.api.plans import Plan, outcomes, plan
from mecsize.api.repair import Change, Repair, repair
from mecsize.api.sizes import count_extensions, essential_graph, size, size_from_missing_edges
from mecsize.catalogs.entry import Entry
from mecsize.errors import (
    AmbiguousInputError,
    CatalogError,
    IncompleteGraphError,
    KnowledgeError,
    LimitError,
    MecSizeError,
    MecSizeWarning,
    NoExtensionError,
    NotEssentialError,
    OtherMarksError,
    ReadError,
)
from mecsize.formulas.formula import Formula
from mecsize.graphs.graph import Graph

__version__ = "0.1.0"

__all__ = [
    "AmbiguousInputError",
    "Catalog",
    "CatalogError",
    "Change",
    "Component",
    "Core",
    "Drawing",
    "Effect",
    "EffectTable",
    "Entry",
    "Family",
    "Formula",
    "Graph",
    "IncompleteGraphError",
    "KnowledgeError",
    "LimitError",
    "MecSizeError",
    "MecSizeWarning",
    "NoExtensionError",
    "NotEssentialError",
    "OtherMarksError",
    "Plan",
    "ReadError",
    "Repair",
    "ancestor_probabilities",
    "ancestor_probability",
    "as_graph",
    "core",
    "count_extensions",
    "dags",
    "draw",
    "edge_probabilities",
    "effect_table",
    "effects",
    "equivalent",
    "essential_graph",
    "explain",
    "family",
    "formula",
    "interventions",
    "outcomes",
    "parent_sets",
    "plan",
    "read",
    "repair",
    "restrict",
    "sample",
    "size",
    "size_from_missing_edges",
]

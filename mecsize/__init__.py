"""Exact sizes and size formulas of Markov equivalence classes of DAGs.

Structure learning from observational data identifies a DAG only up to its Markov equivalence class,
which a CPDAG (essential graph) represents. mecsize counts the DAGs in that class, and tells what
they have in common. Pairs are directed edges, and a DAG stands for its whole class:

>>> import mecsize
>>> mecsize.size([("a", "b"), ("b", "c")])
3

Read, convert and save graphs
    `read`, `as_graph`, `write`, `essential_graph`, `equivalent`, `Graph`
Count the DAGs
    `size`, `sizes`, `size_from_missing_edges`, `count_extensions`, `explain`, `Component`
Derive formulas for the count
    `formula`, `core`, `family`, `Formula`, `Core`, `Family`, `Catalog`, `Entry`
List, sample and summarise the DAGs
    `dags`, `sample`, `edge_probabilities`, `parent_sets`
Apply background knowledge, and repair a learned graph
    `restrict`, `repair`, `Repair`, `Change`
Find possible causes, and estimate causal effects
    `ancestor_probability`, `ancestor_probabilities`, `effects`, `effect_table`, `Effect`,
    `EffectTable`, `fit`, `Fit`
Design experiments
    `interventions`, `plan`, `outcomes`, `Plan`
Draw a class, or what makes a graph invalid
    `draw`, `Drawing`
Handle bad input
    `MecSizeError`, `NotEssentialError`, `NoExtensionError`, `IncompleteGraphError`,
    `OtherMarksError`, `KnowledgeError`, `ReadError`, `AmbiguousInputError`, `LimitError`,
    `CatalogError`, `MecSizeWarning`

These names are the whole public interface, and later releases keep them working. The modules inside
the package are internal. Wherever a function takes a graph, it takes anything that `as_graph` does.

Any function may be called from several threads, which may share graphs and catalogs but not one
iterator. Counting holds the GIL, so use processes for speed. Ctrl-C interrupts a long count.
"""

try:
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
    from mecsize.api.fit import Fit, fit
    from mecsize.api.inputs import as_graph
    from mecsize.api.knowledge import restrict
    from mecsize.api.plans import Plan, outcomes, plan
    from mecsize.api.repair import Change, Repair, repair
    from mecsize.api.sizes import (
        count_extensions,
        essential_graph,
        size,
        size_from_missing_edges,
        sizes,
    )
    from mecsize.api.writing import write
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
except Exception:
    from mecsize.uncompiled import require_compiled

    require_compiled()
    raise

__version__ = "0.2.0"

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
    "Fit",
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
    "fit",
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
    "sizes",
    "write",
]

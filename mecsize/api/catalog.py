"""A catalog holds f(K, m) for every core K with at most `max_missing` missing edges."""

from __future__ import annotations

import os
import re
import reprlib
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

from mecsize.api.support.readings import as_undirected
from mecsize.api.type_aliases import FilePath, GraphLike
from mecsize.catalogs.entry import Entry
from mecsize.catalogs.environment import raw_setting
from mecsize.catalogs.manifest import MANIFEST
from mecsize.catalogs.store import Store
from mecsize.errors import CatalogError, MecSizeError
from mecsize.formulas.formula import Formula, unchecked
from mecsize.graphs.graph import undirected_part
from mecsize.io.files.paths import check_path


class Catalog:
    """A table of the size formulas of all cores with at most some number of missing edges.

    A core is an undirected chordal graph in which no vertex is adjacent to all others, and its
    level is its number of missing edges. The shipped catalog goes to level 12, and holds 799 cores
    and the empty one. The command ``formulagen`` builds deeper ones. Get a catalog from
    `Catalog.default` or `Catalog.load`.

    See Also
    --------
    Entry : One core with its formula.
    formula : Get the formula of any chordal graph, in the catalog or not.

    Notes
    -----
    ``len(catalog)`` is the number of cores, and iteration gives each `Entry`, level by level.
    ``catalog[id]`` is the entry with an id such as ``"k5-3"``, or raises `KeyError`. ``in`` accepts
    an id or an entry. A level is loaded when it is first needed, and threads may share a catalog.

    References
    ----------
    He and Yu (2016), Formulas for Counting the Sizes of Markov Equivalence Classes of Directed
    Acyclic Graphs, arXiv:1610.07921.

    Examples
    --------
    >>> import mecsize
    >>> catalog = mecsize.Catalog.default()
    >>> catalog.max_missing, len(catalog)
    (12, 800)
    >>> [entry.id for entry in catalog if entry.missing == 3]
    ['k3-1', 'k3-2', 'k3-3']
    >>> print(catalog["k1-1"].formula)
    (2m + 1) m!
    """

    def __init__(self, path: FilePath) -> None:
        check_path(path, "the path of a catalog's folder", CatalogError)
        folder = Path(path).absolute()
        if not os.path.exists(folder / MANIFEST) and os.path.exists(folder / "catalog" / MANIFEST):
            folder /= "catalog"
        self._store = Store(folder)

    @classmethod
    def load(cls, path: FilePath) -> Catalog:
        """Open a catalog that ``formulagen`` wrote.

        Parameters
        ----------
        path : str or path object
            The catalog's folder, or the folder that was given to ``formulagen --out``, which holds
            it as ``catalog``.

        Returns
        -------
        Catalog
            The catalog, to pass as the argument ``catalog`` of `size` and other functions.

        Raises
        ------
        CatalogError
            If `path` is not the path of a catalog, or the catalog is damaged or has a newer format.
            Damage to one level is reported when that level is first read.

        Examples
        --------
        >>> import mecsize
        >>> import subprocess, sys, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     command = ["formulagen", "--max-missing", "3", "--out", folder]
        ...     done = subprocess.run([sys.executable, "-m", *command], capture_output=True)
        ...     catalog = mecsize.Catalog.load(folder)
        ...     print(catalog.max_missing, len(catalog))
        3 6
        """
        return cls(path)

    @staticmethod
    def default() -> Catalog:
        """Get the catalog that functions use unless they are given another.

        Returns
        -------
        Catalog
            The catalog that the environment variable ``MECSIZE_CATALOG`` names, or else the shipped
            one. It is opened only once.

        Raises
        ------
        CatalogError
            If the variable does not name a catalog.

        Examples
        --------
        >>> import mecsize
        >>> mecsize.Catalog.default().max_missing
        12
        """
        return _default(raw_setting())

    @property
    def max_missing(self) -> int:
        """The deepest level: every core with at most this many missing edges is here."""
        return self._store.max_missing

    def lookup(self, core: GraphLike) -> Formula | None:
        """Look up the formula of a core, whatever its labels.

        Parameters
        ----------
        core : GraphLike
            An undirected graph, in any form that `as_graph` accepts. Here each pair is an
            undirected edge. Pairs cannot show an isolated vertex: for that use a networkx graph, or
            ``as_graph(pairs, directed=False, nodes=...)``.

        Returns
        -------
        Formula or None
            The formula f(core, m). It is None if the graph has too many missing edges, has a
            dominating vertex, or is not chordal.

        Raises
        ------
        CatalogError
            If the level's file is missing or damaged.
        MecSizeError
            If the graph has a directed edge, or `as_graph` rejects it.

        Examples
        --------
        >>> import mecsize
        >>> print(mecsize.Catalog.default().lookup([("a", "b"), ("b", "c"), ("c", "d")]))
        (3m^2 + 7m + 4) m!
        """
        lists = undirected_part(as_undirected(core))
        found = self._store.search(lists)
        return unchecked(found[1]) if found and found[2] == lists.n else None

    def find(self, graph: GraphLike) -> Entry | None:
        """Find the entry of a graph's core, which is the graph without its dominating vertices.

        Parameters
        ----------
        graph : GraphLike
            An undirected graph, as for `lookup`.

        Returns
        -------
        Entry or None
            The entry, with its id. It is None if the graph has too many missing edges, or is not
            chordal.

        Raises
        ------
        CatalogError
            If the level's file is missing or damaged.
        MecSizeError
            If the graph has a directed edge, or `as_graph` rejects it.

        Examples
        --------
        >>> import mecsize
        >>> entry = mecsize.Catalog.default().find([("a", "b"), ("b", "c")])
        >>> entry.id, str(entry.formula)
        ('k1-1', '(2m + 1) m!')
        """
        found = self._store.search(undirected_part(as_undirected(graph)))
        return self[found[0]] if found else None

    def to_pandas(self) -> Any:
        """Convert the whole catalog to a pandas frame, with a row for each core.

        Returns
        -------
        pandas.DataFrame
            The columns of the atlas's ``atlas.csv``: ``id``, ``missing``, ``vertices``, ``degree``,
            ``graph6``, ``missing_edges``, ``polynomial`` (in the factored form), ``factorials``,
            ``coefficients``, and ``size_0`` to ``size_3``. All sizes are exact.

        Raises
        ------
        CatalogError
            If a level's file is missing or damaged.
        ImportError
            If pandas is not installed.

        Examples
        --------
        >>> import mecsize
        >>> frame = mecsize.Catalog.default().to_pandas()
        >>> frame.loc[frame.missing == 3, ["id", "polynomial", "size_0"]]
             id                 polynomial  size_0
        3  k3-1                (3m + 1) m!       1
        4  k3-2  (m^3 + 6m^2 + 17m + 6) m!       6
        5  k3-3          (3m + 4) (m + 1)!       4
        """
        import pandas  # type: ignore[import-untyped]

        from mecsize.catalogs.rows import as_row

        return pandas.DataFrame(map(as_row, self))

    def __len__(self) -> int:
        return sum(level.cores for level in self._store.levels)

    def __iter__(self) -> Iterator[Entry]:
        """The entries, level by level."""
        for level in self._store.levels:
            yield from self._store.entries(level.missing)

    def __getitem__(self, id: str) -> Entry:
        """The entry with this id, such as "k5-3". Raises `KeyError` if there is none."""
        if isinstance(id, str) and (
            parts := re.fullmatch("k(0|[1-9][0-9]?)-([1-9][0-9]{,17})", id)
        ):
            missing, position = map(int, parts.groups())
            if missing <= self.max_missing and position <= self._store.levels[missing].cores:
                return next(self._store.entries(missing, position - 1))
        raise KeyError(id)

    def __contains__(self, item: object) -> bool:
        """Whether the catalog has this id, or this entry."""
        try:
            if isinstance(item, Entry):
                return self[item.id] == item
            return isinstance(item, str) and bool(self[item])
        except KeyError:
            return False

    def __repr__(self) -> str:
        return f"Catalog.load({str(self._store.folder)!r})"

    def __getstate__(self) -> dict[str, Any]:
        return {"_folder": self._store.folder}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._store = Store(state["_folder"])


def opener(catalog: Catalog | None) -> Callable[[], Store]:
    """Check a `catalog` argument, and return a function that opens it. Few graphs need that."""
    if catalog is None:
        return _default_store
    if not isinstance(catalog, Catalog):
        shown = reprlib.repr(catalog)
        raise MecSizeError(f"catalog must be a Catalog, from Catalog.load(path), not {shown}")
    return lambda: catalog._store


def _default_store() -> Store:
    return _default(raw_setting())._store


@lru_cache(maxsize=4)
def _default(_setting: bytes) -> Catalog:
    if path := os.environ.get("MECSIZE_CATALOG"):
        try:
            return Catalog(path)
        except CatalogError as error:
            raise CatalogError(f"$MECSIZE_CATALOG: {error}", **error.witness) from None
    # Not importlib.resources: importing it takes longer than a whole run of the command.
    package = Path(__file__).parent.parent
    installed = package / "shipped"
    return Catalog(installed if installed.is_dir() else package.parent / "catalog")

"""The dictionary that `edge_probabilities` and `ancestor_probabilities` return."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

from mecsize.graphs.graph import Pair


class Probabilities(dict[Pair, Fraction]):
    """A dictionary from pairs of vertices to fractions, which also answers for omitted pairs.

    Only indexing calls `default`, and its result is not stored. Iteration, ``len``, ``in``,
    ``get``, equality and ``repr`` are those of a plain dictionary of the `items`.

    Parameters
    ----------
    items : mapping or iterable of (pair, Fraction)
        The stored entries.
    default : callable, optional
        Gives the fraction for a key that is not stored, or raises `KeyError` if it has none.
        It must be picklable. It is optional because `dataclasses.asdict` and other tools rebuild
        a dictionary by calling its class with the items alone.
    """

    def __init__(
        self,
        items: Mapping[Pair, Fraction] | Iterable[tuple[Pair, Fraction]],
        default: Callable[[Pair], Fraction] | None = None,
    ) -> None:
        super().__init__(items)
        self._default = default

    def __missing__(self, key: Pair) -> Fraction:
        if self._default is None:
            raise KeyError(key)
        return self._default(key)

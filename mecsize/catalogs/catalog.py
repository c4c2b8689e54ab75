"""The module that stored pickles of a `Catalog` name. Nothing imports it."""

import sys


def __getattr__(name: str) -> object:
    if name != "Catalog":
        raise AttributeError(name)
    return sys.modules["mecsize"].Catalog

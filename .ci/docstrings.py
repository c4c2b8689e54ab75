"""Validate the docstring of every public name with numpydoc. Arguments select names by prefix."""

import inspect
import sys
from functools import cached_property

from numpydoc.validate import validate

import mecsize

# A summary begins on the line of the quotes. An extended summary and See Also are optional.
OPTIONAL = {"GL01", "ES01", "SA01"}
# The example of a class shows its attributes, and their summaries name what they hold.
OPTIONAL_FOR_ATTRIBUTES = {"EX01", "RT01"}
# The docstring of a named tuple's field is cut from its class's, so it has no quotes to place.
OPTIONAL_FOR_FIELDS = OPTIONAL_FOR_ATTRIBUTES | {"GL02"}
# Result types and errors are not constructed by users, so their constructors are not documented.
CONSTRUCTED = {"Formula"}


def public_names():
    """Each name, with the checks that it is spared."""
    for name in mecsize.__all__:
        value = getattr(mecsize, name)
        if not inspect.isclass(value):
            yield name, OPTIONAL
            continue
        yield name, OPTIONAL if name in CONSTRUCTED else OPTIONAL | {"PR01"}
        for attribute, member in vars(value).items():
            if attribute == "__call__" or not attribute.startswith("_"):
                if attribute in getattr(value, "_fields", ()):
                    yield f"{name}.{attribute}", OPTIONAL | OPTIONAL_FOR_FIELDS
                elif inspect.isdatadescriptor(member) or isinstance(member, cached_property):
                    yield f"{name}.{attribute}", OPTIONAL | OPTIONAL_FOR_ATTRIBUTES
                elif inspect.isroutine(member):
                    yield f"{name}.{attribute}", OPTIONAL


def problems(name, spared):
    result = validate(f"mecsize.{name}")
    if result["docstring"].startswith("Alias for field"):
        yield "the field has no docstring: see api/support/field_docs.py"
    else:
        yield from (f"{code} {text}" for code, text in result["errors"] if code not in spared)


def main():
    found = [
        f"mecsize.{name}: {problem}"
        for name, spared in public_names()
        if name.startswith(tuple(sys.argv[1:]) or "")
        for problem in problems(name, spared)
    ]
    print(*found, f"{len(found)} problems in public docstrings", sep="\n")
    sys.exit(bool(found))


if __name__ == "__main__":
    main()

"""A command's usage line, in an order that works.

argparse would show FILE last, where a flag that takes several values, such as --tier, swallows it.
"""

from __future__ import annotations

from argparse import Action, ArgumentParser

_BY_NARGS: dict[int | str | None, str] = {0: "", "?": "[{0}]", "+": "{0} [{0} ...]"}


def usage(parser: ArgumentParser) -> str:
    """The positional arguments, then the required flags, and then one word for all the others."""
    words = [_values(action) for action in parser._actions if not action.option_strings]
    flags = [action for action in parser._actions if action.option_strings]
    words += [spelled(flag) for flag in flags if flag.required]
    for group in parser._mutually_exclusive_groups:
        if group.required:
            words.append(f"({' | '.join(map(spelled, group._group_actions))})")
    return " ".join([parser.prog, *words, "[OPTIONS]"])


def spelled(flag: Action, name: str | None = None) -> str:
    """A flag with its values, such as ``--require A B``. By default, it has its first name."""
    return f"{name or flag.option_strings[0]} {_values(flag)}".rstrip()


def _values(action: Action) -> str:
    if isinstance(action.metavar, tuple):
        return " ".join(action.metavar)
    choices = action.choices and f"{{{','.join(map(str, action.choices))}}}"
    value = action.metavar or choices or action.dest.upper()
    return _BY_NARGS.get(action.nargs, "{0}").format(value)

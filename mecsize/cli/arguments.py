"""The command's arguments."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from typing import Any

from mecsize import __version__
from mecsize.cli import catalog_command, descriptions, flags
from mecsize.cli.dag_commands import List, Sample
from mecsize.cli.decision_commands import Ancestor, Interventions, Parents
from mecsize.cli.draw_command import Draw
from mecsize.cli.effects_command import Effects
from mecsize.cli.explain_command import Explain
from mecsize.cli.formula_command import SizeFormula
from mecsize.cli.plan_command import PlanRound
from mecsize.cli.repair_command import RepairCommand
from mecsize.cli.size_command import Size
from mecsize.cli.subcommand import Subcommand
from mecsize.cli.usage import usage

_COMMANDS: list[type[Subcommand[Any]]] = [
    Size,
    SizeFormula,
    Explain,
    RepairCommand,
    List,
    Sample,
    Parents,
    Interventions,
    PlanRound,
    Ancestor,
    Effects,
    Draw,
]
SUBCOMMANDS = {subcommand.name: subcommand for subcommand in _COMMANDS}


def build_parser() -> argparse.ArgumentParser:
    """The parser of the whole command, from which its reference is generated too."""
    # No abbreviated flags: a later flag with the same beginning would break the scripts using them.
    parser = argparse.ArgumentParser(
        prog="mecsize",
        description=descriptions.MECSIZE,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"mecsize {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, add: Callable[[argparse.ArgumentParser], None]) -> None:
        description = descriptions.COMMANDS[name]
        sub = commands.add_parser(
            name, help=summary, description=description, allow_abbrev=False, add_help=False
        )
        sub.set_defaults(complete=False, extensions=False)
        add(sub)
        flags.add_general(sub)
        sub.usage = usage(sub)

    for name, subcommand in SUBCOMMANDS.items():
        command(name, subcommand.summary, subcommand.add_arguments)
    command("catalog", "list the catalog's entries, or show one", catalog_command.add_arguments)
    return parser

"""A command that is typed in the order of its usage line is understood."""

import re

import pytest

from mecsize.cli.arguments import SUBCOMMANDS, build_parser

[COMMANDS] = [action.choices for action in build_parser()._actions if action.dest == "command"]


def usage_of(name):
    return COMMANDS[name].format_help().splitlines()[0].removeprefix("usage: ")


@pytest.mark.parametrize("name", SUBCOMMANDS)
def test_no_flag_swallows_the_file(name):
    # Leave out what may be repeated, and take the first of two alternatives.
    line = re.sub(r"\[\w+ \.\.\.\]|\(|\|.*\)", "", usage_of(name)).replace("OUT", "out.svg")
    greedy = [flag for flag in COMMANDS[name]._actions if flag.option_strings and flag.nargs == "+"]
    assert greedy
    for flag in greedy:
        typed = line.replace("[OPTIONS]", f"{flag.option_strings[0]} a=j b=k")
        assert build_parser().parse_args(typed.split()[1:]).files == ["FILE"]


@pytest.mark.parametrize(
    "line",
    [
        "mecsize size FILE [FILE ...] [OPTIONS]",
        "mecsize ancestor FILE CAUSE EFFECT [OPTIONS]",
        "mecsize effects FILE (--data FILE | --covariance FILE) [OPTIONS]",
        "mecsize draw FILE -o OUT [OPTIONS]",
        "mecsize catalog [ID] [OPTIONS]",
    ],
)
def test_what_is_required_is_shown(line):
    assert usage_of(line.split()[1]) == line


def test_a_file_that_was_swallowed_brings_up_the_right_order(capsys):
    with pytest.raises(SystemExit, match="2"):
        build_parser().parse_args(["size", "--tier", "a", "graph.txt"])
    assert usage_of("size") in capsys.readouterr().err


def test_flags_may_still_come_first():
    args = build_parser().parse_args(["parents", "--tier", "a", "--json", "graph.txt", "b"])
    assert (args.tier, args.files, args.vertex) == ([["a"]], ["graph.txt"], "b")

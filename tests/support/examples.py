"""Running the examples of a page."""

import re
import shlex

from formulagen import cli as formulagen
from mecsize.cli import main


def run_formulagen_examples(page):
    """Run the page's `sh` blocks that use formulagen, and return how many commands that was."""
    blocks = [block for block in re.findall(r"(?s)```sh\n(.*?)```", page) if "formulagen " in block]
    commands = [shlex.split(line, comments=True) for line in "".join(blocks).splitlines()]
    ours = [words for words in commands if words[0] in ("formulagen", "mecsize")]
    for program, *arguments in ours:
        if "--scheduler" in arguments:  # it needs a cluster, which test_workers.py sets up
            formulagen.build_parser().parse_args(arguments)
        else:
            assert (main if program == "mecsize" else formulagen.main)(arguments) == 0
    return len(ours)

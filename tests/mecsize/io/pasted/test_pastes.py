"""Pasted text gives the right size, a warning or an error, and never a wrong size silently."""

import re
from pathlib import Path

import pytest
from support.texts import counted, read_error

from mecsize import MecSizeError

_, *PARTS = re.split(
    r"(?m)^@@@ (\S+) ?(.*?) @ (.*)\n", Path(__file__).with_name("pastes.txt").read_text("utf-8")
)
PASTES = [
    pytest.param(*PARTS[i : i + 2], PARTS[i + 3], id=PARTS[i + 2]) for i in range(0, len(PARTS), 4)
]


@pytest.mark.parametrize(("outcome", "words", "text"), PASTES)
def test_paste(outcome, words, text):
    if outcome == "error":
        assert words in str(read_error(text, MecSizeError))
        return
    size, warned = counted(text)
    assert outcome in ("warning", str(size))
    assert words in warned
    assert bool(warned) == bool(words or outcome == "warning")

"""Text as it is pasted gives the right size, a note or a refusal, and never a silent other size."""

import re
from pathlib import Path

import pytest
from texts import counted, read_error

from mecsize import MecSizeError

_, *PARTS = re.split(
    r"(?m)^@@@ (\S+) ?(.*?) @ (.*)\n", Path(__file__).with_name("pastes.txt").read_text("utf-8")
)
PASTES = [
    pytest.param(*PARTS[i : i + 2], PARTS[i + 3], id=PARTS[i + 2]) for i in range(0, len(PARTS), 4)
]


@pytest.mark.parametrize(("outcome", "words", "text"), PASTES)
def test_paste(outcome, words, text):
    if outcome == "refused":
        assert words in str(read_error(text, MecSizeError))
        return
    size, notes = counted(text)
    assert outcome in ("note", str(size))
    assert words in notes
    assert bool(notes) == bool(words or outcome == "note")

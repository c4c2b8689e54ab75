import subprocess
import sys

import pytest

from benchmarks import families
from mecsize import Formula, LimitError, resources, size
from mecsize.resources import require_memory


def test_more_than_any_machine_has_is_refused():
    with pytest.raises(LimitError, match=r"this needs about 1,048,576\.0 GiB") as raised:
        require_memory(2**50, "this")
    assert raised.value.witness["limit"] == "memory"


@pytest.mark.capped
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux says what a process has mapped")
def test_a_cap_on_the_process_counts_less_what_it_holds():
    code = (
        "import resource; from mecsize.resources import free_memory;"
        "resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30));"
        "held = bytes(2**29); print(free_memory())"
    )
    assert 2**28 < int(subprocess.check_output([sys.executable, "-c", code])) < 2**29


@pytest.mark.parametrize("n", [3000, 60_000])
def test_a_count_asks_before_it_makes_long_numbers(n, monkeypatch):
    monkeypatch.setattr(resources, "_SURELY_THERE", 0)
    monkeypatch.setattr(resources, "free_memory", lambda: 1000)
    with pytest.raises(LimitError, match="counting this graph needs about"):
        size(families.both_ways(families.clique_chain(n)))


def test_a_polynomial_too_long_to_hold_is_refused_at_once():
    with pytest.raises(LimitError, match="expanding this formula"):
        str(Formula({5_000_000: 1}))

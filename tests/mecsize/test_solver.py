import os
import random
import signal
import subprocess
import sys
import threading
from itertools import product
from math import inf

import pytest

from mecsize import MecSizeError, solver
from mecsize.solver import Program


@pytest.fixture
def children(monkeypatch):
    """The child processes that are started."""
    started, popen = [], subprocess.Popen

    def start(*arguments, **options):
        started.append(popen(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", start)
    return started


def once_started(children, action):
    def wait_and_act():
        while not children:
            threading.Event().wait(0.01)
        threading.Event().wait(0.2)
        action()

    threading.Thread(target=wait_and_act, daemon=True).start()


def cover(vertices, sets, seed):
    """Choose vertices so that each of some random triples has one."""
    rng, program = random.Random(seed), Program("a cover")
    costs = [rng.randint(1, 3) for _ in range(vertices)]
    triples = [rng.sample(range(vertices), 3) for _ in range(sets)]
    for cost in costs:
        program.variable(cost)
    for triple in triples:
        program.row(dict.fromkeys(triple, 1), least=1)
    return program, costs, triples


@pytest.mark.parametrize("seed", range(5))
def test_the_cost_is_the_least_by_brute_force(seed):
    program, costs, triples = cover(9, 14, seed)
    covers = {
        values: sum(c * v for c, v in zip(costs, values, strict=True))
        for values in product((0, 1), repeat=9)
        if all(any(values[v] for v in triple) for triple in triples)
    }
    found = program.solve(10)
    assert found.proved
    assert covers[tuple(found.values)] == found.cost == found.bound == min(covers.values())


def test_rows_can_be_added_until_nothing_is_left():
    program = Program("a test")
    x = program.variable(cost=-1, most=5)
    assert program.solve(10).values == [5]
    program.row({x: 2}, most=7)
    assert program.solve(10).values == [3]
    program.row({x: 1}, least=4)
    assert program.solve(10) == (None, inf, inf, True)


def test_a_program_without_variables():
    program = Program("a test")
    assert program.solve(10) == ([], 0, 0, True)
    program.row({}, least=1)
    assert program.solve(10) == (None, inf, inf, True)


@pytest.mark.parametrize("seconds", [0, 1])
def test_what_is_cut_short_is_not_called_proved(seconds):
    found = cover(300, 2000, 0)[0].solve(seconds)
    assert not found.proved
    assert found.bound < found.cost


@pytest.mark.parametrize("limit", ["_SECONDS_IN_PROCESS", "_MOST_ENTRIES_IN_PROCESS"])
def test_a_child_process_finds_the_same_solution(limit, children, monkeypatch):
    program = cover(30, 80, 0)[0]
    monkeypatch.setattr(solver, "_SECONDS_IN_PROCESS", 60)
    expected = program.solve(60)
    monkeypatch.setattr(solver, limit, 0)
    assert program.solve(60) == expected
    assert [child.returncode for child in children] == [0]


@pytest.mark.parametrize("python", ["", "/no/such/python", "false"])
def test_without_a_second_python_it_is_solved_in_this_process(python, monkeypatch):
    program = cover(30, 80, 0)[0]
    expected = program.solve(60)
    monkeypatch.setattr(solver, "_SECONDS_IN_PROCESS", 0)
    monkeypatch.setattr(sys, "executable", python)
    assert program.solve(60) == expected


def test_ctrl_c_ends_a_long_search_and_its_process(children):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    once_started(children, lambda: os.kill(os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(KeyboardInterrupt):
            cover(300, 2000, 0)[0].solve(120)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert [child.returncode for child in children] == [-signal.SIGKILL]


def test_a_child_process_that_is_killed_is_reported(children):
    once_started(children, lambda: children[0].kill())
    with pytest.raises(MecSizeError, match="a cover: its process was ended by signal 9"):
        cover(300, 2000, 0)[0].solve(120)


def test_a_thread_can_repair_and_plan_after_the_main_script_has_ended():
    script = """if True:
        import itertools, threading

        def late():
            threading.main_thread().join()
            import mecsize, mecsize.solver
            square = [(v, (v + step) % 4) for v in range(4) for step in (1, 3)]
            clique = list(itertools.permutations(range(5), 2))
            mpdag = mecsize.restrict(clique, required=[(0, 1), (2, 3)])
            for mecsize.solver._SECONDS_IN_PROCESS in 60, 0:
                print(mecsize.repair(square).distance, mecsize.plan(mpdag, together=None).optimal)

        threading.Thread(target=late).start()
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("1 True\n" * 2, "")


def test_without_highspy_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    with pytest.raises(ImportError, match=r"a cover needs .* 'mecsize\[solver\]'"):
        cover(5, 3, 0)[0].solve(10)


def test_the_child_imports_numpy_before_a_thread_reads_its_input(children, monkeypatch):
    """The other order hangs on Windows. This child fails if a thread starts before the import."""
    guard = "import sys, threading; start = threading.Thread.start; "
    guard += "threading.Thread.start = lambda t: (sys.modules['numpy'], start(t)); "
    monkeypatch.setattr(solver, "_CHILD_SCRIPT", guard + solver._CHILD_SCRIPT)
    monkeypatch.setattr(solver, "_MOST_ENTRIES_IN_PROCESS", 0)
    assert cover(30, 80, 0)[0].solve(60).values
    assert [child.returncode for child in children] == [0]

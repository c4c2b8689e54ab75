import os
import resource
import signal
import subprocess
import sys
from functools import partial

import pytest
from support.generating import ROOT, contents, generate, shipped_yaml, start

from mecsize.api.catalog import Catalog
from mecsize.catalogs.writing import locked

# Extends copies of the catalog in argv[1], killing run i just before its i-th change to the disk.
KILL_AT_EACH_STEP = """
import itertools, os, shutil, signal, sys
from formulagen.cli import main

def step(*_):
    if next(steps) == fatal:
        os.kill(os.getpid(), signal.SIGKILL)

def audit(event, details):
    writes = event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR)
    if writes or event in ("os.rename", "os.remove", "os.mkdir", "os.rmdir"):
        step()

flags = ["--max-missing", sys.argv[2], "--table-depth", "2", "--jobs", "1"]
main(["--out", f"{sys.argv[1]}.whole", *flags])  # to compare with, and so that imports are done
for fatal in itertools.count():
    out = shutil.copytree(sys.argv[1], f"{sys.argv[1]}-{fatal}")
    if os.fork() == 0:
        steps, os.fsync = itertools.count(), step
        sys.addaudithook(audit)
        os._exit(main(["--out", out, *flags]))
    if (status := os.waitstatus_to_exitcode(os.wait()[1])) != -signal.SIGKILL:
        sys.exit(status)
"""


def kill_at_each_step(base, depth):
    command = [sys.executable, "-c", KILL_AT_EACH_STEP, base, str(depth)]
    subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)


def whole_depth(out):
    """The depth of the catalog in `out`, once it has proved to begin as the shipped one does."""
    catalog = Catalog.load(out)
    for entry, shipped in zip(catalog, Catalog.load(ROOT), strict=False):
        assert entry == shipped
        assert catalog.lookup(entry.graph) == entry.formula
    return catalog.max_missing


def test_a_kill_at_any_step_leaves_a_catalog_that_opens_and_resumes(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(os, "fsync", lambda handle: None)
    assert generate(tmp_path / "base", 1) == 0
    kill_at_each_step(tmp_path / "base", 3)
    depths = []
    for out in tmp_path.glob("base-*"):
        depths.append(whole_depth(out))
        capsys.readouterr()
        assert generate(out, 3, "--table-depth", "2") == 0
        assert capsys.readouterr().out.count(" kept\n") == depths[-1] + 1
        assert contents(out) == contents(tmp_path / "base.whole")
    assert min(map(depths.count, [1, 2, 3])) >= 9  # three files a level, three steps a file


def test_a_first_run_that_is_killed_at_any_step_resumes(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda handle: None)
    (tmp_path / "base").mkdir()
    kill_at_each_step(tmp_path / "base", 0)
    runs = list(tmp_path.glob("base-*"))
    assert ["level-00.pickle", "level-00.yaml"] in [
        sorted(contents(out / "catalog", "[!.]*")) for out in runs
    ]
    for out in runs:
        assert generate(out, 0, "--table-depth", "2") == 0
        assert contents(out) == contents(tmp_path / "base.whole")


def test_a_failed_write_leaves_the_earlier_catalog(tmp_path):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    assert generate(tmp_path, 6) == 0
    before = contents(tmp_path)
    run = start(tmp_path, 9, "--jobs", "1", preexec_fn=small_disk)
    assert run.communicate()[1] == f"formulagen: {tmp_path}: File too large\n"
    assert run.returncode == 1
    assert contents(tmp_path) == before


def test_a_closed_pipe_stops_the_run_with_one_line(tmp_path):
    with start(tmp_path, 3, "--jobs", "1") as run:
        run.stdout.close()
        assert run.stderr.read() == "formulagen: stopped, because standard output was closed\n"
    assert (run.returncode, whole_depth(tmp_path)) == (1, 0)


def test_a_second_writer_is_rejected(tmp_path, capsys):
    with locked(tmp_path / "catalog"):
        assert generate(tmp_path, 2) == 1
    assert "another formulagen is writing" in capsys.readouterr().err
    assert contents(tmp_path) == {}
    assert generate(tmp_path, 2) == 0


@pytest.mark.parametrize("how", ["Ctrl-C", "kill"])
def test_an_interrupted_run_leaves_no_workers_and_resumes(how, tmp_path):
    # A shell's background job ignores SIGINT, and so would every process that it starts.
    hear_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    run = start(tmp_path, 22, "--jobs", "2", start_new_session=True, preexec_fn=hear_ctrl_c)
    next(line for line in run.stdout if line.startswith("level  7"))
    if how == "kill":
        run.kill()
    else:
        os.killpg(run.pid, signal.SIGINT)
    # The workers share these pipes, so this returns only when they too have ended.
    errors = run.communicate(timeout=60)[1]
    if how == "Ctrl-C":
        assert run.returncode == 130
        assert errors.endswith("run again to resume\n")
        assert "Traceback" not in errors
    assert Catalog.load(tmp_path).max_missing >= 7
    assert generate(tmp_path, 9, "--table-depth", "1") == 0
    assert contents(tmp_path / "catalog", "*.yaml").items() >= shipped_yaml(9).items()

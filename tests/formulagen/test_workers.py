import importlib
import os
import signal
import socket

import pytest
from support.generating import contents, generate, shipped_yaml

from formulagen import pipeline, workers
from mecsize.errors import CatalogError

SMALL_CLUSTER = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}


@pytest.fixture(autouse=True)
def _small_tasks(monkeypatch):
    monkeypatch.setattr(pipeline, "BATCH", 7)


def test_the_yaml_is_the_same_from_several_processes(tmp_path):
    assert generate(tmp_path, 10, "--jobs", "3", "--table-depth", "0") == 0
    assert contents(tmp_path / "catalog", "*.yaml") == shipped_yaml(10)


def test_a_killed_process_is_reported():
    with (
        pytest.raises(CatalogError, match="worker was killed"),
        workers.open_workers(2, None) as pool,
    ):
        list(pool.map(signal.raise_signal, [(signal.SIGKILL,)]))


def test_a_worker_with_another_nauty_is_rejected(monkeypatch):
    monkeypatch.setattr(workers, "signature", lambda: b"another")
    with (
        pytest.raises(CatalogError, match="pynauty differs"),
        workers.open_workers(2, None) as pool,
    ):
        list(pool.map(abs, [(1,)]))


def test_the_yaml_is_the_same_from_a_cluster_that_loses_a_worker(tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    mark = tmp_path / "killed"

    def derive_or_die(cores, first):
        from formulagen.derivation import derive

        if (len(cores[0]), first) == (2 * 9, 29) and not mark.exists():  # midway through level 9
            mark.write_text(str(os.getpid()))
            signal.raise_signal(signal.SIGKILL)
        return derive(cores, first)

    monkeypatch.setattr(pipeline, "derive", derive_or_die)
    with distributed.LocalCluster(n_workers=2, **SMALL_CLUSTER) as cluster:
        flags = ["--scheduler", cluster.scheduler_address, "--table-depth", "0"]
        assert generate(tmp_path, 10, *flags) == 0
    assert int(mark.read_text()) != os.getpid()
    assert contents(tmp_path / "catalog", "*.yaml") == shipped_yaml(10)


def test_a_cluster_without_the_software_is_reported():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(n_workers=1, **SMALL_CLUSTER) as cluster,
        pytest.raises(CatalogError, match="install this mecsize"),
        workers.open_workers(1, cluster.scheduler_address) as pool,
    ):
        list(pool.map(importlib.import_module, [("formulagen.absent",)]))


def test_a_scheduler_that_does_not_answer(tmp_path, monkeypatch, capsys):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        assert generate(tmp_path, 1, "--scheduler", f"127.0.0.1:{silent.getsockname()[1]}") == 1
    assert "no Dask scheduler answers" in capsys.readouterr().err
    assert contents(tmp_path) == {}

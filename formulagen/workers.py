"""Where tasks run: in this process, on this machine's processors, or on a Dask cluster.

Each is a `concurrent.futures.Executor`. Tasks are pure functions of small values, and results are
taken in the order of submission, so the output is the same however the work was run.
"""

from __future__ import annotations

import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from typing import Any, NamedTuple, TypeVar

from formulagen.progress import print_message
from mecsize import CatalogError
from mecsize.graphs.canonical import signature

_T = TypeVar("_T")

_TASKS_PER_WORKER = 4  # in flight: enough to keep it busy, few enough to bound memory
_CONNECT_SECONDS = 10


class Workers(NamedTuple):
    """An executor, and the number of tasks that may be submitted to it at a time."""

    executor: Executor
    window: int

    def map(self, task: Callable[..., _T], arguments: Iterable[tuple[Any, ...]]) -> Iterator[_T]:
        """Run `task` on each tuple of arguments, and yield the results in order."""
        pending: deque[Future[_T]] = deque()
        try:
            for each in arguments:
                pending.append(self.executor.submit(_with_same_nauty, signature(), task, *each))
                if len(pending) >= self.window:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            for future in pending:
                future.cancel()


def _with_same_nauty(expected: bytes, task: Callable[..., _T], *arguments: object) -> _T:
    # Two versions of nauty may give a core different certificates, so it would be listed twice.
    if signature() != expected:
        raise CatalogError(
            "a worker's pynauty differs from this one: install the same version on every machine"
        )
    return task(*arguments)


def available_processors() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def open_workers(jobs: int, scheduler: str | None) -> AbstractContextManager[Workers]:
    return _local(jobs) if scheduler is None else _cluster(scheduler)


class _InProcess(Executor):
    def submit(self, task: Callable[..., _T], /, *args: Any, **kwargs: Any) -> Future[_T]:
        future: Future[_T] = Future()
        future.set_result(task(*args, **kwargs))
        return future


class _Processes(ProcessPoolExecutor):
    """Workers that leave Ctrl-C to this process, and end if it is killed."""

    def __init__(self, jobs: int) -> None:
        # A forked worker would inherit the lock on the catalog.
        super().__init__(jobs, multiprocessing.get_context("spawn"), _end_with_parent)

    def submit(self, task: Callable[..., _T], /, *args: Any, **kwargs: Any) -> Future[_T]:
        # Workers start here and inherit the mask, so they never receive Ctrl-C.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            return super().submit(task, *args, **kwargs)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _end_with_parent() -> None:
    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _local(jobs: int) -> Iterator[Workers]:
    try:
        with _InProcess() if jobs == 1 else _Processes(jobs) as executor:
            yield Workers(executor, _TASKS_PER_WORKER * jobs)
    except BrokenExecutor:
        raise CatalogError(
            "a worker was killed, perhaps for lack of memory: run again to resume"
        ) from None


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise CatalogError(
            '--scheduler needs Dask: install mecsize with its extra, as in pip install ".[cluster]"'
        ) from None
    # Dask logs tracebacks for the failures that get a plain message below.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise CatalogError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            print_message(f"waiting for a worker to join {address}")
        try:
            # The window leaves room for workers that join later.
            yield Workers(client.get_executor(pure=False), _TASKS_PER_WORKER * max(threads, 16))
        except Exception as error:
            if client.status != "running" or isinstance(error, KilledWorker | CancelledError):
                raise CatalogError(f"the cluster failed ({error!r}): run again to resume") from None
            if isinstance(error, ImportError | RuntimeError):
                raise CatalogError(
                    "the cluster cannot run formulagen's tasks: install this mecsize on the "
                    f"scheduler and on every worker. Dask says: {error}"
                ) from None
            raise

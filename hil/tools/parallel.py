"""Runs one function on many items: on this machine's cores, or on a Dask cluster."""

import atexit
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager
from itertools import islice
from multiprocessing.process import BaseProcess
from typing import TypeVar

from hil.errors import HilError, InputError, LinkError

Item = TypeVar("Item")
Answer = TypeVar("Answer")
_CONNECT_S = 10
_WORKERS_S = 60
_ENDING_S = 0.5


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Does the work in this process. The other kinds stay open from one `map` to the next."""

    count = 1

    def map(
        self, work: Callable[[Item], Answer], items: Iterable[Item]
    ) -> Generator[Answer, None, None]:
        """The answers, as they come."""
        yield from map(work, items)


@contextmanager
def workers(jobs: int, scheduler: str | None = None) -> Iterator[Workers]:
    """If it is left by an error, work in hand is told to stop."""
    if scheduler:
        with _blaming(scheduler):
            cluster = _Cluster(scheduler)
        with closing(cluster.client):
            with _blaming(scheduler):
                cluster.wait_for_workers()
            yield cluster
    elif jobs == 1:
        yield Workers()
    else:
        context = multiprocessing.get_context("spawn")
        others = set(multiprocessing.active_children())
        with ProcessPoolExecutor(jobs, context, _start_worker, gc.get_threshold()) as pool:
            try:
                yield _Cores(pool, jobs)
            except BaseException as error:
                _end(set(multiprocessing.active_children()) - others)
                if isinstance(error, BrokenProcessPool):
                    raise LinkError(
                        "a worker process was killed. Check the memory, then run again."
                    ) from None
                raise


def on_cores(
    work: Callable[[Item], Answer], items: Iterable[Item], jobs: int
) -> Generator[Answer, None, None]:
    with workers(jobs) as cores:
        yield from cores.map(work, items)


class _Cores(Workers):
    def __init__(self, pool: ProcessPoolExecutor, count: int) -> None:
        self._pool, self.count = pool, count

    def map(
        self, work: Callable[[Item], Answer], items: Iterable[Item]
    ) -> Generator[Answer, None, None]:
        waiting, running = iter(items), set[Future[Answer]]()
        while running := running | {
            self._pool.submit(work, i) for i in islice(waiting, self.count - len(running))
        }:
            done, running = wait(running, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in done)


def _end(processes: set[BaseProcess]) -> None:
    """A busy worker outlives SIGTERM to close its recording, so it is repeated. Left alive, that
    worker would wait for ever on the queue's lock, which an idle one may have died with."""
    while processes := {worker for worker in processes if worker.is_alive()}:
        for worker in processes:
            worker.terminate()
        for worker in processes:
            worker.join(_ENDING_S)


def _start_worker(*gc_thresholds: int) -> None:
    """Ctrl-C is for the parent, which then stops its workers. They do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(*gc_thresholds)
    atexit.register(gc.freeze)  # or it would search all that it holds for garbage as it ends
    parent = multiprocessing.parent_process()

    def follow() -> None:
        assert parent is not None
        parent.join()
        os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


class _Cluster(Workers):
    """The scheduler gives a lost worker's items to the others."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("--scheduler needs Dask. Install gnc-hil[cluster].") from None
        self._address = address
        self.client = Client(address, timeout=_CONNECT_S, set_as_default=False)

    def wait_for_workers(self) -> None:
        self.client.wait_for_workers(1, timeout=_WORKERS_S)
        self.count = max(len(self.client.nthreads()), 1)

    def map(
        self, work: Callable[[Item], Answer], items: Iterable[Item]
    ) -> Generator[Answer, None, None]:
        from distributed import as_completed

        with _blaming(self._address):
            futures = self.client.map(work, list(items), pure=False)
            for future in as_completed(futures, loop=self.client.loop):
                yield future.result()


@contextmanager
def _blaming(address: str) -> Iterator[None]:
    try:
        yield
    except HilError:
        raise
    except Exception as error:  # Dask reports a lost scheduler or worker in many ways
        raise LinkError(
            f"{address}: {error or type(error).__name__}. Check that the scheduler runs, and that "
            "its workers have this version of gnc-hil."
        ) from None

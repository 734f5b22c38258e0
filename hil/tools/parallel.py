"""Runs one function on many items: on this machine's cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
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


def on_cores(
    work: Callable[[Item], Answer], items: Iterable[Item], jobs: int
) -> Generator[Answer, None, None]:
    """The answers, as they come. If it is left early, work in hand is told to stop."""
    if jobs == 1:
        yield from map(work, items)
        return
    waiting, running = iter(items), set[Future[Answer]]()
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _start_worker) as pool:
        try:
            while running := running | {
                pool.submit(work, i) for i in islice(waiting, jobs - len(running))
            }:
                done, running = wait(running, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in done)
        except BaseException as error:
            _end(set(multiprocessing.active_children()) - others)
            if isinstance(error, BrokenProcessPool):
                raise LinkError(
                    "a worker process was killed. Check the memory, then run again."
                ) from None
            raise


def _end(workers: set[BaseProcess]) -> None:
    """A busy worker outlives SIGTERM to close its recording, so it is repeated. Left alive, that
    worker would wait for ever on the queue's lock, which an idle one may have died with."""
    while workers := {worker for worker in workers if worker.is_alive()}:
        for worker in workers:
            worker.terminate()
        for worker in workers:
            worker.join(_ENDING_S)


def _start_worker() -> None:
    """Ctrl-C is for the parent, which then stops its workers. They do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()

    def follow() -> None:
        assert parent is not None
        parent.join()
        os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


def on_cluster(
    work: Callable[[Item], Answer], items: Iterable[Item], address: str
) -> Generator[Answer, None, None]:
    """The scheduler gives a lost worker's items to the others."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise InputError("--scheduler needs Dask. Install gnc-hil[cluster].") from None
    try:
        with Client(address, timeout=_CONNECT_S, set_as_default=False) as client:
            client.wait_for_workers(1, timeout=_WORKERS_S)
            for future in as_completed(client.map(work, list(items), pure=False), loop=client.loop):
                yield future.result()
    except HilError:
        raise
    except Exception as error:  # Dask reports a lost scheduler or worker in many ways
        raise LinkError(
            f"{address}: {error or type(error).__name__}. Check that the scheduler runs, and that "
            "its workers have this version of gnc-hil."
        ) from None

"""Runs tasks in copies of this process, where that is safe, and else in turn."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

Result = TypeVar("Result")

_job: Callable[[int], Any] | None = None  # a fork inherits it, so it need not be picklable


def worker_count(jobs: int | None) -> int:
    """One for each core unless asked otherwise, and never so many as to swamp the machine."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(jobs or cores, 4 * cores)


def can_fork() -> bool:
    """A fork is unsafe beside threads, and Typst has its own."""
    return sys.platform == "linux" and threading.active_count() == 1 and "typst" not in sys.modules


def end_with_parent() -> None:
    """For a worker, which would else wait for ever after a kill."""
    from multiprocessing import parent_process

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _start() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    end_with_parent()


def _run(index: int) -> Any:
    assert _job is not None
    return _job(index)


@contextmanager
def forked(
    job: Callable[[int], Result], numbers: Sequence[int], jobs: int
) -> Iterator[Iterator[tuple[int, Result]]]:
    """Each number with its `job`, as they get done. Threads may be started once this is entered."""
    if jobs < 2 or not can_fork():
        yield ((number, job(number)) for number in numbers)
        return
    from concurrent.futures import ProcessPoolExecutor, as_completed
    from multiprocessing import get_context

    global _job
    _job = job
    pool = ProcessPoolExecutor(jobs, get_context("fork"), _start)
    try:
        # The last are the longest, and should not start when the other workers are done.
        started = {pool.submit(_run, number): number for number in reversed(numbers)}
        yield ((started[each], each.result()) for each in as_completed(started))
    finally:
        pool.shutdown(cancel_futures=True)

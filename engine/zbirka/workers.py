"""A pool of processes that each hold one shared state, such as a planned document."""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Generic, Self, TypeVar, cast

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

State = TypeVar("State")
Task = TypeVar("Task")
Result = TypeVar("Result")

_WAITING = 2  # tasks for each worker; more would only hold results in memory
_MOST = 60  # Windows allows no more

_state: object = None
_is_busy = _is_interrupted = False


def worker_count(jobs: int | None) -> int:
    """The number of workers: one for each core unless `jobs` is given, and never too many."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(jobs or cores, 4 * cores, _MOST)


def chunks(items: Sequence[Task], size: int) -> list[Sequence[Task]]:
    """The items in consecutive runs of at most `size`."""
    return [items[start : start + size] for start in range(0, len(items), size)]


class Workers(Generic[State]):
    """A process pool that runs `job(state, task)` for many tasks.

    A forked worker inherits the state. Where forking is unsafe, a new process calls `remake` for
    it; without a `remake`, the tasks then run in this process.
    """

    def __init__(self, state: State, jobs: int | None, remake: Callable[[], State] | None = None):
        self.state, self.jobs, self._remake = state, worker_count(jobs), remake
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def _pool_for(self, tasks: Sequence[object]) -> "ProcessPoolExecutor | None":
        if self.jobs == 1 or len(tasks) <= 1:
            return None
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        # A fork is unsafe beside threads, and Typst has its own.
        is_alone = threading.active_count() == 1 and "typst" not in sys.modules
        forks = sys.platform == "linux" and is_alone
        if self._pool is None and (make := (lambda: self.state) if forks else self._remake):
            context = get_context("fork" if forks else "spawn")
            self._pool = ProcessPoolExecutor(self.jobs, context, _start, (make,))
        return self._pool

    def map(self, job: Callable[[State, Task], Result], tasks: Sequence[Task]) -> Iterator[Result]:
        """The results in the order of the tasks, of which only a few are started ahead."""
        if not (pool := self._pool_for(tasks)):
            yield from (job(self.state, task) for task in tasks)
            return
        pending: deque[Future[Result]] = deque()
        for task in tasks:
            pending.append(pool.submit(_run, job, task))
            if len(pending) > _WAITING * self.jobs:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()

    @property
    def running(self) -> int:
        """How many processes run the tasks: this one alone, unless workers have been started."""
        return self.jobs if self._pool else 1

    def run(self, job: Callable[[State, Task], Result], task: Task) -> Result:
        """One result, from a worker if they have been started. It waits for their earlier tasks."""
        return self._pool.submit(_run, job, task).result() if self._pool else job(self.state, task)

    def as_completed(
        self, job: Callable[[State, Task], Result], tasks: Sequence[Task]
    ) -> Iterator[tuple[Task, Result]]:
        """Each task with its result, as they finish. The pool starts at once, on the last task."""
        if not (pool := self._pool_for(tasks)):
            return ((task, job(self.state, task)) for task in tasks)
        from concurrent.futures import as_completed

        started = {pool.submit(_run, job, task): task for task in reversed(tasks)}
        return ((started[each], each.result()) for each in as_completed(started))


def _start(make: Callable[[], object]) -> None:
    global _state
    signal.signal(signal.SIGINT, _interrupt)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _state = make()


def _end_with_parent() -> None:
    """Ends a worker whose parent was killed, which would else wait for ever."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _interrupt(*_: object) -> None:
    """Ends the running task on Ctrl-C. An idle worker just waits to be shut down."""
    global _is_interrupted
    _is_interrupted = True
    if _is_busy:
        raise KeyboardInterrupt


def _run(job: Callable[[State, Task], Result], task: Task) -> Result:
    global _is_busy
    if _is_interrupted:
        raise KeyboardInterrupt
    _is_busy = True
    try:
        return job(cast(State, _state), task)
    finally:
        _is_busy = False

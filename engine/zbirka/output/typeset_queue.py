"""Typesets drafts while others are still being solved."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from threading import Semaphore

from zbirka.faults import TypesetterError
from zbirka.output.outputs import Draft, Output, finish

Finish = Callable[[Draft], Output]


class TypesetQueue:
    """A pool of `jobs` typesetting threads, of which `held_back` wait for the last draft."""

    def __init__(self, jobs: int, held_back: int) -> None:
        self._pool, self._jobs = ThreadPoolExecutor(jobs), jobs
        self._workers = Semaphore(jobs - held_back)
        self._waiting: list[tuple[int, Draft, Finish]] = []
        self._futures: list[Future[None]] = []
        self._done: dict[int, Output | TypesetterError] = {}
        self._is_cancelled = False

    def __enter__(self) -> "TypesetQueue":
        return self

    def __exit__(self, *_: object) -> None:
        self._is_cancelled = True
        self.close()
        self._pool.shutdown(cancel_futures=True)

    def run_when_idle(self, task: Callable[[], None]) -> None:
        """Gives a task to a worker that would else be idle until the first draft."""
        self._futures.append(self._pool.submit(self._on_worker, task))

    def add(self, place: int, draft: Draft, by: Finish | None = None) -> None:
        """Queues a draft, to be finished in this process unless `by` does it."""
        self._waiting.append((place, draft, by or finish))
        self._futures.append(self._pool.submit(self._on_worker, self._finish_latest))

    def close(self) -> None:
        """Declares that no more drafts will come, which starts the workers held back."""
        self._workers.release(self._jobs)

    def outputs(self) -> list[Output]:
        """Waits for the outputs, in the order of their places. Raises the first error."""
        for future in self._futures:
            future.result()
        outputs = []
        for _, done in sorted(self._done.items()):
            if isinstance(done, TypesetterError):
                raise done
            outputs.append(done)
        return outputs

    def _on_worker(self, task: Callable[[], None]) -> None:
        with self._workers:
            if not self._is_cancelled:
                task()

    def _finish_latest(self) -> None:
        """Typesets the newest draft: long ones come last, and short ones best fill the end."""
        place, draft, by = self._waiting.pop()
        try:
            self._done[place] = by(draft)
        except TypesetterError as error:
            self._done[place] = error

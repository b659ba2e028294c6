"""A run's folder. zbirka replaces or removes only what it wrote there and nobody has changed."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from hashlib import file_digest
from itertools import chain, count
from pathlib import Path

from filelock import FileLock, Timeout

from zbirka.cache import key_of
from zbirka.faults import Fault, InputError, named_place
from zbirka.files import write_whole
from zbirka.read.files.decoding import display_name

SET_ASIDE = "set-aside"
_JOURNAL, _LOCK = ".made", ".lock"
_ABANDONED_AFTER = 600  # seconds; a younger partial file may be another shard's
_MOST_NAMED = 8
_POLL_SECONDS = 0.05


def _digest(path: Path) -> str:
    """The hash of a file, or "" if it cannot be read."""
    with suppress(OSError), path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()
    return ""


class RunFolder:
    """Writes and removes a run's files. Its journal has a hash of each with its name."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.set_aside: list[str] = []  # the new names of the files that were in the way

    @cached_property
    def _entries(self) -> set[str]:
        with suppress(OSError):
            return set((self.path / _JOURNAL).read_text("ascii", "replace").split())
        return set()

    def has(self, name: str, source: str = "") -> bool:
        """Whether the file is as zbirka wrote it, and made from this source if one is given."""
        digest = _digest(self.path / name)
        return bool(digest) and key_of(name, source, digest)[:32] in self._entries

    def write(self, name: str, data: bytes | Iterable[bytes], source: str = "") -> Path:
        """Writes a file whole. `source` is a hash of what it is made from."""
        path = self.path / name

        def prepare(finished: Path) -> None:
            digest = _digest(finished)
            if path.exists() and not self.has(name) and _digest(path) != digest:
                self._move_aside(name)
            entries = {key_of(name, each, digest)[:32] for each in ("", source)}
            with (self.path / _JOURNAL).open("a", encoding="ascii") as journal:
                journal.write(f" {' '.join(sorted(entries))}\n")

        write_whole(path, data, prepare)
        return path

    def remove(self, name: str) -> None:
        """Takes an outdated file away, lest it be taken for this run's."""
        with self._reported(name):
            if self.has(name):
                (self.path / name).unlink()
            elif (self.path / name).is_file():
                self._move_aside(name)

    def remove_own(self, pattern: str, but: Iterable[Path] = ()) -> None:
        """Removes zbirka's unchanged files that match a pattern, and leaves any other."""
        for path in set(self.path.glob(pattern)) - set(but):
            if self.has(name := path.relative_to(self.path).as_posix()):
                self.remove(name)

    def renamed(self, name: str, folder: str = "") -> str:
        """Moves a file to a free name, numbered if need be, and returns that name."""
        wanted = Path(folder, name)
        numbered = (wanted.with_stem(f"{wanted.stem}-{number}") for number in count(1))
        free = next(each for each in chain([wanted], numbered) if not (self.path / each).exists())
        with self._reported(name):
            (self.path / free).parent.mkdir(parents=True, exist_ok=True)
            (self.path / name).rename(self.path / free)
        return free.as_posix()

    def _move_aside(self, name: str) -> None:
        self.set_aside.append(self.renamed(name, SET_ASIDE))

    @contextmanager
    def _reported(self, name: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            place = named_place(display_name(self.path / name))
            raise InputError(place, f"cannot move this file aside: {error.strerror}") from None

    def warnings(self) -> list[Fault]:
        """One warning about the files that have been set aside since the last call."""
        names, self.set_aside = sorted(self.set_aside, key=lambda n: (n.count("/"), n)), []
        more = f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)
        message = (
            "files that zbirka did not write, or that have been changed since, are kept as "
            f"{', '.join(names[:_MOST_NAMED])}{more}"
        )
        return [Fault(named_place(display_name(self.path)), message)] if names else []

    def remove_partial_files(self) -> None:
        """Removes the hidden partial files that a killed run has left."""
        for path in (*self.path.glob(".*.partial"), *self.path.glob("*/.*.partial")):
            with suppress(OSError):
                writer = path.name[1:].partition("-")[0]
                is_gone = Path("/proc/self").exists() and not Path("/proc", writer).exists()
                if is_gone or time.time() - path.stat().st_mtime > _ABANDONED_AFTER:
                    path.unlink()


class FolderLock:
    """Lets one run at a time into a folder. Shards of one run may then print side by side."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._held: list[FileLock] = []
        self._is_new = not path.exists()

    def __enter__(self) -> "FolderLock":
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):  # a run that was refused leaves no folder behind
            if self._is_new and self._held and [p.name for p in self.path.iterdir()] == [_LOCK]:
                (self.path / _LOCK).unlink()
                self.path.rmdir()
        for lock in self._held:
            lock.release()

    def acquire(self, name: str = _LOCK) -> Iterator[str]:
        """Takes the lock. It yields a remark before it has to wait."""
        lock = FileLock(self.path / name, thread_local=False)
        try:
            if not self._try(lock):
                yield f"waiting for another run in {display_name(self.path)}"
                while not self._try(lock):
                    time.sleep(_POLL_SECONDS)
        except OSError as error:
            place = named_place(display_name(self.path))
            raise InputError(place, f"cannot write to this folder: {error.strerror}") from None
        self._held.append(lock)

    def _try(self, lock: FileLock) -> bool:
        """Takes the lock if it is free. A run that was refused may remove the folder meanwhile."""
        self.path.mkdir(parents=True, exist_ok=True)
        try:
            with suppress(Timeout):
                lock.acquire(blocking=False)
        except FileNotFoundError:
            if self.path.exists():
                raise
        return lock.is_locked

    def await_shards(self) -> Iterator[str]:
        """Waits until no shard prints."""
        for path in sorted(self.path.glob(f"{_LOCK}-*")):
            yield from self.acquire(path.name)
            self._held.pop().release()

    def admit_shards(self, shard: str) -> Iterator[str]:
        """Gives up the folder's lock for one of this shard's own."""
        yield from self.acquire(f"{_LOCK}-{shard}")
        self._held.pop(0).release()

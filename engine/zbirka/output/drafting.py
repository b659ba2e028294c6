"""Targets to their printed sources. Each document is one task, with its chapters in any book."""

from collections.abc import Iterator
from pathlib import Path

from msgspec import Struct, structs

from zbirka.compose.work import Look, Solved, Work
from zbirka.document.blocks import Document
from zbirka.faults import Fault, InputError
from zbirka.output.kinds import Engine, Format
from zbirka.output.products import Draft, draft
from zbirka.plan.problem import Planner
from zbirka.read.handout import Handout
from zbirka.read.source import TomlSource
from zbirka.read.targets import Target
from zbirka.solve.inputs import Changes, settable
from zbirka.solve.trace import failures_in, warnings_in


class Wish(Struct, frozen=True):
    kind: Format
    engine: Engine
    look: Look
    changes: Changes


class Piece(Struct, frozen=True):
    """A whole target, or one chapter of it."""

    target: int  # its place among the targets
    chapter: int | None
    content: Target


Task = list[Piece]


class Drafted(Struct):
    target: int
    chapter: int | None
    made: Draft | Document | None = None  # a chapter is a book that holds it alone
    faults: list[Fault] = []
    warnings: list[Fault] = []
    failures: list[Fault] = []
    images: dict[Path, str] = {}
    settable: list[str] = []  # those of the changes that it has a name for


def tasks_of(targets: list[Target]) -> list[Task]:
    """Pieces that come from one file go together, since they share plans, solutions and figures.

    The shortest task is first, which gives the typesetter an early start.
    """
    tasks: dict[object, Task] = {}
    for index, target in enumerate(targets):
        book = target.handout
        chapters = [entry for entry in book.entries if isinstance(entry, Handout)]
        if len(chapters) < len(book.entries):
            tasks.setdefault(book.place.source, []).append(Piece(index, None, target))
            continue
        for number, chapter in enumerate(chapters):
            alone = structs.replace(target, handout=structs.replace(book, entries=(chapter,)))
            tasks.setdefault(chapter.place.source, []).append(Piece(index, number, alone))
    return sorted(tasks.values(), key=lambda task: sum(map(len, texts_of(task[0].content))))


def texts_of(target: Target) -> Iterator[str]:
    """Of its problems' own files."""
    sources = (problem.place.source for problem in target.handout.problems())
    return (source.text for source in sources if isinstance(source, TomlSource))


def run_task(pieces: Task, wish: Wish, planner: Planner) -> list[Drafted]:
    solved: Solved = {}
    return [_drafted(piece, wish, planner, solved) for piece in pieces]


def _drafted(piece: Piece, wish: Wish, planner: Planner, solved: Solved) -> Drafted:
    done = Drafted(piece.target, piece.chapter)
    try:
        work = Work(piece.content, wish.look, planner)
        done.settable = [n for n in wish.changes if any(settable(p, n) for p in work.plans)]
        traces = work.solve(wish.changes, solved)
        done.warnings = work.oversights() + warnings_in(traces)
        done.failures = failures_in(traces)
        done.made = document = work.compose(traces)
        done.images = {path: key for style in work.styles for path, key in style.images.items()}
        if piece.chapter is None:
            done.made = draft(document, wish.kind, wish.engine, piece.content.templates)
    except InputError as error:
        done.faults = list(error.faults)
    return done


def books_of(
    targets: list[Target], pieces: list[Drafted], wish: Wish
) -> Iterator[tuple[int, Draft]]:
    """Each with its target's place. A book is put together from its chapters."""
    for index, target in enumerate(targets):
        own = [p.made for p in pieces if p.target == index and isinstance(p.made, Document)]
        if own:
            book = structs.replace(own[0], parts=tuple(part for one in own for part in one.parts))
            yield index, draft(book, wish.kind, wish.engine, target.templates)

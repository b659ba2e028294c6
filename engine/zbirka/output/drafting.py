"""Targets to their printed sources. Each document is one task, with its chapters in any book."""

from collections.abc import Iterator
from pathlib import Path

from msgspec import Struct, structs

from zbirka.back_ends import Engine, Format
from zbirka.document.blocks import Document
from zbirka.faults import Fault, InputError
from zbirka.output.outputs import Draft, draft
from zbirka.pipeline import CompiledDocument, RenderOptions, Solved
from zbirka.plan.problem import Planner
from zbirka.read.content.document import DocumentFile
from zbirka.read.files.toml import TomlSource
from zbirka.read.targets import Target
from zbirka.solve.inputs import Changes, settable
from zbirka.solve.trace import failures_in


class BuildOptions(Struct, frozen=True):
    """The format, the typesetter, the overrides and the changed inputs of a build."""

    kind: Format
    engine: Engine
    render: RenderOptions
    changes: Changes


class BuildUnit(Struct, frozen=True):
    """A whole target, or one chapter of it."""

    target: int  # its place among the targets
    chapter: int | None
    content: Target


Task = list[BuildUnit]


class DraftedUnit(Struct):
    """The draft of a build unit, or its faults, with what solving it found."""

    target: int
    chapter: int | None
    draft: Draft | Document | None = None  # a chapter is a book that holds it alone
    faults: list[Fault] = []
    warnings: list[Fault] = []
    failures: list[Fault] = []
    images: dict[Path, str] = {}
    settable: list[str] = []  # those of the changes that it has a name for


def tasks_of(targets: list[Target]) -> list[Task]:
    """Groups the targets' build units into tasks, one for each file.

    Units from one file share plans, solutions and figures. The shortest task is first; a pool of
    workers starts from the other end.
    """
    tasks: dict[object, Task] = {}
    for index, target in enumerate(targets):
        book = target.file
        chapters = [entry for entry in book.entries if isinstance(entry, DocumentFile)]
        if len(chapters) < len(book.entries):
            tasks.setdefault(book.place.source, []).append(BuildUnit(index, None, target))
            continue
        for number, chapter in enumerate(chapters):
            alone = structs.replace(target, file=structs.replace(book, entries=(chapter,)))
            tasks.setdefault(chapter.place.source, []).append(BuildUnit(index, number, alone))
    return sorted(tasks.values(), key=lambda task: sum(map(len, texts_of(task[0].content))))


def texts_of(target: Target) -> Iterator[str]:
    """The text of the file of each of the target's problems."""
    sources = (problem.place.source for problem in target.file.problems())
    return (source.text for source in sources if isinstance(source, TomlSource))


def run_task(units: Task, options: BuildOptions, planner: Planner) -> list[DraftedUnit]:
    solved: Solved = {}
    return [_drafted(unit, options, planner, solved) for unit in units]


def _drafted(
    unit: BuildUnit, options: BuildOptions, planner: Planner, solved: Solved
) -> DraftedUnit:
    done = DraftedUnit(unit.target, unit.chapter)
    try:
        compiled = CompiledDocument(unit.content, options.render, planner)
        done.settable = [n for n in options.changes if any(settable(p, n) for p in compiled.plans)]
        traces = compiled.solve(options.changes, solved)
        done.warnings = compiled.warnings(traces)
        done.failures = failures_in(traces)
        done.draft = document = compiled.compose(traces)
        done.images = {path: key for style in compiled.styles for path, key in style.images.items()}
        if unit.chapter is None:
            done.draft = draft(document, options.kind, options.engine, unit.content.templates)
    except InputError as error:
        done.faults = list(error.faults)
    return done


def books_of(
    targets: list[Target], units: list[DraftedUnit], options: BuildOptions
) -> Iterator[tuple[int, Draft]]:
    """The draft of each book, put together from its chapters, with its target's index."""
    for index, target in enumerate(targets):
        own = [u.draft for u in units if u.target == index and isinstance(u.draft, Document)]
        if own:
            book = structs.replace(own[0], parts=tuple(part for one in own for part in one.parts))
            yield index, draft(book, options.kind, options.engine, target.templates)

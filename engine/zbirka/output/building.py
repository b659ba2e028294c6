"""Builds targets into a folder, on every core."""

from contextlib import ExitStack
from functools import partial
from itertools import chain
from operator import call
from pathlib import Path

from msgspec import Struct, structs

from zbirka.back_ends import LATEX
from zbirka.cache import key_of
from zbirka.faults import Fault, InputError
from zbirka.files import write_all
from zbirka.output.draft_cache import DraftCache
from zbirka.output.drafting import BuildOptions, DraftedUnit, books_of, run_task, tasks_of
from zbirka.output.outputs import Draft, Output, finish, with_fallback
from zbirka.output.preambles import precompilations
from zbirka.output.typeset_queue import TypesetQueue
from zbirka.pipeline import CompiledDocument
from zbirka.plan.problem import Planner
from zbirka.read.targets import Target
from zbirka.solve.inputs import require_settable
from zbirka.workers import Workers, worker_count


class BuildRequest(Struct, frozen=True):
    """Where and how to build, and with how many workers."""

    folder: Path
    options: BuildOptions
    jobs: int | None = None


class BuildResult(Struct, frozen=True):
    """The files that a build wrote, and its messages."""

    paths: list[Path]
    remarks: list[str]
    warnings: list[Fault]
    failures: list[Fault]
    files: dict[Path, str]  # the images read and the files written, with their hashes


def build(targets: list[Target], request: BuildRequest) -> BuildResult:
    """Builds the targets. Nothing is written unless all can be read, solved and typeset."""
    _require_distinct(targets)
    folder, options, jobs = request.folder, request.options, worker_count(request.jobs)
    (units, outputs), reason = with_fallback(
        options.engine,
        lambda engine: _draft_and_typeset(targets, structs.replace(options, engine=engine), jobs),
    )
    files = {path: key for unit in units for path, key in unit.images.items()}
    for output in outputs:
        write_all(folder, output.files)
        files |= {folder / name: key_of(data) for name, data in output.files.items()}
    return BuildResult(
        paths=[folder / output.name for output in outputs],
        remarks=list(filter(None, (reason, *(output.remark for output in outputs)))),
        warnings=[fault for unit in units for fault in unit.warnings],
        failures=[fault for unit in units for fault in unit.failures],
        files=files,
    )


def _draft_and_typeset(
    targets: list[Target], options: BuildOptions, jobs: int
) -> tuple[list[DraftedUnit], list[Output]]:
    tasks, planner = tasks_of(targets), Planner()
    cache = DraftCache(tasks, options)
    known = {index: units for index in range(len(tasks)) if (units := cache.load(index))}
    new = [index for index in range(len(tasks)) if index not in known]
    solvers = max(1, min(jobs, len(new)))
    done: dict[int, list[DraftedUnit]] = {}
    workers = Workers(lambda index: run_task(tasks[index], options, planner), solvers)
    by_worker = partial(workers.run, _finish)
    with ExitStack() as stack:
        # It forks now, before the queue starts a thread.
        solved = stack.enter_context(workers).as_completed(call, new)
        # While all cores solve, one thread starts on the preambles and on the first drafts.
        queue = stack.enter_context(TypesetQueue(jobs, min(workers.running, max(jobs - 1, 1))))
        if solvers > 1:
            for task in precompilations([tasks[index] for index in new], options):
                queue.run_when_idle(task)
        for index, units in chain(known.items(), solved):
            done[index] = units
            for unit in units:
                if isinstance(unit.draft, Draft):
                    by = None if _is_for_tex(unit.draft) else by_worker
                    queue.add(unit.target, unit.draft, by)
        units = sorted(chain(*done.values()), key=lambda u: (u.target, u.chapter or 0))
        _require_valid(targets, units, options, planner)
        for place, book in books_of(targets, units, options):
            queue.add(place, book)
        queue.close()
        cache.store((index, done[index]) for index in new)
        return units, queue.outputs()


def _is_for_tex(draft: Draft) -> bool:
    """TeX is a process of its own. Other typesetters need a worker's, to run side by side."""
    return draft.to_typeset is None or draft.to_typeset[1] == LATEX


def _finish(_: object, draft: Draft) -> Output:
    return finish(draft)


def _require_valid(
    targets: list[Target], units: list[DraftedUnit], options: BuildOptions, planner: Planner
) -> None:
    if faults := [fault for unit in units for fault in unit.faults]:
        raise InputError.of(faults)
    if set(options.changes) - {name for unit in units for name in unit.settable}:
        documents = (CompiledDocument(target, options.render, planner) for target in targets)
        require_settable(
            [plan for compiled in documents for plan in compiled.plans], options.changes
        )


def _require_distinct(targets: list[Target]) -> None:
    seen: dict[str, Target] = {}
    for target in targets:
        own, other = (target.file, seen.setdefault(target.file.id, target).file)
        if own.place.source != other.place.source:
            raise InputError(
                own.place, f"this and {other.place.source.name} would both be built as `{own.id}`"
            )

"""Builds targets into a folder, on every core."""

from itertools import chain
from pathlib import Path

from msgspec import Struct

from zbirka.cache import key_of
from zbirka.compose.work import Work
from zbirka.faults import Fault, InputError
from zbirka.output.drafting import Drafted, Wish, books_of, run_task, tasks_of
from zbirka.output.files import write_all
from zbirka.output.finishing import Finisher
from zbirka.output.forking import forked, worker_count
from zbirka.output.kept_drafts import KeptDrafts
from zbirka.output.preambles import precompilations
from zbirka.output.products import Draft, Product
from zbirka.plan.problem import Planner
from zbirka.read.targets import Target
from zbirka.solve.inputs import require_settable


class Order(Struct, frozen=True):
    folder: Path
    wish: Wish
    jobs: int | None = None


class Built(Struct, frozen=True):
    paths: list[Path]
    remarks: list[str]
    warnings: list[Fault]
    failures: list[Fault]
    files: dict[Path, str]  # the images read and the files written, with their hashes


def build(targets: list[Target], order: Order) -> Built:
    """Nothing is written unless every target can be read, solved and typeset."""
    _require_distinct(targets)
    folder = order.folder
    pieces, products = _made(targets, order.wish, worker_count(order.jobs))
    files = {path: key for piece in pieces for path, key in piece.images.items()}
    for product in products:
        write_all(folder, product.files)
        files |= {folder / name: key_of(data) for name, data in product.files.items()}
    return Built(
        paths=[folder / product.name for product in products],
        remarks=[product.remark for product in products if product.remark],
        warnings=[fault for piece in pieces for fault in piece.warnings],
        failures=[fault for piece in pieces for fault in piece.failures],
        files=files,
    )


def _made(targets: list[Target], wish: Wish, jobs: int) -> tuple[list[Drafted], list[Product]]:
    tasks, planner = tasks_of(targets), Planner()
    kept = KeptDrafts(tasks, wish)
    known = {index: pieces for index in range(len(tasks)) if (pieces := kept.load(index))}
    new = [index for index in range(len(tasks)) if index not in known]
    # Typesetting is half of the work, and each further solver has its own imports to pay for.
    solvers = max(1, min(jobs // 2 if wish.kind == "pdf" else jobs, len(new)))
    done: dict[int, list[Drafted]] = {}
    with (
        forked(lambda index: run_task(tasks[index], wish, planner), new, solvers) as solved,
        Finisher(jobs, solvers) as finisher,
    ):
        if jobs > solvers and len(new) > 1:
            for chore in precompilations([tasks[index] for index in new], wish):
                finisher.meanwhile(chore)
        for index, pieces in chain(known.items(), solved):
            done[index] = pieces
            for piece in pieces:
                if isinstance(piece.made, Draft):
                    finisher.add(piece.target, piece.made)
        pieces = sorted(chain(*done.values()), key=lambda p: (p.target, p.chapter or 0))
        _require_sound(targets, pieces, wish, planner)
        for place, book in books_of(targets, pieces, wish):
            finisher.add(place, book)
        finisher.close()
        kept.store((index, done[index]) for index in new)
        return pieces, finisher.products()


def _require_sound(
    targets: list[Target], pieces: list[Drafted], wish: Wish, planner: Planner
) -> None:
    if faults := [fault for piece in pieces for fault in piece.faults]:
        raise InputError.of(faults)
    if set(wish.changes) - {name for piece in pieces for name in piece.settable}:
        works = (Work(target, wish.look, planner) for target in targets)
        require_settable([plan for work in works for plan in work.plans], wish.changes)


def _require_distinct(targets: list[Target]) -> None:
    seen: dict[str, Target] = {}
    for target in targets:
        own, other = target.handout, seen.setdefault(target.handout.id, target).handout
        if own.place.source != other.place.source:
            raise InputError(
                own.place, f"this and {other.place.source.name} would both be built as `{own.id}`"
            )

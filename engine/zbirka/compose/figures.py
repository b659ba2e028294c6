"""Runs a figure's calls with their values, and gives the blocks that they draw."""

from collections.abc import Callable, Hashable
from typing import Any

from msgspec import structs

from zbirka.cache import key_of
from zbirka.compose.prose import ProseFiller
from zbirka.compose.style import Style
from zbirka.document.blocks import Blocks, Figure, Room, Table
from zbirka.faults import InputError, Place
from zbirka.plan import operations as op
from zbirka.plan.values import Values
from zbirka.read.collection import read_image
from zbirka.read.content.problem import Problem
from zbirka.solve.arguments import ArgumentReader
from zbirka.tools.kinds import ArgumentError, DesignFailure

BESIDE_WIDTH = 62
_MOST_KEPT = 400

Call = tuple[op.Draw, dict[str, Any]]
# Variants often come to the same section, a book repeats documents, and a save changes little.
_drawn: dict[Hashable, Blocks] = {}


def figure(
    prose: ProseFiller, operation: op.ShowFigure, values: Values, problem: Problem, room: Room
) -> Blocks:
    style, images = prose.style, []
    room = Room(BESIDE_WIDTH, room.height) if operation.beside else room
    reader = ArgumentReader(values, style.symbol, lambda caption: prose.inlines(caption, values))
    calls = [
        (call, reader.read(call.arguments))
        for call in operation.calls
        if call.condition is None or call.condition.evaluate(values)
    ]

    def image(name: str, place: Place) -> bytes:
        data = read_image(problem.root, problem.path.parent, name, place)
        style.images[(problem.path.parent / name).absolute()] = key_of(data)
        images.append(name)
        return data

    key = _key(calls, room, style)
    if key is None or (blocks := _drawn.get(key)) is None:
        blocks = _draw(calls, room, style, image, operation.place)
        if key is not None and not images:
            if len(_drawn) >= _MOST_KEPT:
                _drawn.clear()
            _drawn[key] = blocks
    caption = prose.inlines(operation.caption, values) if operation.caption else ()
    captioned = next((block for block in blocks if isinstance(block, Figure | Table)), None)
    return tuple(
        structs.replace(
            block,
            origin=operation.place,
            **({"caption": caption} if caption and block is captioned else {}),
        )
        for block in blocks
    )


def _draw(
    calls: list[Call], room: Room, style: Style, image: Callable[[str, Place], bytes], place: Place
) -> Blocks:
    from zbirka.drawing import Page

    page = Page(room, style.words, lambda name: image(name, place))
    try:
        for call, arguments in calls:
            place = call.place
            call.tool.show(page, **arguments)
        return page.finish()
    except ArgumentError as error:
        raise InputError(place, str(error)) from None
    except DesignFailure as failure:
        raise InputError(place, style.words.get(failure.reason, failure.reason)) from None


def _key(calls: list[Call], room: Room, style: Style) -> Hashable | None:
    """The cache key of a drawing, or None where an argument cannot be compared."""
    try:
        drawn = [(call.tool.name, _frozen(list(values.items()))) for call, values in calls]
        hash(key := (room, tuple(style.words.items()), *drawn))
    except TypeError:
        return None
    return key


def _frozen(argument: object) -> object:
    return tuple(map(_frozen, argument)) if isinstance(argument, list | tuple) else argument

"""A finished drawing, in millimetres on paper, with y upwards and (0, 0) at its lower left.

Dimension lines, hatching and arrowheads are already broken down into these three shapes, and
labels are already placed, so that every back end draws the same picture.
"""

from typing import Literal

from msgspec import Struct

from zbirka.document.prose import Inlines

MM_PER_POINT = 25.4 / 72
Point = tuple[float, float]


class Pen(Struct, frozen=True):
    """The width, colour and dash pattern of a line."""

    width: float = 0.25
    colour: str = "#000000"
    dashes: tuple[float, ...] = ()  # on, off, ... in millimetres


class Shape(Struct, frozen=True):
    """The base class of the elements of a drawing."""


class Path(Shape, frozen=True):
    """A polyline, or a polygon if `closed`, with an optional outline and fill colour."""

    points: tuple[Point, ...]
    pen: Pen | None = Pen()
    fill: str | None = None
    closed: bool = False


class Circle(Shape, frozen=True):
    """A circle with an optional outline and fill colour."""

    centre: Point
    radius: float
    pen: Pen | None = Pen()
    fill: str | None = None


class Label(Shape, frozen=True):
    """One line of text. `at` is on its baseline, and the text turns about that point."""

    at: Point
    content: Inlines
    align: Literal["left", "centre", "right"] = "centre"
    angle: float = 0.0  # degrees, anticlockwise
    size: float = 8.0  # points
    colour: str = "#000000"


class Drawing(Struct, frozen=True, cache_hash=True):
    """A vector picture. Its shapes, labels too, lie within its size; later ones lie on top."""

    width: float
    height: float
    shapes: tuple[Shape, ...]


class Picture(Struct, frozen=True):
    """An author's image file, and the size to print it at."""

    width: float
    height: float
    data: bytes
    format: Literal["png", "jpg"]

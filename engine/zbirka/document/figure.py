"""A finished drawing, in millimetres on paper, with y upwards and (0, 0) at its lower left.

Dimension lines, hatching and arrowheads are already broken down into these three shapes, and
labels are already placed, so that every back end draws the same picture.
"""

from typing import Literal

from msgspec import Struct

from zbirka.document.prose import Inlines

Point = tuple[float, float]


class Pen(Struct, frozen=True):
    width: float = 0.25
    colour: str = "#000000"
    dashes: tuple[float, ...] = ()  # on, off, ... in millimetres


class Shape(Struct, frozen=True):
    pass


class Path(Shape, frozen=True):
    points: tuple[Point, ...]
    pen: Pen | None = Pen()
    fill: str | None = None
    closed: bool = False


class Circle(Shape, frozen=True):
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
    """Everything, labels too, lies within width by height. Later shapes cover earlier ones."""

    width: float
    height: float
    shapes: tuple[Shape, ...]


class Picture(Struct, frozen=True):
    """An author's image file, and the size to print it at."""

    width: float
    height: float
    data: bytes
    format: Literal["png", "jpg"]

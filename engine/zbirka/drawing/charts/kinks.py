"""Finds where a curve's slope changes abruptly, as a bending moment's does under a point load."""

from collections.abc import Callable

from zbirka.document.figure import Point
from zbirka.drawing.charts.sampling import CurvePiece

_LEAST_TURN = 0.04  # a change of slope, with the width and the height of the curve taken as 1
_HALVINGS = 24
_MOST_TRIED = 600
_SAME_PLACE = 1e-5  # of the width


def kinks(function: Callable[[float], float], pieces: list[CurvePiece]) -> list[Point]:
    """The corners inside the pieces of a sampled function, from left to right."""
    ys = [0.0, *(y for piece in pieces for _, y in piece.points)]
    width = pieces[-1].points[-1][0] - pieces[0].points[0][0]
    least, near = _LEAST_TURN * (max(ys) - min(ys)) / width, _SAME_PLACE * width
    bends = [
        (turn, before[0], after[0], points[0][0], points[-1][0])
        for points, *_ in pieces
        for before, at, after in zip(points, points[1:], points[2:], strict=False)
        # A corner between two samples shares its turn between them.
        if (turn := _turn(before, at, after)) > least / 2 and after[0] - before[0] > near
    ]
    found: list[Point] = []
    for _, left, right, start, end in sorted(bends, reverse=True)[:_MOST_TRIED]:
        corner = _corner(function, left, right, least / 2)
        if corner and all(abs(corner[0] - x) > near for x in (start, end, *(x for x, _ in found))):
            found.append(corner)
    return sorted(found)


def _turn(before: Point, at: Point, after: Point) -> float:
    if not before[0] < at[0] < after[0]:
        return 0.0
    return abs((after[1] - at[1]) / (after[0] - at[0]) - (at[1] - before[1]) / (at[0] - before[0]))


def _corner(
    function: Callable[[float], float], left: float, right: float, least: float
) -> Point | None:
    """Close in on the sharpest bend. A smooth one flattens out on the way; a corner does not."""
    try:
        points = [(x, function(x)) for x in (left, (left + right) / 2, right)]
        for _ in range(_HALVINGS):
            for at in (2, 1):
                x = (points[at - 1][0] + points[at][0]) / 2
                points.insert(at, (x, function(x)))
            turn, i = max((_turn(*points[i - 1 : i + 2]), i) for i in (1, 2, 3))
            if turn <= least:
                return None
            points = points[i - 1 : i + 2]
    except ArithmeticError:
        return None
    return points[1]

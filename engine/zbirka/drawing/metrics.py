"""How much paper a label takes: never less than any back end needs."""

from functools import lru_cache

from zbirka.document import prose
from zbirka.document.figure import MM_PER_POINT
from zbirka.document.metrics import Extent, line_extent

_CYRILLIC = 1.16  # a Serbian word may be transliterated after it has been placed
# Latin Modern has a wider design for each smaller size: from how many points, and how much wider.
_DESIGNS = ((7.5, 1.0), (6.5, 1.08), (5.5, 1.16), (0.0, 1.3))


@lru_cache(maxsize=4096)
def measure(content: prose.Inlines, size: float) -> Extent:
    """The extent in millimetres of one line of text at `size` points."""
    em = size * MM_PER_POINT
    width, ascent, descent = line_extent(content, _CYRILLIC)
    return Extent(width * em * _widening(size), ascent * em, descent * em)


def reduced_size(size: float, factor: float) -> float:
    """The type size at which text takes at most `factor` of its present width."""
    if factor == 1:
        return size
    width = size * _widening(size) * factor
    return next(
        smaller
        for least, widening in _DESIGNS
        if (smaller := min(size * factor, width / widening)) >= least
    )


def _widening(size: float) -> float:
    return next(widening for least, widening in _DESIGNS if size >= least)

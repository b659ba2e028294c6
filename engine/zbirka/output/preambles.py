"""Guesses the preambles of a build, so that TeX compiles them while the problems are solved.

A wrong guess costs time once, and changes no page.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from zbirka.faults import InputError, TypesetterError
from zbirka.output.drafting import Task, Wish, texts_of


def precompilations(tasks: list[Task], wish: Wish) -> Iterator[Callable[[], None]]:
    if wish.kind != "pdf" or wish.engine == "typst":
        return
    from zbirka.render.latex.pages import print_no_pages

    targets = [piece.content for task in tasks for piece in task if piece.chapter is None]
    drawings = any("figure" in text for target in targets for text in texts_of(target))
    for layout, templates in dict.fromkeys(
        (wish.look.layout or target.handout.layout, target.templates) for target in targets
    ):
        with suppress(InputError):  # an author's template may need a document
            yield partial(_precompile, print_no_pages(layout, drawings, templates))


def _precompile(text: str) -> None:
    from zbirka.typeset import latex

    with suppress(TypesetterError):  # the document that needs it will say so
        latex.precompile(text)

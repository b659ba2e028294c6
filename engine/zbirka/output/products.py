"""The files that a document becomes, in memory."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Literal

from msgspec import Struct

from zbirka.cache import Shelf, installed_packages, key_of, key_of_files
from zbirka.document.blocks import Document
from zbirka.output.kinds import Engine, Format
from zbirka.render.source import Source

_PAGES = Shelf("pages", 200)


class Typesetter(Struct, frozen=True):
    name: Literal["latex", "typst"]
    reason: str = ""  # for the user, where it is not the one they would expect


class Product(Struct, frozen=True):
    name: str  # of the file that was asked for
    files: dict[str, bytes]  # that one last, so that it is never newer than its sources
    remark: str = ""


class Draft(Struct, frozen=True):
    """A product that may still lack its PDF."""

    product: Product
    to_typeset: tuple[Source, Typesetter] | None = None


def choose_typesetter(engine: Engine, documents: Sequence[Document]) -> Typesetter:
    from zbirka.typeset import latex

    return _typesetter(engine, lambda: all(map(latex.can_set, documents)))


def _typesetter(engine: Engine, latex_has_the_letters: Callable[[], bool]) -> Typesetter:
    from zbirka.typeset import latex

    if engine != "auto":
        return Typesetter(engine)
    if not latex.available():
        return Typesetter("typst", "no TeX was found, so Typst sets the pages")
    if not latex_has_the_letters():
        return Typesetter("typst", "pdflatex lacks some of the letters, so Typst sets the pages")
    return Typesetter("latex")


def produce(document: Document, kind: Format, engine: Engine, templates: Path | None) -> Product:
    return finish(draft(document, kind, engine, templates))


def draft(document: Document, kind: Format, engine: Engine, templates: Path | None) -> Draft:
    name = f"{document.id}.{kind}"
    if kind == "html":
        from zbirka.render import html

        return Draft(Product(name, {name: html.render(document, templates).text.encode()}))
    from zbirka.render import latex
    from zbirka.render.latex.characters import unprintable

    source = latex.render(document, templates)
    files = {**source.files, f"{document.id}.tex": source.text.encode()}
    if kind == "tex":
        return Draft(Product(name, files))
    typesetter = _typesetter(engine, lambda: not unprintable(source.text))
    if typesetter.name == "typst":
        from zbirka.render import typst

        source = typst.render(document, templates)
    return Draft(Product(name, files, typesetter.reason), (source, typesetter))


def finish(draft: Draft) -> Product:
    product, remark = draft.product, draft.product.remark
    if draft.to_typeset is None:
        return product
    source, typesetter = draft.to_typeset
    if typesetter.name == "typst":
        from zbirka.typeset.typst import warning_about

        remark += f"\n{warning_about(source.text)}"
    files = product.files | {product.name: _pdf(source, typesetter)}
    return Product(product.name, files, remark.strip())


def _pdf(source: Source, typesetter: Typesetter) -> bytes:
    """A source that has been typeset before is not typeset again."""
    from zbirka.typeset import latex, pdflatex, typst

    is_latex = typesetter.name == "latex"
    key = key_of(
        *(installed_packages(), pdflatex.pdflatex_identity() if is_latex else "typst"),
        key_of_files(sorted(Path(latex.__file__).parent.glob("*.py"))),
        source.text,
        *source.files,
        *source.files.values(),
    )
    if (pdf := _PAGES.load(key)) is None:
        pdf = latex.typeset(source) if is_latex else typst.typeset(source)
        _PAGES.store(key, pdf)
    return pdf

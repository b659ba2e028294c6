"""The preview of a problem or a document."""

import gc
from collections.abc import Callable
from pathlib import Path
from secrets import randbelow

from zbirka.cache import key_of_files
from zbirka.faults import InputError, format_findings
from zbirka.pipeline import CompiledDocument, RenderOptions
from zbirka.plan.problem import Planner
from zbirka.preview.inputs import InputForm
from zbirka.preview.page import Typed, with_element, with_faults, with_warnings
from zbirka.preview.watch import serve
from zbirka.read.collection import Collection
from zbirka.read.files.folders import FOLDER, current_root, is_path, own_templates, root_of
from zbirka.read.targets import find_target
from zbirka.render import html
from zbirka.solve.inputs import Changes
from zbirka.solve.trace import Trace, failures_in


def preview(
    name: str, options: RenderOptions, changes: Changes, port: int, announce: Callable[[str], None]
) -> None:
    """Serves a live preview of a problem or a document, until Ctrl-C.

    A file with mistakes is previewed, so that it can be fixed. One that does not exist is refused.
    """
    if not (Path(name).is_file() if is_path(name) else name in Collection.current().ids()):
        find_target(name)
    root = root_of(Path(name)) if is_path(name) else current_root()
    templates = own_templates(root)
    folders = [root, *([templates, templates / "html", templates / "strings"] if templates else [])]
    # A loose file's folder may be a whole home folder.
    serve(_Previewed(name, options, changes), folders, port, announce, deep=root.name == FOLDER)


class _Previewed:
    """A target as it was last read without a fault."""

    def __init__(self, name: str, options: RenderOptions, changes: Changes) -> None:
        self.name, self.options, self.changes, self.planner = name, options, changes, Planner()
        self._last: tuple[InputForm, list[Trace], str] | None = None
        self._replaced: object = None  # freeing it can wait until the new page is shown

    def reload(self) -> str:
        self.planner.start_again()
        compiled = CompiledDocument(find_target(self.name), self.options, self.planner)
        form = InputForm(compiled, self.changes)
        page = _page(compiled, usual := form.solve({}))
        self._replaced, self._last = self._last, (form, usual, page)
        return self._with_form(page, {}, usual)

    def tidy(self) -> None:
        """Frees the build before the last, which the next save would else wait for."""
        self._replaced = None
        self.planner.start_again()
        gc.collect(0)

    @property
    def _form(self) -> InputForm:
        if self._last is None:
            raise InputError(None, "correct the file first")
        return self._last[0]

    def _with_form(self, page: str, typed: Typed, shown: list[Trace]) -> str:
        assert self._last
        form, usual, _ = self._last
        # An edit may change the page for other inputs alone, and must still count as one.
        version = key_of_files(form.compiled.target.files)[:16]
        return with_element(page, form.html(typed, usual, shown, version))

    def page(self, typed: Typed) -> str:
        form = self._form
        try:
            return self._with_form(_page(form.compiled, shown := form.solve(typed)), typed, shown)
        except InputError as error:
            assert self._last
            return with_faults(self._with_form(self._last[2], typed, self._last[1]), error)

    def pdf(self, typed: Typed) -> bytes:
        from zbirka.output.outputs import file_of

        compiled = self._form.compiled
        document = compiled.compose(self._form.solve(typed))
        return file_of(document, "pdf", "auto", compiled.target.templates)

    def variant(self) -> Typed:
        from zbirka.variants.questions.bank import Bank, Recipe
        from zbirka.variants.sampling.assignment import numbered

        form, fixed = self._form, {name: stated.text for name, stated in self.changes.items()}
        bank = Bank(Recipe(self.name, settings=dict(self.options.settings), set=fixed))
        (variant,) = numbered(bank.workers(1), randbelow(10**9), 1, lambda _: None).variants
        drawn = enumerate(variant.inputs)
        return {form.key(index, name): text for index, own in drawn for name, text in own.items()}


def _page(compiled: CompiledDocument, traces: list[Trace]) -> str:
    page = html.render(compiled.compose(traces), compiled.target.templates).text
    remarks = format_findings(compiled.warnings(traces), failures_in(traces))
    return with_warnings(page, list(dict.fromkeys(remarks)))

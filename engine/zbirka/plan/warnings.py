"""What is allowed in a problem file but is probably an oversight."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from zbirka.document.math import Math
from zbirka.faults import Fault
from zbirka.languages import LANGUAGES, Language, language_code, without_script
from zbirka.plan.problem import Plan
from zbirka.plan.symbols import derived_symbol
from zbirka.plan.values import Symbol
from zbirka.read.content.problem import Problem
from zbirka.read.content.steps import Step
from zbirka.read.content.text import ANY_LANGUAGE, MultilingualText

_TEXT_KEYS = ("heading", "slide", "text", "fail", "warn", "lead", "note", "caption")


def unused_givens(plan: Plan) -> list[Fault]:
    """A warning for each of the problem's own givens that nothing reads."""
    used = {name.partition(".")[0] for name in plan.used}
    return [
        Fault(stated.place, f"the given `{name}` is never used")
        for name, stated in plan.problem.givens.items()
        if name not in used
    ]


def languages_of(problem: Problem) -> list[Language]:
    """A problem's own language, and any other that one of its texts is written in."""
    stated = {without_script(t.language) for text in _own_texts(problem) for t in text.translations}
    others = stated - {ANY_LANGUAGE, without_script(problem.language)}
    return [problem.language, *map(language_code, sorted(others))]


def missing_translations(problem: Problem, language: Language) -> list[Fault]:
    """A warning for each text that lacks this language, or just one if the whole problem does."""
    name = LANGUAGES[language].name
    if without_script(language) not in map(without_script, languages_of(problem)):
        return [Fault(problem.title.place, f"this problem has no {name} text; its own is printed")]
    called = (step for each in problem.library.procedures.values() for step in each.steps)
    texts = (*_own_texts(problem), *_texts(called), *problem.library.phrases.values())
    return [
        Fault(text.place, f"this text has no {name} translation")
        for text in texts
        if text.translations[0].language != ANY_LANGUAGE and not text.has(language)
    ]


def _own_texts(problem: Problem) -> Iterator[MultilingualText]:
    yield from filter(None, (problem.title, problem.statement, problem.statement_alone))
    yield from _texts(problem.steps)


def _texts(steps: Iterable[Step]) -> Iterator[MultilingualText]:
    for step in steps:
        yield from filter(None, map(step.text, _TEXT_KEYS))
        yield from _texts((*(step.then or ()), *(step.otherwise or ()), *(step.each or ())))


@lru_cache(maxsize=4096)
def _derived(name: str) -> Math:
    return derived_symbol(name, {})


def alike_symbols(plan: Plan) -> list[Fault]:
    """A warning for each name that prints as an earlier one does, as `a1` and `a_1` do."""
    first: dict[Math, str] = {}
    faults = []
    for name, binding in plan.names.items():
        if "." not in name and name in plan.used and binding.symbol == Symbol(name):
            other = first.setdefault(_derived(name), name)
            if other != name:
                message = (
                    f"`{name}` and `{other}` print as one symbol; rename one, or use [symbols]"
                )
                faults.append(Fault(binding.place, message))
    return faults

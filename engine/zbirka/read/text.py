"""A text in one language or several."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from msgspec import Struct

from zbirka.document.blocks import Language
from zbirka.faults import Place

ANY_LANGUAGE = ""
_FALLBACKS: dict[Language, tuple[str, ...]] = {
    "en": ("en", ANY_LANGUAGE),
    "sr-Latn": ("sr-Latn", "sr", ANY_LANGUAGE, "sr-Cyrl"),
    "sr-Cyrl": ("sr-Cyrl", "sr", "sr-Latn", ANY_LANGUAGE),
}


class Wording(Struct, frozen=True):
    language: str
    text: str
    place: Place


class Text(Struct, frozen=True, cache_hash=True, dict=True):
    wordings: tuple[Wording, ...]
    place: Place

    @cached_property
    def without_places(self) -> list[tuple[str, str]]:
        return [(each.language, each.text) for each in self.wordings]

    def has(self, language: Language) -> bool:
        return any(wording.language in _FALLBACKS[language] for wording in self.wordings)

    def pick(self, language: Language) -> Wording:
        for wanted in _FALLBACKS[language]:
            for wording in self.wordings:
                if wording.language == wanted:
                    return wording
        return self.wordings[0]


def read_text(raw: str | Mapping[Any, str], place: Place) -> Text:
    if isinstance(raw, str) or not raw:
        return Text((Wording(ANY_LANGUAGE, raw if isinstance(raw, str) else "", place),), place)
    return Text(tuple(Wording(key, text, place.at(key)) for key, text in raw.items()), place)


def read_texts(raw: Mapping[str, str | Mapping[Any, str]], place: Place) -> dict[str, Text]:
    return {name: read_text(text, place.at(name)) for name, text in raw.items()}

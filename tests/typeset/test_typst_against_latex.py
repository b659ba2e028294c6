"""Both engines print the same numbers on each of the five handouts."""

import re
import shutil
from collections import Counter

import pytest

from support.pdf import compiled, words_of
from support.problems import document_of
from zbirka.render.typst import render as typst_source
from zbirka.typeset.typst import typeset as by_typst

HANDOUTS = ["axial-bab87", "flat-slab", "slab-deflection", "axial-ec2", "beam-curtailment"]


def numbers(pdf, layout):
    """Without the heads and feet of pages, which repeat as the pages happen to break."""
    top, bottom = (9, 85) if layout == "slides" else (20, 274)
    words = [word.text for word in words_of(pdf) if top < (word.top + word.bottom) / 2 < bottom]
    return Counter(re.findall(r"\d+(?:\.\d+)?", " ".join(words)))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("name", HANDOUTS)
def test_the_same_numbers(name):
    document = document_of(name)
    latex = numbers(compiled(document).pdf, document.layout)
    typst = numbers(by_typst(typst_source(document)), document.layout)
    assert latex.total() > 300
    # pdftotext now and then runs a power or a small fraction into one word, in one PDF only.
    apart = [list(odd.elements()) for odd in (latex - typst, typst - latex)]
    assert sorted("".join(apart[0])) == sorted("".join(apart[1])), apart
    assert max(map(len, apart)) <= 6, apart

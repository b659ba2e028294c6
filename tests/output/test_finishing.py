"""Typesetting that overlaps solving."""

import threading

import pytest

from support.problems import run
from zbirka.faults import TypesetterError
from zbirka.output import finishing
from zbirka.output.finishing import Finisher
from zbirka.output.products import Draft, Product

PATIENCE = 30  # seconds; only a fault waits that long


def named(name):
    return Draft(Product(name, {}))


def test_a_spare_worker_starts_before_the_last_draft_is_in(monkeypatch):
    started = threading.Event()
    monkeypatch.setattr(finishing, "finish", lambda draft: started.set() or draft.product)
    with Finisher(jobs=2, held_back=1) as finisher:
        finisher.add(1, named("second"))
        assert started.wait(PATIENCE)
        finisher.add(0, named("first"))
        finisher.close()
        assert [product.name for product in finisher.products()] == ["first", "second"]


def test_one_job_typesets_nothing_for_a_build_that_is_given_up(monkeypatch):
    finished = []
    monkeypatch.setattr(finishing, "finish", finished.append)
    with pytest.raises(KeyboardInterrupt), Finisher(jobs=1, held_back=1) as finisher:
        finisher.add(0, named("first"))
        raise KeyboardInterrupt
    assert finished == []


def test_the_first_document_s_fault_is_told_whichever_fails_first(monkeypatch):
    def failing(draft):
        raise TypesetterError(draft.product.name)

    monkeypatch.setattr(finishing, "finish", failing)
    with Finisher(jobs=1, held_back=1) as finisher:
        for place, name in enumerate(["first", "second"]):
            finisher.add(place, named(name))
        finisher.close()
        with pytest.raises(TypesetterError, match="first"):
            finisher.products()


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("ZBIRKA_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.tex
def test_the_preambles_compiled_ahead_are_those_that_the_documents_need(home):
    assert run("build", "examples", "axial-ec2", "--jobs", "2")[0] == 0
    assert len(list((home / "cache/formats").iterdir())) == 2  # A4 and slides


@pytest.mark.tex
def test_a_template_that_needs_a_document_is_not_tried_in_vain(home):
    (home / "problems").mkdir()
    for name in ("one", "two"):
        (home / f"problems/{name}.toml").write_text('step = [{ calc = "x = 1 + 2" }]')
    (home / "templates/latex").mkdir(parents=True)
    (home / "templates/latex/sheet.tex").write_text(
        '<% extends "bundled/sheet.tex" %>'
        "<% block preamble %>% << documents[0].short_title >>\n<% endblock %>"
    )
    assert run("build", "--jobs", "2") == (0, "build/one.pdf\nbuild/two.pdf\n", "")

"""Typesetting that overlaps solving."""

import subprocess
import sys
import threading

import pytest

from support.problems import run
from zbirka.faults import TypesetterError
from zbirka.output import typeset_queue
from zbirka.output.outputs import Draft, Output
from zbirka.output.typeset_queue import TypesetQueue

PATIENCE = 30  # seconds; only a fault waits that long


def named(name):
    return Draft(Output(name, {}))


def test_a_spare_worker_starts_before_the_last_draft_is_in(monkeypatch):
    started = threading.Event()
    monkeypatch.setattr(typeset_queue, "finish", lambda draft: started.set() or draft.output)
    with TypesetQueue(jobs=2, held_back=1) as queue:
        queue.add(1, named("second"))
        assert started.wait(PATIENCE)
        queue.add(0, named("first"))
        queue.close()
        assert [output.name for output in queue.outputs()] == ["first", "second"]


def test_one_job_typesets_nothing_for_a_build_that_is_given_up(monkeypatch):
    finished = []
    monkeypatch.setattr(typeset_queue, "finish", finished.append)
    with pytest.raises(KeyboardInterrupt), TypesetQueue(jobs=1, held_back=1) as queue:
        queue.add(0, named("first"))
        raise KeyboardInterrupt
    assert finished == []


def test_the_first_document_s_fault_is_told_whichever_fails_first(monkeypatch):
    def failing(draft):
        raise TypesetterError(draft.output.name)

    monkeypatch.setattr(typeset_queue, "finish", failing)
    with TypesetQueue(jobs=1, held_back=1) as queue:
        for place, name in enumerate(["first", "second"]):
            queue.add(place, named(name))
        queue.close()
        with pytest.raises(TypesetterError, match="first"):
            queue.outputs()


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


def test_a_fault_of_typst_in_a_worker_is_told_and_nothing_is_written(home):
    (home / "problems").mkdir()
    for name in ("one", "two"):
        (home / f"problems/{name}.toml").write_text('step = [{ calc = "x = 1 + 2" }]')
    (home / "templates/typst").mkdir(parents=True)
    (home / "templates/typst/sheet.typ").write_text('#panic("no such page")')
    command = [sys.executable, "-m", "zbirka", "build", "--engine", "typst", "--jobs", "2"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 3 and "no such page" in done.stderr
    assert not list(home.glob("build/*.pdf"))

"""No run loses a file of the user's, and two runs never mix."""

import json
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest

from support.pdf import text_of
from support.problems import run
from support.variants import column, make, rows_in, table
from zbirka import api
from zbirka.bundled import TEMPLATES
from zbirka.variants.folder import FolderLock

FORMATS = [part for kind in ("pdf", "tex", "json", "moodle") for part in ("--format", kind)]


def contents(folder):
    return {path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("seed", [1, 2])
def test_every_changed_file_survives_the_next_run(tmp_path, seed):
    path, out = column(tmp_path), tmp_path / "out"
    make(path, out, "-n", 2, *FORMATS)
    files = [each for each in out.rglob("[!.]*") if each.is_file()]
    for file in files:
        file.write_bytes(file.read_bytes() + b" " * len(file.name))
    edited = {file.read_bytes() for file in files}
    assert "set-aside/answers-blank.xlsx" in make(path, out, "-n", 2, "--seed", seed, *FORMATS)
    assert len(files) == 16 and edited <= contents(out)
    assert "set-aside" not in make(path, out, "-n", 1, "--seed", 3, *FORMATS)
    assert edited <= contents(out)


def test_a_user_s_own_files_of_the_same_names_are_kept_each_time(tmp_path):
    path, out = column(tmp_path), tmp_path / "out"
    out.mkdir()
    for text in ("first", "second"):
        for name in ("key.csv", "print-notes.pdf"):
            (out / name).write_text(text + name)
        make(path, out, "-n", 2, "--seed", text, "--format", "json")
    kept = {each.name: each.read_text() for each in (out / "set-aside").iterdir()}
    assert kept == {"key.csv": "firstkey.csv", "key-1.csv": "secondkey.csv"}
    assert (out / "print-notes.pdf").exists()


def test_a_second_run_waits_for_the_first(tmp_path):
    path, out = column(tmp_path), tmp_path / "out"
    command = [sys.executable, "-m", "zbirka", "variants", path, "-n2", "--format=json", "-o", out]
    with FolderLock(out) as lock:
        assert list(lock.acquire()) == []
        second = subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL)
        assert b"waiting for another run" in second.stderr.readline()
        assert not (out / "manifest.json").exists()
    second.communicate()
    assert second.returncode == 0 and (out / "manifest.json").exists()


def test_a_waiting_run_makes_the_folder_that_a_refused_one_removed(tmp_path):
    out = tmp_path / "out"
    with FolderLock(out) as first:
        assert list(first.acquire()) == []
        second = FolderLock(out)
        waiting = second.acquire()
        assert "waiting" in next(waiting)
    assert not out.exists()
    with second:
        assert list(waiting) == [] and out.is_dir()


def test_shards_print_side_by_side_and_another_run_waits_for_them(tmp_path):
    with (
        FolderLock(tmp_path) as first,
        FolderLock(tmp_path) as second,
        FolderLock(tmp_path) as other,
    ):
        for number, shard in enumerate((first, second)):
            assert [*shard.acquire(), *shard.admit_shards(f"{number}-of-2")] == []
        assert list(other.acquire()) == []
        assert "waiting" in next(other.await_shards())


def test_runs_at_once_leave_the_files_of_one(tmp_path):
    path, out = column(tmp_path), tmp_path / "out"
    with ThreadPoolExecutor(3) as pool:
        list(
            pool.map(
                lambda s: api.variants(path, count=20, seed=s, output=out, formats="tex"), "abc"
            )
        )
    manifest = json.loads((out / "manifest.json").read_bytes())
    for variant, row in zip(manifest["variants"], rows_in(out / "key.csv"), strict=True):
        N_u = variant["problems"][0]["answers"]["N_u"]
        assert float(row["N_u [kN]"]) == N_u["value"]
        assert N_u["printed"] in (out / f"solutions/variant-{variant['number']:03}.tex").read_text()


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
@pytest.mark.parametrize(
    "makefile", [TEMPLATES / "starter/Makefile", TEMPLATES.parent / "Makefile"]
)
def test_make_clean_keeps_a_test(tmp_path, makefile):
    shutil.copy(makefile, tmp_path)
    kept = [
        "build/variants/a/manifest.json",
        "build/variants/a/answers.xlsx",
        "build/my exam/manifest-1.json",
    ]
    for name in (*kept, "build/a.pdf", "build/.stamps/a", "engine/a", "tests/a"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    subprocess.run(["make", "clean"], cwd=tmp_path, check=True, capture_output=True)
    assert {p for p in (tmp_path / "build").rglob("*") if p.is_file()} == {
        tmp_path / n for n in kept
    }


def test_each_group_has_a_print_file_and_each_sheet_its_heading(tmp_path):
    rows = [
        ("Indeks", "Ime i prezime", "Grupa"),
        *((f"{n}/2024", f"Student {n}", g) for n, g in zip("123", "ABA", strict=True)),
    ]
    settings = {"institution": "A School", "course": "A Course", "date": "1 June"}
    for engine in ("auto", "typst"):
        roster = table(tmp_path / "class.csv", rows)
        api.variants(
            column(tmp_path), roster=roster, output=tmp_path, settings=settings, engine=engine
        )
        text = text_of((tmp_path / "print-a.pdf").read_bytes())
        assert ["1/2024" in text, "2/2024" in text, "3/2024" in text] == [True, False, True]
        assert [text.count(each) for each in settings.values()] == [2, 2, 2]
    assert [row["group"] for row in rows_in(tmp_path / "key.csv")] == list("ABA")


def override(folder, variant, answer, points, comment=None):
    book = openpyxl.load_workbook(folder / "marks.xlsx")
    header, *rows = book["answers"].iter_rows()
    titles = [cell.value for cell in header]
    for cells in (dict(zip(titles, row, strict=True)) for row in rows):
        if (cells["variant"].value, cells["answer"].value) == (variant, answer):
            cells["override"].value, cells["comment"].value = points, comment
    book.save(folder / "marks.xlsx")
    return (folder / "marks.xlsx").read_bytes()


def test_an_override_survives_marking_again_while_the_answer_stays(tmp_path):
    make(column(tmp_path), tmp_path, "-n", 2, "--format", "json")

    def marked(typed):
        answers = table(tmp_path / "a.csv", [("variant", "N_u"), (1, typed)])
        marks = api.grade(tmp_path, answers, feedback="html")
        return [each["points"] for each in marks.students], " ".join(marks.warnings)

    assert marked("1")[0] == [0, None]
    override(tmp_path, 1, "N_u", "0,5", "Right <method>")
    edited = override(tmp_path, 2, "mu", 1)
    for _ in range(2):
        assert marked("1")[0] == [0.5, 1] and edited in contents(tmp_path)
    assert "Right &lt;method&gt;" in (tmp_path / "feedback/variant-001.html").read_text("utf-8")
    assert rows_in(tmp_path / "marks.csv")[0]["N_u typed"] == "1"
    points, warnings = marked("2")
    assert points == [0, 1] and "kept but not applied" in warnings
    assert marked("1")[0] == [0.5, 1]
    edited = override(tmp_path, 1, "N_u", "half")
    code, _, errors = run("grade", tmp_path, tmp_path / "a.csv")
    assert code == 2 and "not `half`" in errors and (tmp_path / "marks.xlsx").read_bytes() == edited

"""`make bench`: each ratio of docs/performance.md, measured side by side. Names select cases."""

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from itertools import count
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import sheets
from timing import ZBIRKA, Bench, side_by_side

from zbirka.bundled import PROBLEMS

HERE = Path(__file__).parent
PEERS = HERE.parents[1] / "build" / "bench-peers"
PYTHON = sys.executable
ENGINES = ("typst", "latex")
LOAD = 'p = "10.0 kN/m^2"'


def row(work, ours, theirs, most=None):
    ratio = ours / theirs
    if most is None:
        return f"| {work} | {ours:.3g} | {theirs:.3g} | {ratio:.3f} | | |"
    verdict = "met" if ratio <= most else "missed"
    return f"| {work} | {ours:.3g} | {theirs:.3g} | {ratio:.3f} | {most:.3g} | {verdict} |"


def sheet(bench):
    bench.write("sheet.toml", sheets.for_zbirka(200))
    peer = bench.write("peer.py", sheets.for_handcalcs(200, 1))
    times = side_by_side(
        lambda: bench.cold("build", "sheet.toml", "--format", "tex"),
        lambda: bench.seconds(bench.peers, peer),
    )
    yield row("200 formulas to .tex, against handcalcs (s)", *times, 1 / 6)


def variants(bench):
    bench.write("sheet.toml", sheets.for_zbirka(20))
    peer = bench.write("peer.py", sheets.for_handcalcs(20, 50))
    times = side_by_side(
        lambda: bench.cold("variants", "sheet.toml", "-n", "50", "--format", "tex"),
        lambda: bench.seconds(bench.peers, peer),
    )
    yield row("50 variants of 20 formulas to .tex, against handcalcs (s)", *times, 1 / 25)


def formula(bench):
    bench.write("sheet.toml", sheets.for_zbirka(20))
    ours = bench.write("ours.py", sheets.for_zbirka_in_process(300))
    peer = bench.write("peer.py", sheets.for_efficalc(20, 300))
    times = side_by_side(
        lambda: bench.printed(PYTHON, ours), lambda: bench.printed(bench.peers, peer), rounds=15
    )
    yield row("one more variant, per formula, against efficalc (ms)", *(t * 50 for t in times), 1)


def classroom(bench):
    command = ("variants", "column-rectangular", "-n", "200")
    bench.seconds(ZBIRKA, *command, "--format", "tex", "-o", "sources")
    files = sorted((bench.folder / "sources").rglob("*.tex"))
    times = side_by_side(
        lambda: bench.cold(*command, "--engine", "latex"),
        lambda: sum(map(bench.pdflatex, files)),
        rounds=1,
    )
    yield row(f"200 variants as PDFs, against {len(files)} pdflatex runs (s)", *times, 0.1)


def collection(bench):
    shutil.copytree(PROBLEMS, bench.folder / "problems")
    bench.seconds(ZBIRKA, "build", "--format", "tex", "-o", "sources")
    files = sorted((bench.folder / "sources").glob("*.tex"))

    def bare_passes():
        return sum(map(bench.pdflatex, files))

    times = side_by_side(lambda: bench.cold("build"), bare_passes, 7)
    yield row("cold build of the collection, against one pass over each .tex (s)", *times, 1)

    def every_page():
        for name in ("build", "cache/builds", "cache/drafts", "cache/pages"):
            shutil.rmtree(bench.folder / name)
        return bench.seconds(ZBIRKA, "build")

    times = side_by_side(every_page, bare_passes)
    yield row("the same, with units, algebra and preambles in the cache (s)", *times)
    edits, problem = count(), next((bench.folder / "problems").rglob("projectile.toml"))

    def one_edit():
        with problem.open("a", encoding="utf-8") as file:
            file.write(f'\n[[step]]\ntext = "saved{next(edits)}"\n')
        return bench.seconds(ZBIRKA, "build")

    times = side_by_side(one_edit, bare_passes)
    yield row("the same, after an edit to one problem and so to the book (s)", *times)
    for work, arguments in (("build with nothing changed", ["build"]), ("--help", ["--help"])):
        times = side_by_side(
            lambda arguments=arguments: bench.seconds(ZBIRKA, *arguments),
            lambda: bench.seconds(PYTHON, "-c", "import sympy"),
            rounds=7,
        )
        yield row(f"{work}, against importing sympy (s)", *times, 0.5)


def typst(bench):
    works = {
        "cold build of the collection": ("build",),
        "200 variants as PDFs": ("variants", "column-rectangular", "-n", "200"),
    }
    for work, command in works.items():
        by_typst, by_latex = (partial(bench.cold, *command, "--engine", e) for e in ENGINES)
        yield row(f"{work} by Typst, against LaTeX (s)", *side_by_side(by_typst, by_latex, 7), 1)
        by_typst()
        yield row("the same by Typst, largest process, against 500 (MB)", bench.megabytes, 500, 1)


def watch(bench):
    shutil.copytree(PROBLEMS, bench.folder / "problems")
    bench.seconds(ZBIRKA, "build", "flat-slab", "--format", "tex")
    path = next((bench.folder / "problems").rglob("flat-slab.toml"))
    text, saves = path.read_text(encoding="utf-8"), count()
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    server = bench.start(ZBIRKA, "watch", "flat-slab", "--port", "0", **streams)
    opener = build_opener(ProxyHandler({}))

    def with_a_step(number):
        return f'{text}\n[[step]]\ntext = "saved{number}"\n', f"saved{number}"

    def with_another_load(number):
        load = f"9.{number:02}3"
        assert LOAD in text
        return text.replace(LOAD, LOAD.replace("10.0", load)), load

    def save_and_wait(edit):
        edited, sign = edit(next(saves))
        start = time.perf_counter()
        path.write_text(edited, encoding="utf-8")
        for line in versions:  # as the page's own script does
            if line.startswith(b"data") and sign.encode() in opener.open(address).read():
                break
        return time.perf_counter() - start

    try:
        address = next(found[0] for line in server.stdout if (found := re.search(r"http\S+", line)))
        versions = opener.open(f"{address}versions")
        tex = bench.folder / "build" / "flat-slab.tex"
        for work, edit in (("a new step", with_a_step), ("another load", with_another_load)):
            times = side_by_side(partial(save_and_wait, edit), partial(bench.pdflatex, tex), 15)
            yield row(f"preview of flat-slab with {work}, against one pass (s)", *times, 0.5)
    finally:
        server.terminate()
        server.wait()


def scale(bench):
    def steps(size):
        return bench.cold("build", bench.write("sheet.toml", sheets.for_zbirka(size)))

    def students(size):
        return bench.cold("variants", "column-rectangular", "-n", str(size))

    for name, work in (("steps", steps), ("variants", students)):
        small, large = work(200), work(2000)
        yield row(f"2,000 {name} as PDF, against 200 (s)", large, small, 11)
        yield row(f"2,000 {name}, largest process, against 500 (MB)", bench.megabytes, 500, 1)


CASES = (sheet, variants, formula, classroom, collection, typst, watch, scale)


def main(names):
    python = PEERS / "bin" / "python"
    if not python.exists():
        subprocess.run([PYTHON, "-m", "venv", PEERS], check=True)
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement"]
    subprocess.run([python, *install, HERE / "requirements.txt"], check=True)
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| work | zbirka | against | ratio | target | |\n|---|--:|--:|--:|--:|---|")
    for case in CASES:
        if not names or case.__name__ in names:
            with tempfile.TemporaryDirectory() as folder:
                for line in case(Bench(folder, python)):
                    print(line, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])

"""Runs whole processes in a scratch folder, and measures them."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

ZBIRKA = str(Path(sys.executable).with_name("zbirka"))
ROUNDS = 3


class Bench:
    def __init__(self, folder, peers):
        self.folder, self.peers = Path(folder), str(peers)
        self.environment = os.environ | {"ZBIRKA_CACHE": str(self.folder / "cache")}
        self.megabytes = 0.0  # of the largest process in the last run

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def clear(self):
        for name in ("cache", "build"):
            shutil.rmtree(self.folder / name, ignore_errors=True)

    def start(self, *command, folder=".", **streams):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        where = self.folder / folder
        return subprocess.Popen(command, cwd=where, env=self.environment, **quiet | streams)

    def seconds(self, *command, folder="."):
        start = time.perf_counter()
        process = self.start(*command, folder=folder)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise SystemExit(f"{' '.join(command)} exited with {process.returncode}")
        self.megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        return time.perf_counter() - start

    def cold(self, *arguments):
        """zbirka with an empty cache and an empty output folder."""
        self.clear()
        return self.seconds(ZBIRKA, *arguments)

    def printed(self, *command):
        return float(self.start(*command, stdout=subprocess.PIPE).communicate()[0])

    def pdflatex(self, path):
        folder = path.parent
        return self.seconds("pdflatex", "-interaction=batchmode", path.name, folder=folder)


def side_by_side(ours, theirs, rounds=ROUNDS):
    """The turn with the median ratio.

    A shared machine's speed drifts, so the best of each side may come from unlike moments.
    """
    pairs = sorted(((ours(), theirs()) for _ in range(rounds)), key=lambda pair: pair[0] / pair[1])
    return pairs[rounds // 2]

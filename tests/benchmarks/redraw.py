"""From a change to its painted result, in a 1366 x 768 window; and what the window costs at rest."""

import subprocess
import sys
import time
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer

from tests.benchmarks.every_page import Bench
from workbench.reports.tabs import FIRST_PAGE


def idle(bench, seconds=10):
    bench.open(FIRST_PAGE)
    bench.session.set_live(True)
    bench.settle()
    loop = QEventLoop()
    QTimer.singleShot(1000 * seconds, loop.quit)
    start = time.process_time()
    loop.exec()
    print(f"Idle, with the clock live: {100 * (time.process_time() - start) / seconds:.1f} % of a core")
    bench.session.set_live(False)


def run():
    """In a process of its own, so that the peers' packages do not count in its memory."""
    subprocess.run([sys.executable, "-m", __name__], check=True)


def measure_window():
    bench = Bench()
    window = bench.window
    bench.step_pages()
    status = Path("/proc/self/status")
    if status.exists():
        peak_kb = int(status.read_text().split("VmHWM:")[1].split()[0])
        print(f"Peak memory after every page: {peak_kb / 1024:.0f} MB")
    idle(bench)

    def measure(name, path, change):
        bench.open(path)
        bench.measure(name, change, repeats=30)

    measure(
        "Precession: toggle a model",
        "precession/compare",
        lambda turn: window.current_page().options.include("models", "l77", turn % 2),
    )
    measure(
        "Precession: zoom",
        "precession/compare",
        lambda turn: window.current_page().set_span((1800.0 + turn, 2200.0 - 2 * turn)),
    )
    bench.open("almanac/apparent-places")
    window.current_page().options.set(variant="daily", stars="bright", faintest_mag=4.95)
    bench.settle()
    view = window.current_page().panel.view
    measure(
        f"Scroll a page of {view.source.rowCount():,} rows",
        "almanac/apparent-places",
        lambda turn: view.verticalScrollBar().setValue(turn * 7919),
    )
    bench.close()


if __name__ == "__main__":
    measure_window()

"""A step of one day on each page, until it is painted, in units of one bare pyqtgraph curve.

`python -m tests.benchmarks.every_page 'pole/*' almanac/tonight` takes only the pages that match, and
`--profile` shows where their time goes. Times are the CPU's, of all threads, so a busy machine matters less.
"""

import argparse
import cProfile
import os
import pstats
import tempfile
import time
from fnmatch import fnmatch

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop

from tests.benchmarks.timing import medians_ms, show
from workbench.reports.tabs import all_paths
from workbench.ui.app import create_window

PEER = "one bare pyqtgraph curve"


class Bench:
    """The window at 1366 x 768, and the bare curve beside it."""

    def __init__(self):
        self.application, self.window = create_window()
        import pyqtgraph

        self.session = self.window.session
        self.session.set_live(False)
        self.window.resize(1366, 768)
        self.bare = pyqtgraph.PlotWidget()
        self.curve = self.bare.plot(antialias=True)
        self.bare.resize(560, 400)
        self.bare.show()

    def settle(self):
        self.application.processEvents()
        while self.window.is_busy:
            self.application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        for _ in range(2):  # layout, then painting
            self.application.processEvents()

    def redraw_bare(self, turn):
        self.curve.setData(np.sin(np.linspace(0, 9, 366)) * (turn + 1))
        for _ in range(2):
            self.application.processEvents()

    def open(self, path):
        self.window.tabs.open(path.split("/"))
        self.settle()
        self.application.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # as a running event loop does
        self.session.worker.submit(lambda: None).result()  # whatever the window reads in the background

    def step_a_day(self, _turn):
        self.session.change(time=self.session.scene.time.plus_seconds(86400))

    def measure(self, name, change, repeats):
        ours, peer = medians_ms(
            lambda turn: (change(turn), self.settle()),
            self.redraw_bare,
            repeats=repeats,
            clock=time.process_time,
        )
        show(name, ours, PEER, peer)

    def profile(self, repeats):
        """From Python 3.12 on, this sees the worker thread too."""
        with cProfile.Profile() as profile:
            for turn in range(repeats):
                self.step_a_day(turn)
                self.settle()
        pstats.Stats(profile).sort_stats("cumulative").print_stats(60)

    def step_pages(self, patterns=("*",), repeats=16, profile=False):
        start = self.session.scene.time
        for path in all_paths():
            if any(fnmatch(path, pattern) for pattern in patterns):
                self.session.change(time=start)
                self.open(path)
                self.measure(path, self.step_a_day, repeats)
                if profile:
                    self.profile(repeats)

    def close(self):
        self.bare.close()
        self.window.shut_down()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", default=["*"])
    parser.add_argument("--repeats", type=int, default=16)
    parser.add_argument("--profile", action="store_true")
    with tempfile.TemporaryDirectory() as home:
        os.environ["ALMANAC_WORKBENCH_HOME"] = home
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        arguments = parser.parse_args()
        bench = Bench()
        bench.step_pages(**vars(arguments))
        bench.close()

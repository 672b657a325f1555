"""Each figure is a median, beside a peer measured in the same run."""

import os
import platform
import tempfile

from tests.benchmarks import (
    big_file,
    computing,
    eclipses,
    launch,
    observing,
    phases,
    planning,
    redraw,
    turning,
)

with tempfile.TemporaryDirectory() as home:
    os.environ["ALMANAC_WORKBENCH_HOME"] = home
    if platform.system() == "Linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}", flush=True)
    for benchmark in (launch, redraw, computing, observing, big_file, turning, planning, phases, eclipses):
        benchmark.run()

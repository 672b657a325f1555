"""X, Y and s for 20,000 instants over 20 years."""

import erfa
import numpy as np

from tests.benchmarks.timing import medians_ms, show
from workbench.astro.earth import cip
from workbench.astro.time.instant import Time
from workbench.astro.units import UAS
from workbench.files.tables import iers_series


def run():
    t = np.sort(np.random.default_rng(0).uniform(0.1, 0.3, 20000))
    dates, found = Time.from_centuries(t).parts, {}
    ours, theirs = medians_ms(
        lambda _: found.update(ours=np.array(cip.xys(iers_series(), t))),
        lambda _: found.update(theirs=erfa.xys06a(*dates)),
        repeats=3,
    )
    apart_uas = np.abs(found["ours"] - found["theirs"]).max() / UAS
    show("X, Y, s at 20,000 instants", ours, "erfa.xys06a", theirs, f"within {apart_uas:.2f} µas")

"""Sampling nutation at any zoom without aliasing."""

import numpy as np

from workbench.astro.earth.series import Series
from workbench.astro.units import YEAR_D, Array
from workbench.i18n import _
from workbench.reports.plot import Span

FASTEST_TERM_D = 3.49
_SAMPLES_A_PERIOD = 4
_MOST_SAMPLES = 9200  # enough for every term over twenty years


def sampling(span: Span) -> tuple[Array, float]:
    """Epochs across the span, and the shortest period in days that they can show without aliasing."""
    days = (span[1] - span[0]) * YEAR_D
    count = int(np.clip(days / 0.8, 400, _MOST_SAMPLES))
    return np.linspace(*span, count + 1), _SAMPLES_A_PERIOD * days / count


def resolvable(series: Series, shortest_d: float) -> Series:
    return series.select(series.period_d >= shortest_d)


def aliasing_notes(shortest_d: float) -> list[str]:
    text = _("Terms shorter than {:.0f} days are left out at this zoom, where they would alias.")
    return [text.format(shortest_d)] if shortest_d > FASTEST_TERM_D else []

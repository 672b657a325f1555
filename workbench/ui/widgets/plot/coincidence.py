"""Finds the curves that hide one another, so that the legend can say so."""

from itertools import combinations

import numpy as np

from workbench.i18n import _, comma_list, semicolon_list
from workbench.reports.plot import Plot
from workbench.ui.widgets.plot.axes import to_view

# For two labels, the most that their curves differ, in the coordinate that is drawn.
Gaps = dict[tuple[str, str], float]

_LINE_WIDTH = 1 / 150  # of a plot's height
_MOST_CURVES = 12


def gaps_between(plot: Plot) -> Gaps:
    lines = [curve for curve in plot.curves if curve.label and curve.kind == "line"]
    if not plot.is_of_x or not 2 <= len(lines) <= _MOST_CURVES:
        return {}
    heights = {curve: to_view(plot.y, curve.y) for curve in lines}
    gaps = {}
    for one, other in combinations(lines, 2):
        if one.x is other.x or np.array_equal(one.x, other.x):
            gap = np.abs(heights[one] - heights[other])
            known = np.isfinite(gap)
            if 2 * known.sum() > len(gap):
                gaps[one.label, other.label] = float(gap[known].max())
    return gaps


def coincidence_remark(gaps: Gaps, view_height: float) -> str:
    close = [pair for pair, gap in gaps.items() if gap < _LINE_WIDTH * view_height]
    groups: list[list[str]] = []
    for first, second in close:
        own = next((group for group in groups if first in group), None)
        if any(second in group for group in groups):
            continue
        if own is None:
            groups.append([first, second])
        elif all((member, second) in close for member in own):
            own.append(second)
    remarks = []
    for group in groups:
        is_exact = all(gaps[group[0], other] <= 1e-9 * view_height for other in group[1:])
        if len(group) > 2 and all(label in group for pair in gaps for label in pair):
            return _("The curves coincide") if is_exact else _("The curves coincide at this scale")
        text = _("{} and {} coincide") if is_exact else _("{} and {} coincide at this scale")
        remarks.append(text.format(comma_list(group[:-1]), group[-1]))
    return semicolon_list(remarks)

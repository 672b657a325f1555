"""What is painted lies where the axes say, whichever short cut the screen takes."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPointF

from workbench.reports.plot import Axis, Curve, Plot, marker
from workbench.ui.polylines import worth_drawing
from workbench.ui.theme import load_theme
from workbench.ui.widgets.plot.view import PlotView

THEME = load_theme("light")


@pytest.fixture
def view(qtbot):
    qtbot.addWidget(made := PlotView(THEME))
    made.resize(420, 320)
    made.show()
    return made


def plot_of(*curves, inverted=False):
    return Plot("", "", Axis(range=(0, 10), inverted=inverted), Axis(range=(0, 10)), curves)


def is_inked(view, x, y):
    image = view.grab().toImage()
    at = view.mapFromScene(view.box.mapViewToScene(QPointF(x, y)))
    colour = image.pixelColor(at * image.devicePixelRatio())
    return colour.hsvSaturation() > 8


@pytest.mark.parametrize("inverted", [False, True])
@pytest.mark.parametrize(
    ("curve", "empty"),
    [
        (Curve("", np.linspace(0, 9, 400), np.linspace(0, 9, 400) + 4, weight=3), (7.3, 3.3)),
        (Curve("", [3.3], [7.3], kind="points", weight=2), (7.3, 3.3)),
        (Curve("", np.arange(10) + 0.3, np.arange(10) + 4.3, kind="points", weight=2), (3.3, 3.3)),
        (Curve("", [3, 4], [], kind="band"), (6.7, 7.3)),
        (Curve("", [0, 8], [0, 8], kind="shading", weight=np.array([[0, 0], [1, 0]])), (3.3, 2.7)),
        (marker((3.3, 7.3)), (7.3, 3.3)),
    ],
    ids=["line", "point", "stamped points", "band", "shading", "marker"],
)
def test_each_kind_of_curve_lies_where_the_axes_say(view, curve, empty, inverted):
    view.show_plot(plot_of(curve, inverted=inverted))
    assert is_inked(view, 3.3, 7.3) and not is_inked(view, *empty)


def test_what_moves_leaves_no_trail_and_what_stays_is_not_lost(view):
    still = Curve("", [0, 10], [1.3, 1.3], weight=3)
    moving = Curve("", [0, 10], [3.3, 3.3], weight=3)
    for curves in ([still, moving], [still, replace(moving, y=[5.3, 5.3])]):
        view.show_plot(plot_of(*curves))
        view.grab()
    assert [is_inked(view, 4.7, y) for y in (1.3, 3.3, 5.3)] == [True, False, True]
    view.zoom_to((4, 6), (0.9, 3))
    assert is_inked(view, 4.7, 1.3)


def test_a_thinned_line_stays_within_a_fifth_of_a_pixel_and_keeps_its_spikes_and_gaps():
    x = np.arange(721.0)
    y = 350 * np.sin(x / 230)
    y[301] += 1
    y[500] = np.nan
    kept = worth_drawing(np.column_stack([x, y]))
    assert kept[301] and kept[499:502].all() and kept[[0, -1]].all() and kept.sum() < 200
    assert np.nanmax(np.abs(np.interp(x, x[kept], y[kept]) - y)) < 0.2

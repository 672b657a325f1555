"""Whatever holds for one page must hold for all."""

import re
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtWidgets import QCheckBox, QComboBox

from tests.helpers import VACUUM, scene_at
from workbench.astro.earth.site import Site
from workbench.astro.solar_system.bodies import BODIES
from workbench.catalogues.stars import CatalogueStar
from workbench.compute.examples import EXAMPLES
from workbench.model.scene import PoleOffsets, Weather
from workbench.reports.tabs import TAB_TITLES, all_paths, tab_kind
from workbench.targets.body import BodyTarget
from workbench.targets.typed import TypedStar
from workbench.ui.widgets.page import FIRST_TABLE
from workbench.ui.widgets.plot.axes import to_view


def pages(user):
    for path in all_paths():
        yield user.open(path)


def assert_complete(page):
    assert not page.problem.isVisible(), page.problem.text()
    if page.placeholder.isVisible():
        reason = page.placeholder.text()
        assert page.session.scene.target.moves or "list" in reason or "binaries" in reason
        return
    assert page.report.tables or page.report.plots
    without_panel = {table.key for table in page.report.shown_tables} - set(page.tables)
    # A drawing may give one table as the readings beside it.
    with_readings = [drawing for drawing in page.report.drawings if drawing.readings]
    assert FIRST_TABLE in page.tables or len(without_panel) <= len(with_readings)

    assert {p.key for p in page.report.plots} <= {*page.plots, *page.plots.on_demand}
    drawn = {key for key, view in page.drawings.items() if view.isVisible()}
    assert drawn == {drawing.key for drawing in page.report.drawings}
    plotted = {key for key, view in page.plots.items() if view.isVisible()}
    # The ledger shows its drawing in place of its plot.
    assert plotted == {p.key for p in page.report.plots} or (drawn and not plotted)
    page.grab()  # painting can fail too


def assert_curves_in_view(page):
    """Most of what a plot frames is inside its view, and fills a fair part of it."""
    for plot in page.report.plots:
        if not page.plots[plot.key].isVisible():
            continue
        (left, right), (low, high) = page.plots[plot.key].box.viewRange()
        curves = [c for c in plot.curves if c.frames_view and c.kind in ("line", "points", "bars")]
        x = np.concatenate([to_view(plot.x, c.x) for c in curves])
        y = np.concatenate([to_view(plot.y, c.y) for c in curves])
        inside = (x >= left) & (x <= right) & (y >= low) & (y <= high)
        assert inside.sum() > 0.1 * np.isfinite(x + y).sum(), plot.title
        filled = max(np.ptp(x[inside]) / (right - left), np.ptp(y[inside]) / (high - low))
        assert filled > 0.3 or inside.sum() < 3, plot.title


def test_every_page_opens_whole(user):
    for page in pages(user):
        assert_complete(page)
        assert_curves_in_view(page)
        for plot in page.report.plots:
            assert plot.title and any(curve.label for curve in plot.curves)
            # These go on paper too, where nothing can be clicked.
            printed = [plot.title, page.report.caption, *(curve.label for curve in plot.curves)]
            assert not re.search(r"\b(click|Drag the|Zoom)\b", " ".join(printed), re.I), plot.title
            assert plot.hint in page.plots[plot.key].legend.title
            assert all(axis.hidden or axis.heading or axis.ticks for axis in (plot.x, plot.y))


def test_a_plot_that_is_made_on_demand_is_there_as_soon_as_the_page_is_done(user):
    page = user.open("star_place/ledger")
    assert not page.plots
    page.options.set(beside="plot")
    page.refresh()  # and no turn of the event loop, in which Qt would show a new child by itself
    assert page.plots["chart"].isVisible()


@pytest.mark.exhaustive
@pytest.mark.parametrize("tab", TAB_TITLES)
def test_every_option_of_every_page(user, tab):
    for key in tab_kind(tab).pages:
        page = user.open(f"{tab}/{key}")

        for box in page.findChildren(QCheckBox):
            box.click()
        for box in page.findChildren(QComboBox):
            indexes = range(1, box.count(), 6 if box.objectName() == "decimals" else 1)
            for index in [*indexes, 0]:
                box.activated.emit(index)
                user.settle()
                assert_complete(page)
        user.settle()
        assert_complete(page)
        assert len(page.panels()) == len(page.report.plots) + len(page.report.drawings)


EXTREMES = {
    "first year, at the pole": lambda: scene_at(
        "-4000-01-01", site=Site(90, 0), target=TypedStar(0, 90, 500, 500, -3), zone="Asia/Shanghai"
    ),
    "last year, no air": lambda: scene_at(
        "8000-12-31 23:59",
        site=Site(-90, 180, 10000),
        weather=VACUUM,
        target=CatalogueStar(87937),
        model_key="iau1976",
    ),
    "J2000, radio": lambda: scene_at(
        "J2000",
        weather=Weather(30, 1000, 80, 2e5),
        target=TypedStar(360, -90, frame="fk4"),
        scale="lst",
        pole_offsets=PoleOffsets(True),
        refraction_key="almanac",
    ),
    "the Moon, polar night, a change of clocks": lambda: scene_at(
        "2026-10-25 01:00", site=Site(82, 15), target=BodyTarget(BODIES["moon"]), zone="Europe/Oslo"
    ),
    "the Sun, before the ephemeris": lambda: scene_at(
        "-762-06-15 08:00", target=BodyTarget(BODIES["sun"]), scale="tt"
    ),
    "old entry, calendar reform": lambda: replace(
        EXAMPLES["independent"].scene(scene_at("now")),
        time=scene_at("1582-10-15").time,
        pole_offsets=PoleOffsets(True),
    ),
}


@pytest.mark.exhaustive
@pytest.mark.parametrize("name", EXTREMES)
def test_extreme_scenes(user, name):
    """Each page meets two of the six, which keeps the run short."""
    user.session.set_scene(EXTREMES[name]())
    for path in all_paths()[list(EXTREMES).index(name) % 3 :: 3]:
        page = user.open(path)
        if (name, path) == ("first year, at the pole", "star_place/reverse"):
            assert "does not settle" in page.problem.text()  # a motion east and north means nothing there
        else:
            assert_complete(page)

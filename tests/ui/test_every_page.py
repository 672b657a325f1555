"""Whatever holds for one page must hold for all."""

from dataclasses import replace

import pytest
from PySide6.QtWidgets import QCheckBox, QComboBox

from tests.helpers import VACUUM, scene_at
from workbench.astro.earth.site import Site
from workbench.astro.solar_system.bodies import BODIES
from workbench.model.examples import EXAMPLES
from workbench.model.scene import PoleOffsets, Weather
from workbench.model.target import BodyTarget, CatalogueStar, TypedStar
from workbench.ui.main_window import TABS
from workbench.ui.widgets.lazy_tabs import LazyTabs
from workbench.ui.widgets.page import FIRST_TABLE


def pages(user):
    for tab in TABS:
        user.window.tabs.open([tab])
        for key in user.window.tabs.currentWidget().findChild(LazyTabs).keys:
            yield user.open(f"{tab}/{key}")


def assert_complete(page):
    assert not page.problem.isVisible(), page.problem.text()
    if page.placeholder.isVisible():
        assert isinstance(page.session.scene.target, BodyTarget) or "list" in page.placeholder.text()
        return
    assert page.report.tables or page.report.plots
    assert FIRST_TABLE in page.tables or {t.key for t in page.report.shown_tables} <= set(page.tables)
    assert {p.key for p in page.report.plots} <= set(page.plots)
    page.grab()  # painting can fail too
    assert len(page.pictures()) == len(page.report.plots)


def test_every_option_of_every_page(user):
    for page in pages(user):
        assert_complete(page)
        for plot in page.report.plots:
            assert plot.title and any(curve.label for curve in plot.curves)
            assert all(axis.hidden or axis.heading or axis.ticks for axis in (plot.x, plot.y))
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


@pytest.mark.parametrize("name", EXTREMES)
def test_extreme_scenes(user, name):
    user.session.set_scene(EXTREMES[name]())
    for page in pages(user):
        assert_complete(page)

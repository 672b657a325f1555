"""Seeded random use of the whole window. The `user` fixture checks that no thread or timer is left."""

import random
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QCheckBox, QComboBox

from tests.ui.events import handle_events
from tests.ui.test_every_page import EXTREMES
from workbench.reports.tabs import TAB_TITLES
from workbench.ui.widgets.field import Field
from workbench.ui.widgets.lazy_tabs import LazyTabs

TYPED = [
    "",
    "0",
    "1",
    "-1",
    "0.5",
    "90",
    "-90",
    "360",
    "1e9",
    "nan",
    "12 34 56",
    "x",
    "Moon",
    "Vega",
    "-4000-01-01",
    "TT",
]


def act(user, rng):
    """One thing, without waiting for its result."""
    window, page = user.window, user.page

    def visible(kind, parent):
        return [widget for widget in parent.findChildren(kind) if widget.isVisible() and widget.isEnabled()]

    match rng.choice(
        ["tab", "page", "page", "type", "type", "type", "tick", "choose", "undo", "redo", "step", "extreme"]
    ):
        case "tab":
            window.tabs.open([rng.choice(list(TAB_TITLES))])
        case "page":
            pages = window.tabs.currentWidget().findChild(LazyTabs)
            pages.setCurrentIndex(rng.randrange(pages.count()))
        case "type":
            field = rng.choice(visible(Field, rng.choice([page, page, window])) or [user.bar.time])
            field.setText(rng.choice(TYPED))
            field.setModified(True)
            field.commit()
        case "tick" if boxes := visible(QCheckBox, page):
            rng.choice(boxes).click()
        case "choose" if boxes := [
            box for box in visible(QComboBox, rng.choice([page, window.dock])) if box.count()
        ]:
            (box := rng.choice(boxes)).activated.emit(rng.randrange(box.count()))
        case "undo":
            user.session.undo()
        case "redo":
            user.session.redo()
        case "step":
            user.bar.forward.trigger()
        case "extreme":
            user.session.set_scene(rng.choice(list(EXTREMES.values()))())
    if rng.choice([False, False, True]):
        handle_events()


def contents(report):
    tables = [table.text_rows(slice(20)) for table in report.tables]
    return tables, [[(curve.label, str(curve.y[:3])) for curve in plot.curves] for plot in report.plots]


@pytest.mark.exhaustive
def test_no_exception_and_no_stale_result(user):
    rng, compared = random.Random(0), 0
    for _ in range(40):
        for _ in range(rng.randint(1, 5)):
            act(user, rng)
        user.settle()
        page = user.page
        if (
            not page.problem.isVisible() and not page.placeholder.isVisible()
        ):  # which say that it is not current
            assert page.shown_scene == user.session.scene
            assert contents(page.report) == contents(
                page.kind.report_with(replace(user.session.scene), page.options.values())
            )
            compared += 1
    assert compared > 20

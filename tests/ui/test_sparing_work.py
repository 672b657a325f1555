"""What the window leaves undone, to be quick and small, must not show."""

import subprocess
import sys

import pytest

from tests.helpers import scene_at
from workbench.reports import export
from workbench.reports.drawings.ledger import effect_drawing
from workbench.reports.tabs import all_paths, page_kind
from workbench.ui.drawing.likeness import look_alike

pytestmark = pytest.mark.exhaustive


TIMELESS = [path for path in all_paths() if page_kind(path).timeless]


@pytest.mark.parametrize("path", TIMELESS)
def test_a_timeless_page_is_the_same_at_any_time(path):
    def content(when):
        report = page_kind(path).report_with(scene_at(when), {})
        plots = [(export.plot_csv(plot), plot.cursor_x) for plot in report.plots]
        return "".join(export.report_text(report)), plots, [each.readings for each in report.drawings]

    assert content("2026-03-01 22:00") == content("2031-08-11 03:00")


def test_a_timeless_page_sits_out_a_step_but_no_other_change(user):
    session = user.window.session
    page = user.open("precession/coefficients")
    report = page.report
    session.change(time=session.scene.time.plus_days(1))
    assert not page.is_busy and page.report is report and page.shown_scene is session.scene
    session.change(time=session.scene.time.plus_days(1), model_key="iau2000")
    assert page.is_busy


def test_a_drawing_is_painted_again_only_if_the_change_would_show():
    scene = scene_at("2026-03-01 22:00")

    def after(seconds, step):
        return effect_drawing(scene.at(scene.time.plus_seconds(seconds)), step)

    assert look_alike(after(0, "annual_aberration"), after(1, "annual_aberration"))
    assert not look_alike(after(0, "annual_aberration"), after(3600, "annual_aberration"))
    assert not look_alike(after(0, "earth_rotation"), after(5, "earth_rotation"))


def test_the_first_screen_needs_no_plotting_library(tmp_path, monkeypatch):
    monkeypatch.setenv("ALMANAC_WORKBENCH_HOME", str(tmp_path))
    script = (
        "import os, sys; from workbench.ui.app import create_window; application, window = create_window();"
        "window.repaint(); os._exit(not window.current_page().report.tables or 'pyqtgraph' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0

"""What is on screen is what its words say."""

import threading
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPointF, QRectF
from PySide6.QtWidgets import QApplication, QDialog

from tests.helpers import scene_at
from tests.ui.events import wait_until
from tests.ui.test_every_page import assert_curves_in_view
from workbench.astro.orbits import heliocentric
from workbench.compute.orbits.elements import CERES
from workbench.documents import lessons, workspace
from workbench.reports.plot import Curve
from workbench.reports.tabs import all_paths
from workbench.targets.body import BodyTarget
from workbench.targets.typed import TypedStar
from workbench.text.angles import parse_dec, parse_ra
from workbench.ui.widgets.field import Field
from workbench.ui.widgets.plot.between import filled_in, value_at

pytestmark = pytest.mark.exhaustive


STEPS = [
    (path, index)
    for path in lessons.built_in()
    for index in range(len(lessons.load(path, check_scenes=False).steps))
]
OPENED_BLANK_ONCE = ("06-nutation", "07-l77", "08-cio")


@pytest.mark.parametrize(
    ("path", "index"),
    [
        pytest.param(
            path,
            index,
            id=f"{path.stem}-{index + 1}",
            marks=[] if path.stem in OPENED_BLANK_ONCE and not index else pytest.mark.exhaustive,
        )
        for path, index in STEPS
    ],
)
def test_a_lesson_step_opened_first_thing_has_its_curves_in_view(user, path, index):
    user.window.lessons.play(lessons.load(path), index)
    user.settle()
    assert_curves_in_view(user.page)
    assert "…" not in user.window.lessons.text.text() and not user.window.lessons.problem.text()


@pytest.mark.parametrize("path", all_paths())
def test_a_restored_page_opened_first_thing_has_its_curves_in_view(user, tmp_path, path):
    workspace.save(workspace.Workspace(scene_at("2031-07-04 03:00"), {}, path), tmp_path / "w.json")
    user.window.workspaces.open(tmp_path / "w.json")
    user.settle()
    assert user.window.tabs.page_name == path
    assert_curves_in_view(user.page)


def test_a_result_that_a_newer_one_follows_is_framed_in_the_end(user):
    view = user.open("precession/compare").plots["plot0"]
    view.box.setXRange(0, 1)
    plot = replace(view.plot, title="again")
    view.show_plot(plot, keep_range=True)
    view.show_plot(plot)
    assert view.box.viewRange()[0] == pytest.approx([1800, 2200])


@pytest.mark.parametrize("first", ["Name", "Right ascension"])
def test_a_typed_place_does_not_keep_the_last_stars_motion(user, first):
    user.type("Target", "Arcturus")
    user.click("Coordinates…")
    dialog = user.bar.target.dialog
    fields = {field.accessibleName(): field for field in dialog.forms.widget(0).findChildren(Field)}

    def enter(name, text):
        fields[name].setText(text)
        fields[name].setModified(True)
        fields[name].commit()

    for name, text in sorted(
        {"Name": "M31", "Right ascension": "00 42 44.3", "Declination": "+41 16 09"}.items(),
        key=lambda pair: pair[0] != first,
    ):
        enter(name, text)
    assert user.session.scene.target == TypedStar(parse_ra("00 42 44.3"), parse_dec("+41 16 09"), label="M31")
    enter("μδ (mas/yr)", "10362")
    enter("Declination", "+41 16 19")  # a digit is mended
    assert user.session.scene.target.pm_dec_mas_yr == 10362
    enter("Declination", "-5")
    assert user.session.scene.target.pm_dec_mas_yr is None and "cleared" in user.notes


def test_backwards_leaves_the_last_stars_motion_out_of_a_typed_place(user):
    user.type("Target", "Arcturus")
    page = user.open("star_place/reverse")
    user.choose("start", "Apparent")
    assert "J1991.25" in user.rows("places")["Catalogue"][-1]
    user.type("Az or RA", "00 44 01")
    user.type("Alt or Dec", "+41 24 00")
    assert "epoch of date" in user.rows("places")["Catalogue"][-1]
    assert page.report.table("steps").find("space_motion", "shift_arcsec") < 1e-6
    user.click("with_motion")
    assert "taken to be Arcturus" in user.notes


def test_the_period_can_change_after_the_yearbook_dialog(user):
    user.open("almanac/time")
    user.click("Make a yearbook…")
    user.window.findChild(QDialog).reject()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    user.choose("period", "This month")
    assert len(user.page.report.tables[0]) == 32


def test_a_close_zoom_of_the_poles_path_is_no_polygon(user, qtbot):
    user.open("pole/cip")
    user.choose("removal", "Precession removed")
    view = user.page.plots["path"]
    curve = view.plot.curves[0]
    assert "mean pole" in view.plot.title and view.plot.x.label == "X − mean pole"
    x, y = curve.x[4000], curve.y[4000]
    view.box.setRange(xRange=(x - 0.02, x + 0.02), yRange=(y - 0.02, y + 0.02))
    view._user_moved()
    view._fill_in()
    drawn = view._drawn[curve]
    near = np.hypot(drawn.x - x, drawn.y - y)[:-1] < 0.02
    assert np.hypot(np.diff(drawn.x), np.diff(drawn.y))[near].max() < 6 * view.box.viewPixelSize()[0]


def test_filling_in_follows_the_true_path():
    turn = np.arange(40) * 0.37  # a fortnightly term, sampled as the pole is
    x, y = filled_in(np.cos(turn), np.sin(turn), QRectF(-1, -1, 2, 2), (0.002, 0.002))
    assert len(x) > 1000 and np.abs(np.hypot(x, y) - 1).max() < 1e-4


def test_a_read_out_agrees_with_the_table_and_has_a_line(user):
    page = user.open("star_place/refraction")
    user.choose("chart", "Refraction")
    user.type("Observed zenith distance", "89.56")
    view = page.plots["chart"]
    assert view.legend.values == {name: row[0] for name, row in user.rows("models").items()}
    view = user.open("precession/compare").plots["plot0"]
    view._mouse_moved(view.box.mapViewToScene(QPointF(2101, 0)))
    assert view.hover_line.isVisible() and view.hover_line.value() == float(view.legend.position_text) == 2100


def test_an_interpolated_read_out_knows_its_doubt():
    x = np.linspace(0, 1.5, 12)
    for at in (0.31, 1.05, 1.41):
        value, doubt = value_at(Curve("", x, np.tan(x)), at)
        assert abs(value - np.tan(at)) < 2 * doubt


def test_a_remark_is_never_cut_off(user):
    warning = "A long warning. " * 30
    user.session.say([warning])
    user.settle()
    label = user.window.notes.line
    assert warning in label.text() and label.height() >= label.heightForWidth(label.width())


def test_an_orbit_is_never_integrated_on_the_windows_thread(user, monkeypatch):
    threads, integrate = set(), heliocentric.among_planets

    def watched(*arguments):
        threads.add(threading.current_thread())
        return integrate(*arguments)

    monkeypatch.setattr(heliocentric, "among_planets", watched)
    user.session.change(target=BodyTarget.of_orbit(replace(CERES, name="Not yet followed", perturbed=True)))
    user.type("Time", "2027-03-01 transit")
    user.type("Time", "2029-03-01")
    wait_until(lambda: user.answer("name") == "Not yet followed")
    assert threads and threading.main_thread() not in threads

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QSlider

from tests.ui.events import handle_events, wait_until
from workbench.ui.tabs.pole.player import Player
from workbench.ui.widgets.plot.axes import to_view

pytestmark = pytest.mark.exhaustive


def pixel(view, x, y):
    handle_events()
    view.grab()  # pyqtgraph brings its transforms up to date when it paints
    point = QPointF(float(to_view(view.plot.x, x)), float(to_view(view.plot.y, y)))
    return view.mapFromScene(view.box.mapViewToScene(point))


def wheel(user, view, notches, at=None):
    view.grab()
    at = QPointF(at or view.mapFromScene(view.box.sceneBoundingRect().center()))
    turn = QPoint(0, 120 * notches)
    event = QWheelEvent(
        at,
        view.viewport().mapToGlobal(at),
        QPoint(),
        turn,
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(view.viewport(), event)
    user.settle()


def drag(user, view, start, end):
    bot, port = user.qtbot, view.viewport()
    bot.mouseMove(port, start)
    bot.mousePress(port, Qt.MouseButton.LeftButton, pos=start)
    for point in (start + (end - start) / 2, end):
        bot.wait(25)  # pyqtgraph drops moves that come faster
        bot.mouseMove(port, point)
    bot.mouseRelease(port, Qt.MouseButton.LeftButton, pos=end)
    user.settle()


def test_the_opening_view_and_its_read_out(user):
    user.type("Time", "J2100")
    page = user.open("precession/compare")
    assert [view.plot.title[:2] for view in page.plots.values()] == ["Pᴀ", "Qᴀ", "ψᴀ", "ωᴀ"]
    psi = page.plots["plot2"]
    assert psi.box.viewRange()[0] == [1800, 2200] and psi.plot.y.unit == "mas"
    assert psi.legend.values == {"L77": "303.2", "IAU 2000": "3.521", "P03": "0"}
    assert page.plots["plot0"].legend.remark == "L77 and IAU 2000 coincide" and not psi.legend.remark
    # IAU 2000 stands well clear of P03, although L77 is twenty times further off.
    assert abs(pixel(psi, 1800, 0).y() - pixel(psi, 1800, psi.plot.curves[1].y[0]).y()) > psi.box.height() / 8
    user.choose("symlog", "Linear")
    assert psi.box.viewRange()[1][1] > 600
    user.click("models.l77")
    assert psi.box.viewRange()[1][1] < 40
    user.click("detrend")
    assert np.polyfit(psi.plot.curves[0].x, psi.plot.curves[0].y, 1) == pytest.approx([0, 0], abs=1e-6)


def test_zooming_one_plot_recomputes_all_four_within_the_limits(user):
    page = user.open("precession/compare")
    wheel(user, page.plots["plot0"], 3)
    first, last = page.options["span"]
    assert 1800 < first < last < 2200
    for view in page.plots.values():
        assert view.plot.curves[0].x[[0, -1]].tolist() == [first, last] == view.box.viewRange()[0]
    wheel(user, page.plots["plot0"], 40)
    assert np.diff(page.options["span"]) == pytest.approx(10)
    wheel(user, page.plots["plot0"], -60)
    assert page.options["span"] == (-198000, 202000)
    user.qtbot.keyClick(page.plots["plot1"], Qt.Key.Key_Home)
    assert page.options["span"] == (1800, 2200)


def test_polynomials_are_seen_to_run_away(user):
    page = user.open("precession/compare")
    user.click("±200,000")
    user.choose("quantity", "εᴀ")
    user.choose("mode", "Value")
    assert not page.plots["plot1"].isVisible() and "beyond their spans" in user.notes
    curves = {curve.label: curve for curve in page.plots["plot0"].plot.curves}
    long_term = curves["Vondrák 2011*"]
    assert not long_term.faint.any() and 22 < long_term.y.min() < long_term.y.max() < 24.6
    assert curves["P03"].faint[0] and abs(curves["P03"].y[0]) > 100 * long_term.y.mean()
    low, high = page.plots["plot0"].box.viewRange()[1]
    assert 21 < low < long_term.y.min() and long_term.y.max() < high < 25.5
    assert "fits the models within their spans" in user.notes


def test_the_angle_chosen_on_compare_is_lit_in_the_geometry(user):
    user.open("precession/compare")
    user.choose("quantity", "χᴀ")
    page = user.open("precession/geometry")
    assert page.drawings["geometry"].as_seen.lit == {"chi_A"}
    page.grab()
    named = {"ψ_A", "ω_A", "χ_A", "ε_A", "p_A", "π_A", "ζ_A", "z_A", "θ_A", "Ecliptic of date"}
    assert named <= set(page.drawings["geometry"].picture.label_boxes)
    user.click_cell("angles", "θᴀ")
    assert user.open("precession/compare").plots["plot0"].plot.title.startswith("θᴀ")


def test_playing_the_chain_turns_each_link_in_order(user):
    page = user.open("pole/frames")
    user.click("equinox.nutation")
    player = page.findChild(Player)
    player.click()
    seen = []
    while len(seen) < 5:
        if page.options["link"] not in seen:
            seen.append(page.options["link"])
        page.options.set(turned=1.0)
        user.settle()
        player.step()
    player.click()
    assert seen == ["bias", "precession", "nutation", "sidereal", "polar"] and page.options["turned"] == 1


def test_playing_the_centuries_moves_the_shared_time(user):
    page = user.open("pole/cio")
    page.findChild(Player).step()
    user.settle()
    assert page.report.drawings[0].readings[0].value == "2044.2"


def test_dragging_the_cursor_sets_the_shared_time(user):
    view = user.open("precession/compare").plots["plot2"]
    drag(user, view, pixel(view, user.session.scene.time.epoch, 300), pixel(view, 1900, 300))
    assert user.session.scene.time.epoch == pytest.approx(1900, abs=3)


def test_a_slider_changes_the_integration(user):
    page = user.open("precession/dynamics")
    assert page.plots["plot0"].plot.y.unit == "µas"
    page.findChild(QSlider, "j2_rate_ppm_cy").setValue(50)  # no J2 rate
    user.settle()
    plot = page.plots["plot0"].plot
    assert plot.y.unit == "mas" and plot.curves[0].y[-1] == pytest.approx(28.0, abs=0.1)
    user.click("Reset")
    assert page.plots["plot0"].plot.y.unit == "µas"


def test_clicking_a_nutation_term_picks_it(user):
    page = user.open("precession/terms")
    assert list(user.rows("picked_terms")) == ["Ω", "2F − 2D + 2Ω", "2F + 2Ω", "2Ω"]
    view = page.plots["terms"]
    user.qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=pixel(view, 6798, 9205))
    user.settle()
    assert "Ω" not in user.rows("picked_terms")
    assert user.rows("summary")["Other terms, at most"][0].startswith("9.")
    user.click("Clear clicked terms")
    user.choose("kind", "Planetary")
    user.type("with periods from", "100 y")
    assert all(float(cells[0]) > 36525 for cells in user.rows("picked_terms").values())


def test_the_pole_marker_can_be_dragged_beyond_the_shared_time(user):
    page = user.open("pole/stars")
    view = page.plots["chart"]
    assert "Polaris" in view.plot.title
    user.click_cell("pole_stars", "Thuban")
    assert user.field("Time").text().startswith("-279") and "Thuban is 0.10°" in view.plot.title
    stars, marker = view.plot.curves[2], view.plot.curves[-1]
    vega = stars.texts.index("Vega")
    drag(user, view, pixel(view, marker.x[0], marker.y[0]), pixel(view, stars.x[vega], stars.y[vega]))
    assert 13000 < page.options["epoch"] < 14500 and "only this chart" in user.notes
    user.type("Time", "2100-01-01")
    assert "Polaris is 0.46°" in view.plot.title
    user.button("Play the cycle").click()  # a page that plays does not settle
    wait_until(lambda: user.session.scene.time.epoch > 2250)


def test_zooming_into_the_cip_path_reaches_the_fortnightly_terms(user):
    page = user.open("pole/cip")
    user.click("400 yr")
    view = page.plots["path"]
    assert "alias" in user.notes
    for _ in range(9):
        marker = view.plot.curves[-1]
        wheel(user, view, 3, pixel(view, marker.x[0], marker.y[0]))
    years = page.plots["x"].plot.curves[0].x
    assert "alias" not in user.notes and years[-1] - years[0] < 3 and np.diff(years).max() * 365.25 < 0.9
    assert years[0] < user.session.scene.time.epoch < years[-1]


def test_vallados_vector_typed_into_the_frames_page(user):
    user.open("pole/frames")
    for name, text in {
        "Time": "2004-04-06 07:51:28.386009",
        "UT1−UTC": "-0.4399619",
        "Pole x": "-0.140682",
        "Pole y": "0.333309",
        "Position (km)": "-1033.479383 7901.2952754 6380.3565958",
        "Velocity (km/s)": "-3.22563652, -2.87245145, 5.531924446",
    }.items():
        user.type(name, text)
    for link, frames, angle in (("cio.era", 4, "ERA"), ("equinox.nutation", 6, "Δψ")):
        user.click(link)
        assert len(user.rows("state")) == frames and angle in user.rows("angles")
        state = [float(cell.replace("−", "-")) for cell in user.rows("state")["GCRS"]]
        assert state[:3] == pytest.approx([5102.5089592, 6123.0114033, 6378.1369247], abs=2e-5)
        assert state[3:] == pytest.approx([-4.743220156, 0.790536498, 5.533755728], abs=2e-8)


def test_a_page_hidden_while_it_computes_stops_its_timers(user):
    page = user.open("pole/stars")
    page.refresh()
    assert page.is_busy
    page.hide()
    assert not [timer for timer in page.findChildren(QTimer) if timer.isActive()]

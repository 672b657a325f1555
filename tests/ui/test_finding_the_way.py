"""The window as a newcomer meets it: live, with one question, a list of pages and Go to."""

import re
from datetime import UTC, datetime
from types import SimpleNamespace

import erfa
import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication

from tests.ui.conftest import User
from tests.ui.events import wait_until
from workbench.documents import lessons, workspace
from workbench.errors import Caution
from workbench.model import scene as scene_module
from workbench.reports.page_guide import entry_of, paths_of
from workbench.reports.page_search import page_texts, search
from workbench.reports.tabs import TAB_TITLES, all_paths
from workbench.ui.shell import printing

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def wall_clock(monkeypatch):
    """Stands at 2024-10-05 20:00 UTC until `seconds` is changed."""
    clock = SimpleNamespace(seconds=datetime(2024, 10, 5, 20, tzinfo=UTC).timestamp())
    monkeypatch.setattr(scene_module, "system_time", SimpleNamespace(time=lambda: clock.seconds))
    return clock


@pytest.fixture
def newcomer(qtbot, tmp_path, wall_clock):
    user = User(qtbot, tmp_path / "settings.json")
    yield user
    user.quit()


def let_pass(user, wall_clock, seconds):
    wall_clock.seconds += seconds
    user.session.tick()
    user.settle()


@pytest.mark.parametrize("order", [(0, 1, 2), pytest.param((2, 0, 1), marks=pytest.mark.exhaustive)])
def test_m31_from_chicago_at_10_tonight_copied(newcomer, order):
    entries = [("Target", "M31"), ("Where are you?", "Chicago"), ("Time", "10 tonight")]
    newcomer.session.change(zone="UTC")
    for index in order:
        newcomer.type(*entries[index])
    newcomer.qtbot.mouseClick(newcomer.button("Copy"), LEFT)

    copied = QGuiApplication.clipboard().text()
    for part in ("M 31", "in Andromeda", "2024-10-05 22:00:00 America/Chicago", "Chicago", "up in the east"):
        assert part in copied
    assert re.search(r"transits 00:3\d", copied)  # α 0h44m, and 22h11m of sidereal time at 22:00
    site = newcomer.session.scene.site
    assert (site.lat_deg, site.lon_deg) == pytest.approx((41.87, -87.64), abs=0.1)
    # By ERFA alone, in a vacuum, from the NGC's place.
    ra, dec, lon, lat = np.radians([10.6847, 41.2690, site.lon_deg, site.lat_deg])
    utc = erfa.dtf2d("UTC", 2024, 10, 6, 3, 0, 0)
    az, zd = erfa.atco13(ra, dec, 0, 0, 0, 0, *utc, 0, lon, lat, 0, 0, 0, 0, 0, 0, 0.55)[:2]
    newcomer.click("Copy degrees")
    az_deg, alt_deg = re.search(r"Az (\S+)  Alt (\S+)", QGuiApplication.clipboard().text()).groups()
    # Refraction, which the oracle leaves out, is 0.01° there.
    assert (float(az_deg), float(alt_deg)) == pytest.approx((np.degrees(az), 90 - np.degrees(zd)), abs=0.02)


def test_it_opens_live_and_typing_or_stepping_pauses_it(newcomer, wall_clock):
    user = newcomer
    user.type("Time zone or scale", "UTC")
    before = user.answer("az"), user.page.report
    let_pass(user, wall_clock, 60)
    assert user.bar.live.isChecked() and user.field("Time").text() == "2024-10-05 20:01:00"
    assert user.answer("az") != before[0] and user.page.report is not before[1]
    for pause in (lambda: user.type("Time", "10pm"), user.bar.forward.trigger, user.bar.play.trigger):
        pause()
        shown = user.field("Time").text()
        let_pass(user, wall_clock, 60)
        assert not user.bar.live.isChecked() and user.field("Time").text() == shown
        user.click("Now")
        assert user.bar.live.isChecked() and user.session.scene.time == user.session.scene.now()


def test_the_running_clock_is_not_undone_saved_or_in_the_way(newcomer, wall_clock, save_as):
    user = newcomer
    path = save_as("live.json")
    user.window.workspaces.save()
    user.type("Target", "Veg", enter=False)
    let_pass(user, wall_clock, 5)
    assert not user.session.can_undo and not user.window.workspaces.is_modified
    assert user.field("Target").text() == "Veg" and "Saved as" in user.notes
    user.field("Target").revert()
    user.window.workspaces.open(path)
    let_pass(user, wall_clock, 5)
    assert not user.session.is_live and user.session.scene.time == workspace.load(path)[0].scene.time


@pytest.mark.exhaustive
def test_a_lesson_stands_still_and_gives_the_live_clock_back(newcomer):
    newcomer.window.lessons.open(lessons.built_in()[0])
    assert not newcomer.session.is_live
    newcomer.window.lessons.leave()
    assert newcomer.session.is_live


@pytest.mark.exhaustive
def test_the_first_run_suggests_a_city_and_then_asks_no_more(newcomer):
    welcome = newcomer.window.welcome
    newcomer.session.change(zone="Asia/Seoul")
    welcome.look_for_city()
    wait_until(lambda: "Seoul" in welcome.suggestion.text())
    welcome.suggestion.click()
    assert newcomer.session.scene.site.lon_deg == pytest.approx(127, abs=0.1) and not welcome.isVisible()
    newcomer.relaunch()
    assert not newcomer.window.welcome.isVisible()


@pytest.mark.exhaustive
def test_a_site_sets_its_zone_and_keeps_one_that_was_chosen(user):
    user.type("Find a site", "Keck")
    assert user.session.scene.zone == "Pacific/Honolulu"
    user.type("Time zone or scale", "UTC")
    user.type("Find a site", "Paris")
    user.type("Longitude", "13.4 E")
    user.type("Latitude", "52.5")
    assert (user.session.scene.zone, user.session.scene.site.name) == ("Europe/Berlin", "")
    user.relaunch()
    user.type("Find a site", "Keck")
    assert user.session.scene.zone == "UTC"


@pytest.mark.parametrize(
    ("target", "when", "direction", "passage"),
    [
        # At Greenwich on the longest day the Sun is 90° − 51.5° + 23.4° high at noon.
        ("Sun", "2024-06-20 12:00", "62° up in the south", "transits 12:02 · sets 20:21 · rises 03:43"),
        ("Canopus", "2024-03-01 transit", "14° below the south horizon", "never rises · transits"),
    ],
)
@pytest.mark.exhaustive
def test_the_answer_in_words(user, target, when, direction, passage):
    user.type("Target", target)
    user.type("Time", when)
    user.click("Copy")
    assert user.answer("direction") == direction and passage in QGuiApplication.clipboard().text()


def test_a_click_selects_the_target_or_the_time_and_a_second_places_the_cursor(user):
    for name in ("Time", "Target"):
        field = user.field(name)
        user.qtbot.mouseClick(field, LEFT)
        assert field.selectedText() == field.text()
        user.qtbot.mouseClick(field, LEFT)
        assert not field.hasSelectedText()


def test_a_value_typed_over_shows_in_the_summary_with_a_reset(user):
    user.type("UT1−UTC", "-0.3")
    reset = user.button("Reset")
    assert reset.text() == "UT1−UTC −0.3 s"
    reset.click()
    assert user.session.scene.overrides.dut1_s is None and not reset.isVisible()


def test_every_page_has_one_home_and_a_line():
    listed = [path for tab in TAB_TITLES for path in paths_of(tab)]
    assert sorted(listed) == sorted(all_paths())
    assert all(entry_of(path).summary for path in listed)


def test_an_old_path_opens_in_its_new_home(user):
    navigation = user.window.navigation
    user.open("orbits/torque")
    assert list(TAB_TITLES)[navigation.tab_bar.currentIndex()] == "pole"
    pages = navigation.page_list
    place = pages.visualItemRect(pages.items_by_path["pole/cio"]).center()
    user.qtbot.mouseClick(pages.viewport(), LEFT, pos=place)
    navigation.open_tab("orbits")
    assert user.window.tabs.page_name == "orbits/orbit"
    navigation.open_tab("pole")
    assert user.window.tabs.page_name == "pole/cio"


@pytest.mark.parametrize(
    ("words", "path"),
    [
        ("why does the pole move", "orbits/torque"),
        ("julian date", "pole/time"),
        ("equation of time", "almanac/sun"),
        ("sunrise", "almanac/rise-set"),
        ("今夜", "almanac/tonight"),
    ],
)
def test_pages_are_found_by_ordinary_words(words, path):
    assert search(words, page_texts())[0] == path


@pytest.mark.exhaustive
def test_go_to_finds_pages_lessons_targets_and_sites(user):
    def go(text):
        user.window.go_to()
        box = user.window.focusWidget()
        user.qtbot.keyClicks(box, text)
        user.qtbot.keyClick(box, Qt.Key.Key_Return)
        user.settle()
        assert not box.isVisible()

    for text in ("Vega", "Paranal", "time scales"):
        go(text)
    assert user.session.scene.target.name == "Vega" and user.session.scene.zone == "America/Santiago"
    assert user.window.tabs.page_name == "pole/time"
    go("bradley")
    assert "Bradley" in user.window.lessons.lesson.title


def test_warnings_are_whole_and_apart_from_notes(user):
    notes = user.window.notes
    warnings = [Caution(f"Warning {number} is long. " * 20) for number in range(2)]
    notes.set_notes(["Routine.", *warnings])
    user.settle()
    assert notes.warnings.text() == "\n".join(warnings) and notes.line.text() == "• Routine."
    assert notes.warnings.height() >= notes.warnings.heightForWidth(notes.warnings.width())


def test_a_splitter_shares_the_room_and_a_plot_can_fill_the_page(user):
    page = user.open("star_place/refraction")
    plot = page.plots["chart"]
    usual = plot.size()
    (grip,) = page.grips
    user.qtbot.mousePress(grip, LEFT)
    user.qtbot.mouseMove(grip, grip.rect().center() - QPoint(100, 0))
    user.qtbot.mouseRelease(grip, LEFT)
    wait_until(lambda: abs(plot.width() - usual.width() - 100) < 5)
    user.qtbot.mouseDClick(grip, LEFT)
    user.click("fill")
    user.type("Target", "Vega")
    assert plot.width() > 0.95 * page.width() and not page.tables["models"].isVisible()
    user.click("fill")
    wait_until(lambda: plot.height() == usual.height() and plot.width() < 0.7 * page.width())


@pytest.mark.parametrize(
    "path", ["star_place/ledger", pytest.param("almanac/refraction", marks=pytest.mark.exhaustive)]
)
def test_printing_on_the_chosen_paper(user, monkeypatch, tmp_path, path):
    file = tmp_path / "printed.pdf"
    monkeypatch.setattr(
        printing, "ask_for_printer", lambda printer, _page: not printer.setOutputFileName(str(file))
    )
    next(action for action in user.window.menus.papers.actions() if action.text() == "Legal").trigger()
    user.window.menus.printing.print_page(user.open(path))
    size_pt = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", file.read_bytes()).groups()
    assert sorted(map(float, size_pt)) == [8.5 * 72, 14 * 72]

import json
import subprocess
import sys
import threading
from dataclasses import dataclass

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QImage, QTextDocument
from PySide6.QtWidgets import QFileDialog, QMessageBox

from tests.files.test_iers import finals_line
from tests.ui.events import handle_events, wait_until
from workbench.documents.options import option
from workbench.progress import checkpoint
from workbench.reports.as_html import report_html
from workbench.reports.page_kind import PageKind
from workbench.reports.report import Report
from workbench.ui.widgets.options import Options
from workbench.ui.widgets.page import Page, PageSetup

pytestmark = pytest.mark.exhaustive


def test_step_play_undo_and_redo(user, qtbot):
    user.bar.forward.trigger()
    assert user.field("Time").text() == "2024-03-02 21:00:00"
    user.bar.play.trigger()
    wait_until(lambda: user.field("Time").text() >= "2024-03-05")
    user.bar.play.trigger()
    reached = user.field("Time").text()
    qtbot.keyClick(user.field("Time"), Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert user.field("Time").text() == "2024-03-01 21:00:00"
    user.session.redo()
    assert user.field("Time").text() == reached


def test_play_stops_at_the_last_year(user):
    user.type("Time", "8000-12-30")
    user.bar.play.trigger()
    wait_until(lambda: not user.bar.play.isChecked())
    assert "−4000 to +8000" in user.notes


def test_changing_the_clock_keeps_the_instant(user):
    time = user.session.scene.time
    for clock, shown in (("shanghai", "2024-03-02 05:00:00"), ("tt", "2024-03-01 21:01:09.184")):
        user.type("Time zone or scale", clock)
        assert (user.field("Time").text(), user.session.scene.time) == (shown, time)


def test_site_theme_and_layout_are_remembered(user):
    user.type("Find a site", "568")
    assert user.field("Longitude").text().endswith("W") and user.field(
        "Pressure"
    ).placeholderText().startswith("59")
    user.type("Latitude", "20")
    user.click("Keep this site")
    assert "name" in user.field("Name").error
    user.type("Name", "<b>Back garden</b>")
    user.click("Keep this site")
    user.type("Find a site", "330")
    user.window.menus.themes.actions()[2].trigger()
    user.open("precession/map")
    user.window.dock.hide()
    user.relaunch()
    assert user.session.theme.name == "night" and user.window.tabs.current_path() == ["precession", "map"]
    assert "(330)" in user.session.scene.site.name and not user.window.dock.isVisible()
    user.window.dock.show()
    user.type("Find a site", "<b>back garden</b>")
    assert user.session.scene.site.lat_deg == 20


def test_one_damaged_setting_loses_no_other(user):
    user.quit()
    stored = {
        "version": 1,
        "site": {"lat_deg": 99},
        "zone": "Asia/Seoul",
        "geometry": 5,
        "theme": [],
        "page": "x",
        "sites": [{"lat_deg": 1, "lon_deg": 2, "name": "mine"}, 7],
    }
    user.settings_path.write_text(json.dumps(stored))
    user.launch()
    assert user.session.scene.zone == "Asia/Seoul" and [site.name for site in user.session.sites] == ["mine"]
    assert json.loads(user.settings_path.with_suffix(".damaged-1.json").read_text()) == stored
    assert "could not be read" in user.notes


def test_the_night_theme_has_no_blue_or_white_anywhere(user):
    user.window.menus.themes.actions()[2].trigger()
    for path in ("star_place/ledger", "precession/compare", "pole/stars"):
        user.open(path)
        image = user.window.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
        blue = bytes(image.constBits())[2::4]
        assert sum(value > 90 for value in blue[::3]) < len(blue) / 3 / 2000, path


def test_a_hidden_page_does_no_work(user):
    ledger = user.page
    before = ledger.report
    user.open("precession/compare")
    user.type("Target", "Vega")
    assert ledger.report is before
    user.open("star_place/ledger")
    assert "Vega" in ledger.report.title and user.answer("name") == "Vega"


def test_slow_work_shows_progress_can_be_cancelled_and_the_newest_request_wins(user, qtbot):
    release = threading.Event()

    @dataclass(frozen=True)
    class Named:
        name: str = option("name", "first")

    def build(scene, options):
        while not release.wait(0.005):
            checkpoint(0.4)
        return Report(options.name)

    page = Page(PageSetup(user.session, PageKind("", Named(), build), Options({"name": "first"}))).arrange()
    qtbot.addWidget(page)
    page.show()
    wait_until(page.progress.isVisible)
    page.cancel()
    wait_until(lambda: not page.is_busy)
    assert "Cancelled" in page.problem.text() and not page.report.title
    for name in ("second", "third"):
        page.options.set(name=name)
        handle_events()
    release.set()
    wait_until(lambda: not page.is_busy)
    assert page.report.title == "third" and not page.problem.isVisible()


def test_a_page_exports_and_a_table_copies(user, save_as, qtbot):
    page = user.open("star_place/besselian")
    for name, start in (("sheet.pdf", b"%PDF"), ("sheet.json", b"{"), ("sheet.csv", b"line,ra_deg")):
        path = save_as(name)
        page.export()
        assert path.read_bytes().startswith(start)
    qtbot.keyClick(page.tables["mean_place"].view, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert QGuiApplication.clipboard().text().startswith("Catalogue\t02ʰ31ᵐ47.074ˢ\t+89°15′50.90″\n")


def test_a_failed_export_says_why(user, save_as):
    save_as("no such folder/sheet.pdf")
    user.page.export()
    assert "Cannot write" in user.window.findChild(QMessageBox).text()


def test_markup_in_a_name_stays_text(user):
    user.type("Name", "<h1>x</h1> & <img src=y>")
    document = QTextDocument()
    document.setHtml(report_html(user.page.report))
    assert "<h1>x</h1> & <img src=y>" in document.toPlainText()


def test_opening_an_iers_file(user, monkeypatch, tmp_path):
    path = tmp_path / "finals2000A.daily"
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    user.open("pole/observed")
    path.write_text("not a table")
    user.click("Open a newer IERS file…")
    wait_until(lambda: bool(user.window.findChild(QMessageBox)))
    user.window.findChild(QMessageBox).close()
    path.write_text("\n".join(finals_line(mjd, 0.25) for mjd in range(60368, 60374)))
    user.click("Open a newer IERS file…")
    wait_until(lambda: "+0.2500 s (measured)" in user.window.status.readout.text())
    user.relaunch()
    assert user.session.scene.eop_table.source == path.name
    path.unlink()
    user.relaunch()
    assert "no file" in user.notes


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="only Linux can lack a display")
def test_without_a_display_it_points_to_the_command_line(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    done = subprocess.run([sys.executable, "-m", "workbench"], capture_output=True, encoding="utf-8")
    assert done.returncode == 2 and "no display" in done.stderr and "place Vega" in done.stderr

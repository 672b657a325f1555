from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication

from tests.ui.events import handle_events
from workbench.files.text import Source

pytestmark = pytest.mark.exhaustive


SIGHTS = "Body\tUT\tHs\nDubhe\t2020-10-15 06:28:07\t40 34\nAldebaran\t2020-10-15 06:41:11\t50 25\n"


def cells(user):
    model = user.page.editor.view.source
    return [[text.strip() for text in model.texts(row)] for row in range(len(model.table))]


def as_if_real(user, key):
    """A page whose table holds a simulated night as the user's own observations."""
    page = user.open(f"observations/{key}")
    user.session.change(observations=(replace(page.report.observations, truth={}),))
    user.settle()
    return page


def test_it_opens_on_a_labelled_simulation(user):
    page = user.open("observations/equal-altitudes")
    assert "simulated" in user.notes and page.editor.title.text().startswith("Simulated")
    value, _error, truth, miss = user.rows("parameters")["Latitude"]
    assert truth == "+51°28′38.554″" and value[:9] == truth[:9] and abs(float(miss[1:-1])) < 1
    user.type("Expected error", "0")
    user.click("Simulate")
    assert user.rows("parameters")["Latitude"][0] == truth


def test_paste_type_switch_delete_and_undo(user, qtbot):
    user.type("Latitude", "30")
    user.type("Longitude", "14 W")
    page = user.open("observations/sextant")
    user.type("Eye height", "3")
    user.type("Index correction", "-2")
    QGuiApplication.clipboard().setText(SIGHTS)
    user.click("Paste")
    assert "simulated" not in user.notes and "No observation is to spare" in user.notes

    view = page.editor.view
    view.setFocus()
    view.setCurrentIndex(view.source.index(2, 4))
    qtbot.keyClick(view, "P")
    for text in ("olaris", "2020-10-15 06:43", "30 18"):
        qtbot.keyClicks(user.window.focusWidget(), text)
        qtbot.keyClick(user.window.focusWidget(), Qt.Key.Key_Return if text == "30 18" else Qt.Key.Key_Tab)
        user.settle()
    assert cells(user)[2][4:7] == ["Polaris", "2020-10-15 06:43", "30 18"]
    three = user.rows("parameters")["Latitude"][0]
    assert three.startswith("29°5") and {curve.label for curve in page.plots["sheet"].plot.curves} > {
        "95 %",
        "Fix",
    }

    qtbot.mouseClick(
        view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualRect(view.source.index(2, 0)).center()
    )
    user.settle()
    assert user.rows("parameters")["Latitude"][0] != three and cells(user)[2][2] != "—"
    view.selectRow(0)
    qtbot.keyClick(view, Qt.Key.Key_Delete)
    user.settle()
    assert "Too few observations" in page.failure.text() and len(cells(user)) == 2
    user.session.undo()
    user.session.undo()
    user.settle()
    assert user.rows("parameters")["Latitude"][0] == three


def test_a_bad_cell_is_marked_and_survives_a_workspace(user, save_as):
    page = as_if_real(user, "polaris")
    page.editor.view.source.setData(page.editor.view.source.index(1, 6), "high")
    user.settle()
    assert "“high” is not an angle" in user.notes
    assert cells(user)[1][3] == "Check Altitude" and user.rows("parameters")
    before, path = cells(user), save_as("night.json")
    user.window.workspaces.save()
    user.relaunch()
    user.window.workspaces.open(path)
    user.settle()
    assert cells(user) == before


def test_an_export_opens_again(user, save_as):
    for key in ("transits", "vlbi", "catalogues", "azimuth"):
        page = user.open(f"observations/{key}")
        page.editor.view.source.toggle(0)
        user.settle()
        before, path = page.report.table("solution").records(), save_as(f"{key}.csv")
        page.editor.view.export()
        page.take(Source(path.name, path))
        user.settle()
        assert page.report.table("solution").records() == before and not page.report.observations.truth


def test_cells_are_pasted_copied_and_cleared_as_in_a_spreadsheet(user, qtbot):
    page = user.open("observations/sextant")
    view, clipboard = page.editor.view, QGuiApplication.clipboard()

    def click(row, column):
        at = view.visualRect(view.source.index(row, column)).center()
        qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=at)

    clipboard.setText(SIGHTS)
    user.click("Paste")
    click(1, 6)
    clipboard.setText("41 10\r\n52 20,5\r\n")
    user.click("Paste")
    assert [row[6] for row in cells(user)] == ["40 34", "41 10", "52 20,5"]
    click(0, 6)
    view.copy()
    qtbot.keyClick(view, Qt.Key.Key_Delete)
    user.settle()
    assert clipboard.text() == "40 34" and cells(user)[0][4:7] == ["Dubhe", "2020-10-15 06:28:07 UTC", ""]
    click(0, 1)
    qtbot.keyClick(view, Qt.Key.Key_Delete)
    user.settle()
    assert [row[4] for row in cells(user)] == ["Aldebaran", ""]


def test_an_outlier_and_an_unreadable_row_differ_in_plain_sight(user):
    view = as_if_real(user, "vlbi").editor.view
    for row, text in ((1, "0"), (2, "late")):
        view.source.setData(view.source.index(row, 10), text)
        user.settle()
    assert [row[3] for row in cells(user)[1:3]] == ["Outlier?", "Check Delay"]
    assert view.source.table.emphasis[1] != view.source.table.emphasis[2]
    assert view.viewport().rect().contains(view.visualRect(view.source.index(2, 3)))


def test_clear_keeps_the_layout_and_a_setting_keeps_its_unit(user):
    page = user.open("observations/sextant")
    assert user.type("Eye height", "9.84 ft").text() == "9.84 ft"
    before = page.editor.size()
    user.click("Clear")
    assert page.editor.size() == before and page.failure.width() > 300


def test_the_note_on_missing_headings_is_not_kept(user):
    page = user.open("observations/sextant")
    page.take(Source("log", SIGHTS.partition("\n")[2].encode()))
    user.settle()
    assert "no headings" in user.notes and not user.session.scene.observations[0].notes


def type_keys(user, text):
    """To whatever has the focus, as a keyboard does. A tab and a line feed are Tab and Enter."""
    special = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}
    for character in text:
        user.qtbot.keyClick(QApplication.focusWidget(), special.get(character, character))
        handle_events()
    user.settle()


@pytest.mark.parametrize("row", [0, 3, 7], ids=["first", "middle", "blank"])
def test_sights_are_typed_as_in_a_logbook_and_end_the_simulation(user, row):
    view = user.open("observations/sextant").editor.view
    view.setFocus()
    view.setCurrentIndex(view.source.index(row, 4))
    type_keys(user, "Dubhe\t2020-10-15 23:58:07\t40 34\nRigel\t23:59:30\t42 07\nCapella\t00:01:10\t60 01\n")
    (own,) = user.session.scene.observations
    assert own.rows == (
        {"body": "Dubhe", "time": "2020-10-15 23:58:07", "altitude": "40 34"},
        {"body": "Rigel", "time": "2020-10-15 23:59:30", "altitude": "42 07"},
        {"body": "Capella", "time": "2020-10-16 00:01:10", "altitude": "60 01"},
    )
    assert not own.truth and "are simulated" not in user.notes
    QGuiApplication.clipboard().setText(SIGHTS)
    user.click("Paste")
    assert len(user.session.scene.observations[0].rows) == 5


def test_looking_into_a_cell_or_switching_a_row_keeps_the_simulation(user):
    view = user.open("observations/sextant").editor.view
    view.setFocus()
    view.setCurrentIndex(view.source.index(1, 6))
    type_keys(user, "\n\n")
    assert (view.currentIndex().row(), view.currentIndex().column()) == (2, 6)
    view.source.toggle(0)
    user.settle()
    assert user.session.scene.observations[0].truth and len(cells(user)) == 7

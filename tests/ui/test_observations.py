from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from workbench.files.text import Source

SIGHTS = "Body\tUT\tHs\nDubhe\t2020-10-15 06:28:07\t40 34\nAldebaran\t2020-10-15 06:41:11\t50 25\n"


def cells(user):
    model = user.page.editor.view.source
    return [[text.strip() for text in model.texts(row)] for row in range(len(model.table))]


def test_it_opens_on_a_labelled_simulation(user):
    page = user.open("observations/equal-altitudes")
    assert "simulated" in user.notes and page.editor.title.text().startswith("Simulated")
    value, _error, truth, miss = user.rows("parameters")["Latitude"]
    assert truth == "+51°28′38.554″" and value[:9] == truth[:9] and abs(float(miss[1:-1])) < 1
    user.type("Expected error", "0")
    user.click("Simulate a night")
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
    page = user.open("observations/polaris")
    page.editor.view.source.setData(page.editor.view.source.index(1, 6), "high")
    user.settle()
    assert "“high” is not an angle" in user.notes
    assert cells(user)[1][3] == "Check Altitude" and user.rows("parameters")
    before, path = cells(user), save_as("night.json")
    user.window.workspaces.save()
    user.relaunch()
    user.window.workspaces.open(path)
    user.settle()
    assert cells(user) == before and "simulated" in user.notes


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
    view = user.open("observations/vlbi").editor.view
    for row, text in ((1, "0"), (2, "late")):
        view.source.setData(view.source.index(row, 10), text)
        user.settle()
    assert [row[3] for row in cells(user)[1:3]] == ["Outlier?", "Check Delay"]
    assert view.source.table.emphasis[1] != view.source.table.emphasis[2]
    assert view.viewport().rect().contains(view.visualRect(view.source.index(2, 3)))


def test_clear_keeps_the_layout_and_a_setting_keeps_its_unit(user):
    page = user.open("observations/sextant")
    assert user.type("Eye height", "9.84 ft").text() == "9.84 ft"
    user.qtbot.wait(20)
    before = page.editor.size()
    user.click("Clear")
    user.qtbot.wait(20)
    assert page.editor.size() == before and page.failure.width() > 300


def test_the_note_on_missing_headings_is_not_kept(user):
    page = user.open("observations/sextant")
    page.take(Source("log", SIGHTS.partition("\n")[2].encode()))
    user.settle()
    assert "no headings" in user.notes and not user.session.scene.observations[0].notes

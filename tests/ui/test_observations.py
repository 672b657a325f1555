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
    view.setCurrentIndex(view.source.index(2, 3))
    qtbot.keyClick(view, "P")
    for text in ("olaris", "2020-10-15 06:43", "30 18"):
        qtbot.keyClicks(user.window.focusWidget(), text)
        qtbot.keyClick(user.window.focusWidget(), Qt.Key.Key_Return if text == "30 18" else Qt.Key.Key_Tab)
        user.settle()
    assert cells(user)[2][3:6] == ["Polaris", "2020-10-15 06:43", "30 18"]
    three = user.rows("parameters")["Latitude"][0]
    assert three.startswith("+29°5") and {curve.label for curve in page.plots["sheet"].plot.curves} > {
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
    page.editor.view.source.setData(page.editor.view.source.index(1, 5), "high")
    user.settle()
    assert "“high” is not an angle" in cells(user)[1][-1] and user.rows("parameters")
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

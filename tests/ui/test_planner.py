import pytest
from PySide6.QtCore import Qt

from tests.model.test_list_editing import listed
from tests.ui.events import handle_events
from workbench.ui import list_actions
from workbench.ui.tabs.star_list.list_bar import ListBar

pytestmark = pytest.mark.exhaustive


NAMES = ["Sirius", "Jupiter", "M 42"]


def names(user):
    return list(user.rows("targets"))


def drawn(user):
    return [curve.texts[0] for curve in user.page.report.plot("air_mass").curves if curve.texts]


def press(user, key, modifier=Qt.KeyboardModifier.NoModifier):
    view = user.page.tables["targets"].view
    user.window.activateWindow()  # with no window manager, a list of suggestions would keep the focus
    handle_events()
    view.setFocus()
    user.qtbot.keyClick(view, key, modifier)
    user.settle()


def test_a_list_is_built_edited_and_undone(user):
    user.open("star_list/night")
    for name in (*NAMES, "Sirius"):
        user.type("Add to the list", name)
    assert names(user) == NAMES and "already" in user.notes
    assert user.type("Add to the list", "Nonesuch").error
    user.click_cell("targets", "Sirius")
    for _step in range(2):
        press(user, Qt.Key.Key_Down, Qt.KeyboardModifier.ControlModifier)
    assert names(user) == ["Jupiter", "M 42", "Sirius"]
    user.click("Edit…")
    user.type("Declination", "95", enter=False).commit()
    assert user.field("Declination").error
    user.type("Declination", "+89", enter=False).commit()
    user.type("Name in the list", "Mine")
    assert user.rows("targets")["Mine"][4] == "always up"
    user.window.activateWindow()
    user.qtbot.waitActive(user.window)
    user.click("Remove")
    assert names(user) == ["Jupiter", "M 42"]
    for _step in range(4):
        user.session.undo()
    user.settle()
    assert names(user) == NAMES


def test_one_key_adds_the_target(user):
    field = user.type("Target", "Saturn")
    user.window.activateWindow()
    handle_events()
    user.qtbot.keyClick(field, Qt.Key.Key_D, Qt.KeyboardModifier.ControlModifier)
    assert user.session.scene.star_lists[0].names == ["Saturn"]


def test_lists_are_merged_renamed_and_exported(user, save_as):
    user.session.add_list(listed("Vega", "Sirius"))
    user.session.add_list(listed(*NAMES))
    menu = user.window.findChild(ListBar).menu
    path = save_as("keck.txt")
    for start in ("Merge", "Export"):
        menu.aboutToShow.emit()
        next(action for action in menu.actions() if action.text().startswith(start)).trigger()
    list_actions.rename(user.session, user.session.scene.star_lists[0], "Tonight")
    assert [stars.title for stars in user.session.scene.star_lists] == ["Tonight"]
    assert [line[:15].strip() for line in path.read_text().splitlines()] == [*NAMES, "Vega"]


def test_a_step_of_time_moves_only_the_cursor(user):
    user.session.add_list(listed(*NAMES))
    page = user.open("star_list/night")
    before = page.report.plot("altitude")
    row = user.rows("targets")["Sirius"]
    user.type("Time", "2024-03-01 22:00")
    after = page.report.plot("altitude")
    assert after.curves is before.curves and round(after.cursor_x - before.cursor_x, 6) == 1
    assert user.rows("targets")["Sirius"][:7] == row[:7] and user.rows("targets")["Sirius"][7:] != row[7:]


def test_a_long_list_shows_the_selected_rows_and_says_so(user):
    page = user.open("star_list/night")
    assert "too many" in page.caption.text() and page.caption.isVisible()
    user.click_cell("targets", "Schedar")
    assert drawn(user) == ["Schedar"] and "selected row" in page.caption.text()
    view = page.tables["targets"].view
    view.column_chosen.emit("name")
    user.settle()
    (marked,) = view.selectionModel().selectedRows()
    assert names(user)[marked.row()] == "Schedar" and drawn(user) == ["Schedar"]


def test_the_horizon_stays_with_the_site(user):
    user.type("Find a site", "568")
    user.session.add_list(listed("Sirius"))
    user.open("star_list/night")
    user.click("Horizon…")
    dialog = user.dialog()
    dialog.text.setPlainText("0 10\n90")
    assert "Line 2" in dialog.verdict.text()
    dialog.text.setPlainText("E 60\nW 60")
    dialog.buttons.accepted.emit()
    user.settle()
    assert user.rows("targets")["Sirius"][0] == "0.00"
    user.session.undo()
    assert not user.session.sites
    user.session.redo()
    user.type("Find a site", "Paranal")
    assert not user.session.scene.site.horizon_profile
    user.relaunch()
    user.type("Find a site", "568")
    assert user.session.scene.site.horizon_profile == ((90, 60), (270, 60))


def test_a_workspace_keeps_the_selection_and_the_times(user, save_as):
    user.session.add_list(listed(*NAMES))
    user.open("star_list/barycentric").options.set(times="2458000.0\n2458001.0")
    user.settle()
    assert len(user.rows("barycentric")) == 2
    user.open("star_list/night")
    user.click_cell("targets", "M 42")
    path = save_as("plan.json")
    user.window.workspaces.save()
    user.relaunch()
    user.window.workspaces.open(path)
    user.settle()
    assert names(user) == NAMES and user.page.options["rows"] == {2}
    assert user.open("star_list/barycentric").options["times"].count("\n") == 1

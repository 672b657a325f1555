"""Nothing that was typed goes without a question, and a crash loses nothing."""

import pytest
from PySide6.QtWidgets import QMessageBox

from tests.ui.events import wait_until
from workbench.documents import workspace
from workbench.model.built_in_lists import bright_stars
from workbench.ui.shell.status import ExampleBar

pytestmark = pytest.mark.exhaustive


Button = QMessageBox.StandardButton


def type_elements(user):
    user.open("orbits/orbit")
    user.type("q (au)", "1.25")


def type_a_sight(user):
    model = user.open("observations/sextant").editor.view.source
    model.setData(model.index(0, 4), "Dubhe")


TYPING = {
    "a list": lambda user: user.session.add_list(bright_stars(0.0)),
    "coordinates": lambda user: user.type("Target", "00 42 44 +41 16 09"),
    "elements": type_elements,
    "a sight": type_a_sight,
}


@pytest.mark.parametrize("what", TYPING)
def test_quitting_asks_and_saves(user, save_as, what):
    TYPING[what](user)
    before = user.window.workspaces.current()
    with user.answering(Button.Cancel) as asked:
        assert not user.window.close()
    assert len(asked) == 1 and user.window.isVisible()
    path = save_as("night.json")
    with user.answering(Button.Save):
        assert user.window.close()
    saved = workspace.load(path)[0]
    assert (saved.options, saved.scene.target) == (before.options, before.scene.target)
    assert [each.rows for each in saved.scene.observations] == [
        each.rows for each in before.scene.observations
    ]
    assert len(saved.scene.star_lists) == len(before.scene.star_lists)
    user.relaunch()


def test_looking_around_is_no_work_and_opening_asks(user, save_as, monkeypatch):
    user.type("Target", "Vega")
    user.open("observations/polaris")
    user.click("Simulate")
    assert not user.window.workspaces.is_modified
    path = save_as("empty.json")
    user.window.workspaces.save()
    user.open("precession/compare")
    assert not user.window.workspaces.is_modified
    user.session.add_list(bright_stars(0.0))
    monkeypatch.setattr("workbench.ui.widgets.saving.choose_path", lambda *_: None)
    with user.answering(Button.Cancel) as asked:
        user.window.workspaces.open(path)
    assert asked == ["empty.json has changes that are not saved."] and user.session.scene.star_lists
    with user.answering(Button.Discard):
        user.window.workspaces.open(path)
    assert not user.session.scene.star_lists


def test_a_save_that_is_called_off_keeps_the_window(user, monkeypatch):
    user.session.add_list(bright_stars(0.0))
    monkeypatch.setattr("workbench.ui.widgets.saving.choose_path", lambda *_: None)
    with user.answering(Button.Save):
        assert not user.window.close()


def crash(user, folder):
    """Leaves on disk what a crash would, and gives its path."""
    user.window.workspaces.recovery.autosave()
    wait_until(lambda: any(folder.glob("running-????????????.json")))
    (running,) = folder.glob("running-????????????.json")
    content = running.read_bytes()
    user.relaunch()
    assert not running.exists()  # a proper close leaves nothing to recover
    running.write_bytes(content)
    return running


def test_recovered_work_keeps_its_name_and_shows_as_modified(user, tmp_path, save_as):
    path = save_as("voyage.json")
    user.window.workspaces.save()
    user.session.add_list(bright_stars(0.0))
    crash(user, tmp_path / "recovery")
    user.window.workspaces.offer_recovery()
    user.window.findChild(QMessageBox).button(Button.Yes).click()
    wait_until(lambda: bool(user.session.scene.star_lists))
    assert user.field("Time").text() == "2024-03-01 21:00:00"
    assert user.window.windowTitle().startswith("voyage") and user.window.isWindowModified()
    (description,) = user.window.workspaces.recovery.kept().values()
    assert description.startswith("voyage: ")
    user.window.workspaces.save()
    assert workspace.load(path)[0].scene.star_lists and not user.window.workspaces.recovery.kept()


def test_recovered_work_is_never_rotated_away(user, tmp_path):
    user.session.add_list(bright_stars(0.0))
    running = crash(user, tmp_path / "recovery")
    for number in range(8):
        running.with_name(f"running-{number}.json").write_bytes(running.read_bytes())
    assert len(user.window.workspaces.recovery.collect_crashes()) == 9
    user.session.add_list(bright_stars(1.0))
    user.relaunch()
    assert len(user.window.workspaces.recovery.kept()) == 9


def test_there_is_a_way_back_from_an_example(user):
    user.type("Target", "00 42 44 +41 16 09")
    own = user.session.scene
    user.open("star_place/besselian")
    user.click("Example: ο Boo, 1986")
    user.open("star_place/ten_day")
    user.click("Example: ξ And, 1986")
    user.bar.forward.trigger()
    assert user.session.scene.zone == "Asia/Shanghai"
    user.click("Back to my own")
    assert user.session.scene == own and not user.window.findChild(ExampleBar).isVisible()
    user.click("Example: ξ And, 1986")
    user.relaunch()
    assert (user.session.scene.site, user.session.scene.zone, user.session.scene.target) == (
        own.site,
        "UTC",
        own.target,
    )

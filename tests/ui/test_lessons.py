import json
import re
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.ui.events import wait_until
from workbench.documents import lessons
from workbench.errors import InputError
from workbench.model.observations import ObservationSet

pytestmark = pytest.mark.exhaustive


EXAMPLE = re.search(
    r"```toml\n(.*?)```", (Path(__file__).parents[2] / "docs/lessons.md").read_text("utf-8"), re.S
)[1]


def said(user):
    dock = user.window.lessons
    wait_until(lambda: not dock.waiting.isActive())
    return dock.text.text()


def test_every_lesson_plays_to_its_end_and_gives_the_scene_back(user):
    user.open("precession/compare").options.set(symlog=True)
    window, before, texts = user.window, user.window.workspaces.current(), []
    window.dock.show()
    window.menus.lesson_menu.aboutToShow.emit()
    for action in window.menus.lesson_menu.actions()[: len(lessons.built_in())]:
        action.trigger()
        for step in window.lessons.lesson.steps:
            texts.append(said(user))
            assert not re.search("[…—{]", texts[-1]) and not window.lessons.problem.text(), texts[-1]
            assert (
                user.page.report.title and not user.page.problem.isVisible() and not window.dock.isVisible()
            )
            assert user.session.scene == step.scene()
            user.click("Next")
        assert window.workspaces.current() == before and window.dock.isVisible()
    # Bradley measured 39″.
    assert "39.6″ from north to south" in texts[2] and len(texts) == 60


@pytest.mark.parametrize("encoding, newline", [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
def test_the_manuals_example(user, tmp_path, encoding, newline):
    (path := tmp_path / "own.toml").write_text(EXAMPLE, encoding, newline=newline)
    user.window.lessons.open(path)
    assert said(user).endswith(
        f"or {user.page.report.table('steps').find('refraction', 'shift_arcsec'):.0f} seconds of arc."
    )


def test_what_is_saved_during_a_lesson_is_the_users_own(user, save_as):
    user.type("Target", "Deneb")
    user.window.dock.show()
    user.window.lessons.open(lessons.built_in()[0])
    path = save_as("mine.json")
    user.window.workspaces.save()
    assert json.loads(path.read_text())["scene"]["target"]["hip"] == 102098
    user.relaunch()
    assert user.session.scene.target.hip == 102098 and user.window.dock.isVisible()


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ("[[step]]", "[[step]", "not valid TOML.*line 3"),
        ("[[step]]", "[step]", "from 1 to 200 steps"),
        ("target =", "star =", "step 1: “star” is not one of"),
        ("2027-02-01", "2027-02-31", "step 1: .*day 31"),
        ('page = "star_place/ledger"', "", "needs page"),
        ("{lift:0}", "{lift:.2f}", "not as {lift:.2f}"),
        ("{ lift =", "{ raise =", "{lift}, which is not among"),
    ],
)
def test_a_bad_lesson_names_its_fault(tmp_path, old, new, cause):
    (path := tmp_path / "own.toml").write_text(EXAMPLE.replace(old, new))
    with pytest.raises(InputError, match=cause):
        lessons.load(path)


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ("/ledger", "/leger", "ledger"),
        ("steps/refraction", "steps/air", "diurnal_aberration"),
        ('"night"', '"day"', "chart takes values such as path"),
        ("step =", "stp =", "“stp” is not one of"),
    ],
)
def test_a_wrong_name_is_answered(user, tmp_path, old, new, cause):
    (path := tmp_path / "own.toml").write_text(EXAMPLE.replace(old, new))
    user.window.lessons.open(path)
    said(user)
    assert cause in user.window.lessons.problem.text()


def test_a_presentation_is_larger_and_leaves_no_trace(user, qtbot):
    def sizes():
        user.settle()
        table, plot = user.page.tables["steps"].view, user.page.plots["chart"]
        return (
            QApplication.font().pointSizeF(),
            table.rowHeight(0),
            table.sizeHint().width(),
            plot.axes[0].text_font.pointSizeF(),
            plot.cursor_line.pen.widthF(),
            user.bar.time.maximumWidth(),
        )

    user.choose("chart", "Path")
    user.window.dock.show()
    usual = sizes()
    for _ in range(2):
        qtbot.keyClick(user.window, Qt.Key.Key_F11)
        assert user.window.isFullScreen() and all(new > old for new, old in zip(sizes(), usual, strict=True))
        qtbot.keyClick(user.window, Qt.Key.Key_F11)
        assert sizes() == usual and user.window.dock.isVisible() and not user.window.isFullScreen()


def test_data_entered_during_a_lesson_are_kept_and_undo_stays_outside_it(user):
    def entered(method, title):
        return ObservationSet(method, ({"time": "2024-03-01 21:00"},), title)

    session, dock = user.session, user.window.lessons
    session.change(observations=(mine := entered("talcott", "mine"),))
    before = session.scene
    dock.open(lessons.built_in()[8])
    assert not session.scene.observations and "put aside" in dock.setting.text() and not session.can_undo
    session.change(observations=(new := entered("sextant", "new"),))
    dock.turn(1)
    assert session.scene.observations == (new,)
    assert user.window.workspaces.current().scene.observations == (mine, new)
    dock.leave()
    assert session.scene.observations == (mine, new) and session.scene.time == before.time
    session.undo()
    assert session.scene == before


def test_the_key_for_the_next_step_leaves_one_row_selected(user, qtbot):
    user.window.lessons.open(lessons.built_in()[0])
    qtbot.keyClick(user.window, Qt.Key.Key_Period, Qt.KeyboardModifier.ControlModifier)
    assert "went on southwards" in said(user)
    assert len(user.page.tables["steps"].view.selectionModel().selectedRows()) == 1

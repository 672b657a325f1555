"""Pages that were only looked at are discarded, and nothing of the user's goes with them."""

import pytest
from PySide6.QtCore import Qt

from workbench.documents import lessons
from workbench.ui.widgets.field import Field

OTHERS = ["precession/coefficients", "precession/constants", "precession/angles", "precession/matrices"]


def wander(user):
    for path in [*OTHERS, "pole/time"]:
        user.open(path)


def test_a_page_that_was_only_looked_at_is_built_again_as_it_was(user):
    page = user.open("precession/compare")
    before = page.grab().toImage()
    wander(user)
    assert "precession/compare" not in user.window.tabs.built_pages()
    session = user.window.session
    session.change(time=session.scene.time.plus_days(1))  # which nothing of the old page may hear
    session.undo()
    page = user.open("precession/compare")
    assert page.grab().toImage() == before


def choose(user, page):
    page.options.set(chart="dispersion")


def mistype(user, page):
    user.qtbot.keyClicks(page.findChild(Field), "not an angle")
    user.qtbot.keyClick(page.findChild(Field), Qt.Key.Key_Return)


def zoom(user, page):
    user.qtbot.keyClick(page.plots["chart"], Qt.Key.Key_Plus)


def select(user, page):
    user.qtbot.keyClick(page.tables["models"].view, Qt.Key.Key_Down)


def resize(user, page):
    page.grips[0].move_by(40)


@pytest.mark.exhaustive
@pytest.mark.parametrize("handle", [choose, mistype, zoom, select, resize])
def test_a_page_that_the_user_has_handled_is_kept(user, handle):
    page = user.open("star_place/refraction")
    assert page.is_as_new
    handle(user, page)
    wander(user)
    assert user.window.tabs.built_pages()["star_place/refraction"] is page


@pytest.mark.exhaustive
def test_switches_that_undo_brings_back_are_saved(user):
    switches = user.window.session.switches
    switches.set(off=frozenset({"nutation"}))
    switches.set(off=frozenset())
    wander(user)
    user.window.session.undo()
    assert user.window.workspaces.current().options["star_place/ledger"]["off"] == {"nutation"}


@pytest.mark.exhaustive
def test_a_lesson_keeps_the_pages_whose_options_it_has_set_aside(user):
    window = user.window
    page = user.open("star_place/refraction")
    choose(user, page)
    window.present(True)
    window.lessons.open(lessons.built_in()[0])
    wander(user)
    assert not window.workspaces.is_modified
    window.lessons.leave()
    window.present(False)
    assert user.open("star_place/refraction") is page and page.options["chart"] == "dispersion"

"""Small things that a first user runs into."""

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QImage, QKeyEvent
from PySide6.QtWidgets import QApplication

from workbench.documents import lessons
from workbench.ui.stage.stage import Stage
from workbench.ui.theme import load_theme
from workbench.ui.widgets import saving
from workbench.ui.widgets.labels import Readout
from workbench.ui.widgets.night_picture import dimmed_at_night


def test_escape_takes_back_a_wrong_name_and_closes_its_suggestions(user):
    before = user.field("Target").text()
    field = user.type("Target", "Vgea")
    popup = field.popup_completer.popup()
    assert popup.isVisible()
    user.qtbot.keyClick(popup, Qt.Key.Key_Escape)
    assert not popup.isVisible() and field.text() == before and not field.error


def test_an_export_says_where_it_went(user, save_as):
    path = save_as("notes.txt")
    saving.export(user.page, "notes", {".txt": ("Text", lambda to: to.write_text(""))})
    assert f"Saved as {path}." in user.notes


@pytest.mark.exhaustive
def test_the_settings_fit_beside_the_path_plot_and_take_the_keyboard(user):
    user.open("star_list/places")  # the widest tab
    user.window.resize(1280, 740)
    user.open("star_place/ledger").options.set(beside="plot", chart="path")
    user.settle()
    user.window.dock.toggleViewAction().trigger()
    user.settle()
    assert user.window.width() == 1280 and user.window.focusWidget() is user.window.dock.fields["site"]


@pytest.mark.exhaustive
def test_letters_typed_while_go_to_first_opens_reach_its_box(user):
    for letter in "sun":
        event = QKeyEvent(QEvent.Type.KeyPress, ord(letter.upper()), Qt.KeyboardModifier.NoModifier, letter)
        QCoreApplication.postEvent(user.window.windowHandle(), event)
    user.window.go_to()
    QApplication.processEvents()
    assert user.window.focusWidget().text() == "sun"


@pytest.mark.exhaustive
def test_menus_have_no_two_items_with_one_letter(user):
    for menu in (action.menu() for action in user.window.menuBar().actions()):
        texts = [action.text().replace("&&", "") for action in menu.actions()]
        letters = [text.partition("&")[2][:1].lower() for text in texts if "&" in text]
        assert len(letters) == len(set(letters)), texts


@pytest.mark.exhaustive
def test_a_sliders_value_on_the_stage_is_as_large_as_its_title(user):
    user.window.lessons.open(lessons.built_in()[0])
    user.window.present(True)
    user.settle()
    stage = user.window.findChild(Stage)
    assert {value.font().pixelSize() for value in stage.findChildren(Readout)} == {stage.font().pixelSize()}


@pytest.mark.exhaustive
def test_a_white_picture_does_not_dazzle_at_night(user):
    white = QImage(2, 2, QImage.Format.Format_RGB32)
    white.fill(Qt.GlobalColor.white)
    white.setPixelColor(1, 1, Qt.GlobalColor.black)
    assert dimmed_at_night(white, user.window) == white
    user.session.set_theme(load_theme("night"))
    user.settle()
    dimmed = dimmed_at_night(white, user.window)
    assert [dimmed.pixelColor(at, at).name() for at in (0, 1)] == [
        "#000000",
        load_theme("night").roles["text"],
    ]

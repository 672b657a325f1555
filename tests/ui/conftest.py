import gc
import sys
import threading
from contextlib import contextmanager

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QDialog, QMessageBox, QWidget

from tests.ui.events import handle_events, settle
from workbench.documents.settings import SettingsFile
from workbench.ui.main_window import MainWindow
from workbench.ui.widgets.field import Field


class User:
    """Works the real window by key and by mouse, and reads what it shows."""

    def __init__(self, qtbot, settings_path):
        self.qtbot, self.settings_path = qtbot, settings_path
        self.launch()

    def launch(self):
        self.window = MainWindow(SettingsFile(self.settings_path))
        self.window.resize(1366, 740)
        self.window.show()
        self.window.activateWindow()
        self.qtbot.waitActive(self.window)
        self.session, self.bar = self.window.session, self.window.time_bar
        self.settle()

    def relaunch(self):
        self.quit()
        self.launch()

    @contextmanager
    def answering(self, button):
        """Presses that button of the question about unsaved work.

        Gives the texts of those that were asked.
        """
        asked = []

        def answer():
            box = QApplication.activeModalWidget()
            if isinstance(box, QMessageBox) and box.button(button):
                asked.append(box.text())
                box.button(button).click()

        timer = QTimer(interval=1)
        timer.timeout.connect(answer)
        timer.start()
        try:
            yield asked
        finally:
            timer.stop()

    def quit(self):
        with self.answering(QMessageBox.StandardButton.Discard):
            assert self.window.close()
        handle_events()
        assert not [timer for timer in self.window.findChildren(QTimer) if timer.isActive()]
        self.window.deleteLater()
        handle_events()

    @property
    def page(self):
        return self.window.current_page()

    def settle(self):
        settle(self.window)

    def open(self, path):
        self.window.tabs.open(path.split("/"))
        self.settle()
        assert self.window.tabs.current_path() == path.split("/")
        return self.page

    def dialog(self):
        handle_events()
        return next(each for each in self.window.findChildren(QDialog) if each.isVisible())

    def reveal(self, wanted):
        """Opens the settings, if that is where the wanted control is."""
        if self.window.dock.isAncestorOf(wanted):
            self.window.dock.reveal(wanted)
            QApplication.processEvents()
        return wanted

    def _in_view(self, controls):
        folded = [each for each in controls if self.window.dock.isAncestorOf(each)]
        return [each for each in controls if each.isVisible()] or [self.reveal(each) for each in folded]

    def field(self, name):
        (found,) = self._in_view([f for f in self.window.findChildren(Field) if f.accessibleName() == name])
        return found

    def type(self, name, text, enter=True):
        field = self.field(name)
        field.setFocus()
        field.selectAll()
        self.qtbot.keyClick(field, Qt.Key.Key_Delete)
        for character in text:  # QTest has key codes for ASCII only
            self.qtbot.keyClicks(field, character) if character.isascii() else field.insert(character)
        if enter:
            self.qtbot.keyClick(field, Qt.Key.Key_Return)
        self.settle()
        return field

    def _named(self, kind, name):
        return self._in_view(self.window.findChildren(kind, name))[0]

    def button(self, name):
        return self._named(QAbstractButton, name)

    def click(self, name):
        self.button(name).click()
        self.settle()

    def choose(self, name, text):
        box = self._named(QComboBox, name)
        index = box.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert index >= 0, text
        box.setCurrentIndex(index)
        box.activated.emit(index)
        self.settle()

    def click_cell(self, table, row_name, column=0):
        view = self.page.tables[table].view
        index = view.source.index(list(self.rows(table)).index(row_name), column)
        self.qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualRect(index).center())
        self.settle()

    def rows(self, table):
        """The cells that a table paints, by the text of its first column."""
        model = self.page.tables[table].view.source
        cells = [[text.strip() for text in model.texts(row)] for row in range(model.rowCount())]
        return {row[0]: row[1:] for row in cells}

    def answer(self, key):
        return (
            next(w for w in self.window.findChildren(QWidget) if type(w).__name__ == "Answer")
            .lines[key]
            .text()
        )

    @property
    def notes(self):
        return " ".join(self.window.notes.texts)


@pytest.fixture
def user(qtbot, tmp_path):
    gc.freeze()  # or the window's collections would go through all that earlier tests have loaded
    threads = threading.active_count()
    user = User(qtbot, tmp_path / "settings.json")
    user.window.welcome.dismiss()
    user.type("Time zone or scale", "UTC")
    user.window.activateWindow()  # with no window manager, the list of zones would keep the focus
    user.type("Time", "2024-03-01 21:00")
    yield user
    user.quit()
    gc.collect()
    assert threading.active_count() == threads


@pytest.fixture
def save_as(monkeypatch, tmp_path):
    """Answers the next file dialog."""

    def answer(name):
        monkeypatch.setattr(
            sys.modules["workbench.ui.widgets.saving"], "choose_path", lambda *_: tmp_path / name
        )
        return tmp_path / name

    return answer

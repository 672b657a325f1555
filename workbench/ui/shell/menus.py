"""The menu bar and its keys."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QMenu

from workbench.files.settings import SettingsFile
from workbench.files.spk import installed_ephemeris
from workbench.i18n import _
from workbench.ui.lists import importing
from workbench.ui.shell import about
from workbench.ui.shell.language import add_language_menu
from workbench.ui.theme import THEME_NAMES, load_theme

if TYPE_CHECKING:
    from workbench.ui.main_window import MainWindow


def _add(
    menu: QMenu, text: str, act: Callable[[], object], keys: str | QKeySequence.StandardKey = ""
) -> QAction:
    action = menu.addAction(text)
    action.setShortcut(QKeySequence(keys))
    action.triggered.connect(lambda: act())
    return action


def _start_typing(field: QLineEdit) -> None:
    field.setFocus()
    field.selectAll()


class Menus(QObject):
    def __init__(self, window: "MainWindow", settings: SettingsFile) -> None:
        super().__init__(window)
        self._session = window.session
        bar, session, keys = window.time_bar, window.session, QKeySequence.StandardKey
        menu = window.menuBar().addMenu(_("&File"))
        _add(menu, _("Open a &workspace…"), window.workspaces.ask_and_open, keys.Open)
        self.recent_menu = menu.addMenu(_("&Recent workspaces"))
        self.recent_menu.aboutToShow.connect(partial(window.workspaces.fill_menu, self.recent_menu))
        _add(menu, _("&Save the workspace"), window.workspaces.save, keys.Save)
        _add(menu, _("Save the workspace &as…"), partial(window.workspaces.save, ask=True), "Ctrl+Shift+S")
        menu.addSeparator()
        _add(menu, _("Open a star &list…"), partial(importing.ask_for_file, window, session), "Ctrl+L")
        _add(menu, _("&Export this page…"), lambda: window.current_page().export(), "Ctrl+E")
        menu.addSeparator()
        _add(menu, _("&Open a newer IERS file…"), window.dock.ask_for_eop_file)
        self._forget_eop = _add(menu, _("Use the &installed IERS tables"), window.dock.forget_eop_file)
        _add(menu, _("Open an S&PK ephemeris…"), window.dock.ask_for_ephemeris)
        self._forget_spk = _add(menu, _("Use &DE440"), window.dock.forget_ephemeris)
        menu.addSeparator()
        _add(menu, _("&Quit"), window.close, "Ctrl+Q")

        menu = window.menuBar().addMenu(_("&Edit"))
        self._undo = _add(menu, _("&Undo"), lambda: (bar.stop(), session.undo()), keys.Undo)  # type: ignore[func-returns-value]
        self._redo = _add(menu, _("&Redo"), session.redo, keys.Redo)
        menu.addSeparator()
        _add(menu, _("&Find a target"), partial(_start_typing, bar.target), "Ctrl+F")
        _add(menu, _("Type &coordinates…"), bar.target.type_coordinates, "Ctrl+K")
        _add(menu, _("Type a &time"), partial(_start_typing, bar.time), "Ctrl+T")
        menu.addSeparator()
        menu.addActions([bar.now, bar.transit, bar.back, bar.forward, bar.play])
        session.scene_changed.connect(self._enable_actions)
        self._enable_actions()

        menu = window.menuBar().addMenu(_("&View"))
        for number, key in enumerate(window.tabs.keys, 1):
            _add(menu, window.tabs.tabText(number - 1), partial(window.tabs.open, [key]), f"Ctrl+{number}")
        _add(menu, _("Go to the page"), lambda: window.current_page().take_focus(), "F6")
        _add(menu, _("Next page"), partial(window.tabs.turn_page, 1), "Ctrl+PgDown")
        _add(menu, _("Previous page"), partial(window.tabs.turn_page, -1), "Ctrl+PgUp")
        menu.addSeparator()
        window.dock.toggleViewAction().setShortcut(QKeySequence("F9"))
        menu.addAction(window.dock.toggleViewAction())
        menu.addSeparator()
        self.themes = QActionGroup(self)
        for name, text in THEME_NAMES.items():
            action = self.themes.addAction(_add(menu, text, partial(self._set_theme, name)))
            action.setCheckable(True)
            action.setChecked(name == session.theme.name)

        menu.addSeparator()
        self.presenting = _add(
            menu, _("&Presentation"), lambda: window.present(not window.presentation.is_on), "F11"
        )
        self.presenting.setCheckable(True)
        add_language_menu(menu, settings, session.say)

        self.lesson_menu = window.menuBar().addMenu(_("&Lessons"))
        self.lesson_menu.aboutToShow.connect(lambda: window.lessons.fill_menu(self.lesson_menu))
        self.lesson_menu.addAction(_("&Open a lesson…"))  # macOS hides an empty menu
        QShortcut(QKeySequence("Ctrl+."), window, lambda: window.lessons.turn(1))
        QShortcut(QKeySequence("Ctrl+,"), window, lambda: window.lessons.turn(-1))

        menu = window.menuBar().addMenu(_("&Help"))
        _add(menu, _("&Help for this page"), window.show_help, "F1")
        _add(menu, _("&Keys and mouse"), partial(about.show_keys, window))
        _add(menu, _("&About and credits"), partial(about.show_about, window))

    def _set_theme(self, name: str) -> None:
        self._session.set_theme(replace(load_theme(name), scale=self._session.theme.scale))

    def _enable_actions(self) -> None:
        self._undo.setEnabled(self._session.can_undo)
        self._redo.setEnabled(self._session.can_redo)
        self._forget_spk.setEnabled(self._session.scene.ephemeris != installed_ephemeris())
        self._forget_eop.setEnabled(self._session.scene.eop_table.path is not None)

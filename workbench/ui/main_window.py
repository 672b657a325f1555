"""The window: its parts, and what it remembers."""

import importlib
import traceback
from functools import partial
from types import TracebackType
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QEvent, QMimeData, QSize, Qt, QTimer, QTimeZone
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QHelpEvent,
    QIcon,
    QKeyEvent,
)
from PySide6.QtWidgets import QMainWindow, QWidget

from workbench.catalogues import resolver, site_search
from workbench.documents import preferences
from workbench.documents.settings import SettingsFile
from workbench.errors import Caution, InputError
from workbench.i18n import _
from workbench.paths import bundled
from workbench.reports.tabs import TAB_TITLES
from workbench.ui.lists import importing
from workbench.ui.session import Session
from workbench.ui.shell import sites
from workbench.ui.shell.menus import Menus
from workbench.ui.shell.navigation import Navigation
from workbench.ui.shell.presentation import Presentation
from workbench.ui.shell.settings_dock import SettingsDock
from workbench.ui.shell.status import ExampleBar, NotesBar, StatusBar
from workbench.ui.shell.summary import SettingsSummary
from workbench.ui.shell.tidying import Tidier
from workbench.ui.shell.time_bar import TimeBar
from workbench.ui.shell.welcome import Welcome
from workbench.ui.shell.workspaces import Workspaces
from workbench.ui.theme import THEME_NAMES, load_theme
from workbench.ui.widgets.dock_title import add_title
from workbench.ui.widgets.layouts import column, row, without_margins
from workbench.ui.widgets.lazy_tabs import LazyTabs
from workbench.ui.widgets.page import Page

if TYPE_CHECKING:
    from workbench.ui.shell.go_to import GoTo
    from workbench.ui.shell.lesson_dock import LessonDock

_ROOM_FOR_BOTH_PX = 1600  # for the list of pages and the settings, with the page between them
_NARROWEST_PAGE_PX = 300  # or the widest tab yet seen would push the window off a small screen


class MainWindow(QMainWindow):
    def __init__(self, settings: SettingsFile) -> None:
        super().__init__()
        self.setWindowTitle("Almanac Workbench[*]")
        self.setWindowIcon(QIcon(str(bundled("resources", "icons", "workbench.svg"))))
        self._settings = settings
        scene, own_sites, problems = preferences.restore(
            settings, bytes(QTimeZone.systemTimeZoneId().data()).decode().replace("Etc/UTC", "UTC")
        )
        theme_name = str(settings.values.get("theme"))
        colours = load_theme(theme_name if theme_name in THEME_NAMES else "light")
        colours.apply()
        self.session = Session(scene, colours, own_sites, self)
        self.session.site_zones = preferences.site_zones(settings)
        self.session.set_live(True)
        self.session.forget_history()
        self._restyle()
        self.session.theme_changed.connect(self._restyle)

        self.time_bar = TimeBar(self.session, lambda: self.current_page().is_busy)
        self.addToolBar(self.time_bar)
        self.dock = SettingsDock(self.session)
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.dock.hide()
        add_title(self.dock)
        self.time_bar.add_summary(SettingsSummary(self.session, self.dock))
        self.tabs = LazyTabs({key: partial(self._create_tab, key) for key in TAB_TITLES})
        self.tabs.setMinimumWidth(_NARROWEST_PAGE_PX)
        self.notes = NotesBar(self.session)
        self.navigation = Navigation(self.session, self.tabs)
        self.navigation.go_to.clicked.connect(self.go_to)
        self._go_to: GoTo | None = None
        self.welcome = Welcome(
            self.session, bool(settings.values.get("ask_site", "site" not in settings.values))
        )
        beside_list = column(self.welcome, ExampleBar(self.session), (self.tabs, 1), self.notes)
        under_tabs = row(self.navigation.page_list, (beside_list, 1))
        layout = column(self.navigation.strip, (under_tabs, 1))
        for each in (beside_list, under_tabs, layout):
            each.setSpacing(0)
        centre = without_margins(layout)
        self.setCentralWidget(centre)
        self.status = StatusBar(self.session, self.notes)
        self.setStatusBar(self.status)
        self._restore_layout()
        self.navigation.follow()
        self.workspaces = Workspaces(
            self, self.session, self.tabs, settings.path.with_name("recovery"), settings.values.get("recent")
        )
        self.presentation = Presentation(self, self.session)
        self._lessons: LessonDock | None = None
        self._own_layout: dict[str, QByteArray] | None = (
            None  # while a lesson or a presentation has the window
        )
        self.menus = Menus(self, self, settings)
        self.setAcceptDrops(True)

        self.tabs.page_updated.connect(lambda: self.notes.set_notes(self.current_page().report.notes))
        self._tidier = Tidier(self.tabs, lambda: bool(self._lessons and self._lessons.lesson))
        self.navigation.page_turned.connect(self.notes.forget_messages)
        self.dock.toggleViewAction().toggled.connect(self._settings_toggled)
        self.dock.toggleViewAction().triggered.connect(self._start_in_settings)
        self.workspaces.changed.connect(self._name_workspace)
        self.session.list_added.connect(partial(self.tabs.open, ["star_list"]))
        self.session.sites_changed.connect(self.save_settings)
        self.session.theme_changed.connect(self.save_settings)
        self.session.old_entry_wanted.connect(lambda: self.time_bar.target.type_coordinates(old_entry=True))
        self.session.eop_file_wanted.connect(self.dock.ask_for_eop_file)
        if settings.values.get("has_unsaved"):  # the first release kept it without asking
            problems.append(_("Your earlier unsaved work is kept under File ▸ Recent workspaces."))
        self.session.say([Caution(problem) for problem in problems])
        self.time_bar.target.setFocus()
        self.time_bar.target.selectAll()
        self._warm_up = QTimer(self, singleShot=True, interval=400)
        self._warm_up.timeout.connect(self._prepare)
        self._warm_up.timeout.connect(self.workspaces.offer_recovery)
        self._warm_up.start()

    @property
    def lessons(self) -> "LessonDock":
        if not self._lessons:
            from workbench.ui.shell.lesson_dock import LessonDock

            self._lessons = LessonDock(self.session, self.tabs, self.workspaces)
            self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, self._lessons)
            self._lessons.playing.connect(self._make_room)
            self._lessons.playing.connect(lambda on: self.presentation.switch(self.presentation.is_on, on))
            self._lessons.stepping.connect(self.time_bar.stop)
            self._lessons.set_staged(self.presentation.is_on)
        return self._lessons

    def _prepare(self) -> None:
        """Reads the tables of names while the user is still looking."""
        self.session.worker.submit(resolver.prepare)
        self.welcome.look_for_city()
        if self.welcome.is_asking:
            self.session.worker.submit(site_search.prepare)

    def _settings_toggled(self, is_open: bool) -> None:
        self.navigation.give_way("settings", is_open and self.width() < _ROOM_FOR_BOTH_PX)
        if is_open:
            self.session.worker.submit(sites.prepare)

    def _start_in_settings(self, is_open: bool) -> None:
        if is_open:
            self.dock.reveal(self.dock.fields["site"])

    def go_to(self) -> None:
        from workbench.ui.shell.go_to import GoTo, prepare

        if not self._go_to:
            prepare()  # with no dialog, so that keys typed meanwhile wait for the box
            self.session.worker.submit(sites.prepare)
            self._go_to = GoTo(
                self,
                self.session,
                self.time_bar.target,
                self.navigation.open,
                lambda path: self.lessons.open(path),
            )
        self._go_to.open()

    def _restyle(self) -> None:
        self.setStyleSheet(self.session.theme.style_sheet())

    def _layout(self) -> dict[str, QByteArray]:
        return self._own_layout or {"geometry": self.saveGeometry(), "docks": self.saveState()}

    def _make_room(self, wanted: bool) -> None:
        """The settings and the page list give way to a lesson or a presentation, until both are over."""
        if wanted:
            self._own_layout = self._layout()
            self.dock.hide()
            self.welcome.hide()
            self.navigation.give_way("lesson", True)
        elif (
            self._own_layout and not self.presentation.is_on and not (self._lessons and self._lessons.lesson)
        ):
            self.restoreState(self._own_layout["docks"])
            self._own_layout = None
            self.welcome.setVisible(self.welcome.is_asking)
            self.navigation.give_way("lesson", False)

    def present(self, on: bool) -> None:
        self.menus.presenting.setChecked(on)
        self.status.setVisible(not on)  # a small screen needs its height
        if on:
            self._make_room(True)
        self.presentation.switch(on, bool(self._lessons and self._lessons.lesson))
        if self._lessons:
            self._lessons.set_staged(on)
        self._make_room(False)
        self.session.say([_("F11 ends the presentation, and F9 shows the site and weather.")] if on else [])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.presentation.is_on:
            self.present(False)
        else:
            super().keyPressEvent(event)

    def show_help(self) -> None:
        from workbench.ui.shell.help_window import HelpWindow

        HelpWindow(self, self.tabs.page_name, self.current_page()).show()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(
            event, QHelpEvent
        ):  # no child had a tip of its own
            from workbench.ui.shell import symbols

            return symbols.explain(self, event, self.tabs.page_name)
        return super().event(event)

    def _name_workspace(self) -> None:
        path = self.workspaces.path
        self.setWindowTitle(f"{path.stem}[*] – Almanac Workbench" if path else "Almanac Workbench[*]")
        self.save_settings()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasText() or bool(importing.dropped_files(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        # A copy, handled afterwards, so that the program it came from does not wait on a dialog.
        data = QMimeData()
        files = importing.dropped_files(event.mimeData())
        data.setText(event.mimeData().text())
        if files:
            data.setUrls(event.mimeData().urls())
        is_workspace = len(files) == 1 and files[0].suffix.lower() == ".json"
        QTimer.singleShot(
            0,
            self,
            partial(self.workspaces.open, files[0])
            if is_workspace
            else partial(importing.take, self, self.session, data, self.current_page().take),
        )
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()

    def _create_tab(self, key: str) -> QWidget:
        """Each tab is a package in ui/tabs, imported when it is first shown."""
        return importlib.import_module(f"workbench.ui.tabs.{key}").create(self.session)

    def current_page(self) -> Page:
        return self.tabs.current_page()

    @property
    def is_busy(self) -> bool:
        return self.current_page().is_busy or bool(self._lessons and self._lessons.waiting.isActive())

    def _restore_layout(self) -> None:
        def stored(key: str) -> QByteArray:
            return QByteArray.fromBase64(str(self._settings.values.get(key, "")).encode("ascii", "ignore"))

        if not self.restoreGeometry(stored("geometry")):
            # The title bar and frame come on top of this size.
            self.resize((self.screen().availableSize() - QSize(8, 40)).boundedTo(QSize(1440, 860)))
        self.restoreState(stored("docks"))
        self.tabs.open(str(self._settings.values.get("page", "")).split("/"))

    def save_settings(self) -> None:
        layout = self._layout()
        own = self.workspaces.current()
        values: dict[str, object] = {
            key: bytes(state.toBase64().data()).decode() for key, state in layout.items()
        }
        scene = self.session.own_scene if self.session.example else own.scene
        values |= {"theme": self.session.theme.name, "page": own.page, "paper": self.menus.printing.paper}
        values |= {"recent": self.workspaces.recent, "has_unsaved": False}
        values |= {"ask_site": self.welcome.is_asking, "site_zones": self.session.site_zones}
        try:
            self._settings.save(preferences.to_store(scene, self.session.sites) | values)
        except InputError as error:
            self.session.say([Caution(_("The settings were not saved. {}").format(error))])

    def report_fault(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        """For a fault in the program: one line in the window, and the details on standard error."""
        if not isinstance(error, InputError):
            traceback.print_exception(kind, error, trace)
        self.session.say(
            [Caution(error if isinstance(error, InputError) else _("Internal error: {!r}").format(error))]
        )

    def closeEvent(self, event: QCloseEvent) -> None:
        self.time_bar.stop()
        if not self.workspaces.may_go():
            event.ignore()
            return
        if self._lessons:
            self._lessons.leave()
        self.save_settings()
        self.shut_down()
        super().closeEvent(event)

    def shut_down(self) -> None:
        """Stops every timer and thread, and asks nothing."""
        self.presentation.switch(False)
        self.workspaces.close()
        self._warm_up.stop()
        self.tabs.hide()  # which cancels the page's work
        self._tidier.stop()
        self.session.close()

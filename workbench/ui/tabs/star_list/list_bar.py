"""Opening, choosing, adding to, merging and closing lists."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QInputDialog, QMenu, QPushButton, QWidget

from workbench.catalogues import resolver
from workbench.compute.lists import current_list
from workbench.i18n import _
from workbench.reports.export import save_text, table_csv
from workbench.reports.planning.keck import keck_lines
from workbench.reports.star_list import catalogue_table
from workbench.ui import list_actions
from workbench.ui.lists import importing
from workbench.ui.lists.from_catalogue import CatalogueDialog
from workbench.ui.session import Session
from workbench.ui.widgets import controls, saving
from workbench.ui.widgets.field import SearchField, Suggestion
from workbench.ui.widgets.layouts import row


class ListBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.lists = QComboBox(
            sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon,
            minimumContentsLength=24,
        )
        self.lists.setObjectName("lists")
        self.lists.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 10))  # beside the settings
        self.lists.setAccessibleName(_("Star list"))
        self.lists.activated.connect(self._choose)
        self._close = controls.button(
            _("Close list"),
            lambda: session.change(star_lists=session.scene.star_lists[1:]),
            _("Undo brings it back"),
        )
        adder = SearchField(
            _("Add to the list"), self._add, self._suggestions, _("Add a name or coordinates…")
        )
        adder.setToolTip(
            _("Anything that the target box finds. Ctrl+D adds the present target, from any page.")
        )
        adder.setMinimumWidth(adder.fontMetrics().horizontalAdvance(adder.placeholderText()) + 20)
        self.menu = QMenu(self)
        self.menu.aboutToShow.connect(self._fill_menu)
        more = QPushButton(_("List"), autoDefault=False)
        more.setMenu(self.menu)
        formats = _("CSV, TSV, xlsx, SIMBAD, VizieR, VOTable, Keck starlist, XEphem, or star names")
        formats += " — " + _("or drop a file on the window")
        self.setLayout(
            layout := row(
                self.lists,
                (adder, 1),
                more,
                self._close,
                controls.button(_("Open…"), lambda: importing.ask_for_file(self, session), formats),
                controls.button(
                    _("Paste"), self._paste, _("A table or star names from the clipboard (Ctrl+V)")
                ),
                controls.button(_("From the catalogue…"), lambda: CatalogueDialog(self, session).open()),
            )
        )
        layout.setContentsMargins(8, 6, 8, 6)
        QShortcut(QKeySequence.StandardKey.Paste, self).activated.connect(self._paste)
        session.scene_changed.connect(self._show)
        self._show()

    def _add(self, text: str) -> None:
        if text:
            list_actions.add_target(self._session, *resolver.find_target(text))

    def _suggestions(self, text: str) -> list[Suggestion]:
        return [(offer.label, partial(self._add, offer.text)) for offer in resolver.offers(text)]

    def _fill_menu(self) -> None:
        session = self._session
        target = session.scene.target
        name = target.name.replace("&", "&&")
        menu = self.menu
        menu.clear()
        menu.addAction(
            _("Add {}").format(name) + "\tCtrl+D", partial(list_actions.add_current_target, session)
        )
        menu.addAction(
            _("Start a new list with {}").format(name), partial(list_actions.start_list, session, target)
        )
        menu.addAction(_("Rename…"), self._rename)
        menu.addSeparator()
        for other in session.scene.star_lists[1:]:
            text = _("Merge “{}” into this list").format(other.title[:60].replace("&", "&&"))
            menu.addAction(text, partial(list_actions.merge, session, other))
        if len(session.scene.star_lists) < 2:
            menu.addAction(_("Merge: open a second list first")).setEnabled(False)
        menu.addSeparator()
        menu.addAction(_("Export as a Keck starlist or CSV…"), self._export)

    def _rename(self) -> None:
        stars = current_list(self._session.scene)
        title, is_accepted = QInputDialog.getText(self, _("Rename the list"), _("Name"), text=stars.title)
        if is_accepted:
            list_actions.rename(self._session, stars, title)

    def _export(self) -> None:
        scene = self._session.scene
        stars = current_list(scene)

        def keck(path: Path) -> None:
            save_text(path, keck_lines(scene, stars))

        def csv(path: Path) -> None:
            save_text(path, table_csv(catalogue_table(stars)))

        writers = {
            ".txt": (_("Keck starlist"), saving.in_background(self, keck)),
            ".csv": ("CSV", saving.in_background(self, csv)),
        }
        if saving.export(self, stars.title, writers) and stars.moving:
            text = _(
                "Bodies that move ({}) are in a starlist for the time in the bar, and in a CSV by name only."
            )
            self._session.say([text.format(stars.moving_names)])

    def _paste(self) -> None:
        importing.take(self, self._session, QGuiApplication.clipboard().mimeData())

    def _choose(self, index: int) -> None:
        lists = self._session.scene.star_lists
        self._session.change(star_lists=(*lists[index : index + 1], *lists[:index], *lists[index + 1 :]))

    def _show(self) -> None:
        scene = self._session.scene
        texts = [f"{stars.title} ({len(stars):,})" for stars in scene.star_lists] or [
            current_list(scene).title
        ]
        if texts != [self.lists.itemText(index) for index in range(self.lists.count())]:
            self.lists.clear()
            self.lists.addItems(texts)
        self.lists.setCurrentIndex(0)
        self._close.setEnabled(bool(scene.star_lists))

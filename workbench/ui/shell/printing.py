"""File ▸ Print, and the choice of paper."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QLocale, QMarginsF
from PySide6.QtGui import QActionGroup, QPageLayout, QPageSize
from PySide6.QtWidgets import QMenu

from workbench.documents.settings import SettingsFile
from workbench.errors import InputError
from workbench.i18n import _
from workbench.ui import pdf
from workbench.ui.widgets import saving
from workbench.ui.widgets.page import Page
from workbench.ui.widgets.saving import file_stem
from workbench.ui.widgets.waiting import with_progress

if TYPE_CHECKING:
    from PySide6.QtPrintSupport import QPrinter

_Size = QPageSize.PageSizeId
PAPERS = {"A4": _Size.A4, "A3": _Size.A3, "A5": _Size.A5, "Letter": _Size.Letter, "Legal": _Size.Legal}
_LETTER_COUNTRIES = (QLocale.Country.UnitedStates, QLocale.Country.Canada, QLocale.Country.Mexico)


def ask_for_printer(printer: "QPrinter", page: Page) -> bool:
    from PySide6.QtPrintSupport import QPrintDialog

    dialog = QPrintDialog(printer, page)
    dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
    is_accepted = bool(dialog.exec())
    dialog.deleteLater()
    return is_accepted


class Printing:
    def __init__(self, settings: SettingsFile) -> None:
        stored = str(settings.values.get("paper"))
        usual = "Letter" if QLocale.system().territory() in _LETTER_COUNTRIES else "A4"
        self.paper = stored if stored in PAPERS else usual

    def add_paper_menu(self, menu: QMenu) -> QActionGroup:
        papers = menu.addMenu(_("Paper for prin&ting"))
        group = QActionGroup(papers)
        for name in PAPERS:
            action = group.addAction(papers.addAction(name, partial(self._choose, name)))
            action.setCheckable(True)
            action.setChecked(name == self.paper)
        return group

    def _choose(self, name: str) -> None:
        self.paper = name

    def print_page(self, page: Page) -> None:
        from PySide6.QtPrintSupport import QPrinter

        from workbench.ui.book.layout import DPI
        from workbench.ui.book.printing import paint_book
        from workbench.ui.figures.files import screen_dpi

        if not page.report.title:
            page.session.say([_("This page has nothing to print.")])
            return
        if page.is_busy:
            page.session.say([_("The page is still being computed. Print it when it is done.")])
            return
        printer = QPrinter()
        printer.setDocName(file_stem(page.report.title))  # it names a printed file too
        printer.setPageSize(QPageSize(PAPERS[self.paper]))
        printer.setPageMargins(QMarginsF(16, 14, 16, 14), QPageLayout.Unit.Millimeter)
        if not ask_for_printer(printer, page):
            return
        report = page.report
        with saving.complaining(page, _("Not printed")):
            if pdf.is_book(report):
                printer.setResolution(DPI)
                with_progress(page, _("Printing…"), partial(paint_book, report, printer))
            else:
                printer.setResolution(screen_dpi())
                pdf.paint_report(report, printer, page.panels())
            if printer.printerState() == QPrinter.PrinterState.Error:
                raise InputError(_("The printer, or the file, could not be written to."))
            page.session.say([_("Printed to {}.").format(printer.outputFileName() or printer.printerName())])

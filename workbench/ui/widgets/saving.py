"""Asking which file to open or save, and saying so if it fails."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from workbench.errors import InputError
from workbench.i18n import _
from workbench.progress import Cancelled
from workbench.reports.export import FORMATS, SUFFIXES, save_text, save_workbook
from workbench.reports.report import Report
from workbench.ui.figures.artwork import Panel
from workbench.ui.pdf import is_book, save_pdf
from workbench.ui.session import Session
from workbench.ui.widgets.waiting import with_progress

# A suffix, to its description and the function that writes it.
Writers = Mapping[str, tuple[str, Callable[[Path], None]]]


_last_folder = [Path()]


def choose_path(parent: QWidget, name: str, filters: dict[str, str]) -> Path | None:
    dialog = QFileDialog(parent, _("Save as"))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(filters))
    # The dialog adds the suffix itself, so that its warning about overwriting is for the real name.
    dialog.setDefaultSuffix(next(iter(filters.values())))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.setDirectory(str(_last_folder[0]))
    dialog.selectFile(name)
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return _remembered(path)


def choose_file(parent: QWidget, title: str, filters: str = "") -> Path | None:
    name, _filter = QFileDialog.getOpenFileName(parent, title, str(_last_folder[0]), filters)
    return _remembered(Path(name) if name else None)


def _remembered(path: Path | None) -> Path | None:
    if path:
        _last_folder[0] = path.parent
    return path


def complain(parent: QWidget, title: str, message: str) -> None:
    box = QMessageBox(QMessageBox.Icon.Warning, title, message, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


@contextmanager
def complaining(parent: QWidget, title: str) -> Iterator[None]:
    """Ends the block at bad input, which it reports, or when the user cancels."""
    try:
        yield
    except InputError as error:
        complain(parent, title, str(error))
    except Cancelled:
        pass


def file_stem(title: str) -> str:
    """With nothing that a file system might refuse."""
    return "-".join(re.findall(r"\w+", title))[:60]


def _say(widget: QWidget, message: str) -> None:
    """Under the page of the main window, which owns the Session."""
    while owner := widget.parentWidget():
        widget = owner
    if session := widget.findChild(Session):
        session.say([message])


def export(parent: QWidget, name: str, writers: Writers) -> bool:
    """Returns whether a file was written."""
    filters = {f"{description} (*{suffix})": suffix for suffix, (description, _write) in writers.items()}
    if not (path := choose_path(parent, file_stem(name), filters)):
        return False
    with complaining(parent, _("Not exported")):
        if path.suffix.lower() not in writers:
            raise InputError(_("The name must end in one of {}.").format(", ".join(writers)))
        writers[path.suffix.lower()][1](path)
        _say(parent, _("Saved as {}.").format(path))
        return True
    return False


def in_background(parent: QWidget, write: Callable[[Path], None]) -> Callable[[Path], None]:
    """For a writer that touches no widget."""
    return lambda path: with_progress(parent, _("Writing {}…").format(path.name), lambda: write(path))


def report_writers(
    parent: QWidget, report: Report, first: str, panels: Callable[[], list[Panel]] = list
) -> Writers:
    """Every format that suits the report, starting with the suffix `first`."""

    def text(suffix: str) -> Callable[[Path], None]:
        return in_background(parent, lambda path: save_text(path, FORMATS[SUFFIXES[suffix]](report)))

    writers: dict[str, tuple[str, Callable[[Path], None]]] = {
        ".pdf": (
            "PDF",
            in_background(parent, partial(save_pdf, report))
            if is_book(report)
            else lambda path: save_pdf(report, path, panels()),
        )
    }
    if report.tables:
        descriptions = {
            ".csv": _("CSV of “{}”").format(report.tables[0].title),
            ".json": "JSON",
            ".txt": _("Text"),
        }
        writers |= {suffix: (description, text(suffix)) for suffix, description in descriptions.items()}
        writers[".xlsx"] = (_("Excel workbook"), in_background(parent, partial(save_workbook, report)))
    return {first: writers[first]} | writers

"""A star list from a file, the clipboard, a drop or the catalogue."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QWidget

from workbench.files.text import Source
from workbench.i18n import _
from workbench.ui.session import Session
from workbench.ui.widgets import saving


def preview(parent: QWidget, session: Session, source: Source) -> None:
    from workbench.ui.lists.preview import PreviewDialog

    with saving.complaining(parent, _("Not opened")):
        PreviewDialog(parent, session, source).open()


def ask_for_file(parent: QWidget, session: Session) -> None:
    if path := saving.choose_file(parent, _("Open a star list")):
        preview(parent, session, Source(path.name, path))


def dropped_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


def take(
    parent: QWidget, session: Session, data: QMimeData, taker: Callable[[Source], bool] | None = None
) -> None:
    """Files, or else text. They become star lists, unless `taker` wants them."""
    sources = [Source(path.name, path) for path in dropped_files(data)]
    if not sources and not data.text().strip():
        session.say([_("There is no text or file to paste. Copy a table or some star names first.")])
        return
    for source in sources or [Source(_("Pasted table"), data.text().encode(errors="replace"))]:
        if not (taker and taker(source)):
            preview(parent, session, source)

"""A report as a PDF."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.files.atomic import replacing, require_whole_pdf
from workbench.reports.as_html import report_html
from workbench.reports.report import Report

if TYPE_CHECKING:
    from PySide6.QtGui import QPagedPaintDevice, QPainter

    from workbench.ui.figures.artwork import Panel

_LONG_ROWS = 400
_TYPE_PT = 8.25
_TYPE_PX = 11  # in which the tables are laid out, before they are scaled to the paper


def is_book(report: Report) -> bool:
    return bool(report.footer) or any(len(table) > _LONG_ROWS for table in report.shown_tables)


def _paint_panels(
    painter: "QPainter", device: "QPagedPaintDevice", panels: Sequence["Panel"], top: float
) -> None:
    """From `top` on the present page, and on as many more as they need."""
    from workbench.ui.figures.layout import Style, panel_rows

    width_mm = min(device.width(), device.height()) / device.logicalDpiX() * 25.4
    style = Style(width_mm, _TYPE_PT, with_cursor=True)
    for row in panel_rows(panels, style):
        scale = min(device.logicalDpiX() / style.dpi, device.height() / row.size.height())
        if top + row.size.height() * scale > device.height() and top > 0:
            device.newPage()
            top = 0.0
        painter.save()
        painter.translate(0, top)
        painter.scale(scale, scale)
        row.paint(painter)
        painter.restore()
        top += row.size.height() * scale


def paint_report(report: Report, device: "QPagedPaintDevice", panels: Sequence["Panel"] = ()) -> None:
    """Turned and shrunk as far as the widest table needs.

    Panels are laid out in the screen's type, so the device must have the screen's resolution.
    """
    if report.on_one_page:
        from workbench.ui.one_page import paint_on_one_page

        paint_on_one_page(report, device, panels)
        return
    from PySide6.QtCore import QRectF, QSizeF
    from PySide6.QtGui import (
        QAbstractTextDocumentLayout,
        QColor,
        QFont,
        QPageLayout,
        QPainter,
        QPalette,
        QTextDocument,
    )

    document = QTextDocument()
    body = QFont(document.defaultFont())
    body.setPixelSize(_TYPE_PX)
    document.setDefaultFont(body)
    document.setHtml(report_html(report))
    full_scale = _TYPE_PT / 72 * device.logicalDpiX() / _TYPE_PX
    document.setTextWidth(device.width() / full_scale)
    needed = document.size().width()
    if needed * full_scale > 1.2 * device.width():
        device.setPageOrientation(QPageLayout.Orientation.Landscape)
    scale = min(device.width() / needed, full_scale)
    page = QSizeF(device.width(), device.height()) / scale
    document.setPageSize(page)
    context = QAbstractTextDocumentLayout.PaintContext()
    context.palette = QPalette(QColor("white"))  # black text, whatever the theme
    with QPainter(device) as painter:
        for number in range(document.pageCount()):
            if number:
                device.newPage()
            painter.save()
            painter.scale(scale, scale)
            painter.translate(0, -number * page.height())
            context.clip = QRectF(0, number * page.height(), page.width(), page.height())
            painter.setClipRect(context.clip)
            document.documentLayout().draw(painter, context)
            painter.restore()
        if panels:
            end = document.documentLayout().blockBoundingRect(document.lastBlock()).bottom()
            top = end - (document.pageCount() - 1) * page.height() + _TYPE_PX
            _paint_panels(painter, device, panels, top * scale)


def save_pdf(report: Report, path: Path, panels: Sequence["Panel"] = ()) -> None:
    """On A4."""
    if is_book(report):
        from workbench.ui.book.printing import save_book

        save_book([report], path)
        return
    from PySide6.QtCore import QMarginsF
    from PySide6.QtGui import QPageLayout, QPageSize, QPdfWriter

    from workbench.ui.figures.files import screen_dpi

    with replacing(path) as temporary:
        writer = QPdfWriter(str(temporary))
        writer.setTitle(report.title)
        writer.setCreator("Almanac Workbench")
        writer.setResolution(screen_dpi())
        writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        writer.setPageMargins(QMarginsF(16, 14, 16, 14), QPageLayout.Unit.Millimeter)
        paint_report(report, writer, panels)
        del writer  # which closes the file
        require_whole_pdf(temporary)

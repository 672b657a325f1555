"""Panels, titles and a caption, put together as one figure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from PySide6.QtCore import QSize
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFontInfo,
    QGuiApplication,
    QPainter,
    QPalette,
    QTextDocument,
)

from workbench.errors import Caution, InputError, require_range
from workbench.i18n import _
from workbench.reports.as_html import report_html
from workbench.reports.report import Report
from workbench.ui.figures.artwork import Artwork, Panel, Room, paragraph, side_by_side, smallest_font, stacked
from workbench.ui.figures.files import Figure, picture

ONE_COLUMN_MM = 88.0
TWO_COLUMNS_MM = 180.0
WIDTH_LIMITS_MM = 40.0, 1000.0
TYPE_LIMITS_PT = 5.0, 48.0

# Widths of a panel, in ems of its type.
_NARROWEST_EM = 14
_NARROWEST_OF_TWO_EM = 26
_MOST_ROWS = 400


@dataclass(frozen=True)
class Style:
    width_mm: float = TWO_COLUMNS_MM
    type_pt: float = 8.0
    with_titles: bool = True
    with_cursor: bool = False  # and its read-outs

    def __post_init__(self) -> None:
        require_range(_("The width"), self.width_mm, *WIDTH_LIMITS_MM, " mm")
        require_range(_("The type size"), self.type_pt, *TYPE_LIMITS_PT, " pt")
        if self.width_em < _NARROWEST_EM:
            needed_mm = math.ceil(self.width_mm * _NARROWEST_EM / self.width_em)
            raise InputError(
                _("Type of {:g} pt needs a figure at least {} mm wide.").format(self.type_pt, needed_mm)
            )

    @property
    def width_em(self) -> float:
        return self.width_mm / 25.4 * 72 / self.type_pt

    @property
    def width_px(self) -> int:
        """Rounded down, so that the type is never smaller than was asked."""
        return math.floor(self.width_em * QFontInfo(smallest_font()).pixelSize())

    @property
    def dpi(self) -> float:
        return self.width_px / self.width_mm * 25.4


def _letters(panels: Sequence[Panel]) -> list[str]:
    if len(panels) == 1:
        return [""]
    return [f"({ascii_lowercase[index % 26]})" for index in range(len(panels))]


def caption_of(report: Report, sources: str, panels: Sequence[Panel], with_titles: bool) -> str:
    """It takes over the panels' titles when the figure goes without them."""
    sentences = [report.title, report.subtitle]
    if not with_titles:
        sentences += [f"{letter} {p.title}" for letter, p in zip(_letters(panels), panels, strict=True)]
    sentences += [note for note in report.notes if isinstance(note, Caution)]
    sentences.append(_("Models and data: {}").format(sources))
    distinct = dict.fromkeys(text.strip().rstrip(".。") for text in sentences if text)
    return " ".join(_("{}.").format(text) for text in distinct)


def panel_rows(panels: Sequence[Panel], style: Style) -> list[Artwork]:
    """Two abreast where there is room. A legend that repeats the first is given in the top row only."""
    across = 2 if len(panels) > 1 and style.width_em >= 2 * _NARROWEST_OF_TWO_EM else 1
    width = style.width_px // across
    title_font = smallest_font()
    title_font.setBold(True)
    headings = []
    bodies = []
    for index, (letter, panel) in enumerate(zip(_letters(panels), panels, strict=True)):
        heading = f"{letter} {panel.title}".strip() if style.with_titles else letter
        headings.append(paragraph(heading, title_font, width) if heading else stacked([]))
        is_repeat = index >= across and bool(panel.legend) and panel.legend == panels[0].legend
        with_legend = style.with_cursor or not is_repeat
        bodies.append(panel.lay_out(Room(width, style.with_cursor, with_legend, len(panels) > 2 * across)))
    rows = []
    for first in range(0, len(panels), across):
        own = slice(first, first + across)
        rows.append(stacked([side_by_side(headings[own]), side_by_side(bodies[own], on_one_base=True)]))
    return rows


def _figure(title: str, parts: Sequence[Artwork], style: Style) -> Figure:
    whole = stacked(parts)
    return Figure(title, QSize(style.width_px, whole.size.height() + 3), style.dpi, whole.paint)


def figure_of(title: str, panels: Sequence[Panel], style: Style, caption: str = "") -> Figure:
    parts = panel_rows(panels, style)
    if caption:
        parts.append(paragraph(caption, smallest_font(), style.width_px))
    return _figure(title, parts, style)


def page_figure(report: Report, panels: Sequence[Panel], style: Style) -> Figure:
    """The report's tables and notes, with the panels under them."""
    if any(len(table) > _MOST_ROWS for table in report.shown_tables):
        raise InputError(
            _("A drawing holds tables of up to {} rows. Write a .pdf without --width.").format(_MOST_ROWS)
        )
    text = QTextDocument()
    text.setDefaultFont(smallest_font())
    text.setHtml(report_html(report))
    text.setTextWidth(style.width_px)
    scale = min(style.width_px / text.size().width(), 1.0)

    def paint(painter: QPainter) -> None:
        painter.scale(scale, scale)
        context = QAbstractTextDocumentLayout.PaintContext()
        context.palette = QPalette(QColor("white"))  # black text, whatever the theme
        text.documentLayout().draw(painter, context)

    tables = Artwork(QSize(style.width_px, math.ceil(text.size().height() * scale)), paint)
    return _figure(report.title, [tables, *panel_rows(panels, style)], style)


def copy_picture(panel: Panel) -> None:
    figure = figure_of(panel.title, [panel], Style(type_pt=9.0, with_cursor=True))
    QGuiApplication.clipboard().setImage(picture(figure))

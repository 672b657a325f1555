"""F1: the current page, its symbols, and the manual."""

import re
from collections.abc import Iterator
from html import escape

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextBlock, QTextBlockFormat, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QListWidget, QTextBrowser, QWidget

from workbench.documents import help_text
from workbench.i18n import _, speaks_chinese
from workbench.paths import bundled
from workbench.reports.page_guide import home_of
from workbench.ui.shell import symbols
from workbench.ui.widgets.layouts import row
from workbench.ui.widgets.night_picture import dimmed_at_night
from workbench.ui.widgets.page import Page

# By file in docs. The credits are in data, and every other file of the manual is a chapter.
_CREDITS = "README"
CHAPTERS = {
    "find-a-star": _("Tutorial: find a star tonight"),
    "teach-aberration": _("Tutorial: teach aberration"),
    "make-a-figure": _("Tutorial: make a figure"),
    "window": _("The window"),
    "names": _("Names of targets and sites"),
    "star-place": _("Star place"),
    "almanac": _("Almanac"),
    "phenomena": _("Diary and Chinese calendar"),
    "eclipses": _("Eclipses and occultations"),
    "precession": _("Precession"),
    "pole": _("Pole & CIO"),
    "star-lists": _("Star list"),
    "planning": _("Planning a night"),
    "observations": _("Observations"),
    "fundamental": _("Fundamental astrometry"),
    "station": _("Station"),
    "orbits": _("Orbits"),
    "lessons": _("Lessons"),
    "figures": _("Figures for a paper"),
    "scripting": _("The command line"),
    "python": "Python",
    "conventions": _("Conventions and models"),
    "measurements": _("Accuracy and speed"),
    "architecture": _("Architecture"),
    "bibliography": _("Bibliography"),
    _CREDITS: _("Data and credits"),
}
# Where a page is described, if not in the chapter of the tab that lists it.
_CHAPTER_OF_PAGE = {
    "almanac/phenomena": "phenomena",
    "almanac/chinese-calendar": "phenomena",
    "almanac/eclipses": "eclipses",
    "almanac/eclipse": "eclipses",
    "almanac/occultations": "eclipses",
    "star_list/night": "planning",
    "star_list/year": "planning",
    "star_list/barycentric": "planning",
    "star_list/barycentric_list": "planning",
    "observations/sun": "fundamental",
    "observations/linked-plates": "fundamental",
    "observations/occultations": "fundamental",
    "observations/lunar-ranges": "fundamental",
}
_CHAPTER_OF_TAB = {"star_place": "star-place", "star_list": "star-lists"}


def chapter_of(path: str) -> str:
    tab = home_of(path)
    return _CHAPTER_OF_PAGE.get(path) or _CHAPTER_OF_TAB.get(tab, tab)


def chapter_text(name: str) -> str:
    """The tutorials are in Chinese too."""
    in_chinese = bundled("docs", "zh_CN", f"{name}.md")
    if speaks_chinese() and in_chinese.exists():
        return in_chinese.read_text(encoding="utf-8")
    text = bundled("data" if name == _CREDITS else "docs", f"{name}.md").read_text(encoding="utf-8")
    return _("This chapter is in English only.") + f"\n\n{text}" if speaks_chinese() else text


def anchor_of(heading: str) -> str:
    """As a link in Markdown names it."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _about_page(path: str, page: Page) -> str:
    report = page.report
    texts = [*help_text.paragraphs(path), report.caption, report.hint]
    parts = [f"<h2>{escape(report.title)}</h2>", *(f"<p>{escape(text)}</p>" for text in texts if text)]
    tips = {c.label: c.tip for table in report.shown_tables for c in table.shown_columns if c.tip and c.label}
    if meanings := help_text.meanings(path, symbols.texts_of(page)) | tips:
        parts += [f"<h3>{_('Symbols and columns')}</h3>", symbols.as_table(meanings)]
    if report.notes:
        parts += [f"<h3>{_('What is assumed')}</h3>", *(f"<p>{escape(note)}</p>" for note in report.notes)]
    return "".join([*parts, f"<p><a href='{chapter_of(path)}.md'>{_('More in the manual')}</a></p>"])


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        """The manual's pictures, fitted to the width."""
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return None
        image = QImage(str(bundled("docs", "images", QUrl(name).fileName())))
        ratio = self.devicePixelRatioF()
        if not image.isNull():
            width = min(image.width(), self.width() - 60)
            image = image.scaledToWidth(int(width * ratio), Qt.TransformationMode.SmoothTransformation)
            image = dimmed_at_night(image, self)
            image.setDevicePixelRatio(ratio)
        return image

    def _headings(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            if block.blockFormat().headingLevel():
                yield block
            block = block.next()

    def show_markdown(self, text: str) -> None:
        self.setMarkdown(text)
        margins = QTextBlockFormat()  # Qt leaves no room round a heading
        margins.setTopMargin(18)
        margins.setBottomMargin(6)
        for heading in self._headings():
            QTextCursor(heading).mergeBlockFormat(margins)

    def scroll_to_heading(self, anchor: str) -> None:
        for heading in self._headings():
            if anchor_of(heading.text()) == anchor:
                self.moveCursor(QTextCursor.MoveOperation.End)  # so that the heading arrives at the top
                self.setTextCursor(QTextCursor(heading))
                return


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget, path: str, page: Page) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(_("Help"))
        self._about_page = _about_page(path, page)
        self.contents = QListWidget()
        self.text = _Browser(openLinks=False)
        self.text.document().setDocumentMargin(14)
        self.contents.addItems([_("This page"), *CHAPTERS.values()])
        self.contents.setSpacing(2)
        self.contents.setWordWrap(True)
        self.contents.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 28))
        self.contents.currentRowChanged.connect(self._show)
        self.text.anchorClicked.connect(self._follow)
        self.setLayout(row(self.contents, (self.text, 1)))
        self.resize(parent.size() * 0.85)
        self.contents.setCurrentRow(0)

    def open_chapter(self, name: str) -> None:
        self.show()  # first, so that the pictures are fitted to the real width
        self.contents.setCurrentRow(list(CHAPTERS).index(name) + 1)

    def _show(self, index: int) -> None:
        if index < 1:
            self.text.setHtml(self._about_page)
            return
        self.text.show_markdown(chapter_text(list(CHAPTERS)[index - 1]))

    def _follow(self, link: QUrl) -> None:
        if (name := link.fileName().removesuffix(".md")) in CHAPTERS:
            self.open_chapter(name)
        if link.hasFragment():
            self.text.scroll_to_heading(link.fragment())

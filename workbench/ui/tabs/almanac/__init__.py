"""The Almanac tab: tonight, and the pages of the book."""

from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.i18n import _
from workbench.reports.almanac.pages import PAGES
from workbench.ui.session import Session
from workbench.ui.tabs.almanac.book import Book
from workbench.ui.tabs.almanac.book_page import BookPage
from workbench.ui.tabs.almanac.tonight import tonight
from workbench.ui.widgets.lazy_tabs import LazyTabs
from workbench.ui.widgets.page import column


def create(session: Session) -> QWidget:
    tab = QWidget()
    book = Book(session, tab)
    pages = LazyTabs(
        {"tonight": (_("Tonight"), partial(tonight, book))}
        | {key: (page.tab, partial(BookPage, book, page)) for key, page in PAGES.items()}
    )
    for index, page in enumerate(PAGES.values(), 1):
        pages.setTabToolTip(index, page.title)
    tab.setLayout(layout := column(pages))
    layout.setContentsMargins(0, 0, 0, 0)
    return tab

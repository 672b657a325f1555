"""The opening page."""

from workbench.reports.almanac.tonight import tonight_report
from workbench.ui.tabs.almanac.book import Book
from workbench.ui.widgets.page import Page, bar, column, row


def tonight(book: Book) -> Page:
    page = Page(book.session, tonight_report, book.shared)
    events = page.table("events")
    events.view.row_activated.connect(page.go_to_row)
    return page.arrange(
        row((bar(*book.horizon_controls()), 1), book.yearbook_button()),
        (row(column(events, page.table("night"), None), (page.plot("chart"), 4), (page.plot("sky"), 5)), 1),
    )

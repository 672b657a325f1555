"""The Observations tab: one page a method, all of one layout."""

from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.reports.observations.solution import METHODS
from workbench.ui.method_page import MethodPage
from workbench.ui.session import Session
from workbench.ui.widgets.lazy_tabs import LazyTabs
from workbench.ui.widgets.page import column


def create(session: Session) -> QWidget:
    tab = QWidget()
    pages = LazyTabs(
        {key: (method.tab, partial(MethodPage, session, method)) for key, method in METHODS.items()}
    )
    for index, method in enumerate(METHODS.values()):
        pages.setTabToolTip(index, method.title)
    tab.setLayout(layout := column(pages))
    layout.setContentsMargins(0, 0, 0, 0)
    return tab

"""The Star list tab: a bar for the lists, and under it their places and their catalogue data."""

from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.i18n import _
from workbench.ui.session import Session
from workbench.ui.tabs.star_list import pages
from workbench.ui.tabs.star_list.list_bar import ListBar
from workbench.ui.widgets.lazy_tabs import LazyTabs
from workbench.ui.widgets.page import column


def create(session: Session) -> QWidget:
    tab = QWidget()
    contents = {
        "places": (_("Places now"), pages.places),
        "catalogue": (_("Catalogue data and conversion"), pages.catalogue),
    }
    inner = LazyTabs({key: (title, partial(make, session)) for key, (title, make) in contents.items()})
    tab.setLayout(layout := column(ListBar(session), (inner, 1)))
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    return tab

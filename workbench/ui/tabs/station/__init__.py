"""The Station tab: the IERS Conventions, edition against edition."""

from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.i18n import _
from workbench.ui.session import Session
from workbench.ui.tabs.station import pages
from workbench.ui.widgets.lazy_tabs import LazyTabs
from workbench.ui.widgets.options import Options
from workbench.ui.widgets.page import column

_PAGES = {
    "displacement": (_("Displacement"), pages.displacement),
    "map": (_("Tide map"), pages.tide_map),
    "zonal": (_("Zonal tides"), pages.zonal),
    "subdaily": (_("Daily tides"), pages.subdaily),
    "troposphere": (_("Troposphere"), pages.troposphere),
    "geopotential": (_("Geopotential"), pages.geopotential),
    "radiation": (_("Radiation pressure"), pages.radiation),
}


def create(session: Session) -> QWidget:
    tab = QWidget()
    shared = Options({"edition": "2010", "minus": "", "days": 3, "mean_tide": False}, parent=tab)
    tab.setLayout(
        layout := column(
            LazyTabs({key: (title, partial(make, session, shared)) for key, (title, make) in _PAGES.items()})
        )
    )
    layout.setContentsMargins(0, 0, 0, 0)
    return tab

"""The Orbits tab."""

from dataclasses import asdict
from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.i18n import _
from workbench.reports.orbits.two_body import CERES
from workbench.ui.session import Session
from workbench.ui.tabs.orbits import dynamics, one_orbit
from workbench.ui.widgets.lazy_tabs import LazyTabs
from workbench.ui.widgets.options import Options
from workbench.ui.widgets.page import column


def create(session: Session) -> QWidget:
    tab = QWidget()
    elements = Options(asdict(CERES), parent=tab)
    pages = {
        "orbit": (_("Orbit"), partial(one_orbit.orbit, session, elements)),
        "kepler": (_("Kepler's equation"), partial(one_orbit.kepler, session, elements)),
        "ephemeris": (_("Ephemeris"), partial(one_orbit.ephemeris, session, elements)),
        "determine": (_("From observations"), partial(one_orbit.determination, session, elements)),
        "three": (_("Three bodies"), partial(dynamics.three_bodies, session)),
        "many": (_("N bodies"), partial(dynamics.n_bodies, session)),
        "satellite": (_("Satellites"), partial(dynamics.satellite, session)),
        "flight": (_("Space flight"), partial(dynamics.flight, session)),
        "torque": (_("Why the pole moves"), partial(dynamics.torque, session)),
    }
    tab.setLayout(layout := column(LazyTabs(pages)))
    layout.setContentsMargins(0, 0, 0, 0)
    return tab

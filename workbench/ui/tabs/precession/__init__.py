"""The Precession tab."""

from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.i18n import _
from workbench.reports.precession.quantities import DEFAULT_MODELS
from workbench.ui.session import Session
from workbench.ui.tabs.precession import model_pages, nutation_pages
from workbench.ui.widgets.lazy_tabs import LazyTabs
from workbench.ui.widgets.options import Options


def create(session: Session) -> QWidget:
    shared = Options({"models": frozenset(DEFAULT_MODELS), "reference": "p03", "single_model": "p03"})
    tab = LazyTabs(
        {
            "compare": (_("Compare"), partial(model_pages.compare, session, shared)),
            "star": (_("This star"), partial(model_pages.star, session, shared)),
            "map": (_("All-sky map"), partial(model_pages.sky_map, session, shared)),
            "angles": (_("Angles now"), partial(model_pages.angles, session, shared)),
            "matrices": (_("Matrices"), partial(model_pages.matrices, session, shared)),
            "coefficients": (_("Coefficients"), partial(model_pages.coefficients, session, shared)),
            "dynamics": (_("Where P03 comes from"), partial(model_pages.dynamics, session)),
            "nutation": (_("Nutation"), partial(nutation_pages.models, session)),
            "terms": (_("Nutation terms"), partial(nutation_pages.terms, session)),
        }
    )
    shared.setParent(tab)
    return tab

"""The Pole & CIO tab."""

from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.i18n import _
from workbench.ui.session import Session
from workbench.ui.tabs.pole import pages
from workbench.ui.tabs.pole.among_stars import AmongStars
from workbench.ui.tabs.pole.frame_chain import frames
from workbench.ui.widgets.lazy_tabs import LazyTabs


def create(session: Session) -> QWidget:
    contents = {
        "stars": (_("Among the stars"), AmongStars),
        "cip": (_("The CIP"), pages.cip),
        "cio": (_("The CIO"), pages.cio),
        "diagram": (_("Origins and angles"), pages.diagram),
        "formulations": (_("Formulations"), pages.formulations),
        "observed": (_("The real Earth"), pages.observed),
        "frames": (_("GCRS ↔ ITRS"), frames),
        "time": (_("Time scales"), pages.time_scales),
    }
    return LazyTabs({key: (title, partial(make, session)) for key, (title, make) in contents.items()})

"""The notes under the tabs, and the status bar."""

from collections.abc import Sequence

from PySide6.QtWidgets import QStatusBar, QToolButton, QVBoxLayout, QWidget

from workbench.astro.units import DEG
from workbench.i18n import _
from workbench.model.angles import format_hms
from workbench.model.quantities import format_number
from workbench.model.time_text import calendar_remark, civil_scale_name
from workbench.reports.notes import origin_name
from workbench.ui import theme
from workbench.ui.session import Session
from workbench.ui.widgets.labels import Readout, label


class NotesBar(QWidget):
    """One line, so that the page does not jump as notes come and go, until its button opens it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.notes: Sequence[str] = ()
        self.message = ""
        self.line, self.full = Readout(role=theme.WARNING), label(role=theme.WARNING, wrap=True)
        self.button = QToolButton(autoRaise=True)
        self.button.setCheckable(True)
        self.button.setToolTip(_("Show every assumption behind this page"))
        self.button.toggled.connect(self._show)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 0, 8, 0)
        layout.addWidget(self.line)
        layout.addWidget(self.full)
        session.scene_changed.connect(lambda: self.say(""))
        session.message.connect(self.say)
        self._show()

    def say(self, message: str) -> None:
        if message != self.message:
            self.message = message
            self._show()

    def set_notes(self, notes: Sequence[str]) -> None:
        if notes != self.notes:
            self.notes = notes
            self._show()

    def _show(self) -> None:
        lines = [f"• {text}" for text in (self.message, *self.notes) if text]
        opened = self.button.isChecked() and bool(lines)
        self.button.setText(_("Notes ({})").format(len(lines)))
        self.line.setText("   ".join(lines))
        self.full.setText("\n".join(lines) if opened else "")
        self.line.setVisible(not opened)
        self.full.setVisible(opened)


class StatusBar(QStatusBar):
    def __init__(self, session: Session, notes: NotesBar) -> None:
        super().__init__()
        self._session, self.readout = session, Readout(role=theme.MUTED)
        self.setSizeGripEnabled(False)
        self.setContentsMargins(6, 0, 0, 0)
        self.addWidget(self.readout, 1)
        self.addPermanentWidget(notes.button)
        session.scene_changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        scene = self._session.scene
        eop = scene.context.eop
        civil, origin = civil_scale_name(eop.utc_mjd), origin_name(scene, scene.overrides.dut1_s)
        parts = (
            f"UT1−{civil} {format_number(eop.dut1_s, 4, sign=True)} s ({origin})",
            f"TT−{civil} {format_number(eop.tt_minus_utc_s, 3)} s",
            f"LAST {format_hms(scene.context.last / DEG, 2)}",
            f"JD {scene.time.jd:.5f} TT",
            calendar_remark(scene),
        )
        self.readout.setText("        ".join(parts))

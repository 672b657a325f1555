"""Labels. They never interpret their text, so a user's “<b>” stays as typed."""

from html import escape

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from workbench.ui import theme
from workbench.ui.theme import Role

_DIMMED_OPACITY = 0.4
_MIDDLE = int(Qt.AlignmentFlag.AlignVCenter)


def label(text: str = "", role: Role = Role.WindowText, *, bold: bool = False, wrap: bool = False) -> QLabel:
    made = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    made.setForegroundRole(role)
    made.setFont(theme.font(bold=bold))
    return made


def heading(text: str = "") -> QLabel:
    return label(text, theme.HEADING, bold=True)


class Readout(QWidget):
    """One line whose changes repaint it alone, where a QLabel's would lay out the whole window again."""

    def __init__(
        self,
        sample: str = "",
        role: Role = Role.WindowText,
        scale: float = 1.0,
        bold: bool = False,
        hugs_text: bool = False,
    ) -> None:
        """As wide as `sample`, or as its own text if it `hugs_text`, or else as the room that is left."""
        super().__init__()
        self._hugs_text = hugs_text
        self._text = ""
        self._dimmed = ""
        self.shrinks_to_fit = False  # where it would otherwise lose its end
        self._sample = sample
        self._measured: tuple[str, QFont] | None = None
        self._size = QSize()
        self._whole_text_tip = ""
        self.setFont(theme.font(scale, bold))
        self.setForegroundRole(role)
        self.setSizePolicy(
            QSizePolicy.Policy.Preferred if sample or hugs_text else QSizePolicy.Policy.Ignored,
            QSizePolicy.Policy.Fixed,
        )

    def text(self) -> str:
        return self._text

    @property
    def dimmed(self) -> str:
        return self._dimmed

    def setText(self, text: str, dimmed: str = "") -> None:
        """`dimmed` is an ending of the text, to be painted faintly."""
        if (text, dimmed) != (self._text, self._dimmed):
            self._dimmed = dimmed
            self._text = text
            self.setAccessibleDescription(text)
            if self._hugs_text:
                self._sample = text
                self.updateGeometry()
            self.update()

    def make_room_for_text(self) -> None:
        """For one that may outgrow its sample. It never shrinks again, so its neighbours keep still."""
        if len(self._text) > len(self._sample):
            self._sample = self._text
            self.updateGeometry()

    def sizeHint(self) -> QSize:
        if (wanted := (self._sample, self.font())) != self._measured:
            self._measured = wanted
            metrics = self.fontMetrics()
            widest = max(metrics.horizontalAdvance(self._sample.replace("−", sign)) for sign in "+−")
            self._size = QSize(widest + 4, metrics.height())
        return self._size

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            shown = self._text
            if self.shrinks_to_fit and self.width() < self.sizeHint().width():
                smaller = self.font()
                smaller.setPointSizeF(smaller.pointSizeF() * max(self.width(), 1) / self.sizeHint().width())
                painter.setFont(smaller)
            else:
                shown = self.fontMetrics().elidedText(shown, Qt.TextElideMode.ElideRight, self.width())
                self._offer_whole_text(shown != self._text)
            firm = shown.removesuffix(self._dimmed)
            painter.drawText(self.rect(), _MIDDLE, firm)
            if firm != shown:
                painter.setOpacity(_DIMMED_OPACITY)
                rest = self.rect().adjusted(painter.fontMetrics().horizontalAdvance(firm), 0, 0, 0)
                painter.drawText(rest, _MIDDLE, self._dimmed)

    def _offer_whole_text(self, is_shortened: bool) -> None:
        """Under the pointer, unless it has a tip of its own."""
        tip = f"<p>{escape(self._text)}</p>" if is_shortened else ""
        if tip != self._whole_text_tip and self.toolTip() in ("", self._whole_text_tip):
            self._whole_text_tip = tip
            self.setToolTip(tip)

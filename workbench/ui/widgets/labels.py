"""Labels. They never interpret their text, so a user's “<b>” stays as typed."""

from html import escape

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QCursor, QFont, QHelpEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QLabel, QSizePolicy, QToolTip, QWidget

from workbench.ui import theme

Role = QPalette.ColorRole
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
        if self.fontMetrics().horizontalAdvance(self._text) > self.sizeHint().width():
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
            firm = shown.removesuffix(self._dimmed)
            painter.drawText(self.rect(), _MIDDLE, firm)
            if firm != shown:
                painter.setOpacity(_DIMMED_OPACITY)
                rest = self.rect().adjusted(painter.fontMetrics().horizontalAdvance(firm), 0, 0, 0)
                painter.drawText(rest, _MIDDLE, self._dimmed)

    def event(self, event: QEvent) -> bool:
        """A line that has been shortened shows itself whole under the pointer."""
        is_short = (
            isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip and not self.toolTip()
        )
        if is_short and self.fontMetrics().horizontalAdvance(self._text) > self.width():
            QToolTip.showText(QCursor.pos(), f"<p>{escape(self._text)}</p>", self)
            return True
        return super().event(event)

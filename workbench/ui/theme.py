"""Colours and fonts."""

import json
from dataclasses import dataclass
from functools import cache, lru_cache
from string import Template

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPalette, QPen
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from workbench.i18n import _
from workbench.paths import bundled
from workbench.reports.plot import Colour

THEME_NAMES = {"light": _("&Light"), "dark": _("&Dark"), "night": _("Red &night")}
Role = QPalette.ColorRole
# Roles that Qt's own widgets do not use here carry the theme's extra colours, so labels follow a change.
MUTED = Role.PlaceholderText
HEADING = Role.Link
WARNING = Role.LinkVisited
ERROR = Role.BrightText
# The scale of type, as multiples of the system's size; and the spacing, in pixels.
SMALL = 0.88
TITLE = 1.2
NAME = 1.5
GAP = 8
MARGIN = 12
_ROLES = {
    "window": [Role.Window],
    "base": [Role.Base],
    "stripe": [Role.AlternateBase],
    "button": [Role.Button, Role.ToolTipBase, Role.Light, Role.Midlight],
    "text": [Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText, Role.HighlightedText],
    "muted": [MUTED],
    "grid": [Role.Mid, Role.Dark, Role.Shadow],
    "heading": [HEADING, Role.Accent],
    "highlight": [Role.Highlight],
    "warning": [WARNING],
    "error": [ERROR],
}


@dataclass(frozen=True, eq=False)
class Theme:
    name: str
    roles: dict[str, str]
    series: list[str]
    scale: float = 1.0  # of type and lines; more in a presentation

    def colour(self, which: Colour | str, opacity: float = 1.0) -> QColor:
        colour = self._series_colour(which) if isinstance(which, int) else QColor(self.roles[which])
        if opacity != 1:
            colour.setAlphaF(opacity)
        return colour

    def _series_colour(self, index: int) -> QColor:
        """Beyond the theme's list each is a blend of two of it, so that no series takes another's colour."""
        lap, first = divmod(index, len(self.series))
        one = QColor(self.series[first])
        if not lap:
            return one
        other = QColor(self.series[(first + lap + 1) % len(self.series)])
        return QColor(
            (one.red() + other.red()) // 2,
            (one.green() + other.green()) // 2,
            (one.blue() + other.blue()) // 2,
        )

    def apply(self) -> None:
        palette = QPalette(self.colour("button"), self.colour("window"))
        for name, roles in _ROLES.items():
            for role in roles:
                palette.setColor(role, self.colour(name))
        for role in _ROLES["text"]:
            palette.setColor(QPalette.ColorGroup.Disabled, role, self.colour("muted", 0.6))
        if QApplication.style().name() != "fusion":  # the one style that obeys a palette on every system
            QApplication.setStyle("Fusion")
        # Without this, a style sheet stops fonts and colours from reaching the widgets under it.
        QApplication.setAttribute(Qt.ApplicationAttribute.AA_UseStyleSheetPropagationInWidgetStyles)
        QApplication.setPalette(palette)
        QToolTip.setPalette(palette)

    def style_sheet(self) -> str:
        """The flat look of buttons, lists and scroll bars, in this theme's colours."""
        template = Template(bundled("resources", "themes", "controls.qss").read_text(encoding="utf-8"))
        arrow = bundled("resources", "icons", "down-red.svg" if self.name == "night" else "down.svg")
        return template.substitute(self.roles, arrow=arrow.as_posix())


@cache
def load_theme(name: str) -> Theme:
    roles = json.loads(bundled("resources", "themes", f"{name}.json").read_text(encoding="utf-8"))
    return Theme(name, roles, roles.pop("series"))


def font(scale: float = 1.0, bold: bool = False) -> QFont:
    """The application's font, with figures of equal width."""
    return QFont(_font_like(QApplication.font().key(), scale, bold))


@lru_cache(maxsize=64)
def _font_like(_application_font: str, scale: float, bold: bool) -> QFont:
    """Its copies share the search for a typeface, which a new QFont would make again."""
    chosen = QFont(QApplication.font())
    chosen.setPointSizeF(chosen.pointSizeF() * scale)
    chosen.setBold(bold)
    chosen.setFeature(QFont.Tag("tnum"), 1)
    return chosen


def outline(widget: QWidget, box: QRect, role: Role, width: int = 1, radius: int = 2) -> None:
    """Fusion darkens the window's colour for its outlines, which in a dark theme leaves none."""
    with QPainter(widget) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(widget.palette().color(role), width))
        painter.drawRoundedRect(
            QRectF(box).adjusted(width / 2, width / 2, -width / 2, -width / 2), radius, radius
        )

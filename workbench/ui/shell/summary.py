"""The site, weather and models in one line of the bar, which opens them."""

from html import escape

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.astro.atmosphere.models import REFRACTION_MODELS
from workbench.catalogues.astrometry import CATALOGUES
from workbench.i18n import _
from workbench.model.scene import SUBDAILY_CHOICES, Scene
from workbench.reports.notes import describe_air, describe_site
from workbench.text.angles import format_compass
from workbench.text.quantities import format_number
from workbench.ui import theme
from workbench.ui.session import Session
from workbench.ui.shell.settings_dock import SettingsDock
from workbench.ui.widgets.icons import IconButton
from workbench.ui.widgets.layouts import row

_TRIMMINGS_PX = 52  # the icon, the arrow and the padding
_EARTH_FIELDS = ("overrides", "pole_offsets", "subdaily")


def typed_over(scene: Scene) -> list[str]:
    """Whatever replaces or adds to the IERS's orientation of the Earth."""
    typed = scene.overrides
    values = (
        ("UT1−UTC", typed.dut1_s, " s"),
        (_("Pole {}").format("x"), typed.xp_arcsec, "″"),
        (_("Pole {}").format("y"), typed.yp_arcsec, "″"),
    )
    found = [
        f"{name} {value:+g}{unit}".replace("-", "−") for name, value, unit in values if value is not None
    ]
    if scene.pole_offsets != Scene.pole_offsets:
        found.append(_("pole offsets"))
    if scene.subdaily != Scene.subdaily:
        found.append(_("daily tides of {}").format(SUBDAILY_CHOICES[scene.subdaily]))
    return found


def _parts(scene: Scene) -> list[str]:
    """The site, and then the rest."""
    site = scene.site
    where = (
        site.name.partition(",")[0]
        or f"{format_compass(site.lat_deg, 'NS')} {format_compass(site.lon_deg, 'EW')}"
    )
    parts = [where]
    if scene.air.is_vacuum:
        parts.append(_("no atmosphere"))
    else:
        parts.append(f"{format_number(scene.weather.temperature_c, 0)} °C")
        if scene.weather.pressure_hpa is not None:
            parts.append(f"{scene.weather.pressure_hpa:.0f} hPa")
    if scene.weather.wavelength_um != Scene.weather.wavelength_um:
        parts.append(f"{scene.weather.wavelength_um:g} µm")
    parts.append(scene.model.label)
    if scene.refraction_key != Scene.refraction_key:
        parts.append(_("refraction: {}").format(REFRACTION_MODELS[scene.refraction_key].label))
    if scene.catalogue != Scene.catalogue:
        parts.append(CATALOGUES[scene.catalogue])
    return parts


class _Opener(IconButton):
    """As wide as its words, which it shortens if the bar has less room."""

    def __init__(self) -> None:
        super().__init__("pin", _("Site, weather, models"), role=theme.HEADING)
        self.setProperty("outlined", True)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.words = ""

    def show_words(self, words: str) -> None:
        if words != self.words:
            self.words = words
            self.updateGeometry()
            self._fit()

    def sizeHint(self) -> QSize:
        return QSize(
            self.fontMetrics().horizontalAdvance(self.words) + _TRIMMINGS_PX, super().sizeHint().height()
        )

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint().boundedTo(QSize(130, 1000))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        room = self.width() - _TRIMMINGS_PX + 2
        shown = self.fontMetrics().elidedText(self.words, Qt.TextElideMode.ElideRight, room)
        self.setText(shown.replace("&", "&&") + " ▾")


class SettingsSummary(QWidget):
    def __init__(self, session: Session, dock: SettingsDock) -> None:
        super().__init__()
        self._session = session
        self._shown: Scene | None = None
        self.opener = _Opener().follow(dock.toggleViewAction())
        self.reset = IconButton("reset", _("Reset"), role=theme.WARNING)
        self.reset.setProperty("warning", True)
        self.reset.clicked.connect(self._reset)
        layout = row(None, self.reset, self.opener)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        self.setLayout(layout)
        session.scene_changed.connect(self._show)
        self._show()

    def _reset(self) -> None:
        usual = Scene()
        self._session.change(**{name: getattr(usual, name) for name in _EARTH_FIELDS})

    def _show(self) -> None:
        scene = self._session.scene
        if self._shown and scene.differs_only_in_time(self._shown):
            return
        self._shown = scene
        parts = _parts(scene)
        self.opener.show_words(" · ".join(parts))
        lines = [describe_site(scene), describe_air(scene.air), scene.model.label]
        # Escaped, because a tip is read as HTML and a site has any name.
        self.opener.setToolTip(
            "<p style='white-space:pre'>" + escape("\n".join([*lines, _("Click to change (F9)")]))
        )
        typed = typed_over(scene)
        self.reset.setVisible(bool(typed))
        if typed:
            self.reset.setText(
                typed[0] if len(typed) == 1 else _("{} and {} more").format(typed[0], len(typed) - 1)
            )
            self.reset.setToolTip(
                _("Set by you: {}. Click to go back to the IERS values.").format(", ".join(typed))
            )

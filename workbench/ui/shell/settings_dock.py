"""The dock for the site, the weather, the models and the Earth's orientation."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDockWidget,
    QFormLayout,
    QScrollArea,
    QWidget,
)

from workbench.astro.atmosphere.air import standard_pressure_hpa
from workbench.astro.atmosphere.models import REFRACTION_MODELS
from workbench.astro.earth.eop import Origin
from workbench.astro.earth.model_sets import MODEL_SETS
from workbench.astro.earth.site import Site
from workbench.astro.time.calendar import CALENDAR_NAMES
from workbench.astro.units import ARCSEC
from workbench.catalogues.astrometry import CATALOGUES
from workbench.catalogues.iers import installed_table
from workbench.catalogues.spk import installed_ephemeris
from workbench.i18n import _
from workbench.importing.earth_data import open_ephemeris, open_table
from workbench.model.scene import SUBDAILY_CHOICES, PoleOffsets, Scene
from workbench.reports.notes import ORIGIN_NAMES
from workbench.text import quantities
from workbench.text.angles import format_compass, parse_latitude, parse_longitude
from workbench.text.quantities import Units, format_number, parse_quantity
from workbench.ui import theme
from workbench.ui.session import Session
from workbench.ui.shell import sites
from workbench.ui.widgets import controls, saving
from workbench.ui.widgets.field import Field
from workbench.ui.widgets.labels import heading
from workbench.ui.widgets.waiting import with_progress


class SettingsDock(QDockWidget):
    def __init__(self, session: Session) -> None:
        super().__init__(_("Site, weather, models"))
        self.setObjectName("settings_panel")
        self.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self._session = session
        self._shows: list[Callable[[Scene], object]] = []
        self._typed_name = ""
        self.fields: dict[str, Field] = {}
        body = QWidget()
        self._form = QFormLayout(body)
        self._form.setContentsMargins(theme.MARGIN, 4, theme.MARGIN, 4)
        self._form.setVerticalSpacing(4)
        self._add_site()
        self._add_weather()
        self._add_models()
        self.more = controls.disclosure(_("More"), expert := QWidget())
        self._expert = expert
        self._form.addRow(self.more)
        self._form.addRow(expert)
        self._form = QFormLayout(expert)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(4)
        self._add_earth_orientation()
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QScrollArea.Shape.NoFrame)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 38))
        area.setWidget(body)
        self.setWidget(area)
        session.scene_changed.connect(self._follow_scene)
        session.sites_changed.connect(self._show)
        self._show()

    def reveal(self, control: QWidget) -> None:
        self.show()
        if self._expert.isAncestorOf(control):
            self.more.setChecked(True)
        control.setFocus()

    def _follow_scene(self) -> None:
        if not self.isHidden():
            self._show()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show()

    def _show(self) -> None:
        for show in self._shows:
            show(self._session.scene)

    def _section(self, title: str) -> None:
        made = heading(title)
        made.setContentsMargins(0, theme.GAP if self._form.rowCount() else 0, 0, 0)
        self._form.addRow(made)

    def _field(
        self,
        part: str,
        key: str,
        name: str,
        parse: Callable[[str], Any],
        show: Callable[[Any], str],
        tip: str = "",
    ) -> Field:
        """Edits the attribute `key` of the scene's attribute `part`."""

        def apply(text: str) -> None:
            old = getattr(self._session.scene, part)
            new = replace(old, **{key: parse(text)})
            if isinstance(new, Site) and key in ("lat_deg", "lon_deg") and new != old:
                is_own_name = old.name == self._typed_name or old in self._session.sites
                # Otherwise it is no longer the city or observatory that it is named after.
                sites.take_typed(self._session, new if is_own_name else replace(new, name=""), key)
            else:
                self._session.change(key, **{part: new})
            if key == "name":
                self._typed_name = new.name

        def show_value(scene: Scene) -> None:
            value = getattr(getattr(scene, part), key)
            field.show_value("" if value is None else show(value))

        field = self.fields[key] = Field(name, apply)
        field.setToolTip(tip)
        self._form.addRow(name, field)
        self._shows.append(show_value)
        return field

    def _quantity(
        self, part: str, key: str, name: str, units: Units, default: Callable[[Scene], str] | None = None
    ) -> None:
        """With a `default`, the field can be left empty, and then shows in grey what is used."""
        unit = next(iter(units))
        tip = _("In {}").format(", ".join(list(units)[:4]))
        field = self._field(
            part,
            key,
            name,
            lambda text: None if default and not text else parse_quantity(text, units),
            lambda value: f"{value:.7g} {unit}".replace("-", "−"),
            tip + (_("; empty for the default") if default else ""),
        )
        if default:
            self._shows.append(lambda scene: field.setPlaceholderText(default(scene)))

    def _choice(self, key: str, name: str, items: Mapping[Any, str]) -> None:
        box = controls.combo(items, lambda value: self._session.change(**{key: value}))
        box.setObjectName(key)
        box.setAccessibleName(name)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._form.addRow(name, box)
        self._shows.append(lambda scene: box.setCurrentIndex(list(items).index(getattr(scene, key))))

    def _add_site(self) -> None:
        self._section(_("Site"))
        search = self.fields["site"] = sites.site_box(self._session, _("Find a site"))
        self._form.addRow(search)
        self._field("site", "name", _("Name"), str, str).setPlaceholderText(_("name it to keep it"))
        self._field(
            "site", "lat_deg", _("Latitude"), parse_latitude, lambda deg: format_compass(deg, "NS", 2)
        )
        self._field(
            "site",
            "lon_deg",
            _("Longitude"),
            parse_longitude,
            lambda deg: format_compass(deg, "EW", 2),
            _("East is positive"),
        )
        self._quantity("site", "height_m", _("Height"), quantities.HEIGHT_M)
        self.keep = controls.button(_("Keep this site"), self._keep_or_forget)
        self._form.addRow("", self.keep)
        self._shows.append(
            lambda scene: self.keep.setText(
                _("Forget this site") if scene.site in self._session.sites else _("Keep this site")
            )
        )

    def _keep_or_forget(self) -> None:
        self.fields["name"].commit()
        site = self._session.scene.site
        kept = self._session.sites
        if not site.name:
            self.fields["name"].setFocus()
            self.fields["name"].set_error(_("Give the site a name first."))
        elif site in kept:
            self._session.set_sites([other for other in kept if other != site])
        else:
            self._session.set_sites([other for other in kept if other.name != site.name] + [site])

    def _add_weather(self) -> None:
        self._section(_("Weather"))
        self._quantity("weather", "temperature_c", _("Temperature"), quantities.TEMPERATURE_C)
        self._quantity(
            "weather",
            "pressure_hpa",
            _("Pressure"),
            quantities.PRESSURE_HPA,
            lambda scene: _("{:.1f} hPa, by height").format(standard_pressure_hpa(scene.site.height_m)),
        )
        self._quantity("weather", "humidity_percent", _("Humidity"), quantities.PERCENT)
        self._quantity("weather", "wavelength_um", _("Wavelength"), quantities.WAVELENGTH_UM)

    def _add_models(self) -> None:
        self._section(_("Models"))
        self._choice("model_key", _("Precession"), {key: model.label for key, model in MODEL_SETS.items()})
        self._choice(
            "refraction_key", _("Refraction"), {key: model.label for key, model in REFRACTION_MODELS.items()}
        )
        self._choice("catalogue", _("Catalogue"), CATALOGUES)
        self._choice("calendar", _("Calendar"), CALENDAR_NAMES)

    def _add_earth_orientation(self) -> None:
        def from_table(attribute: str, size: float, unit: str, scene: Scene) -> str:
            eop = scene.context.eop
            if getattr(scene.overrides, attribute + ("_arcsec" if unit == "″" else "")) is not None:
                return _("from the IERS table")
            origin = ORIGIN_NAMES[Origin(int(eop.table_origin))]
            value = format_number(getattr(eop, attribute) / size, 4, sign=True)
            return _("{}, {}").format(value + unit, origin)

        self._section(_("Earth orientation"))
        self._quantity(
            "overrides", "dut1_s", "UT1−UTC", quantities.SECONDS, partial(from_table, "dut1_s", 1, " s")
        )
        for axis in "xy":
            name = _("Pole {}").format(axis)
            default = partial(from_table, f"{axis}p", ARCSEC, "″")
            self._quantity("overrides", f"{axis}p_arcsec", name, quantities.ARCSECONDS, default)
        self._choice("subdaily", _("Daily tides"), SUBDAILY_CHOICES)
        offsets = controls.check_box(
            _("Apply observed pole offsets"),
            _("dX and dY from the IERS table; the almanacs leave them out"),
            lambda on: self._session.change(pole_offsets=PoleOffsets(observed=on)),
        )
        offsets.setObjectName("pole_offsets")

        self._form.addRow(offsets)
        self._shows.append(lambda scene: offsets.setChecked(scene.pole_offsets.observed))

    def _open(self, title: str, read: Callable[[Path], Any], field: str, done: str) -> None:
        if not (path := saving.choose_file(self, title)):
            return
        with saving.complaining(self, _("Not opened")):
            self._session.change(
                **{field: with_progress(self, _("Reading {}…").format(path.name), partial(read, path))}
            )
            self._session.say([done.format(path.name)])

    def ask_for_eop_file(self) -> None:
        done = _("Earth orientation now comes from {}, where it has values.")
        self._open(_("Open an IERS finals2000A or C04 file"), open_table, "eop_table", done)

    def forget_eop_file(self) -> None:
        self._session.change(eop_table=installed_table())

    def ask_for_ephemeris(self) -> None:
        done = _("The Sun, Moon and planets now come from {}, over its span.")
        self._open(_("Open a planetary ephemeris (.bsp)"), open_ephemeris, "ephemeris", done)

    def forget_ephemeris(self) -> None:
        self._session.change(ephemeris=installed_ephemeris())

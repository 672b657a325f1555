"""A Scene from the loose values that the command line and the Python API accept."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias, cast

from workbench.astro.earth.eop import EopOverrides
from workbench.astro.earth.site import GREENWICH, Site
from workbench.astro.time.calendar import Calendar
from workbench.astro.time.clock import Scale
from workbench.catalogues.iers import installed_table
from workbench.catalogues.spk import installed_ephemeris
from workbench.errors import InputError
from workbench.i18n import _
from workbench.importing.earth_data import open_ephemeris, open_table
from workbench.model.scene import PoleOffsets, Scene, Weather
from workbench.targets.typed import Frame, TypedStar
from workbench.text import quantities
from workbench.text.angles import parse_dec, parse_latitude, parse_longitude, parse_ra
from workbench.text.quantities import Units, parse_quantity
from workbench.text.times import parse_epoch, parse_time

# A number in the documented unit, or text that may name another.
Value: TypeAlias = float | str | None

# Which of the Scene's fields each input replaces: whole, or one attribute of it.
_WHOLE_FIELDS = {
    "scale": "scale",
    "zone": "zone",
    "calendar": "calendar",
    "site": "site",
    "lat": "site",
    "eop_file": "eop_table",
    "ephemeris_file": "ephemeris",
    "pole_offsets": "pole_offsets",
    "subdaily": "subdaily",
    "model": "model_key",
    "refraction": "refraction_key",
    "catalogue": "catalogue",
}
_PARTS = {
    "height": ("site", "height_m"),
    "temperature": ("weather", "temperature_c"),
    "pressure": ("weather", "pressure_hpa"),
    "humidity": ("weather", "humidity_percent"),
    "wavelength": ("weather", "wavelength_um"),
    "dut1": ("overrides", "dut1_s"),
    "xp": ("overrides", "xp_arcsec"),
    "yp": ("overrides", "yp_arcsec"),
}


def _quantity(value: Value, units: Units) -> float | None:
    return parse_quantity(value, units) if isinstance(value, str) else value


def angle_deg(value: float | str, parse: Callable[[str], float]) -> float:
    return parse(value) if isinstance(value, str) else value


@dataclass(frozen=True)
class SceneInputs:
    """None keeps the default."""

    time: str | None = None
    scale: str = "utc"
    zone: str = "UTC"
    calendar: str = "auto"
    site: str | None = None
    lat: Value = None
    lon: Value = None
    height: Value = None
    temperature: Value = None
    pressure: Value = None
    humidity: Value = None
    wavelength: Value = None
    dut1: Value = None
    xp: Value = None
    yp: Value = None
    eop_file: Path | None = None
    ephemeris_file: Path | None = None
    pole_offsets: PoleOffsets = field(default_factory=PoleOffsets)
    subdaily: str = "none"
    model: str = "iau2006"
    refraction: str = "raytrace"
    catalogue: str = "best"

    @property
    def site_notes(self) -> list[str]:
        """For a result that depends on the site."""
        return (
            [_("No site was given, so Greenwich is used.")] if self.site is None and self.lat is None else []
        )

    def _site(self) -> tuple[Site, list[str]]:
        if self.site is not None and (self.lat is not None or self.lon is not None):
            raise InputError(_("Give a site's name or its latitude and longitude, not both."))
        if (self.lat is None) != (self.lon is None):
            raise InputError(_("Give both latitude and longitude."))
        if self.lat is not None and self.lon is not None:
            site = Site(angle_deg(self.lat, parse_latitude), angle_deg(self.lon, parse_longitude))
            notes = list[str]()
        elif self.site is None:
            site = GREENWICH
            notes = []
        else:
            from workbench.catalogues.site_search import find_site  # most commands name no site

            site, notes = find_site(self.site)
        height_m = _quantity(self.height, quantities.HEIGHT_M)
        return site if height_m is None else replace(site, height_m=height_m), notes

    def scene(self, template: Scene | None = None) -> tuple[Scene, list[str]]:
        """The scene and notes on how it was chosen. `template` supplies the target."""
        site, notes = self._site()
        weather = {
            "temperature_c": _quantity(self.temperature, quantities.TEMPERATURE_C),
            "pressure_hpa": _quantity(self.pressure, quantities.PRESSURE_HPA),
            "humidity_percent": _quantity(self.humidity, quantities.PERCENT),
            "wavelength_um": _quantity(self.wavelength, quantities.WAVELENGTH_UM),
        }
        scene = replace(
            template or Scene(),
            site=site,
            weather=Weather(**{name: value for name, value in weather.items() if value is not None}),
            model_key=self.model,
            refraction_key=self.refraction,
            catalogue=self.catalogue,
            overrides=EopOverrides(
                _quantity(self.dut1, quantities.SECONDS),
                _quantity(self.xp, quantities.ARCSECONDS),
                _quantity(self.yp, quantities.ARCSECONDS),
            ),
            pole_offsets=self.pole_offsets,
            subdaily=self.subdaily,
            eop_table=open_table(self.eop_file) if self.eop_file else installed_table(),
            ephemeris=open_ephemeris(self.ephemeris_file) if self.ephemeris_file else installed_ephemeris(),
            scale=cast(Scale, self.scale),
            zone=self.zone,
            calendar=cast(Calendar, self.calendar),
        )
        scene = scene.at(scene.now())  # which also gives “21:30” its date
        if self.time is None:
            return scene, notes
        parsed = parse_time(self.time, scene)
        return scene.at(parsed.time), notes + parsed.notes

    def over(self, base: Scene, given: Collection[str]) -> tuple[Scene, list[str]]:
        """`base`, with those of these values that are named in `given`."""
        fresh, notes = replace(self, time=None).scene()
        changes: dict[str, Any] = {
            name: getattr(fresh, name) for key, name in _WHOLE_FIELDS.items() if key in given
        }
        for key, (part, name) in _PARTS.items():
            if key in given:
                old = changes.get(part, getattr(base, part))
                changes[part] = replace(old, **{name: getattr(getattr(fresh, part), name)})
        scene = replace(base, **changes)
        if self.time is None:
            return scene, notes
        parsed = parse_time(self.time, scene)
        return scene.at(parsed.time), notes + parsed.notes


def typed_star(
    ra: float | str,
    dec: float | str,
    pm_ra: Value = None,
    pm_dec: Value = None,
    parallax: Value = None,
    rv: Value = None,
    frame: str | None = None,
    equinox: str | None = None,
    epoch: str | None = None,
) -> TypedStar:
    frame = (frame or "icrs").lower()
    equinox_time, epoch_time = (
        parse_epoch(text, frame == "fk4") if text else None for text in (equinox, epoch)
    )
    return TypedStar(
        angle_deg(ra, parse_ra),
        angle_deg(dec, parse_dec),
        _quantity(pm_ra, quantities.MAS_PER_YEAR),
        _quantity(pm_dec, quantities.MAS_PER_YEAR),
        _quantity(parallax, quantities.MILLIARCSECONDS),
        _quantity(rv, quantities.KM_PER_S),
        cast(Frame, frame),
        equinox_time,
        epoch_time,
    )

"""How far the ground moves: a budget, and time series."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from workbench.astro.atmosphere.air import standard_pressure_hpa
from workbench.astro.station import loading, solid_tide
from workbench.astro.station.editions import Edition
from workbench.astro.station.loading import LoadingSite
from workbench.astro.time.instant import Time
from workbench.astro.units import Array
from workbench.astro.vectors import angles, direction, each, norm, separation, stack
from workbench.errors import InputError
from workbench.files import tables
from workbench.files.station_formats import parse_blq
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Curve
from workbench.reports.report import Report
from workbench.reports.station.common import ONE_SOURCE, Comparison, Forcing, Window, now, thin, window
from workbench.reports.table import Cell, Column, Emphasis, Table, picked
from workbench.reports.time_columns import time_columns

EFFECTS = {
    "solid_tide": _("Solid Earth tide"),
    "pole_tide": _("Pole tide"),
    "ocean_loading": _("Ocean loading"),
    "atmospheric_loading": _("Atmospheric loading"),
    "rebound": _("Post-glacial rebound"),
    "antenna": _("Antenna's warmth"),
    "total": _("Total"),
}
PARTS = {
    "degree_2": _("Degree 2"),
    "degree_3": _("Degree 3"),
    "latitude": _("Latitude dependence"),
    "out_of_phase": _("Out of phase"),
    "diurnal": _("By frequency: diurnal"),
    "long_period": _("By frequency: long period"),
    "permanent": _("Permanent tide, removed"),
}
AXES = {"east": _("East"), "north": _("North"), "up": _("Up")}
_WANTED = {
    "ocean_loading": _("needs a BLQ file"),
    "rebound": _("needs a rate"),
    "antenna": _("needs its heights"),
    "atmospheric_loading": _("needs the pressure"),
}
_FAR_KM, _TOO_FAR_KM = 10, 100
_NODE_D = 1 / 144  # a cubic through a tide at this step is good to 0.1 µm


@dataclass(frozen=True)
class Station:
    """What the user knows of the station. An effect with no input is left out."""

    mean_tide: bool = False
    secular_pole: bool = True
    blq: str = ""  # the file's text
    blq_station: str = ""
    eleven_tides: bool = False
    reference_hpa: float | None = None
    regional_hpa: float = 0.0
    rebound_mm_yr: tuple[float, float, float] | None = None  # east, north, up
    rebound_epoch: float = 2000.0
    foundation_m: float = 0.0
    pillar_m: float = 0.0
    reference_c: float = 10.0

    def loading_site(self, scene: Scene) -> tuple[LoadingSite | None, list[str]]:
        """The one that is named, or else the nearest if that is near enough."""
        if not self.blq:
            return None, []
        sites, problems = parse_blq(self.blq)

        def away_km(site: LoadingSite) -> float:
            return (
                separation(direction(*np.radians(site.lon_lat_deg)), scene.site.to_horizon[2]) * 6371
                if site.lon_lat_deg
                else np.inf
            )

        named = [site for name, site in sites.items() if name.casefold() == self.blq_station.casefold()]
        if self.blq_station and not named:
            raise InputError(
                " ".join(
                    [
                        _("The BLQ file has no station “{}”. It has {}.").format(
                            self.blq_station, ", ".join(list(sites)[:12])
                        ),
                        *problems,
                    ]
                )
            )
        site = named[0] if named else min(sites.values(), key=away_km)
        note = _("Ocean loading is that of {}, of {} in the file.").format(site.name, len(sites))
        if not named and _TOO_FAR_KM < away_km(site) < np.inf:
            note = _(
                "Ocean loading is left out: the file's nearest station, {}, is {:,.0f} km from the site. "
                "Choose a station to use it all the same."
            )
            return None, [note.format(site.name, away_km(site)), *problems]
        if not named and not site.lon_lat_deg:
            note += " " + _("The file gives no positions, so its first station is taken.")
        elif _FAR_KM < away_km(site) < np.inf:
            note += " " + _("It is {:,.0f} km from the site, so its loading is not the site's.").format(
                away_km(site)
            )
        return site, [note, *problems]


def displacements_mm(forcing: Forcing, station: Station, edition: Edition) -> dict[str, Array]:
    """Every effect and each part of the solid tide, shaped (instant, east north up)."""
    days = forcing.times.days_since(forcing.times[0])
    if len(days) <= 2 * (count := int(np.ptp(days) / _NODE_D) + 4):
        return _directly_mm(forcing, station, edition)
    from scipy.interpolate import CubicSpline

    nodes = np.linspace(days.min(), days.max(), count)
    found = _directly_mm(Forcing(forcing.scene, forcing.times[0].plus_days(nodes)), station, edition)
    return {key: CubicSpline(nodes, values)(days) for key, values in found.items()}


def _directly_mm(forcing: Forcing, station: Station, edition: Edition) -> dict[str, Array]:
    scene, site, count = forcing.scene, forcing.scene.site, np.size(forcing.times.jd)
    lon, lat = angles(site.itrs_m)
    parts = solid_tide.solid_tide(
        edition, lon, lat, forcing.sun_moon_m, forcing.tide_variables(edition), tables.tidal_series()
    )
    parts |= {"permanent": -solid_tide.permanent_part(edition, lat)} if station.mean_tide else {}
    parts["pole_tide"] = solid_tide.pole_tide(
        edition, lon, lat, *forcing.wobble(edition, station.secular_pole)
    )
    to_geodetic = solid_tide.local_axes(lon, lat) @ solid_tide.local_axes(site.lon, site.lat).T
    found = {key: values @ to_geodetic for key, values in parts.items()}
    found["solid_tide"] = sum(found[key] for key in PARTS if key in found)
    loaded = station.loading_site(scene)[0]
    if loaded and station.eleven_tides:
        found["ocean_loading"] = loading.eleven_tides(loaded, forcing.eop.utc_mjd)
    elif loaded:
        lines = loading.all_lines(edition, loaded, *tables.tidal_catalogue())
        found["ocean_loading"] = stack(*lines(forcing.variables).values()).real
    if scene.weather.pressure_hpa:
        local_hpa = scene.weather.pressure_hpa - (
            station.reference_hpa or standard_pressure_hpa(site.height_m)
        )
        found["atmospheric_loading"] = stack(0, 0, loading.air_load_m(local_hpa, station.regional_hpa))
    if station.rebound_mm_yr:
        found["rebound"] = each(forcing.times.epoch - station.rebound_epoch) * station.rebound_mm_yr / 1e3
    if station.foundation_m or station.pillar_m:
        warmer_c = scene.weather.temperature_c - station.reference_c
        found["antenna"] = stack(
            0, 0, loading.antenna_rise_m(edition, station.foundation_m, station.pillar_m, warmer_c)
        )
    found["total"] = sum(found[key] for key in EFFECTS if key in found)
    return {key: np.broadcast_to(1e3 * values, (count, 3)) for key, values in found.items()}


@lru_cache(maxsize=2)
def _compared(forcing: Forcing, station: Station, comparison: Comparison) -> dict[str, Array]:
    return comparison.of(lambda edition: displacements_mm(forcing, station, edition))


def _settings_notes(scene: Scene, station: Station, comparison: Comparison) -> list[str]:
    """So that an export holds all that made its result."""
    weather, pairs = scene.weather, []
    if comparison.has(2010):
        pairs.append((_("Pole tide"), _("secular pole") if station.secular_pole else _("mean pole")))
    if station.blq and station.eleven_tides:
        pairs.append((_("Ocean loading"), _("11 tides only")))
    if weather.pressure_hpa:
        usual_hpa = station.reference_hpa or standard_pressure_hpa(scene.site.height_m)
        pairs += [
            (_("Pressure"), f"{weather.pressure_hpa:g} hPa"),
            (_("Usual pressure"), f"{usual_hpa:g} hPa"),
            (_("Regional anomaly"), f"{station.regional_hpa:g} hPa"),
        ]
    if station.rebound_mm_yr:
        rates = _("{:g} east, {:g} north and {:g} up, in mm/yr since {:g}")
        pairs.append((_("Rebound"), rates.format(*station.rebound_mm_yr, station.rebound_epoch)))
    if station.foundation_m or station.pillar_m:
        pairs += [
            (_("Concrete"), f"{station.foundation_m:g} m"),
            (_("Steel"), f"{station.pillar_m:g} m"),
            (_("Temperature"), f"{weather.temperature_c:g} °C"),
            (_("Usual temperature"), f"{station.reference_c:g} °C"),
        ]
    return notes.settings_notes(pairs)


def _notes(forcing: Forcing, station: Station, comparison: Comparison) -> list[str]:
    found = station.loading_site(forcing.scene)[1]
    if not station.mean_tide:
        found.append(
            _("The permanent tide is in the displacement, as tide-free coordinates such as the ITRF's need.")
        )
    if forcing.scene.weather.pressure_hpa:
        found.append(
            _(
                "Atmospheric loading is the regression of 1992 and 1996 in every edition, with the pressure "
                "held constant."
            )
        )
    if station.rebound_mm_yr:
        found.append(_("A measured velocity of the station already holds its rebound."))
    if comparison.has(1992) and (station.foundation_m or station.pillar_m):
        found.append(_("1992 has no model of the antenna."))
    found += [ONE_SOURCE["solid_tide"], ONE_SOURCE["displacement"]]
    return found + forcing.pole_notes + forcing.notes + _settings_notes(forcing.scene, station, comparison)


def _budget(
    key: str,
    title: str,
    labels: dict[str, str],
    here: dict[str, Array],
    through: dict[str, Array] | None,
    wanted: dict[str, str],
) -> Table:
    columns = [
        Column("effect" if key == "displacement" else "part", ""),
        *(Column(f"{axis}_mm", text, "signed", 2, "mm") for axis, text in AXES.items()),
    ]
    rows: list[Any] = [(Cell(name, label), *here[name][0]) for name, label in labels.items() if name in here]
    emphasis: dict[int, Emphasis] = {len(rows) - 1: "total"} if "total" in labels else {}
    if through:
        columns.append(
            Column("largest_mm", _("Largest"), "number", 2, "mm", _("The greatest length within the span"))
        )
        rows = [(*row, norm(through[row[0].value]).max()) for row in rows]
        for name in (name for name in labels if name in wanted and name not in here):
            emphasis[len(rows)] = "muted"
            rows.append((Cell(name, f"{labels[name]}: {wanted[name]}"), None, None, None, None))
    return Table.of_rows(key, title, columns, rows, emphasis=emphasis)


def _tables(
    comparison: Comparison,
    here: dict[str, Array],
    through: dict[str, Array] | None = None,
    has_blq: bool = False,
) -> list[Table]:
    wanted = _WANTED | ({"ocean_loading": _("needs a station")} if has_blq else {})
    return [
        _budget(
            "displacement", _("Displacement now, {}").format(comparison.label), EFFECTS, here, through, wanted
        ),
        _budget("solid_tide", _("The solid tide's parts"), PARTS, here, through, {}),
    ]


def displacement_table(
    scene: Scene, comparison: Comparison, station: Station, times: Time | None = None
) -> Report:
    """At the scene's instant; and with `times`, first a row for each effect at each of them."""
    found = _tables(comparison, _compared(forcing := now(scene), station, comparison))
    if times:
        values, count = _compared(forcing := Forcing(scene, times), station, comparison), np.size(times.jd)
        names = [name for name in EFFECTS if name in values]
        instant, effect = np.divmod(np.arange(count * len(names)), len(names))
        rows = np.stack([values[name] for name in names], axis=1).reshape(-1, 3)
        columns = [(column, picked(cells, instant)) for column, cells in time_columns(scene, times)]
        columns.append(
            (Column("effect", _("Effect")), picked([Cell(name, EFFECTS[name]) for name in names], effect))
        )
        columns += [
            (Column(f"{axis}_mm", text, "signed", 2, "mm"), rows[:, i])
            for i, (axis, text) in enumerate(AXES.items())
        ]
        found = [Table.of_columns("displacement", _("Displacement, {}").format(comparison.label), columns)]
    return Report(
        _("Station displacement"),
        notes.subtitle(scene, site=True),
        found,
        notes=_notes(forcing, station, comparison),
    )


@lru_cache(maxsize=2)
def _curves(
    span: Window, station: Station, comparison: Comparison, effect: str, days: int
) -> list[list[Curve]]:
    values = _compared(span.forcing, station, comparison)
    return [
        [Curve((EFFECTS | PARTS)[effect], span.x, values[effect][:, i], i, weight=thin(days))]
        for i in range(3)
    ]


def displacement_report(
    scene: Scene, edition: str = "2010", minus: str = "", days: int = 3, effect: str = "total", **inputs: Any
) -> Report:
    comparison, station, span = (
        Comparison(edition, minus),
        Station(**inputs),
        window(scene, days),
    )
    through = _compared(span.forcing, station, comparison)
    effect = effect if effect in through else "total"
    here = comparison.of(lambda each_one: displacements_mm(now(scene), station, each_one))
    curves = [
        [span.through(curve, scene.time, here[effect][0, i])]
        for i, (curve,) in enumerate(_curves(span, station, comparison, effect, days))
    ]
    plots = [
        span.plot(axis, f"{text}, {comparison.label}", Axis(text, "mm"), curves[i], scene.time)
        for i, (axis, text) in enumerate(AXES.items())
    ]
    return Report(
        _("Station displacement"),
        notes.subtitle(scene, site=True),
        _tables(comparison, here, through, bool(station.blq)),
        plots[::-1],
        _notes(span.forcing, station, comparison),
    )

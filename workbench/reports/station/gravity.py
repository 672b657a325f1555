"""The geopotential: its constants, its tides, and the acceleration over the site."""

from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from workbench.astro.station import geopotential
from workbench.astro.station.editions import Edition
from workbench.astro.station.geopotential import GEM_T3, JGM_3, TIDAL_SIZE, Field
from workbench.astro.station.tidal_series import TidalSeries
from workbench.astro.units import Array
from workbench.astro.vectors import direction
from workbench.errors import require_range
from workbench.files import tables
from workbench.files.station_formats import HIGHEST_DEGREE, read_gravity_field, read_ocean_model
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.plot import Axis, Curve, series_curve
from workbench.reports.report import Report
from workbench.reports.station.common import ONE_SOURCE, Comparison, Forcing, Window, now, thin, window
from workbench.reports.table import Cell, Column, Table

_TIDES = {"solid": _("Solid"), "permanent": _("Permanent"), "pole": _("Pole", "tide"), "ocean": _("Ocean")}
COEFFICIENTS = [
    f"{letter}{n}{m}" for n in range(2, TIDAL_SIZE) for m in range(n + 1) for letter in "CS"[: 1 + bool(m)]
]
_SYSTEMS = {"tide_free": _("tide-free"), "zero_tide": _("zero-tide"), "mean_tide": _("mean-tide")}


def _stamp(name: str) -> float:
    return Path(name).stat().st_mtime if Path(name).is_file() else 0.0


@lru_cache(maxsize=1)
def _own_field(name: str, _modified: float) -> tuple[Field, list[str]]:
    return read_gravity_field(Path(name), HIGHEST_DEGREE)


@lru_cache(maxsize=1)
def _own_ocean(name: str, _modified: float) -> TidalSeries:
    return read_ocean_model(Path(name))


def field_in(name: str) -> tuple[Field, list[str]]:
    return _own_field(name, _stamp(name))


def ocean_in(name: str) -> TidalSeries:
    return _own_ocean(name, _stamp(name)) if name else tables.tidal_series()["ocean_potential"]


def _field(edition: Edition, own: Field | None) -> Field:
    return own or (GEM_T3 if edition.year == 1992 else JGM_3)


def _changes(forcing: Forcing, edition: Edition, own: Field | None, ocean: TidalSeries) -> dict[str, Array]:
    field, series = _field(edition, own), tables.tidal_series()
    solid = geopotential.solid_tide(edition, field.radius_m, forcing.sun_moon_m, forcing.variables, series)
    permanent = np.zeros_like(solid)
    permanent[:, 2, 0] = -geopotential.permanent_c20(edition) * (
        field.tide_system in ("zero_tide", "mean_tide")
    )
    pole = geopotential.pole_tide(edition, *forcing.wobble(edition))
    return {
        "solid": solid,
        "permanent": permanent,
        "pole": pole,
        "ocean": geopotential.ocean_tide(ocean, forcing.variables),
    }


def _pick(coefficients: Array, name: str) -> Array:
    value = coefficients[..., int(name[1]), int(name[2])]
    return value.real if name[0] == "C" else -value.imag


def _constants_table(fields: list[Field]) -> Table:
    columns = (
        Column("model", _("Field")),
        Column("gm_km3_s2", "GM", "number", 4, "km³/s²"),
        Column("radius_m", _("Radius"), "number", 2, "m"),
        Column("C20_e6", "C₂₀", "signed", 6, "10⁻⁶"),
        Column("degree", _("Degree"), "number", 0, tip=_("Of the whole model")),
        Column("tide_system", _("Tide")),
    )
    rows = [
        (
            f.name,
            f.gm_m3_s2 / 1e9,
            f.radius_m,
            1e6 * f.coefficients[2, 0].real if f.degree > 1 else 0.0,
            f.full_degree,
            Cell(f.tide_system, _SYSTEMS.get(f.tide_system, _("unknown"))),
        )
        for f in fields
    ]
    return Table.of_rows("constants", _("Constants"), columns, rows)


def _acceleration_table(
    scene: Scene, comparison: Comparison, own: Field | None, ocean: TidalSeries, degree: int, above_km: float
) -> Table:
    site = scene.site
    position_m = site.itrs_m + 1e3 * above_km * direction(site.lon, site.lat)

    def parts(edition: Edition) -> dict[str, Array]:
        field = _field(edition, own)
        rest, oblate = field.coefficients[: degree + 1, : degree + 1].copy(), np.zeros((3, 3), complex)
        oblate[2, 0] = rest[2:3, 0].sum()
        central, rest[0, 0], rest[2:3, 0] = rest[:1, :1].copy(), 0, 0
        changes = _changes(now(scene), edition, own, ocean)
        sets = {
            "central": central,
            "C20": oblate,
            "rest": rest,
            "solid": (changes["solid"] + changes["permanent"])[0],
            "pole": changes["pole"][0],
            "ocean": changes["ocean"][0],
        }
        found = {
            key: geopotential.acceleration(field, coefficients, position_m)
            for key, coefficients in sets.items()
        }
        return found | {"total": np.sum(list(found.values()), axis=0)}

    labels = {
        "central": _("Point mass"),
        "C20": "C₂₀",
        "rest": _("To degree {}").format(min(degree, own.degree if own else 4)),
        "solid": _("Solid tide"),
        "pole": _("Pole tide"),
        "ocean": _("Ocean tide"),
        "total": _("Total"),
    }
    rows = [
        (
            Cell(key, labels[key]),
            *(
                Cell(
                    v, f"{v:+z.{9 if key == 'total' and not comparison.minus_key else 4}e}".replace("-", "−")
                )
                for v in values
            ),
        )
        for key, values in comparison.of(parts).items()
    ]
    columns = [
        Column("part", ""),
        *(
            Column(f"{key}_m_s2", text, "signed", unit="m/s²")
            for key, text in (("east", _("East")), ("north", _("North")), ("radial", _("Radial")))
        ),
    ]
    return Table.of_rows(
        "acceleration",
        _("Attraction {:g} km over the site, {}").format(above_km, comparison.label),
        columns,
        rows,
        emphasis={6: "total"},
    )


@lru_cache(maxsize=2)
def _curves(
    span: Window, comparison: Comparison, own: Field | None, ocean: TidalSeries, name: str, days: int
) -> list[Curve]:
    changes = comparison.of(lambda edition: _changes(span.forcing, edition, own, ocean))
    return [
        series_curve(i, text, span.x, 1e12 * _pick(changes[key], name), weight=thin(days))
        for i, (key, text) in enumerate(_TIDES.items())
    ]


def gravity_report(
    scene: Scene,
    edition: str = "2010",
    minus: str = "",
    days: int = 3,
    coefficient: str = "C20",
    above_km: float = 400.0,
    gfc_file: str = "",
    degree: int = 70,
    ocean_file: str = "",
) -> Report:
    require_range(_("The height"), above_km, 0, 1e6, " km")
    require_range(_("The degree"), degree, 0, HIGHEST_DEGREE)
    comparison, ocean, (own, found) = (
        Comparison(edition, minus),
        ocean_in(ocean_file),
        field_in(gfc_file) if gfc_file else (None, []),
    )
    here, span = (
        comparison.of(lambda chosen: _changes(now(scene), chosen, own, ocean)),
        window(scene, days),
    )
    columns: list[tuple[Column, Any]] = [(Column("coefficient", ""), COEFFICIENTS)]
    columns += [
        (
            Column(f"{key}_e12", text, "signed", 1, "10⁻¹²"),
            [1e12 * float(_pick(here[key][0], name)) for name in COEFFICIENTS],
        )
        for key, text in _TIDES.items()
    ]
    found = [
        *found,
        _(
            "The solid tide includes the permanent one, which is taken out again for a zero-tide field, "
            "since that holds it already."
        ),
    ]
    if not ocean_file:
        found.append(
            _(
                "The ocean tide is FES2004's eight main waves at degree 2, in every edition. Open a model's "
                "file for more."
            )
        )
    if not own:
        found.append(
            _("The built-in fields stop at degree 4, and 2010 is given JGM-3. Open a .gfc file for more.")
        )
    elif own.tide_system not in ("zero_tide", "tide_free"):
        found.append(
            _("{} is not stated to be tide-free or zero-tide, so C₂₀ may be wrong by some 10⁻⁸.").format(
                own.name
            )
        )
    found += [
        _("1992 has eight frequency-dependent terms, of which only the largest, K1, is included.")
    ] * comparison.has(1992)
    curves = [
        span.through(curve, scene.time, 1e12 * _pick(here[key][0], coefficient))
        for key, curve in zip(_TIDES, _curves(span, comparison, own, ocean, coefficient, days), strict=True)
    ]
    y = Axis(f"Δ{coefficient}", "10⁻¹²")
    return Report(
        _("Geopotential"),
        notes.subtitle(scene, site=True),
        [
            Table.of_columns("changes", _("Tidal changes now, {}").format(comparison.label), columns),
            _acceleration_table(scene, comparison, own, ocean, int(degree), above_km),
            _constants_table([GEM_T3, JGM_3, *filter(None, [own])]),
        ],
        [
            span.plot(
                "chart",
                f"Δ{coefficient}, {comparison.label}",
                y,
                curves,
                scene.time,
            )
        ],
        [*found, ONE_SOURCE["geopotential"], *span.forcing.pole_notes, *span.forcing.notes],
    )

"""The public Python API. Import these names from `workbench`; every other module is private."""

from dataclasses import KW_ONLY, astuple, dataclass
from typing import Any

from workbench.errors import InputError
from workbench.model.inputs import SceneInputs, typed_star
from workbench.model.scene import Scene
from workbench.model.star_search import find_target
from workbench.reports.place.full import place_report
from workbench.reports.refraction import refraction_report
from workbench.reports.report import Report

__all__ = ["Coordinates", "InputError", "Observer", "Result", "place", "refraction"]


@dataclass(frozen=True)
class Coordinates:
    """A star that is not in the catalogue. Angles are degrees, or sexagesimal text (hours for `ra_deg`)."""

    ra_deg: float | str
    dec_deg: float | str
    _: KW_ONLY
    pm_ra_cosdec_mas_yr: float | None = None
    pm_dec_mas_yr: float | None = None
    parallax_mas: float | None = None
    rv_km_s: float | None = None
    frame: str = "icrs"
    equinox: str | None = None
    epoch: str | None = None


@dataclass(frozen=True, kw_only=True)
class Observer:
    """A site, by name or MPC code or by coordinates, and its weather. None keeps the default."""

    site: str | None = None
    lat_deg: float | str | None = None
    lon_deg: float | str | None = None
    height_m: float | None = None
    temperature_c: float | None = None
    pressure_hpa: float | None = None
    humidity_percent: float | None = None
    wavelength_um: float | None = None


@dataclass(frozen=True)
class Result:
    """The same tables and notes as the command line's JSON."""

    tables: dict[str, list[dict[str, Any]]]
    notes: list[str]

    def row(self, table: str, name: str) -> dict[str, Any]:
        """The row whose first column is `name`, as in `row("places", "apparent")`."""
        for row in self.tables[table]:
            if next(iter(row.values())) == name:
                return row
        raise KeyError(name)


def _inputs(observer: Observer | None, **more: Any) -> SceneInputs:
    o = observer or Observer()
    return SceneInputs(
        site=o.site,
        lat=o.lat_deg,
        lon=o.lon_deg,
        height=o.height_m,
        temperature=o.temperature_c,
        pressure=o.pressure_hpa,
        humidity=o.humidity_percent,
        wavelength=o.wavelength_um,
        **more,
    )


def _result(report: Report, notes: list[str]) -> Result:
    return Result({table.key: table.records() for table in report.tables}, [*notes, *report.notes])


def place(
    target: str | Coordinates,
    time: str = "now",
    observer: Observer | None = None,
    *,
    model: str = "iau2006",
    refraction: str = "raytrace",
    method: str = "rigorous",
    dut1_s: float | None = None,
    xp_arcsec: float | None = None,
    yp_arcsec: float | None = None,
) -> Result:
    """A star's places. `time` is UTC unless it names a scale or zone. Bad input raises `InputError`."""
    star, star_notes = find_target(target) if isinstance(target, str) else (typed_star(*astuple(target)), [])
    inputs = _inputs(
        observer, time=time, model=model, refraction=refraction, dut1=dut1_s, xp=xp_arcsec, yp=yp_arcsec
    )
    scene, notes = inputs.scene(Scene(target=star))
    return _result(place_report(scene, method), star_notes + notes + inputs.site_notes)


def refraction(*observed_zd_deg: float, observer: Observer | None = None, model: str = "raytrace") -> Result:
    """Refraction at each observed zenith distance; None below the model's horizon."""
    scene, notes = _inputs(observer, refraction=model).scene()
    return _result(refraction_report(scene, observed_zd_deg), notes)

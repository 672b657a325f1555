"""What the public functions take, and how that becomes a Scene, targets and instants."""

import datetime
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache, partial
from typing import NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from workbench.astro.atmosphere.air import ZERO_C_K
from workbench.astro.stars.columns import CatalogueColumns
from workbench.astro.stars.stars import Stars
from workbench.astro.time import clock
from workbench.astro.time.instant import Time
from workbench.astro.time.span import require_covered
from workbench.astro.units import DAY_S, UNIX_EPOCH_MJD, Array
from workbench.catalogues.resolver import find_target
from workbench.errors import InputError
from workbench.importing.scene_inputs import SceneInputs, typed_star
from workbench.model.scene import Scene
from workbench.model.star_list import MOTION_FIELDS, StarList, blank_entries
from workbench.targets.protocol import Target
from workbench.targets.typed import FRAMES, TypedStar
from workbench.text import quantities
from workbench.text.angles import parse_dec, parse_ra
from workbench.text.quantities import parse_quantity
from workbench.text.times import parse_time

MOST_RESULTS = 20_000_000

# Text, a datetime, a numpy.datetime64, an astropy or Skyfield time; or a sequence or array of them.
When: TypeAlias = object
Numbers: TypeAlias = npt.ArrayLike


@dataclass(frozen=True)
class Coordinates:
    """Stars that are not in the catalogue: one, or arrays of them.

    Angles are degrees, or sexagesimal text (hours for `ra_deg`). `equinox` and `epoch` are such as "B1950".
    """

    ra_deg: Numbers
    dec_deg: Numbers
    _: KW_ONLY
    pm_ra_cosdec_mas_yr: Numbers | None = None
    pm_dec_mas_yr: Numbers | None = None
    parallax_mas: Numbers | None = None
    rv_km_s: Numbers | None = None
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


def _kind_of(value: object) -> str:
    return type(value).__name__


def require_text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"{name} must be text, not {_kind_of(value)} {value!r:.40}.")
    return value


def numbers_of(name: str, value: object, unit: str, parse: Callable[[str], float] = parse_quantity) -> Array:
    """From numbers or text. An astropy quantity is converted to `unit`, and a Skyfield angle to degrees.

    The result may be the caller's own array, so it is neither changed nor kept.
    """
    try:
        if hasattr(value, "to_value"):
            value = value.to_value(unit)
        elif unit == "deg" and hasattr(value, "radians"):
            value = np.degrees(value.radians)
        values = (
            np.ma.filled(value.astype(float), np.nan) if np.ma.isMaskedArray(value) else np.asarray(value)
        )
        if values.dtype.kind in "iuf":
            return values.astype(float, copy=False)
        if values.dtype.kind in "UO":
            cells = [
                parse(cell) if isinstance(cell, str) else np.nan if cell is None else float(cell)
                for cell in values.flat
            ]
            return np.reshape(cells, values.shape)
    except InputError:
        raise
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be numbers in {unit}: {error}") from error
    raise InputError(f"{name} must be numbers in {unit}, not {_kind_of(value)}.")


def _one_value(name: str, value: object, unit: str) -> float | str | None:
    """Text stays text, since it may name its own unit."""
    if value is None or isinstance(value, str):
        return value
    if unit == "deg_C" and str(getattr(value, "unit", "")) == "K":  # which astropy converts only on request
        value = numbers_of(name, value, "K") - ZERO_C_K
    return one_number(name, value, unit)


_scene_from = lru_cache(maxsize=8)(SceneInputs.scene)  # a script calls again and again for one observer


def scene_of(
    observer: object,
    model: object = "iau2006",
    refraction: object = "raytrace",
    dut1_s: object = None,
    xp_arcsec: object = None,
    yp_arcsec: object = None,
    catalogue: object = "best",
) -> tuple[Scene, list[str], list[str]]:
    """At J2000; with notes on how it was chosen, and more for a result that depends on the site."""
    if observer is None or isinstance(observer, str):
        observer = Observer(site=observer)
    if not isinstance(observer, Observer):
        raise InputError(f"The observer must be an Observer or a site's name, not {_kind_of(observer)}.")
    site = f"{observer.site:03d}" if isinstance(observer.site, int) else observer.site  # an MPC code
    inputs = SceneInputs(
        time="J2000",
        site=None if site is None else require_text("The site", site),
        lat=_one_value("lat_deg", observer.lat_deg, "deg"),
        lon=_one_value("lon_deg", observer.lon_deg, "deg"),
        height=_one_value("height_m", observer.height_m, "m"),
        temperature=_one_value("temperature_c", observer.temperature_c, "deg_C"),
        pressure=_one_value("pressure_hpa", observer.pressure_hpa, "hPa"),
        humidity=_one_value("humidity_percent", observer.humidity_percent, "%"),
        wavelength=_one_value("wavelength_um", observer.wavelength_um, "um"),
        model=require_text("The model", model),
        refraction=require_text("The refraction model", refraction),
        catalogue=require_text("The catalogue", catalogue),
        dut1=_one_value("dut1_s", dut1_s, "s"),
        xp=_one_value("xp_arcsec", xp_arcsec, "arcsec"),
        yp=_one_value("yp_arcsec", yp_arcsec, "arcsec"),
    )
    scene, notes = _scene_from(inputs)
    return scene, list(notes), inputs.site_notes


def _from_datetime64(values: Array, scene: Scene) -> Time:
    if np.isnat(values).any():
        raise InputError("A time is NaT, not a time.")
    days = values.astype("datetime64[D]")
    finer = values if np.datetime_data(values.dtype)[0] not in ("Y", "M", "W") else days
    seconds = (finer - days) / np.timedelta64(1, "s")
    return clock.from_reading(scene, days.astype(np.int64) + float(UNIX_EPOCH_MJD), seconds, "utc")


def _own_time(when: object) -> Time | None:
    """Of astropy's or Skyfield's, neither of which is imported."""
    if hasattr(when, "jd1") and hasattr(when, "tt"):
        return Time(np.asarray(when.tt.jd1), np.asarray(when.tt.jd2))
    if hasattr(when, "tt_fraction") and hasattr(when, "whole"):
        return Time(*np.broadcast_arrays(when.whole, when.tt_fraction))
    return None


def _as_datetime64(when: datetime.date, notes: dict[str, None]) -> np.datetime64:
    if isinstance(when, datetime.datetime) and when.tzinfo:
        return np.datetime64(when.astimezone(datetime.UTC).replace(tzinfo=None), "us")
    notes["A datetime with no zone is taken as UTC."] = None
    return np.datetime64(when, "us")


def _one_time(when: object, scene: Scene, notes: dict[str, None]) -> Time:
    if isinstance(when, str):
        parsed = parse_time(when, scene)
        notes.update(dict.fromkeys(parsed.notes))
        return parsed.time
    if isinstance(when, datetime.date):
        when = _as_datetime64(when, notes)
    if isinstance(when, np.datetime64):
        return _from_datetime64(np.asarray(when), scene)
    own = _own_time(when)
    if own and not np.ndim(own.jd):
        return own
    if isinstance(when, int | float | np.number):
        raise InputError(
            f"The number {when} could be a year, a JD or an MJD. "
            "Write 'J2016.0', 'JD 2451545.0 TT' or 'MJD 51544.5'."
        )
    raise InputError(
        f"A time must be text, a datetime, a datetime64, or an astropy or Skyfield time, "
        f"not {_kind_of(when)}."
    )


class Instants(NamedTuple):
    times: Time  # in a row
    shape: tuple[int, ...]
    notes: list[str]


def instants_of(when: When, scene: Scene, any_year: bool = False) -> Instants:
    notes: dict[str, None] = {}
    times = _own_time(when)
    if times is None:
        if isinstance(when, Iterator):
            when = list(when)
        is_typed_array = getattr(getattr(when, "dtype", None), "kind", "") == "M"
        values = np.asarray(when) if is_typed_array else np.array(when, object)
        if not values.size:
            raise InputError("There are no times.")
        if values.dtype.kind != "M" and all(isinstance(each, datetime.date) for each in values.flat):
            values = np.reshape([_as_datetime64(each, notes) for each in values.flat], values.shape)
        if values.dtype.kind == "M":
            times = _from_datetime64(values, scene)
        else:
            today = scene.at(scene.now())  # the date of a bare “21:30”
            each_one = [_one_time(each, today, notes).parts for each in values.flat]
            times = Time(*np.transpose(np.array(each_one)).reshape(2, *values.shape))
    jd1, jd2 = np.broadcast_arrays(*times.parts)
    flat = Time(jd1.ravel(), jd2.ravel())
    if not np.all(np.isfinite(flat.jd)) or not jd1.size:
        raise InputError("A time is missing.")
    if not any_year:
        require_covered(flat)
    return Instants(flat, jd1.shape, list(notes))


def one_instant(when: When, scene: Scene) -> tuple[Time, list[str]]:
    times, shape, notes = instants_of(when, scene)
    if shape:
        raise InputError("This takes one time. For many, use workbench.observe.")
    return times[0], notes


def _epoch_text(name: str, value: object) -> str | None:
    """A bare year is Julian, or in the FK4 Besselian."""
    if value is None:
        return None
    return str(value) if isinstance(value, int | float) else require_text(name, value)


def _checked_columns(coordinates: Coordinates) -> tuple[dict[str, Array], tuple[int, ...], TypedStar]:
    """Each in a row; the shape that they had; and one star, for the frame and the dates."""
    columns = {
        "ra_deg": numbers_of("ra_deg", coordinates.ra_deg, "deg", parse_ra),
        "dec_deg": numbers_of("dec_deg", coordinates.dec_deg, "deg", parse_dec),
    }
    for name, unit, units in (
        ("pm_ra_cosdec_mas_yr", "mas/yr", quantities.MAS_PER_YEAR),
        ("pm_dec_mas_yr", "mas/yr", quantities.MAS_PER_YEAR),
        ("parallax_mas", "mas", quantities.MILLIARCSECONDS),
        ("rv_km_s", "km/s", quantities.KM_PER_S),
    ):
        columns[name] = numbers_of(
            name, getattr(coordinates, name), unit, partial(parse_quantity, units=units)
        )
    try:
        shape = np.broadcast_shapes(*(values.shape for values in columns.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {values.shape}" for name, values in columns.items() if values.shape)
        raise InputError(f"The coordinates' arrays do not match in shape: {shapes}.") from None
    if not math.prod(shape):
        raise InputError("There are no coordinates.")
    system = (
        require_text("The frame", coordinates.frame),
        _epoch_text("The equinox", coordinates.equinox),
        _epoch_text("The epoch", coordinates.epoch),
    )
    # A single star's checks, on the least and the greatest of every column.
    for extreme, extreme_of_known in ((np.min, np.fmin), (np.max, np.fmax)):
        ra_deg, dec_deg = (float(extreme(columns[name])) for name in ("ra_deg", "dec_deg"))
        pm_ra, pm_dec, parallax, rv = (
            float(extreme_of_known.reduce(columns[name], axis=None, initial=0)) for name in MOTION_FIELDS
        )
        star = typed_star(ra_deg, dec_deg, pm_ra, pm_dec, parallax, rv, *system)
    return {name: np.broadcast_to(values, shape).reshape(-1) for name, values in columns.items()}, shape, star


def _listed(columns: dict[str, Array], star: TypedStar) -> StarList:
    entries = blank_entries(len(columns["ra_deg"]))
    for name, values in columns.items():
        entries[name] = values
    entries["frame"] = FRAMES.index(star.frame)
    entries["equinox"], entries["epoch"] = (date.epoch for date in star.dates)
    return StarList("", [""] * len(entries), entries)


def star_list_of(coordinates: Coordinates) -> tuple[StarList, tuple[int, ...]]:
    """In a row, with the shape that they had."""
    columns, shape, star = _checked_columns(coordinates)
    return _listed(columns, star), shape


def stars_of(coordinates: Coordinates, in_fk5: bool) -> tuple[Stars | CatalogueColumns, tuple[int, ...]]:
    """In the ICRS they need no list on the way, which would double the time."""
    columns, shape, star = _checked_columns(coordinates)
    if star.frame != "icrs":
        return _listed(columns, star).stars(in_fk5), shape
    _equinox, epoch = star.dates
    return CatalogueColumns(**columns, epoch=epoch.epoch), shape


def one_target(target: object) -> tuple[Target, list[str]]:
    if isinstance(target, str):
        return find_target(target)
    if isinstance(target, Coordinates):
        stars, shape = star_list_of(target)
        if not shape:
            return stars.target(0), []
    elif not isinstance(target, Sequence | np.ndarray):
        raise InputError(
            f"A target must be a name such as 'Vega' or 'HIP 91262', or Coordinates, not {_kind_of(target)}."
        )
    raise InputError("This takes one target. For many, use workbench.observe.")


def one_number(name: str, value: object, unit: str) -> float:
    number = numbers_of(name, value, unit)
    if number.ndim:
        raise InputError(f"{name} must be one number.")
    return float(number)


def as_datetime64(times: Time, scene: Scene) -> Array:
    """In UTC, to the millisecond. A leap second, which numpy lacks, runs into the next day."""
    mjd, seconds = clock.reading(scene, times, "utc")
    milliseconds = np.round(((mjd - UNIX_EPOCH_MJD) * DAY_S + seconds) * 1e3)
    return np.asarray(milliseconds).astype(np.int64).astype("datetime64[ms]")

"""The columns and results that several methods have."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np

from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, Real
from workbench.errors import InputError, require_range
from workbench.i18n import _
from workbench.model.angles import format_dms, format_hms, parse_angle, parse_dec, parse_ra
from workbench.model.lists.star_list import StarList
from workbench.model.lists.vocabulary import ROLES
from workbench.model.quantities import Units, parse_quantity, plain
from workbench.model.scene import Scene, require_covered
from workbench.model.star_search import find_target
from workbench.model.target import Target
from workbench.model.time_text import format_readings, parse_time
from workbench.reports.observations.method import REQUIRED, Field, Parameter

ARCSECONDS: Units = {"″": (1, 0), "arcsec": (1, 0), "mas": (1e-3, 0), "′": (60, 0), "arcmin": (60, 0)}
STAR_SPELLINGS = f"{ROLES['name'].spellings}|body|id"


@lru_cache(maxsize=4)
def _rows_by_name(star_list: StarList) -> dict[str, int]:
    return {name.casefold(): row for row, name in reversed(list(enumerate(star_list.names)))}


@lru_cache(maxsize=4096)
def _found(text: str) -> Target | str:
    try:
        return find_target(text)[0]
    except InputError as error:
        return str(error)


def parse_target(text: str, scene: Scene) -> Target:
    """A name in an open star list comes before the catalogue's."""
    for star_list in scene.star_lists:
        if (row := _rows_by_name(star_list).get(text.casefold())) is not None:
            return star_list.target(row)
    if isinstance(found := _found(text), str):
        raise InputError(found)
    return found


def _parse_instant(text: str, scene: Scene) -> Time:
    if re.match(r"(?i)now|\d\d?:", text):
        raise InputError(_("“{}” needs its date, as in 2026-12-19 21:30:15.2.").format(text))
    if re.fullmatch(r"\d{4,7}(\.\d*)?( \D.*| \d+:.*)?", text):
        raise InputError(
            _(
                "“{}” has no date. Put JD or MJD before a day number; in a spreadsheet, show it as a date."
            ).format(text)
        )
    require_covered(time := parse_time(text, scene).time)
    return time


def ranged(
    name: str, parse: Callable[[str], float], low: float, high: float, unit: str
) -> Callable[[str], float]:
    def checked(text: str) -> float:
        require_range(name, value := parse(text), low, high, unit)
        return value

    return checked


def quantity(units: Units | None) -> Callable[[str], float]:
    return lambda text: parse_quantity(text, units)


def number_field(
    key: str,
    label: str,
    spellings: str,
    units: Units,
    largest: float,
    default: object = REQUIRED,
    tip: str = "",
) -> Field:
    parse = ranged(_("It"), quantity(units), -largest, largest, next(iter(units), ""))
    return Field(key, label, spellings, lambda text, _scene: parse(text), default, tip, units)


def angle_field(
    key: str,
    label: str,
    spellings: str,
    low: float,
    high: float,
    default: object = REQUIRED,
    tip: str = "",
    parse: Callable[[str], float] = parse_angle,
) -> Field:
    checked = ranged(_("It"), parse, low, high, "°")
    return Field(key, label, spellings, lambda text, _scene: checked(text) * DEG, default, tip, is_angle=True)


def word_field(
    key: str, label: str, spellings: str, words: Mapping[str, object], default: object, tip: str
) -> Field:
    """`words` maps patterns to values."""

    def parse(text: str, _scene: Scene) -> object:
        for pattern, value in words.items():
            if re.fullmatch(pattern, plain(text).removesuffix("."), re.I):
                return value
        raise InputError(
            _("Expected one of {}, not “{}”.").format(
                ", ".join(pattern.partition("|")[0] for pattern in words), text
            )
        )

    return Field(key, label, spellings, parse, default, tip)


def star_field(key: str = "star", label: str = "", spellings: str = STAR_SPELLINGS) -> Field:
    return Field(
        key,
        label or _("Star"),
        spellings,
        parse_target,
        tip=_("A catalogue name, a name in an open star list, or ICRS coordinates"),
    )


def place_fields(suffix: str = "", default: object = REQUIRED) -> tuple[Field, Field]:
    return (
        angle_field(
            f"ra{suffix}",
            f"α {suffix}".strip(),
            f"(?:{ROLES['ra'].spellings}){suffix}",
            0,
            360,
            default,
            _("Hours when sexagesimal, degrees when a plain number"),
            parse_ra,
        ),
        angle_field(
            f"dec{suffix}",
            f"δ {suffix}".strip(),
            f"(?:{ROLES['dec'].spellings}){suffix}",
            -90,
            90,
            default,
            parse=parse_dec,
        ),
    )


NAME = Field("name", _("Name"), f"{STAR_SPELLINGS}|station|site", lambda text, _scene: text, "")
TIME = Field(
    "time",
    _("Time"),
    f"{ROLES['time'].spellings}|gmt|zeit|heure|clock|epoch|jd|mjd",
    _parse_instant,
    tip=_("With its date; a zone or scale may follow"),
)
_ALTITUDE = angle_field(
    "altitude",
    _("Altitude"),
    f"{ROLES['alt'].spellings}|hs?|sextant(?:altitude)?",
    -2,
    90,
    tip=_("As observed, with refraction"),
)
ALTITUDE = replace(_ALTITUDE, from_zenith="zd?|zenith(?:distance|angle)?|天顶距")
LEVEL = number_field("level", _("Level"), "level|inclination|水平差", ARCSECONDS, 3600, 0.0)


def latitude(lat: Real, error_arcsec: float, decimals: int = 3) -> Parameter:
    return Parameter("lat_deg", _("Latitude"), lat / DEG, error_arcsec, "dms", decimals)


def longitude(lon: Real, error_arcsec: float, decimals: int = 3, label: str = "") -> Parameter:
    return Parameter(
        "lon_deg", label or _("Longitude, east"), (lon / DEG + 180) % 360 - 180, error_arcsec, "dms", decimals
    )


def time_texts(scene: Scene, times: Time, decimals: int = 3) -> list[str]:
    return [
        text.replace("T", " ") + "Z"
        for text in format_readings(replace(scene, scale="utc", zone="UTC"), times, decimals)
    ]


def angle_texts(angle: Real, decimals: int = 2, signed: bool = True) -> list[str]:
    return [
        format_dms(deg, decimals, signed=signed, marks="   ").replace("−", "-")
        for deg in np.degrees(angle).tolist()
    ]


def ra_texts(ra: Real) -> list[str]:
    return [format_hms(deg, 5, marks="   ") for deg in np.degrees(ra).tolist()]


def number_texts(values: Real, decimals: int) -> list[str]:
    return [f"{value:.{decimals}f}" for value in np.asarray(values).tolist()]


def rows_of(**columns: list[str]) -> list[dict[str, str]]:
    return [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]


def parse_noise(unit: str, text: str) -> float:
    value = parse_quantity(text, {unit: (1, 0)})
    require_range(_("The expected error"), value, 0, 10000)
    return value

"""The columns that several kinds of log have, and how a cell of each is read."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from workbench.astro.time.instant import Time
from workbench.astro.time.span import require_covered
from workbench.astro.units import DEG
from workbench.catalogues.resolver import find_target
from workbench.errors import InputError, require_range
from workbench.files.text import Source
from workbench.i18n import _
from workbench.importing.lists.vocabulary import ROLES
from workbench.importing.observations.serial_dates import serial_date
from workbench.importing.tabular.raw import RawTable
from workbench.model.scene import Scene
from workbench.model.star_list import StarList
from workbench.targets.protocol import Target
from workbench.text.angles import parse_angle, parse_dec, parse_ra
from workbench.text.quantities import Units, parse_quantity, plain
from workbench.text.times import parse_time

REQUIRED: Any = object()

ARCSECONDS: Units = {"″": (1, 0), "arcsec": (1, 0), "mas": (1e-3, 0), "′": (60, 0), "arcmin": (60, 0)}
STAR_SPELLINGS = f"{ROLES['name'].spellings}|body|id"


@dataclass(frozen=True, eq=False)
class LogField:
    """A column of the observations."""

    key: str
    label: str
    spellings: str  # a pattern for other headings, as in the star lists' vocabulary
    parse: Callable[[str, Scene], Any]
    default: Any = REQUIRED  # for an empty cell
    tip: str = ""
    units: Units = field(default_factory=dict)  # that a heading may name; a bare number is in the first
    is_angle: bool = False
    rivals_first: str = ""  # a pattern for the headings to prefer, where a table has several
    from_zenith: str = ""  # a pattern for the headings of a column that may stand in, as 90° less this

    def value_of(self, text: str, scene: Scene) -> Any:
        if text.strip():
            return self.parse(text.strip(), scene)
        if self.default is REQUIRED:
            raise InputError(_("It is missing."))
        return self.default


@dataclass(frozen=True, eq=False)
class LogFormat:
    """The columns of one method's observations."""

    key: str  # under which a workspace keeps them
    fields: Sequence[LogField]
    own_format: Callable[[Source], RawTable | None] | None = None  # tried before the shared reader
    has_zone_description: bool = False  # to a navigator, ZD is that and not the zenith distance
    has_serial_dates: bool = False  # nor does a navigator keep MJDs, so a day number is a spreadsheet's

    @property
    def has_times(self) -> bool:
        return any(each.key == TIME.key for each in self.fields)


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
    number = text.partition(" ")[0]
    if date := serial_date(number):
        message = _(
            "“{number}” is a count of days. If it is a spreadsheet's {date}, show it as a date there, "
            "and save again. If it is an MJD, put MJD before it."
        )
        raise InputError(message.format(number=number, date=date))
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
) -> LogField:
    parse = ranged(_("It"), quantity(units), -largest, largest, next(iter(units), ""))
    return LogField(key, label, spellings, lambda text, _scene: parse(text), default, tip, units)


def angle_field(
    key: str,
    label: str,
    spellings: str,
    low: float,
    high: float,
    default: object = REQUIRED,
    tip: str = "",
    parse: Callable[[str], float] = parse_angle,
) -> LogField:
    checked = ranged(_("It"), parse, low, high, "°")
    return LogField(
        key, label, spellings, lambda text, _scene: checked(text) * DEG, default, tip, is_angle=True
    )


def word_field(
    key: str, label: str, spellings: str, words: Mapping[str, object], default: object, tip: str
) -> LogField:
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

    return LogField(key, label, spellings, parse, default, tip)


def star_field(key: str = "star", label: str = "", spellings: str = STAR_SPELLINGS) -> LogField:
    return LogField(
        key,
        label or _("Star"),
        spellings,
        parse_target,
        tip=_("A catalogue name, a name in an open star list, or ICRS coordinates"),
    )


def place_fields(suffix: str = "", default: object = REQUIRED) -> tuple[LogField, LogField]:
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


NAME = LogField("name", _("Name"), f"{STAR_SPELLINGS}|station|site", lambda text, _scene: text, "")
TIME = LogField(
    "time",
    _("Time"),
    f"{ROLES['time'].spellings}|gmt|watch(?:time)?|wt|chronometer(?:time)?|zonetime|zt|zeit|heure|clock|epoch|jd|mjd",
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


def parse_noise(unit: str, text: str) -> float:
    value = parse_quantity(text, {unit: (1, 0)})
    require_range(_("The expected error"), value, 0, 10000)
    return value

"""The columns of each method's observations."""

import re
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from workbench.astro.time.instant import Time
from workbench.astro.units import Array
from workbench.catalogues.observatories import observatories
from workbench.errors import InputError
from workbench.i18n import _
from workbench.importing import mpc
from workbench.importing.observations import fields
from workbench.importing.observations.fields import LogField, LogFormat
from workbench.model.scene import Scene
from workbench.targets.protocol import Target
from workbench.text import quantities
from workbench.text.angles import parse_latitude, parse_longitude

_LIMBS = {
    "lower|LL?|lower limb|下|下边缘": 1.0,
    "upper|UL?|upper limb|上|上边缘": -1.0,
    "centre|center|C": 0.0,
}
_LIMB = fields.word_field(
    "limb", _("Limb"), "limb|edge", _LIMBS, np.nan, _("lower, upper or centre; or write Sun LL, Moon UL")
)


def _parse_body(text: str, scene: Scene) -> tuple[Target, float]:
    if named := re.fullmatch(r"(?i)(sun|moon|太阳|月亮)[\s_,(-]*(\w[\w ]*)\)?", text):
        return fields.parse_target(named[1], scene), _LIMB.parse(named[2], scene)
    return fields.parse_target(text, scene), np.nan


def _target_or_cause(text: str, scene: Scene) -> tuple[str, Any]:
    """A programme star need not be in any catalogue."""
    try:
        return text, fields.parse_target(text, scene)
    except InputError as error:
        return text, str(error)


def _parse_time_or_year(text: str, scene: Scene) -> Time:
    year = re.fullmatch(r"(\d{4}(?:[.,]\d*)?)(?: [A-Z]+1?)?", text)
    return fields.TIME.parse(f"J{year[1]}" if year else text, scene)


_TIME = replace(
    fields.TIME,
    spellings=f"{fields.TIME.spellings}|year",
    parse=_parse_time_or_year,
    tip=_("A date and time, or a Julian year such as 2020.25"),
)


@cache
def _stations_m() -> dict[str, Array]:
    return {o.code: o.itrs_m for o in observatories() if o.lon_deg is not None}


def _parse_code(text: str, _scene: Scene) -> Array:
    if (place := _stations_m().get(text.upper().zfill(3))) is None:
        raise InputError(
            _("“{}” is not the code of a fixed observatory. 500 is the Earth's centre.").format(text)
        )
    return place


TALCOTT = LogFormat(
    "talcott",
    (
        fields.star_field("south", _("South star"), "south(?:star)?|stars(?:outh)?|s|南星"),
        fields.star_field("north", _("North star"), "north(?:star)?|starn(?:orth)?|n|北星"),
        replace(fields.TIME, tip=_("Near the two transits, to the minute")),
        fields.number_field(
            "difference",
            "zs − zn",
            "diff(?:erence)?|dz|δz|zszn|micrometer",
            fields.ARCSECONDS,
            18000,
            tip=_("Observed: the south star's zenith distance less the north star's"),
        ),
        replace(fields.LEVEL, tip=_("The level's correction, added to the difference")),
    ),
)

POLARIS = LogFormat("polaris", (replace(fields.star_field(), default=None), fields.TIME, fields.ALTITUDE))

CULMINATIONS = LogFormat(
    "culminations",
    (
        fields.star_field(),
        replace(fields.TIME, tip=_("Near the culmination, to the minute")),
        fields.ALTITUDE,
    ),
)

TRANSITS = LogFormat(
    "transits",
    (
        replace(fields.star_field(), parse=_target_or_cause),
        replace(fields.TIME, tip=_("What the clock showed")),
        replace(fields.LEVEL, tip=_("Positive with the west pivot high")),
        fields.word_field(
            "clamp",
            _("Clamp"),
            "clamp|circle",
            {"W|west": 1, "E|east": -1},
            1,
            _("W or E: reversing the instrument turns the sign of c"),
        ),
        fields.angle_field(
            "zd",
            "z",
            "zd?|zenithdistance|天顶距",
            -91,
            91,
            np.nan,
            _("Observed, positive to the south; for declinations"),
        ),
        fields.word_field(
            "kind",
            _("Kind"),
            "kind|type|role",
            {"reference|ref|r": 0, "programme|program|prog|p": 1},
            0,
            _("reference (the default) or programme"),
        ),
    ),
)

EQUAL_ALTITUDES = LogFormat("equal-altitudes", (fields.star_field(), fields.TIME))

AZIMUTH = LogFormat(
    "azimuth",
    (
        replace(fields.star_field(), default=None),
        fields.TIME,
        fields.word_field(
            "face",
            _("Face"),
            "face|盘位",
            # Direct is face left and reversed is face right, so R is the same face either way.
            {"L|left|FL|F1|I|1|D|direct|左|盘左": 1, "R|right|FR|F2|II|2|rev|reversed?|右|盘右": -1},
            1,
            _("L or R; or D and R, for direct and reversed"),
        ),
        fields.angle_field(
            "reading",
            _("On the star"),
            "(?:star)?reading|readingstar|onthestar|circle|hz(?:star)?",
            0,
            360,
            tip=_("The horizontal circle, which reads clockwise"),
        ),
        fields.angle_field("mark", _("On the mark"), "(?:onthe|reading|hz)?mark(?:reading)?", 0, 360),
        replace(fields.LEVEL, tip=_("Positive with the left pivot high")),
    ),
)

SEXTANT = LogFormat(
    "sextant",
    (
        LogField(
            "body", _("Body"), fields.STAR_SPELLINGS, _parse_body, tip=_("A star, a planet, Sun LL, Moon UL…")
        ),
        fields.TIME,
        replace(fields.ALTITUDE, label="Hs", tip=_("As read, such as 39 48.8"), from_zenith="zenithdistance"),
        _LIMB,
    ),
    has_zone_description=True,
    has_serial_dates=True,
)

PLATE = LogFormat(
    "plate",
    (
        replace(fields.NAME, spellings=f"{fields.NAME.spellings}|number|indexid"),
        *(
            replace(
                fields.number_field(axis, axis, f"{axis}(?:px|pix|pixels?|mm|image|centroid)?", {}, 1e9),
                rivals_first=f"field{axis}|{axis}winimage",
            )
            for axis in "xy"
        ),
        # In astrometry.net's matches, the index has the catalogue's places, and the field its own fit.
        *(
            replace(place, rivals_first=f"index{place.key}|{letter}win")
            for place, letter in zip(fields.place_fields(default=np.nan), ("alpha", "delta"), strict=True)
        ),
    ),
)

MOTION = LogFormat("motion", (_TIME, *fields.place_fields()))

STATIONS = LogFormat(
    "stations",
    (
        fields.NAME,
        fields.angle_field("lat", _("Latitude"), "lat(?:itude)?|φ|纬度", -89, 89, parse=parse_latitude),
        fields.angle_field(
            "lon",
            _("Longitude"),
            "lon(?:g|gitude)?|λ|经度",
            -360,
            360,
            tip=_("East is positive"),
            parse=parse_longitude,
        ),
        fields.number_field(
            "dlat", "Δφ", "d(?:elta)?(?:lat|phi)|δφ|latituderesidual", fields.ARCSECONDS, 60, np.nan
        ),
        fields.number_field(
            "dut", "UT0−UTC", "dut0?|dt|ut0utc|timeresidual", quantities.SECONDS, 100, np.nan
        ),
    ),
)

VLBI = LogFormat(
    "vlbi",
    (
        fields.TIME,
        *fields.place_fields(),
        *(
            fields.number_field(f"b{axis}", f"b{axis}", f"(?:b|baseline|d)?{axis}", quantities.HEIGHT_M, 1e9)
            for axis in "xyz"
        ),
        fields.number_field(
            "delay",
            _("Delay"),
            "delay|tau|τ|时延",
            {"ns": (1, 0), "ps": (1e-3, 0), "µs": (1e3, 0), "us": (1e3, 0), "ms": (1e6, 0), "s": (1e9, 0)},
            1e10,
        ),
    ),
)

SUN = LogFormat("sun", (replace(fields.TIME, tip=_("To the nearest hour is enough")), *fields.place_fields()))

LINKED_PLATES = LogFormat(
    "linked-plates",
    (
        replace(_TIME, tip=_("Of the exposure. Rows with one time are one plate")),
        replace(fields.NAME, default=fields.REQUIRED, tip=_("The same on every plate")),
        *(each for each in PLATE.fields if each.key in ("x", "y")),
        fields.word_field(
            "kind",
            _("Kind"),
            "kind|type|role",
            {"comparison|comp|c|reference|ref|r": False, "target|t|programme|program|p": True},
            False,
            _("comparison (the default) or target. One row is enough to mark a target"),
        ),
    ),
)

OCCULTATIONS = LogFormat(
    "occultations",
    (
        fields.star_field(),
        replace(fields.TIME, tip=_("Of the disappearance or the reappearance, in UTC or UT")),
        fields.number_field(
            "limb",
            _("Limb height"),
            "limb(?:height|correction)?",
            fields.ARCSECONDS,
            10,
            0.0,
            _("Of the Moon's edge at that point, above a sphere of 1737.4 km"),
        ),
    ),
)

_REFLECTORS = {
    "Apollo 11|apollo11|AP? ?11": "Apollo 11",
    "Apollo 14|apollo14|AP? ?14": "Apollo 14",
    "Apollo 15|apollo15|AP? ?15": "Apollo 15",
    "Lunokhod 1|lunokhod1|L ?1|luna ?17": "Lunokhod 1",
    "Lunokhod 2|lunokhod2|L ?2|luna ?21": "Lunokhod 2",
}

LUNAR_RANGES = LogFormat(
    "lunar-ranges",
    (
        replace(fields.TIME, tip=_("When the pulse left, to the microsecond")),
        *(
            fields.number_field(
                axis, axis, f"(?:station|itr[sf])?{axis}", quantities.HEIGHT_M, 7e6, tip=_("In the ITRS")
            )
            for axis in "xyz"
        ),
        fields.word_field(
            "reflector",
            _("Reflector"),
            "reflector|target|array",
            _REFLECTORS,
            fields.REQUIRED,
            _("Apollo 11, 14 or 15, or Lunokhod 1 or 2"),
        ),
        fields.number_field(
            "flight",
            _("Round trip"),
            "(?:timeof)?flight(?:time)?|tof|roundtrip(?:time)?|delay|tau|τ|时延",
            {**quantities.SECONDS, "µs": (1e-6, 0), "us": (1e-6, 0), "ns": (1e-9, 0), "ps": (1e-12, 0)},
            10,
        ),
        fields.number_field(
            "pressure",
            _("Pressure"),
            "p|pressure|气压",
            quantities.PRESSURE_HPA,
            1200,
            np.nan,
            _("At the station; empty for the standard pressure at its height, 0 for no air"),
        ),
    ),
)

CATALOGUES = LogFormat(
    "catalogues",
    (
        fields.NAME,
        *(
            f
            for n in "12"
            for f in (
                *fields.place_fields(n),
                fields.number_field(
                    f"mag{n}", f"m {n}", f"(?:v?mag|magnitude|m|v){n}" + "?" * (n == "1"), {}, 50, np.nan
                ),
            )
        ),
    ),
)

DETERMINATION = LogFormat(
    "orbit",
    (
        fields.TIME,
        *fields.place_fields(),
        LogField(
            "code",
            _("Code"),
            "(?:obs(?:ervatory)?|mpc|station)?(?:code)?|stn",
            _parse_code,
            None,
            _("The MPC's observatory code; empty for the site"),
        ),
        replace(fields.NAME, label=_("Object")),
    ),
    mpc.observations_table,
)

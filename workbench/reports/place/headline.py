"""The few numbers that an observer wants first, and the same in words."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from workbench.astro.atmosphere.models import air_mass
from workbench.astro.time import clock
from workbench.astro.units import DEG
from workbench.catalogues.constellations import constellation_of
from workbench.compute.passage import Passages
from workbench.compute.place.reduction import reduction_of
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.notes import describe_air, describe_site
from workbench.reports.place.accuracy import along_parallel, plus_minus, split_digits
from workbench.reports.place.ledger_table import cost_remark
from workbench.text.angles import format_dms, format_hms
from workbench.text.times import describe_time

_DIRECTIONS = (
    _("north"),
    _("north-east"),
    _("east"),
    _("south-east"),
    _("south"),
    _("south-west"),
    _("west"),
    _("north-west"),
)
_EVENTS = {"rise": _("rises {}"), "transit": _("transits {}"), "set": _("sets {}")}
_OVERHEAD_DEG = 88


class Headline(NamedTuple):
    lines: dict[str, str]
    unsupported: dict[str, str]  # of a line, the ending that the ± does not support
    accuracy_tip: str = ""
    copied: Callable[[bool], str] | None = None  # the text for the clipboard, in degrees or not


def direction_in_words(az_deg: float, alt_deg: float) -> str:
    direction = _DIRECTIONS[round(az_deg / 45) % 8]
    if alt_deg >= _OVERHEAD_DEG:
        return _("Overhead")
    if abs(alt_deg) <= 0.5:
        return _("On the horizon in the {}").format(direction)
    if alt_deg > 0:
        return _("{:.0f}° up in the {}").format(alt_deg, direction)
    return _("{:.0f}° below the {} horizon").format(-alt_deg, direction)


def passage_in_words(scene: Scene, passages: Passages) -> str:
    """The coming events, to the minute on the zone's clock."""
    following = passages.following(scene.time)
    parts = []
    if "rise" not in following and "set" not in following:
        if passages.is_up(scene.time):
            parts.append(_("up all day") if scene.target.moves else _("never sets"))
        else:
            parts.append(_("down all day") if scene.target.moves else _("never rises"))
    for kind, time in following.items():
        seconds = clock.local_reading(scene, time)[1]
        hour, minute = divmod(round(seconds / 60), 60)
        parts.append(_EVENTS[kind].format(f"{hour % 24:02d}:{minute:02d}"))
    line = " · ".join(parts)
    return line if scene.scale == "utc" else f"{line} ({scene.zone})"


def _equatorial(ra_deg: float, dec_deg: float, in_degrees: bool) -> str:
    if in_degrees:
        return f"RA {ra_deg:.6f}  Dec {dec_deg:+.6f}"
    return f"RA {format_hms(ra_deg, 3, marks=':: ')}  Dec {_plain_dms(dec_deg, 2)}"


def _horizontal(az_deg: float, alt_deg: float, in_degrees: bool) -> str:
    if in_degrees:
        return f"Az {az_deg:.5f}  Alt {alt_deg:+.5f}"
    return f"Az {_plain_dms(az_deg, 1, signed=False)}  Alt {_plain_dms(alt_deg, 1)}"


def _plain_dms(degrees: float, decimals: int, signed: bool = True) -> str:
    """With colons and a hyphen, which other programs can read."""
    return format_dms(degrees, decimals, signed=signed, marks=":: ").replace("−", "-")


def headline(scene: Scene, off: frozenset[str]) -> Headline:
    reduction = reduction_of(scene, off)
    ra_deg, dec_deg = reduction.ra_dec_deg("nutation")
    astrometric_deg = reduction.ra_dec_deg(reduction.place_steps["astrometric"])
    az, alt = reduction.az_alt("observed")
    az_deg = float(az / DEG)
    alt_deg = float(alt / DEG)
    is_refracted = not np.isnan(reduction.observed_zd)
    if is_refracted:
        hour_angle_deg = reduction.hour_angle_deg("refraction") or 0.0
        observed = _("Observed: hour angle {}").format(format_hms(hour_angle_deg, 0, signed=True))
        observed += " · " + (
            _("air mass {:.2f}").format(air_mass(alt)) if alt >= 0 else _("below the horizontal")
        )
    else:
        observed = _("Below the horizon: geometric place, no refraction")
    lines = {
        "name": scene.target.name,
        "constellation": _("in {}").format(constellation_of(scene.target, scene.context)),
        "identity": scene.target.identity(scene.context),
        "ra": f"α {format_hms(ra_deg, 3)}",
        "dec": f"δ {format_dms(dec_deg, 2)}",
        "apparent_remark": _("Apparent: true equator and equinox of date"),
        "az": _("Az {}").format(format_dms(az_deg, 1, signed=False)),
        "alt": _("Alt {}").format(format_dms(alt_deg, 1)),
        "observed_remark": observed,
        "direction": direction_in_words(az_deg, alt_deg),
        "cost": cost_remark(reduction),
    }
    unsupported = {}
    accuracy = plus_minus(scene)
    if accuracy:
        lines["apparent_remark"] += f" · {accuracy.text}"
        if accuracy.accuracy.is_known:
            lines["apparent_remark"] = _("{}, {}").format(lines["apparent_remark"], accuracy.reason)
        unsupported["ra"] = split_digits(format_hms(ra_deg, 3), accuracy.arcsec, dec_deg)[1]
        for key, latitude_deg in (("dec", 0.0), ("az", alt_deg), ("alt", 0.0)):
            arcsec = along_parallel(accuracy.arcsec, latitude_deg)
            unsupported[key] = split_digits(lines[key].rpartition(" ")[2], arcsec)[1]

    def copied(in_degrees: bool) -> str:
        horizontal = _("Observed, with refraction") if is_refracted else _("Geometric, below the horizon")
        rows = [
            f"{lines['name']} ({lines['identity']}), {lines['constellation']}",
            describe_time(scene),
            f"{describe_site(scene)}; {describe_air(scene.air)}",
            f"{_('Astrometric (ICRS)')}: {_equatorial(*astrometric_deg, in_degrees)}",
            f"{_('Apparent (of date)')}: {_equatorial(ra_deg, dec_deg, in_degrees)}",
            f"{horizontal}: {_horizontal(az_deg, alt_deg, in_degrees)}",
            " · ".join(filter(None, [scene.model.label, accuracy and accuracy.text, lines["cost"]])),
            lines["direction"],
        ]
        return "\n".join(rows)

    return Headline(lines, unsupported, accuracy.tip if accuracy else "", copied)

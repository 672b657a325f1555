"""Risings, transits, settings and twilights: as a list, and a row a day."""

import re
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from workbench.astro.solar_system.events import TWILIGHTS_DEG, Horizon
from workbench.astro.time import zones
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCMIN, DAY_S, Array
from workbench.i18n import _
from workbench.model import clock
from workbench.model.events import EVENT_LABELS, KINDS, Events, find_events
from workbench.model.scene import Scene
from workbench.model.target import Target
from workbench.model.time_text import format_date, format_offset, format_readings
from workbench.progress import blocks, stages
from workbench.reports import notes
from workbench.reports.almanac.sheet import Columns, Sheet
from workbench.reports.night import MOON, SUN, observed_az_alt_deg
from workbench.reports.table import Cell, Column, Lazy, Table, picked
from workbench.reports.time_columns import time_columns

_BLOCK_D = 2000
_TWILIGHT_LABELS = {
    "astronomical_dawn": _("Astr. dawn"),
    "nautical_dawn": _("Naut. dawn"),
    "civil_dawn": _("Civil dawn"),
    "rise": _("Rise"),
    "transit": _("Transit"),
    "set": _("Set"),
    "civil_dusk": _("Civil dusk"),
    "nautical_dusk": _("Naut. dusk"),
    "astronomical_dusk": _("Astr. dusk"),
}


def horizon_note(scene: Scene, horizon: Horizon) -> str:
    lift_arcmin = horizon.refraction(scene.context.refraction, scene.air) / ARCMIN
    limb = (
        _("the centre")
        if horizon.kind == "geometric"
        else _("the Sun's or Moon's upper limb, or anything else's centre,")
    )
    return (
        _("At rising and setting {} is at altitude {:.2f}°, with {:.1f}′ of refraction.")
        .format(limb, np.degrees(horizon.apparent_altitude), lift_arcmin)
        .replace("-", "−")
    )


def _civil_hours(scene: Scene, times: Time) -> tuple[Array, Array]:
    """The day, and what the zone's clocks show."""
    mjd, seconds = clock.reading(scene, times, "utc")
    days, seconds = np.divmod(seconds + clock.zone_offsets_s(scene, mjd, seconds), DAY_S)
    return mjd + days, seconds / 3600


def event_tables(sheet: Sheet) -> list[Table]:
    scene, target, horizon = sheet.scene, sheet.scene.target, sheet.request.skyline
    sheet.require_rows(4 * sheet.days / clock.SIDEREAL_DAY_D)
    if sheet.days < 1e-9:
        sheet = replace(sheet, end=sheet.start.plus_days(1))
        sheet.notes.append(_("The range has no length, so the 24 hours from its start are shown."))
    elif re.fullmatch(r"-?\d+-\d+-\d+", sheet.request.last):
        sheet.notes.append(
            _("The range ends at 0ʰ on {0}. To take in that day, type {0} 24:00.").format(sheet.request.last)
        )
    events = find_events(scene, target, sheet.start, sheet.end, horizon)
    times, count, utc = events.times, len(events.kinds), replace(scene, scale="utc", zone="UTC")
    az_alt = [
        observed_az_alt_deg(scene, target, times[rows], "topocentric")
        for rows in blocks(count, 10_000)
        if count
    ]
    azimuth_deg, altitude_deg = np.hstack([np.zeros((2, 0)), *az_alt])
    columns = [
        (Column("event", _("Event")), picked([Cell(*pair) for pair in EVENT_LABELS.items()], events.kinds)),
        *time_columns(scene, times, 0),
        (Column("utc", "UTC", shown=False), Lazy(count, lambda rows: format_readings(utc, times[rows], 3))),
        (Column("clock_h", _("Time of day"), "clock", 0, shown=False), _civil_hours(scene, times)[1]),
        (
            Column("az_deg", _("Azimuth"), "number", 2, "°"),
            np.where(azimuth_deg > 360 - 1e-6, 0.0, azimuth_deg),
        ),
        (
            Column("alt_deg", _("Altitude"), "signed", 2, "°", _("Of the centre, without refraction")),
            altitude_deg,
        ),
    ]
    if sheet.days > 0.9 and not np.isin(events.kinds, [KINDS.index("rise"), KINDS.index("set")]).any():
        never = (
            _("{} never sets in this range.")
            if events.above_at_start["rise"]
            else _("{} never rises in this range.")
        )
        sheet.notes.append(never.format(target.name))
    sheet.notes.extend([horizon_note(scene, horizon), *notes.star_notes(scene.at(sheet.start))])
    return [Table.of_columns("events", _("Events of {}").format(target.name), columns, series=events.kinds)]


def _remark(target: Target, kinds: list[str], above: dict[str, bool]) -> str:
    """Why a day's row has gaps."""
    if "rise" not in kinds and "set" not in kinds:
        words = [_("up all day") if above["rise"] else _("down all day")]
    else:
        missing = {"rise": _("no rising"), "set": _("no setting")}
        words = [text for kind, text in missing.items() if kind not in kinds]
    words += [_("no transit")] * ("transit" not in kinds)
    if target == SUN and "set" in kinds:
        lasting = {
            "civil": _("civil twilight all night"),
            "nautical": _("nautical twilight all night"),
            "astronomical": _("astronomical twilight all night"),
        }
        words += [
            text
            for name, text in lasting.items()
            if above[f"{name}_dawn"] and not {f"{name}_dawn", f"{name}_dusk"} & set(kinds)
        ][:1]
    return "; ".join(words)


def _day_rows(
    scene: Scene, target: Target, events: Events, days: Array, kinds: list[str]
) -> list[tuple[int, list[float], str]]:
    """An event that comes twice in a day gets a second row."""
    mjd, hours = _civil_hours(scene, events.times)
    noons = Time.joined([clock.from_local(scene, day, DAY_S / 2) for day in days.tolist()])
    pairs = {"rise": "set"} | {f"{name}_dawn": f"{name}_dusk" for name in TWILIGHTS_DEG if target == SUN}
    above = {up: events.is_above(up, down, noons) for up, down in pairs.items()}
    rows = []
    for index, day in enumerate(days.tolist()):
        today = slice(*np.searchsorted(np.maximum.accumulate(mjd), [day, day + 1]))
        found = [KINDS[kind] for kind in events.kinds[today]]
        by_kind = [[h for h, name in zip(hours[today], found, strict=True) if name == kind] for kind in kinds]
        remark = _remark(target, found, {up: flags[index] for up, flags in above.items()})
        for turn, line in enumerate(
            list(zip_longest(*by_kind, fillvalue=np.nan)) or [(np.nan,) * len(kinds)]
        ):
            rows.append((day, list(line), _("a second time that day") if turn else remark))
    return rows


def _daily_table(sheet: Sheet, key: str, target: Target, days: Array) -> Table:
    scene, kinds = sheet.scene, list(_TWILIGHT_LABELS) if target == SUN else ["rise", "transit", "set"]
    rows = []
    for block in blocks(len(days), max(_BLOCK_D // sheet.step_days, 1) if sheet.step_days < 30 else 1):
        start, end = (clock.from_local(scene, int(day)) for day in (days[block][0], days[block][-1] + 1))
        events = find_events(scene, target, start, end, sheet.request.skyline, target == SUN)
        rows += _day_rows(scene, target, events, days[block], kinds)
    dates, hours = [row[0] for row in rows], np.array([row[1] for row in rows])
    offsets = [
        [
            (zones.offsets_of_local_s(scene.zone, day, s) or [zones.offset_s(scene.zone, day, s)])[0]
            for s in (0, DAY_S - 1)
        ]
        for day in dates
    ]
    columns: Columns = [
        (Column("date", _("Date")), [format_date(day, scene.calendar) for day in dates]),
        (
            Column("jd_tt", "JD (TT)", "number", 5, shown=False),
            clock.from_reading(scene, np.array(dates), DAY_S / 2 - np.array(offsets)[:, 1], "utc").jd,
        ),
        *(
            (Column(f"{kind}_h", _TWILIGHT_LABELS[kind], "clock", -1), hours[:, i])
            for i, kind in enumerate(kinds)
        ),
        (
            Column(
                "utc_offset",
                _("Zone"),
                shown=len(np.unique(offsets)) > 1,
                tip=_("The clocks' offset from UTC that day"),
            ),
            [" → ".join(map(format_offset, dict.fromkeys(pair))) for pair in offsets],
        ),
        (Column("remark", _("Remark"), shown=any(row[2] for row in rows)), [row[2] for row in rows]),
    ]
    return Table.of_columns(key, f"{target.name} ({scene.zone})", columns)


def rise_set_tables(sheet: Sheet) -> list[Table]:
    scene = sheet.scene
    first, last = (
        clock.local_reading(scene, time.plus_seconds(1e-4))[0] for time in (sheet.start, sheet.end)
    )
    days = np.arange(first, last + 1, sheet.step_days)
    targets = {"sun": SUN, "moon": MOON} | ({} if scene.target in (SUN, MOON) else {"target": scene.target})
    sheet.require_rows(len(days) * len(targets))
    twilight = _("Twilights begin and end with the Sun's centre 6°, 12° and 18° below the horizontal.")
    sheet.notes.extend([horizon_note(scene, sheet.request.skyline), twilight])
    return [_daily_table(sheet, key, target, days) for key, target in stages(list(targets.items()))]

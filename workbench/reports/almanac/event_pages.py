"""Risings, transits, settings and twilights: as a list, and a row a day."""

from dataclasses import replace
from itertools import zip_longest

import numpy as np

from workbench.astro.solar_system.events import Horizon
from workbench.astro.time import clock
from workbench.astro.units import ARCMIN, DAY_S, Array
from workbench.compute.almanac.days import Day, civil_hours, daily_events
from workbench.compute.events import EVENT_LABELS, KINDS, find_events
from workbench.compute.night import observed_az_alt_deg
from workbench.i18n import _, semicolon_list
from workbench.model.scene import Scene
from workbench.progress import blocks, stages
from workbench.reports import notes
from workbench.reports.almanac.search_notes import range_end_notes
from workbench.reports.almanac.sheet import Sheet
from workbench.reports.table import Cell, Column, Columns, Table, formatted, picked
from workbench.reports.time_columns import time_columns, utc_column
from workbench.targets.body import THE_MOON, THE_SUN
from workbench.targets.protocol import Target
from workbench.text.times import format_date, format_offset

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
    altitude = formatted(np.degrees(horizon.apparent_altitude), "number", 2)
    if horizon.kind == "geometric":
        text = _("Rising and setting are of the centre, at altitude {}°, without refraction.")
        return text.format(altitude)
    text = _(
        "Rising and setting are at altitude {}°, with {:.1f}′ of refraction; "
        "for the Sun and Moon, of the upper limb."
    )
    return text.format(altitude, lift_arcmin)


def horizon_notes(scene: Scene, horizon: Horizon) -> list[str]:
    """For a page that has the Sun and the Moon beside the target."""
    found = [horizon_note(scene, horizon.without_limit)]
    if horizon.altitude_deg:
        text = _("The altitude limit of {}° is for {} alone.")
        found.insert(0, text.format(formatted(horizon.altitude_deg, "general", 6), scene.target.name))
    return found


def event_tables(sheet: Sheet) -> list[Table]:
    scene = sheet.scene
    target = sheet.scene.target
    horizon = sheet.request.skyline
    sheet.require_rows(4 * sheet.days / clock.SIDEREAL_DAY_D)
    if sheet.days < 1e-9:
        sheet = replace(sheet, end=sheet.start.plus_days(1))
        sheet.notes.append(_("The range has no length, so the 24 hours from its start are shown."))
    else:
        sheet.notes.extend(range_end_notes(sheet))
    events = find_events(scene, target, sheet.start, sheet.end, horizon)
    times = events.times
    count = len(events.kinds)
    az_alt = [
        observed_az_alt_deg(scene, target, times[rows], "topocentric")
        for rows in blocks(count, 10_000)
        if count
    ]
    azimuth_deg, altitude_deg = np.hstack([np.zeros((2, 0)), *az_alt])
    on_meridian = np.isin(events.kinds, [KINDS.index("transit"), KINDS.index("lower_transit")])
    azimuth_deg[on_meridian & (azimuth_deg > 359.99)] = 0.0  # north, which rounding would show as 360°
    columns = [
        (Column("event", _("Event")), picked([Cell(*pair) for pair in EVENT_LABELS.items()], events.kinds)),
        *time_columns(scene, times, 0),
        utc_column(scene, times),
        (Column("clock_h", _("Time of day"), "clock", 0, shown=False), civil_hours(scene, times)[1]),
        (Column("az_deg", _("Azimuth"), "number", 2, "°"), azimuth_deg),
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


def _remark(target: Target, day: Day) -> str:
    """Why a day's row has gaps."""
    if not day.exists:
        return _("this zone skipped this date")
    if "rise" not in day.hours and "set" not in day.hours:
        words = [_("up all day") if day.is_above["rise"] else _("down all day")]
    else:
        missing = {"rise": _("no rising"), "set": _("no setting")}
        words = [text for kind, text in missing.items() if kind not in day.hours]
    if "transit" not in day.hours:
        words.append(_("no transit"))
    if target == THE_SUN and "set" in day.hours:
        lasting = {
            "civil": _("civil twilight all night"),
            "nautical": _("nautical twilight all night"),
            "astronomical": _("astronomical twilight all night"),
        }
        for name, text in lasting.items():
            if day.is_above[f"{name}_dawn"] and not {f"{name}_dawn", f"{name}_dusk"} & set(day.hours):
                words.append(text)
                break
    return semicolon_list(words)


def _daily_table(sheet: Sheet, key: str, target: Target, days: Array) -> Table:
    scene = sheet.scene
    kinds = list(_TWILIGHT_LABELS) if target == THE_SUN else ["rise", "transit", "set"]
    rows = []
    for day in daily_events(sheet, target, days):
        # An event that comes twice in a day gets a second row.
        lines = list(zip_longest(*(day.hours.get(kind, []) for kind in kinds), fillvalue=np.nan))
        rows.append((day, lines[0] if lines else (np.nan,) * len(kinds), _remark(target, day)))
        rows += [(day, line, _("a second time that day")) for line in lines[1:]]
    dates = [day.mjd for day, _line, _text in rows]
    offsets = [day.offsets_s for day, _line, _text in rows]
    hours = np.array([line for _day, line, _text in rows])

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
    targets = {"sun": THE_SUN, "moon": THE_MOON} | (
        {} if scene.target in (THE_SUN, THE_MOON) else {"target": scene.target}
    )
    sheet.require_rows(len(days) * len(targets))
    twilight = _("Twilights begin and end with the Sun's centre 6°, 12° and 18° below the horizontal.")
    sheet.notes.extend([*horizon_notes(scene, sheet.request.skyline), twilight])
    return [_daily_table(sheet, key, target, days) for key, target in stages(list(targets.items()))]

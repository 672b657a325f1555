"""The altitudes through one night, as a plot."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from workbench.astro.solar_system.events import TWILIGHTS_DEG, Horizon
from workbench.astro.time import clock
from workbench.astro.time.instant import Time
from workbench.compute.events import Events
from workbench.compute.night import STANDARD_HORIZON, Night, night_of, spans_above
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.plot import Axis, Curve, Plot
from workbench.targets.body import THE_MOON
from workbench.text.times import format_date


def remark_on(night: Night, events: Events) -> str:
    spans = list(spans_above(events, night.start))
    if events is night.target and night.horizon.altitude_deg and spans in ([], [0, 24]):
        return _("always over the limit") if spans else _("never reaches the limit")
    if not spans:
        return _("never rises")
    return _("never sets") if spans == [0, 24] else ""


def minute_texts(scene: Scene, times: Time) -> list[str]:
    """The nearest minutes on the zone's clocks."""
    mjd, seconds = map(np.atleast_1d, clock.reading(scene, times.plus_seconds(30), "utc"))
    seconds = seconds.round()
    minutes = (seconds + clock.zone_offsets_s(scene, mjd, seconds)) // 60
    return [f"{minute // 60 % 24:02d}:{minute % 60:02d}" for minute in minutes.astype(int).tolist()]


def minute_text(scene: Scene, time: Time) -> str:
    return minute_texts(scene, time)[0]


@lru_cache(maxsize=6)
def _plot(night: Night) -> Plot:
    scene = night.scene
    hours = np.linspace(0, 24, 193)
    times = night.start.plus_days(hours / 24)

    def clock_text(hour: float) -> str:
        return minute_text(scene, night.start.plus_seconds(3600 * hour))

    def time_at(hour: float) -> Time:
        """A drag stays within the night, or the plot would run away from under the pointer."""
        return night.start.plus_days(float(np.clip(hour, 0.001, night.end_h - 0.001)) / 24)

    curves = [
        Curve(_("Day and twilights"), spans_above(night.sun, night.start), [], 4, "band", frames_view=False)
    ]
    curves += [Curve("", night.light(name), [], 4, "band", frames_view=False) for name in TWILIGHTS_DEG]
    curves.append(Curve("", [0, 24], [night.horizon.altitude_deg] * 2, "muted"))
    if scene.target != THE_MOON:
        curves.append(
            Curve(THE_MOON.name, hours, night.az_alt_deg(THE_MOON, times)[1], 3, dash=1, weight=0.9)
        )
    altitude_deg = night.az_alt_deg(scene.target, times)[1]
    curves.append(Curve(scene.target.name, hours, altitude_deg, 0, weight=1.3))
    marks = [
        (hour, label)
        for kind, label in (("rise", _("rise")), ("transit", _("transit")), ("set", _("set")))
        for hour in np.ravel(night.hours(night.target.of(kind)))
    ]
    marked_h = np.array([hour for hour, _label in marks])
    texts = [f"{label} {clock_text(hour)}" for hour, label in marks]
    curves.append(
        Curve("", marked_h, np.interp(marked_h, hours, altitude_deg), 0, "points", weight=1.3, texts=texts)
    )
    title = _("Altitude, {}").format(format_date(night.date_mjd, scene.calendar))
    if remark := remark_on(night, night.target):
        title += f": {remark}"
    ticks_h = np.arange(0, 25, 4)
    faces = minute_texts(scene, night.start.plus_seconds(3600.0 * ticks_h))
    x = Axis(_("Time"), scene.zone, range=(0, 24), ticks=tuple(zip(ticks_h.tolist(), faces, strict=True)))
    y = Axis(_("Altitude"), "°", range=(max(min(-10, altitude_deg.max() - 20), -90), 90))
    return Plot("chart", title, x, y, curves, time_at=time_at, x_text=clock_text)


def night_plot(scene: Scene, horizon: Horizon = STANDARD_HORIZON) -> Plot:
    night = night_of(scene, horizon)
    hour = float(night.hours(scene.time))
    return replace(_plot(night), cursor_x=hour if hour >= 0 else None)

"""The three pictures beside the ledger."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from workbench.astro.stars import chain, effects
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DEG, Array
from workbench.astro.vectors import angles, east_north, rotate, unit
from workbench.i18n import _
from workbench.model import clock
from workbench.model.scene import Scene
from workbench.model.time_text import format_date, format_reading, format_year
from workbench.reports.place.reduction import STEP_LABELS, Reduction
from workbench.reports.plot import Axis, Curve, Plot, angle_unit, marker
from workbench.reports.year_axis import MONTHS, Year, year_of

PATH_PARTS = {
    "annual_aberration": _("Aberration"),
    "annual_parallax": _("Parallax"),
    "nutation": _("Nutation"),
    "precession": _("Precession"),
    "space_motion": _("Motion"),
}
_SMALLEST_BAR_ARCSEC = 1e-7
_TWILIGHTS_DEG = (-18, -12, -6, -0.83)


@lru_cache(maxsize=4)
def _displacements(scene: Scene, year: Year) -> dict[str, Array]:
    """Each effect's share, east and north, of the distance from the mean place on the first of January."""
    context = year.context
    stars, equator = scene.stars_at(year.start), context.orientation.equator
    after = {key: unit(vector) for key, vector in chain.reduce(stars, context, "apparent").items()}
    first = equator.to_mean[0]
    steps = {
        "annual_aberration": rotate(first, after["annual_aberration"] - after["light_deflection"]),
        "annual_parallax": rotate(first, after["annual_parallax"] - after["space_motion"]),
        "nutation": after["nutation"] - after["precession"],
        "precession": after["precession"] - rotate(first, after["annual_aberration"]),
        "space_motion": rotate(first, after["space_motion"] - after["space_motion"][0]),
    }
    axes = np.array(east_north(*angles(first @ after["space_motion"][0])))
    return {key: axes @ step.T for key, step in steps.items()}


@lru_cache(maxsize=8)
def _path(scene: Scene, year: Year, parts: frozenset[str]) -> tuple[Plot, Array]:
    shares = _displacements(scene, year)
    total = sum((shares[key] for key in parts), np.zeros((2, len(year.days))))
    size, name = angle_unit([total, *(shares[key] for key in parts)])
    curves = [
        Curve(label, shares[key][0] / size, shares[key][1] / size, index, dash=index * (len(parts) > 1))
        for index, (key, label) in enumerate(PATH_PARTS.items())
        if key in parts
    ]
    x, y = total / size
    if len(parts) > 1:
        curves.append(Curve(_("Sum"), x, y, "text", weight=1.3))
    texts = [month if number % 3 == 0 else "" for number, month in enumerate(MONTHS)]
    curves.append(Curve("", x[year.month_starts], y[year.month_starts], "text", "points", texts=texts))
    title = _("Path through {}, from the mean place on January 1").format(format_year(year.number))
    axes = Axis(_("East"), name, inverted=True), Axis(_("North"), name)
    return Plot("chart", title, *axes, curves, equal_aspect=True), total / size


def path_plot(scene: Scene, parts: frozenset[str]) -> Plot:
    year = year_of(scene)
    plot, total = _path(scene.timeless(), year, parts)
    x, y = (float(np.interp(scene.time.days_since(year.start), year.days, axis)) for axis in total)
    return replace(plot, curves=[*plot.curves, marker((x, y))])


def sizes_plot(reduction: Reduction) -> Plot:
    steps = [step for step in chain.STEP_KEYS if step != "earth_rotation"]
    sizes = np.array([reduction.shift(step) / ARCSEC for step in steps])
    ticks = ((1e-6, "1 µas"), (1e-3, "1 mas"), (1.0, "1″"), (60.0, "1′"), (3600.0, "1°"))
    return Plot(
        "chart",
        _("Sizes of the effects now"),
        Axis(_("Shift"), "″", "log", (_SMALLEST_BAR_ARCSEC, max(2e4, 2 * np.nanmax(sizes))), ticks),
        Axis(
            range=(-0.7, len(steps) - 0.3),
            ticks=tuple(enumerate(map(STEP_LABELS.__getitem__, steps))),
            inverted=True,
        ),
        [Curve(_("Shift"), sizes, np.arange(len(steps)), 0, "bars")],
    )


def _spans_above(hours: Array, height: Array) -> Array:
    """Starts and ends, alternately, of the stretches where `height` is positive."""
    index = np.flatnonzero(np.diff(height > 0))
    crossings = hours[index] + (hours[1] - hours[0]) * height[index] / (height[index] - height[index + 1])
    return np.concatenate([hours[:1][height[:1] > 0], crossings, hours[-1:][height[-1:] > 0]])


@lru_cache(maxsize=4)
def _night(scene: Scene, noon_mjd: int) -> tuple[Plot, Time]:
    # From the site's own noon, on the hour of the scene's zone.
    noon = clock.from_reading(scene, noon_mjd, 43200 - scene.site.lon_deg * 240, "ut1")
    start = noon.plus_seconds(-(clock.local_reading(scene, noon)[1] % 3600))
    hours = np.linspace(0, 24, 193)
    context = scene.context_at(start.plus_days(hours / 24))
    observed = chain.reduce(scene.stars_at(start), context)["refraction"]
    altitude_deg = effects.azimuth_altitude(observed, context)[1] / DEG
    sun_deg = effects.azimuth_altitude(-context.from_sun_itrs_au, context)[1] / DEG
    curves = [
        Curve(
            _("Day and twilights") if limit == _TWILIGHTS_DEG[-1] else "",
            _spans_above(hours, sun_deg - limit),
            [],
            4,
            "band",
            frames_view=False,
        )
        for limit in _TWILIGHTS_DEG
    ]
    curves += [
        Curve("", [0, 24], [0, 0], "muted"),
        Curve(scene.target.name, hours, altitude_deg, 0, weight=1.3),
    ]

    def time_at(hour: float) -> Time:
        return start.plus_days(hour / 24)

    def clock_text(hour: float) -> str:
        return format_reading(scene, time_at(hour), "utc", 0, scene.zone).partition("T")[2][:5]

    ticks = tuple((hour, clock_text(hour)) for hour in range(0, 25, 3))
    title = _("Altitude through the night of {}").format(format_date(noon_mjd, scene.calendar))
    if altitude_deg.min() > 0 or altitude_deg.max() < 0:
        title += ": " + (_("never sets") if altitude_deg.min() > 0 else _("never rises"))
    x = Axis(_("Time"), scene.zone, range=(0, 24), ticks=ticks)
    y = Axis(_("Altitude"), "°", range=(max(min(-10, altitude_deg.max() - 20), -90), 90))
    return Plot("chart", title, x, y, curves, time_at=time_at, x_text=clock_text), start


def night_plot(scene: Scene) -> Plot:
    noon_mjd = int((scene.context.eop.ut1.mjd + scene.site.lon_deg / 360 - 0.5) // 1)
    plot, start = _night(scene.timeless(), noon_mjd)
    if scene.time.days_since(start) > 1:
        plot, start = _night(scene.timeless(), noon_mjd + 1)
    return replace(plot, cursor_x=24 * scene.time.days_since(start))

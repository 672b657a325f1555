"""What the Earth really does, from the IERS tables."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from workbench.astro.earth import wobble
from workbench.astro.earth.eop import EopOverrides, EopTable, ut2_minus_ut1_s
from workbench.astro.earth.model_sets import MODEL_SETS
from workbench.astro.earth.orientation import OFFSET_REFERENCE, nutation_offsets, offsets_from
from workbench.astro.earth.site import Site
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, MAS, TIME_SECOND, Array
from workbench.i18n import _
from workbench.model.scene import Scene, model_equator
from workbench.model.time_text import format_date
from workbench.reports.plot import Axis, Colour, Curve, Plot, Span, epoch_plot, marker, segments
from workbench.reports.report import Report

_PREDICTED = _("predicted")
_FIRST_VLBI_MJD = 45700  # 1984


@dataclass(frozen=True)
class _Record:
    """The table's days within a span of years."""

    table: EopTable
    site: Site
    span: Span

    @cached_property
    def all_epochs(self) -> Array:
        return Time.from_day(self.table.mjd).epoch

    @cached_property
    def within(self) -> slice:
        first, last = np.searchsorted(self.all_epochs, self.span)
        return slice(max(first - 1, 0), last + 1)

    @property
    def rows(self) -> Array:
        return self.table.rows[self.within]

    @cached_property
    def time(self) -> Time:
        return self.table.clock.to_tt(self.rows["mjd"], 0.0)

    def line(self, label: str, values: Array, colour: Colour = 0, flag: str = "predicted") -> Curve:
        return Curve(label, self.all_epochs[self.within], values, colour, weight=0.7, faint=self.rows[flag])

    @cached_property
    def site_shift(self) -> tuple[Array, Array]:
        return self.site.shift_by_polar_motion(
            self.rows["xp_arcsec"] * ARCSEC, self.rows["yp_arcsec"] * ARCSEC
        )


def _timed(title: str, label: str, unit: str, *curves: Curve) -> Plot:
    """The cursor and the range of years are added last, since they do not need the curves redone."""
    return Plot("timed", title, Axis(), Axis(label, unit), curves)


def _polar_motion(record: _Record) -> list[Plot]:
    table, rows = record.table, record.rows
    # The analysis needs even spacing, which a user's file need not have.
    days = np.arange(table.mjd[0], table.mjd[-1] + 1)
    x, y = (table.interpolate(days, name) * 1e3 for name in ("xp_arcsec", "yp_arcsec"))
    parts = [
        record.line(label, np.interp(rows["mjd"], days, wobble.band_part(x, y, band)[0]), colour)
        for label, band, colour in (
            (_("Chandler part"), wobble.CHANDLER_BAND, 1),
            (_("Annual part"), wobble.ANNUAL_BAND, 2),
        )
    ]
    measured = days <= table.mjd[~table.rows["predicted"]][-1]
    frequency, amplitude = wobble.spectrum(x[measured], y[measured])
    near = np.abs(frequency) < 2
    bands = [
        np.flatnonzero((frequency > low) & (frequency < high))
        for low, high in (wobble.CHANDLER_BAND, wobble.ANNUAL_BAND)
    ]
    peaks = [band[amplitude[band].argmax()] for band in bands]
    periods = [_("{:.0f} d").format(365.25 / frequency[peak]) for peak in peaks]
    spiral = Curve(
        _("Pole"), rows["xp_arcsec"] * 1e3, rows["yp_arcsec"] * 1e3, weight=0.7, faint=rows["predicted"]
    )
    return [
        Plot(
            "spiral",
            _("The pole on the Earth's surface; 100 mas is 3.1 m"),
            Axis(_("x, towards Greenwich"), "mas"),
            Axis(_("y, towards 90° W"), "mas", inverted=True),
            [spiral],
            equal_aspect=True,
        ),
        _timed(_("x and its two wobbles"), "x", "mas", record.line("x", rows["xp_arcsec"] * 1e3), *parts),
        Plot(
            "spectrum",
            _("Spectrum of all the measurements; negative is retrograde"),
            Axis(_("Frequency"), _("cycles a year")),
            Axis(_("Amplitude"), "mas"),
            [
                Curve("x − iy", frequency[near], amplitude[near], weight=0.7),
                Curve("", frequency[peaks], amplitude[peaks], "text", "points", texts=periods),
            ],
        ),
    ]


def _rotation(record: _Record) -> list[Plot]:
    rows, clock = record.rows, record.table.clock
    leaps = Time.from_day(clock.leap_mjd[1:]).epoch
    leaps = leaps[(leaps >= record.span[0]) & (leaps <= record.span[1])]
    ticks = Curve(
        _("Leap seconds"),
        segments(leaps, leaps),
        segments(0 * leaps - 0.9, 0 * leaps + 0.9),
        "muted",
        weight=0.5,
    )
    # Predictions give no length of day, but it is the rate at which ΔT grows.
    delta_t_s = clock.tt_minus_clock_s(rows["mjd"]) - rows["dut1_s"]
    lod_s = np.where(np.isfinite(rows["lod_s"]), rows["lod_s"], np.gradient(delta_t_s, rows["mjd"]))
    return [
        _timed(
            _("UT1−UTC and the leap seconds"), "UT1−UTC", "s", ticks, record.line("UT1−UTC", rows["dut1_s"])
        ),
        _timed(
            _("Length of day, less 86,400 s"),
            _("Excess"),
            "ms",
            record.line(_("Length of day"), lod_s * 1e3, 1),
        ),
        _timed(
            _("UT0 at the site, and the seasonally smoothed UT2"),
            _("Difference"),
            "ms",
            record.line("UT0−UT1", record.site_shift[1] / TIME_SECOND * 1e3, 2),
            record.line("UT2−UT1", ut2_minus_ut1_s(record.time) * 1e3, 3),
        ),
        _timed("ΔT = TT − UT1", "ΔT", "s", record.line("ΔT", delta_t_s, 4)),
    ]


def _pole_offsets(record: _Record) -> list[Plot]:
    # Before VLBI the table's offsets are zeros or a model, not measurements.
    known = np.where(record.rows["mjd"] >= _FIRST_VLBI_MJD, ARCSEC, np.nan)
    dx, dy = record.rows["dx_arcsec"] * known, record.rows["dy_arcsec"] * known
    old, reference = (
        model_equator(model, record.time) for model in (MODEL_SETS["iau1976"], OFFSET_REFERENCE)
    )
    with np.errstate(invalid="ignore"):
        dpsi, deps = nutation_offsets(old, *offsets_from(old, reference, dx, dy))
    pairs = (
        (_("The observed pole against IAU 2000"), {"dX": dx, "dY": dy}),
        (
            _("The same observations against IAU 1976/1980"),
            {"δΔψ sin ε": dpsi * np.sin(old.mean_obliquity), "δΔε": deps},
        ),
    )
    return [
        _timed(
            title,
            _("Offset"),
            "mas",
            *(record.line(k, v / MAS, 4 + i, "offsets_predicted") for i, (k, v) in enumerate(lines.items())),
        )
        for title, lines in pairs
    ]


def _site(record: _Record) -> list[Plot]:
    return [
        _timed(title, symbol, "mas", record.line(symbol, shift / MAS, colour))
        for title, symbol, shift, colour in zip(
            (_("Change in the site's latitude"), _("Change in the site's longitude, east positive")),
            ("Δφ", "Δλ"),
            record.site_shift,
            (0, 1),
            strict=True,
        )
    ]


def _long_delta_t(record: _Record) -> list[Plot]:
    epochs = np.linspace(*record.span, 600)
    eop = record.table.at(Time.from_epoch(epochs), EopOverrides())
    measured = (epochs >= -720) & (eop.utc_mjd <= record.table.mjd[~record.table.rows["predicted"]][-1])
    line = Curve("ΔT", epochs, eop.delta_t_s, 4, faint=~measured)
    return [_timed(_("ΔT = TT − UT1 from eclipses, occultations and clocks"), "ΔT", "s", line)]


@dataclass(frozen=True)
class Subject:
    label: str
    plots: Callable[[_Record], list[Plot]]
    caption: str
    first_year: float | None = None  # of the opening view; None: the last seven years
    limits: Span | None = None  # None: those of the table


SUBJECTS = {
    "polar_motion": Subject(
        _("Polar motion"),
        _polar_motion,
        _(
            "The free Chandler wobble and the annual one beat every six years, so the spiral swells and "
            "shrinks."
        ),
    ),
    "rotation": Subject(
        _("UT1 and length of day"),
        _rotation,
        _(
            "A day that is longer than 86,400 s makes UT1 fall behind, and leap seconds keep UTC within 0.9 "
            "s of it."
        ),
        1962,
    ),
    "offsets": Subject(
        _("Celestial pole offsets"),
        _pole_offsets,
        _(
            "Against the old models the real pole drifts and swings by tens of mas; against the new it "
            "stays within about one."
        ),
        1984,
    ),
    "site": Subject(
        _("The site's latitude and longitude"),
        _site,
        _("Latitude and longitude are measured from the spin axis, so polar motion changes both."),
    ),
    "delta_t": Subject(
        _("ΔT through history"),
        _long_delta_t,
        _("The tides slow the Earth, so ΔT grows roughly as the square of the time from the 1820s."),
        1600,
        (-4000.0, 8000.0),
    ),
}


@lru_cache(maxsize=4)
def _plots(subject: str, record: _Record) -> list[Plot]:
    return SUBJECTS[subject].plots(record)


def observed_report(scene: Scene, subject: str = "polar_motion", span: Span | None = None) -> Report:
    table, chosen = scene.eop_table, SUBJECTS[subject]
    first, last = map(float, Time.from_day(table.mjd[[0, -1]]).epoch)
    span = span or (max(chosen.first_year or last - 7, (chosen.limits or (first,))[0]), last)
    plots = []
    for index, plot in enumerate(_plots(subject, _Record(table, scene.site, span))):
        if plot.key == "timed":
            limits = chosen.limits or (first, last)
            plot = epoch_plot(
                "", plot.title, plot.y, plot.curves, scene.time, span, limits, shortest_span=0.1
            )
        elif plot.key == "spiral" and span[0] <= scene.time.epoch <= span[1]:
            plot = replace(
                plot,
                curves=[*plot.curves, marker(np.array([scene.context.eop.xp, scene.context.eop.yp]) / MAS)],
            )
        plots.append(
            replace(
                plot,
                key=f"plot{index}",
                faint_label=_("predicted or extrapolated") if chosen.limits else _PREDICTED,
            )
        )
    source = _("{}: measured to {}, predicted to {}.").format(
        table.source, format_date(table.mjd[~table.rows["predicted"]][-1]), format_date(table.mjd[-1])
    )
    found = [source] + (
        [_("The two parts are band-pass filtered, and fade near the table's ends.")]
        if subject == "polar_motion"
        else []
    )
    return Report(chosen.label, source, plots=plots, notes=found, caption=chosen.caption)

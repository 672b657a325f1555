"""The editions being compared, and the Sun, the Moon and the tidal arguments through a span of time."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import erfa
import numpy as np

from workbench.astro.earth.eop import Eop, Origin
from workbench.astro.solar_system.ephemeris import MOON, SUN
from workbench.astro.station.editions import EDITIONS, Edition
from workbench.astro.station.solid_tide import wobble_arcsec
from workbench.astro.station.tidal_series import doodson, routine_doodson
from workbench.astro.time.instant import Time
from workbench.astro.units import AU_M, Array, Real
from workbench.astro.vectors import r3, rotate
from workbench.i18n import _
from workbench.model import clock
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.date_axis import DateAxis
from workbench.reports.options import choose
from workbench.reports.plot import Axis, Curve, Plot

# What could not be checked against a second transcription, by view.
ONE_SOURCE = {
    "solid_tide": _(
        "One source only: the solid tide's numbers of 1992, and the frequency-dependent terms of 1996."
    ),
    "displacement": _("One source only: the pole tide's factor before 2010, and atmospheric loading."),
    "zonal": _("One source only: UT1S in the length of day and ω, and its cosine terms of 1996."),
    "subdaily": _("One source only: the libration in the length of day."),
    "troposphere": _("One source only: the hydrostatic part of Ifadis."),
    "geopotential": _(
        "One source only: GEM-T3, FES2004, the pole tides but that of 1996 anelastic, K1 of 1992, and the "
        "diurnal terms and elastic k⁺ of 1996. The ocean models of 1992 and 1996 were not found."
    ),
    "radiation": _("One source only: T30."),
}
SPANS_D = {
    1: _("1 day"),
    3: _("3 days"),
    15: _("15 days"),
    30: _("30 days"),
    120: _("120 days"),
    365: _("1 year"),
    1826: _("5 years"),
    7305: _("20 years"),
}
_NODE_D = 0.125  # a cubic through the Moon's places this far apart is good to a metre


@dataclass(frozen=True)
class Comparison:
    edition_key: str
    minus_key: str = ""

    @cached_property
    def editions(self) -> list[Edition]:
        return [choose(EDITIONS, [key])[0] for key in (self.edition_key, self.minus_key) if key]

    @property
    def label(self) -> str:
        return " − ".join(edition.label for edition in self.editions)

    def has(self, *years: int) -> bool:
        return any(edition.year in years for edition in self.editions)

    def of(self, model: Callable[[Edition], Mapping[str, Any]]) -> dict[str, Any]:
        """The model's values, or their differences."""
        first, *second = map(model, self.editions)
        return {key: value - second[0][key] if second else value for key, value in first.items()}


@dataclass(frozen=True, eq=False)
class Forcing:
    scene: Scene
    times: Time  # always an array

    @cached_property
    def eop(self) -> Eop:
        return self.scene.eop_table.at(self.times, self.scene.overrides)

    @cached_property
    def variables(self) -> Array:
        return doodson(self.times, self.eop.ut1)

    def tide_variables(self, edition: Edition) -> Array:
        return (
            routine_doodson(self.times.centuries, self.eop.utc_mjd % 1 * 24)
            if edition.year >= 2010
            else self.variables
        )

    @cached_property
    def sun_moon_m(self) -> list[Array]:
        """Geometric, on terrestrial axes but for polar motion, which would move a tide by a micrometre."""
        days = self.times.days_since(first := self.times[0])
        nodes = (
            np.arange(days.min() - 2 * _NODE_D, days.max() + 3 * _NODE_D, _NODE_D)
            if len(days) > 16 * (np.ptp(days) + 1)
            else days
        )
        context = self.scene.context_at(first.plus_days(nodes))
        to_cio = r3(-context.orientation.equation_of_origins) @ context.orientation.equator.to_true
        places = [
            rotate(to_cio, context.ephemeris.state(code, context.time)[0] - context.earth.position_au)
            for code in (SUN, MOON)
        ]
        if nodes is not days:
            from scipy.interpolate import CubicSpline

            places = [CubicSpline(nodes, place)(days) for place in places]
        turn = r3(erfa.era00(*self.eop.ut1.parts))
        return [rotate(turn, place) * AU_M for place in places]

    def wobble(self, edition: Edition, secular: bool = True) -> tuple[Real, Real]:
        """Zero where the pole is not known, since the reference pole alone would give a false tide."""
        typed = self.scene.overrides
        known = (self.eop.table_origin != Origin.ASSUMED) | (None not in (typed.xp_arcsec, typed.yp_arcsec))
        m1, m2 = wobble_arcsec(edition, self.eop.xp, self.eop.yp, self.times.epoch, secular)
        return m1 * known, m2 * known

    @property
    def notes(self) -> list[str]:
        ends = self.scene.context_at(self.times[np.array([0, -1])])
        return notes.ephemeris_notes(ends) + notes.range_notes(self.scene, ends, needs_ut1=False)

    @property
    def pole_notes(self) -> list[str]:
        unknown = np.any(self.eop.table_origin == Origin.ASSUMED) and self.scene.overrides.xp_arcsec is None
        return [_("Where the IERS table has no polar motion, the pole tide is left out.")] if unknown else []


@lru_cache(maxsize=1)
def now(scene: Scene) -> Forcing:
    return Forcing(scene, Time.joined([scene.time]))


@dataclass(frozen=True, eq=False)
class Window:
    """A span of whole days that holds the scene's instant, and stays put while that moves within it."""

    forcing: Forcing
    dates: DateAxis

    @property
    def x(self) -> Array:
        return self.dates.x(self.forcing.times)

    def through(self, curve: Curve, at: Time, value: Real) -> Curve:
        """With a sample at that instant, since the legend would otherwise interpolate."""
        index = int(np.searchsorted(curve.x, x := self.dates.x(at)))
        return replace(curve, x=np.insert(curve.x, index, x), y=np.insert(curve.y, index, value))

    def plot(self, key: str, title: str, y: Axis, curves: Sequence[Curve], at: Time, **more: Any) -> Plot:
        return self.dates.plot(
            key, title, y, curves, (self.x[0], self.x[-1]), cursor_x=self.dates.x(at), **more
        )


@lru_cache(maxsize=4)
def _window(scene: Scene, first_day: int, days: int, per_day: int) -> Window:
    start = clock.from_local(scene, first_day)
    times = start.plus_days(np.linspace(0, days, max(days * per_day, 400) + 1))
    return Window(Forcing(scene, times), DateAxis.starting(replace(scene, scale="utc"), start))


def window(scene: Scene, days: int, per_day: int | None = None, edge_mjd: int = 0) -> Window:
    """One such span ends at `edge_mjd`. By default the samples follow a semidiurnal tide."""
    per_day = per_day or (24 if days < 400 else 7)
    day = clock.local_reading(scene, scene.time)[0]
    return _window(scene.timeless(), day - (day - edge_mjd) % days, days, per_day)


def thin(days: int) -> float:
    """The weight of a tidal curve: many cycles need a fine line."""
    return 1.0 if days < 20 else 0.5

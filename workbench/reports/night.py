"""One night at the site: its events, and the altitudes through it."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from workbench.astro.solar_system.bodies import BODIES
from workbench.astro.solar_system.events import TWILIGHTS_DEG, Horizon
from workbench.astro.stars import chain, effects
from workbench.astro.time.instant import Time
from workbench.astro.units import Array
from workbench.i18n import _
from workbench.model import clock
from workbench.model.events import Events, find_events
from workbench.model.scene import Scene
from workbench.model.target import BodyTarget, Target
from workbench.model.time_text import format_date, format_reading
from workbench.reports.plot import Axis, Curve, Plot

SUN, MOON = BodyTarget(BODIES["sun"]), BodyTarget(BODIES["moon"])
STANDARD_HORIZON = Horizon()


def observed_az_alt_deg(scene: Scene, target: Target, times: Time, place: str = "observed") -> Array:
    context = scene.context_at(times)
    vector = chain.reduce(target.source(context), context, place)[chain.PLACES[place]]
    return np.degrees(effects.azimuth_altitude(vector, context))


@dataclass(frozen=True, eq=False)
class Night:
    """From the site's own noon to the next, on the hour of the scene's zone."""

    scene: Scene
    noon_mjd: int
    horizon: Horizon

    @cached_property
    def start(self) -> Time:
        noon = clock.from_reading(self.scene, self.noon_mjd, 43200 - self.scene.site.lon_deg * 240, "ut1")
        return noon.plus_seconds(-(clock.local_reading(self.scene, noon)[1] % 3600))

    @cached_property
    def events(self) -> dict[Target, Events]:
        return {
            target: find_events(
                self.scene, target, self.start, self.start.plus_days(1), self.horizon, target == SUN
            )
            for target in dict.fromkeys((SUN, MOON, self.scene.target))
        }

    def hours(self, time: Time) -> Array:
        return 24 * time.days_since(self.start)

    @cached_property
    def end_h(self) -> float:
        """After the morning's sunrise, "tonight" means the next night."""
        return float(min((h for h in self.hours(self.events[SUN].of("rise")) if h > 11), default=24))

    def spans_above(self, target: Target, up: str = "rise", down: str = "set") -> Array:
        """Starts and ends, alternately, in hours."""
        events = self.events[target]
        edges = [0.0] * events.above_at_start[up] + sorted(
            [*self.hours(events.of(up)), *self.hours(events.of(down))]
        )
        return np.array(edges + [24.0] * (len(edges) % 2))

    def remark(self, target: Target) -> str:
        spans = list(self.spans_above(target))
        return _("never rises") if not spans else _("never sets") if spans == [0, 24] else ""

    @cached_property
    def plot(self) -> Plot:
        scene, hours = self.scene, np.linspace(0, 24, 193)
        bands = [self.spans_above(SUN)] + [
            self.spans_above(SUN, f"{n}_dawn", f"{n}_dusk") for n in TWILIGHTS_DEG
        ]
        curves = [
            Curve("" if index else _("Day and twilights"), spans, [], 4, "band", frames_view=False)
            for index, spans in enumerate(bands)
        ]
        curves.append(Curve("", [0, 24], [self.horizon.altitude_deg] * 2, "muted"))
        altitudes = {
            t: observed_az_alt_deg(scene, t, self.start.plus_days(hours / 24))[1]
            for t in (MOON, scene.target)
        }
        for target, altitude_deg in altitudes.items():
            is_own = target == scene.target
            curves.append(
                Curve(
                    target.name,
                    hours,
                    altitude_deg,
                    0 if is_own else 3,
                    dash=not is_own,
                    weight=1.3 if is_own else 0.9,
                )
            )
        events = self.events[scene.target]
        marks = [
            (h, label)
            for kind, label in (("rise", _("rise")), ("transit", _("transit")), ("set", _("set")))
            for h in self.hours(events.of(kind))
        ]

        def clock_text(hour: float) -> str:
            return format_reading(
                scene, self.start.plus_seconds(3600 * hour + 30), "utc", 0, scene.zone
            ).partition("T")[2][:5]

        at, own = np.array([h for h, _label in marks]), altitudes[scene.target]
        texts = [f"{label} {clock_text(h)}" for h, label in marks]
        curves.append(Curve("", at, np.interp(at, hours, own), 0, "points", weight=1.3, texts=texts))
        title = _("Altitude, {}").format(format_date(self.noon_mjd, scene.calendar))
        x = Axis(
            _("Time"), scene.zone, range=(0, 24), ticks=tuple((h, clock_text(h)) for h in range(0, 25, 4))
        )
        y = Axis(_("Altitude"), "°", range=(max(min(-10, own.max() - 20), -90), 90))
        return Plot(
            "chart",
            ": ".join(filter(None, [title, self.remark(scene.target)])),
            x,
            y,
            curves,
            # A drag stays within the night, or the plot would run away from under the pointer.
            time_at=lambda hour: self.start.plus_days(float(np.clip(hour, 0.001, self.end_h - 0.001)) / 24),
            x_text=clock_text,
        )


_night = lru_cache(maxsize=6)(Night)


def night_of(scene: Scene, horizon: Horizon = STANDARD_HORIZON) -> Night:
    noon_mjd = int((scene.context.eop.ut1.mjd + scene.site.lon_deg / 360 - 0.5) // 1)
    night = _night(scene.timeless(), noon_mjd, horizon)
    return night if night.hours(scene.time) < night.end_h else _night(scene.timeless(), noon_mjd + 1, horizon)


def night_plot(scene: Scene, horizon: Horizon = STANDARD_HORIZON) -> Plot:
    night = night_of(scene, horizon)
    hour = float(night.hours(scene.time))
    return replace(night.plot, cursor_x=hour if hour >= 0 else None)

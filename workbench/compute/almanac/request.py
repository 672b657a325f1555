"""What is asked of an almanac page, and the span of time that it comes to."""

import re
from dataclasses import dataclass, replace
from typing import cast

from workbench.astro.solar_system.events import HORIZON_KINDS, Horizon
from workbench.astro.time import clock
from workbench.astro.time.calendar import Date, date_of, mjd_of
from workbench.astro.time.clock import Scale
from workbench.astro.time.instant import Time
from workbench.astro.time.span import FIRST_YEAR, LAST_YEAR, require_covered
from workbench.astro.units import DAY_S
from workbench.documents.options import option
from workbench.errors import InputError
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.text.angles import parse_angle
from workbench.text.date_forms import standard_form
from workbench.text.quantities import plain
from workbench.text.times import parse_step_s, parse_time

_BARE_DATE = re.compile(r"[+-]?\d+(?: ?BCE?)?[-/. 年]\d\d?[-/. 月]\d\d?日?", re.I)
PERIODS = {"year": _("This year"), "month": _("This month"), "fortnight": _("Next 14 days")}
CLOCKS = {"utc": "UTC", "ut1": "UT1", "tt": "TT", "zone": _("Site's zone")}
STAR_CHOICES = {
    "target": _("The target"),
    "navigational": _("57 navigational stars"),
    "bright": _("Bright stars"),
    "list": _("The current star list"),
}


@dataclass(frozen=True, kw_only=True)
class HorizonOptions:
    horizon: str = option("horizon", "standard", HORIZON_KINDS)
    horizon_deg: float = option("horizon_deg", 0.0)  # a limit for the target
    eye_height_m: float = option("eye_height_m", 0.0)

    @property
    def skyline(self) -> Horizon:
        return Horizon(self.horizon, self.horizon_deg, self.eye_height_m)


@dataclass(frozen=True, kw_only=True)
class Request(HorizonOptions):
    """Empty text means the page's own default."""

    period: str = option("period", "year", PERIODS)  # supplies whichever end is not given
    first: str = option("first", "")
    last: str = option("last", "")
    step: str = option("step", "")
    clock: str = option("clock", "", ("", *CLOCKS))  # of the rows; by default the scene's
    variant: str = option("variant", "")
    stars: str = option("stars", "target", STAR_CHOICES)
    faintest_mag: float = option("faintest_mag", 3.0)
    first_zd_deg: float = option("first_zd_deg", 0.0)
    last_zd_deg: float = option("last_zd_deg", 90.0)
    # The rest change only how the result is shown.
    table: str = option("table", "")
    flipped: frozenset[str] = option("flipped", frozenset())  # columns against their default
    decimals: int | None = option("decimals", None)
    plotted: str = option("plotted", "")
    series: int = option("series", 0)

    @property
    def content(self) -> "Request":
        """A cache key: what is left when the view is set aside."""
        return replace(
            self,
            period="",
            first="",
            table="",
            flipped=frozenset(),
            decimals=None,
            plotted="",
            series=0,
        )

    @property
    def ends_on_a_bare_date(self) -> bool:
        return bool(_BARE_DATE.fullmatch(standard_form(plain(self.last))))

    @property
    def step_deg(self) -> float:
        return parse_angle(self.step)

    def on_clock(self, scene: Scene) -> Scene:
        if self.clock in ("", "zone"):
            return replace(scene, scale="utc") if self.clock or scene.scale == "lst" else scene
        return replace(scene, scale=cast(Scale, self.clock), zone="UTC")

    def span(self, scene: Scene, with_last_day: bool = False) -> tuple[Time, Time, Scale]:
        """Also the scale on which to step. `scene` is already on the right clock.

        A last date means its 0h, or for a search `with_last_day`, the midnight that ends it.
        """
        first, last = (
            parse_end(text, scene, is_last) if text else None
            for text, is_last in ((self.first, False), (self.last, True))
        )
        anchor = first[0] if first else last[0].plus_seconds(-1) if last else scene.time
        start, end = (
            _midnight(scene, mjd)
            for mjd in _period(scene, anchor, self.period, backwards=bool(last and not first))
        )
        start = first[0] if first else start
        end = last[0] if last else end
        is_reversed = end.days_since(start) < -1e-9
        if with_last_day and self.ends_on_a_bare_date:
            end = _midnight(scene, day_of(scene, end) + 1)
            is_reversed = end.days_since(start) < 1e-9
        for time in (start, end):
            require_covered(time)
        if is_reversed:
            raise InputError(_("The range ends before it starts."))
        return start, end, first[1] if first else scene.scale


def _midnight(scene: Scene, mjd: int) -> Time:
    return (
        clock.from_local(scene, mjd)
        if scene.scale == "utc"
        else clock.from_reading(scene, mjd, 0.0, scene.scale)
    )


def _first_of_month(scene: Scene, year: int, month: int) -> int:
    return mjd_of(Date(year + (month - 1) // 12, (month - 1) % 12 + 1, 1), scene.calendar)


def day_of(scene: Scene, time: Time) -> int:
    """The MJD of the date that the scene's clock shows."""
    time = time.plus_seconds(1e-4)  # so that a midnight does not round into the day before
    if scene.scale == "utc":
        return clock.local_reading(scene, time)[0]
    return int(clock.reading(scene, time, scene.scale)[0])


def _period(scene: Scene, time: Time, period: str, backwards: bool) -> tuple[int, int]:
    day = day_of(scene, time)
    lowest, highest = (_first_of_month(scene, year, 1) for year in (FIRST_YEAR, LAST_YEAR + 1))
    day = min(max(day, lowest), highest - 1)
    year, month, _day = date_of(day, scene.calendar)
    if period == "fortnight":
        return (max(day - 13, lowest), day + 1) if backwards else (day, min(day + 14, highest))
    months = (1, 13) if period == "year" else (month, month + 1)
    return _first_of_month(scene, year, months[0]), _first_of_month(scene, year, months[1])


def parse_end(text: str, scene: Scene, is_last: bool) -> tuple[Time, Scale]:
    """A time, or the start or end of a whole year or month such as 2027, 2027-03 or -584.

    A year of one or two digits needs its sign, or it might be an hour, or short for one of this century.
    """
    if whole := re.fullmatch(r"([+-]\d{1,4}|\d{3,4})(?:-(0?[1-9]|1[0-2]))?", plain(text)):
        month = int(whole[2] or 1)
        if is_last:
            month += 1 if whole[2] else 12
        return _midnight(scene, _first_of_month(scene, int(whole[1]), month)), scene.scale
    return parse_time(text, scene)[:2]


@dataclass(frozen=True)
class Period:
    """A request with its range of time worked out."""

    scene: Scene  # on the clock of the rows; its own instant means nothing
    request: Request  # with the page's defaults filled in
    start: Time
    end: Time
    scale: Scale

    @property
    def days(self) -> float:
        return float(self.end.days_since(self.start))

    @property
    def dates_mjd(self) -> tuple[int, int]:
        """The first and last dates. The range stops short of a midnight that ends it."""
        return day_of(self.scene, self.start), day_of(self.scene, self.end.plus_seconds(-1e-3))

    @property
    def step_s(self) -> float:
        return parse_step_s(self.request.step)

    @property
    def step_days(self) -> int:
        if self.step_s % DAY_S:
            raise InputError(_("This table needs a step of whole days, not “{}”.").format(self.request.step))
        return int(self.step_s // DAY_S)

    def instants(self, rows_each: int = 1) -> Time:
        return clock.time_range(self.scene, self.start, self.end, self.step_s, self.scale, rows_each)

    def require_rows(self, count: float) -> None:
        clock.require_rows(count, _("Use a shorter range or a longer step."))

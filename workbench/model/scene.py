"""The Scene: everything that the tabs and commands share."""

import time as system_time
from dataclasses import dataclass, field, fields, replace
from functools import cache, cached_property
from typing import TYPE_CHECKING

import numpy as np

from workbench.astro.atmosphere.air import Air, standard_pressure_hpa
from workbench.astro.atmosphere.models import REFRACTION_MODELS
from workbench.astro.context import Context
from workbench.astro.earth.eop import Eop, EopOverrides, EopTable
from workbench.astro.earth.model_sets import MODEL_SETS, Equator, ModelSet
from workbench.astro.earth.orientation import OFFSET_REFERENCE, Orientation, nutation_offsets, offsets_from
from workbench.astro.earth.site import GREENWICH, Site
from workbench.astro.solar_system.ephemeris import Ephemeris
from workbench.astro.stars import chain
from workbench.astro.stars.chain import Source
from workbench.astro.stars.stars import Stars
from workbench.astro.time.calendar import CALENDAR_NAMES, Calendar
from workbench.astro.time.clock import SCALES, Scale
from workbench.astro.time.instant import J2000, Time
from workbench.astro.time.span import require_covered
from workbench.astro.time.zones import find_zone
from workbench.astro.units import ARCSEC, DAY_S, MAS, UAS, UNIX_EPOCH_MJD, Real
from workbench.catalogues import tables
from workbench.catalogues.astrometry import CATALOGUES
from workbench.catalogues.iers import installed_table
from workbench.catalogues.spk import installed_ephemeris
from workbench.catalogues.stars import pole_star
from workbench.errors import require_one_of, require_range
from workbench.i18n import _
from workbench.targets.protocol import Target

if TYPE_CHECKING:  # a command with no list does not wait for these
    from workbench.model.observations import ObservationSet
    from workbench.model.star_list import StarList

SUBDAILY_CHOICES = {"none": _("left out"), "1996": "IERS 1996", "2010": "IERS 2010"}
# Above this many instants the tabulated series is quicker than ERFA's.
_BULK = 100


@dataclass(frozen=True)
class Weather:
    temperature_c: float = 10.0
    pressure_hpa: float | None = None  # None: the standard pressure for the site's height
    humidity_percent: float = 50.0
    wavelength_um: float = 0.55


@dataclass(frozen=True)
class PoleOffsets:
    """Corrections to the model's pole. All are off unless asked for, as in the almanacs."""

    observed: bool = False  # take them from the IERS table
    dx_mas: float = 0.0
    dy_mas: float = 0.0
    dpsi_mas: float = 0.0
    deps_mas: float = 0.0

    def __post_init__(self) -> None:
        for value in (self.dx_mas, self.dy_mas, self.dpsi_mas, self.deps_mas):
            require_range(_("A pole offset"), value, -10000, 10000, " mas")


@cache
def _model_set(key: str, catalogue: str) -> ModelSet:
    """One object for each choice, since caches tell model sets apart by identity."""
    model = MODEL_SETS[key]
    return model if model.catalogue == catalogue else replace(model, catalogue=catalogue)


def model_equator(model: ModelSet, time: Time) -> Equator:
    nutation = model.nutation
    if np.size(time.jd) > _BULK:
        return model.equator(time, *nutation.sum_of(tables.nutation_series(nutation), time.centuries))
    return model.equator(time, *nutation.angles(time))


@dataclass(frozen=True)
class Scene:
    """Immutable, and valid once built. Make a changed one with `dataclasses.replace`."""

    time: Time = J2000
    target: Target = field(default_factory=lambda: pole_star(90))
    site: Site = GREENWICH
    weather: Weather = Weather()
    model_key: str = "iau2006"
    refraction_key: str = "raytrace"
    overrides: EopOverrides = field(default_factory=EopOverrides)
    pole_offsets: PoleOffsets = PoleOffsets()
    subdaily: str = "none"  # the edition whose diurnal and semidiurnal tides are added to the IERS values
    eop_table: EopTable = field(default_factory=installed_table)
    ephemeris: Ephemeris = field(default_factory=installed_ephemeris)
    star_lists: tuple["StarList", ...] = ()  # the current one comes first
    observations: tuple["ObservationSet", ...] = ()  # at most one for each method
    # How times are read and shown. The zone applies to the scale "utc".
    scale: Scale = "utc"
    zone: str = "UTC"
    calendar: Calendar = "auto"
    catalogue: str = "best"  # the astrometry of the built-in stars

    def __post_init__(self) -> None:
        require_covered(self.time)
        object.__setattr__(self, "time", Time(float(self.time.jd1), float(self.time.jd2)))  # hashable
        for value, known in (
            (self.model_key, MODEL_SETS),
            (self.refraction_key, REFRACTION_MODELS),
            (self.catalogue, CATALOGUES),
            (self.subdaily, SUBDAILY_CHOICES),
            (self.scale, SCALES),
            (self.calendar, CALENDAR_NAMES),
        ):
            require_one_of(value, known)
        find_zone(self.zone)
        self.air  # noqa: B018
        self.target.require_covered(self.ephemeris, self.time)

    @property
    def model(self) -> ModelSet:
        return _model_set(self.model_key, self.catalogue)

    @cached_property
    def air(self) -> Air:
        weather = self.weather
        site = self.site
        pressure_hpa = (
            standard_pressure_hpa(site.height_m) if weather.pressure_hpa is None else weather.pressure_hpa
        )
        return Air(
            weather.temperature_c,
            pressure_hpa,
            weather.humidity_percent,
            weather.wavelength_um,
            site.height_m,
            site.lat_deg,
        )

    @cached_property
    def context(self) -> Context:
        return self.context_at(self.time)

    @cached_property
    def source(self) -> Source:
        return self.target.source(self.context)

    @cached_property
    def stars(self) -> Stars:
        return self.stars_at(self.time)

    def stars_at(self, time: Time) -> Stars:
        return self.target.stars(self.model, time)

    def context_at(self, time: Time) -> Context:
        """For one instant or an array of them."""
        eop = self.eop_table.at(time, self.overrides)
        if self.subdaily != "none":
            eop = self._with_subdaily(eop, time)
        equator = model_equator(self.model, time)
        if self.pole_offsets != PoleOffsets():
            equator = self._with_pole_offsets(equator, time, eop.utc_mjd)
        orientation = Orientation(self.model, time, eop.ut1, equator, eop.xp, eop.yp)
        refraction = REFRACTION_MODELS[self.refraction_key]
        return Context(orientation, eop, self.ephemeris, self.site, self.air, refraction)

    def _with_subdaily(self, eop: Eop, time: Time) -> Eop:
        from workbench.astro.station import rotation  # seldom asked for
        from workbench.astro.station.tidal_series import doodson

        tides = rotation.subdaily(int(self.subdaily), tables.tidal_series(), doodson(time, eop.ut1))
        ahead_s = tides["ut1_us"] / 1e6
        xp = eop.xp + tides["x_uas"] * UAS
        yp = eop.yp + tides["y_uas"] * UAS
        return replace(eop, ut1=eop.ut1.plus_seconds(ahead_s), dut1_s=eop.dut1_s + ahead_s, xp=xp, yp=yp)

    def observed_pole_offsets(self, equator: Equator, time: Time, utc_mjd: Real) -> tuple[Real, Real]:
        """dX and dY of the real pole from `equator`; NaN where the table has none."""
        dx, dy = (self.eop_table.interpolate(utc_mjd, name) * ARCSEC for name in ("dx_arcsec", "dy_arcsec"))
        return offsets_from(equator, model_equator(OFFSET_REFERENCE, time), dx, dy)

    def _with_pole_offsets(self, equator: Equator, time: Time, utc_mjd: Real) -> Equator:
        offsets = self.pole_offsets
        dx, dy = (
            np.nan_to_num(self.observed_pole_offsets(equator, time, utc_mjd)) if offsets.observed else (0, 0)
        )
        dpsi, deps = nutation_offsets(equator, dx + offsets.dx_mas * MAS, dy + offsets.dy_mas * MAS)
        return replace(
            equator,
            dpsi=equator.dpsi + dpsi + offsets.dpsi_mas * MAS,
            deps=equator.deps + deps + offsets.deps_mas * MAS,
        )

    def at(self, time: Time) -> "Scene":
        return replace(self, time=time)

    def on_clock(
        self, scale: Scale | None = None, zone: str | None = None, calendar: Calendar | None = None
    ) -> "Scene":
        scale = scale or self.scale
        zone = zone or self.zone
        calendar = calendar or self.calendar
        if (scale, zone, calendar) == (self.scale, self.zone, self.calendar):
            return self
        return replace(self, scale=scale, zone=zone, calendar=calendar)

    def hour_angle(self, time: Time, kind: str) -> Real:
        """Local "apparent" or "mean" sidereal time; or with "transit", the hour angle of the target."""
        context = self.context if time is self.time else self.context_at(time)
        if kind == "transit":
            # Aberration and polar motion count, refraction cannot: it acts along the meridian.
            after = chain.reduce(self.target.source(context), context, "topocentric")
            return chain.hour_angle_dec(after[chain.PLACES["topocentric"]], context)[0]
        return context.lmst if kind == "mean" else context.last

    def differs_only_in_time(self, other: "Scene") -> bool:
        """By identity, because equal targets can differ in name."""
        names = (each.name for each in fields(self) if each.name != "time")
        return all(getattr(self, name) is getattr(other, name) for name in names)

    def timeless(self) -> "Scene":
        """A cache key for what does not depend on the instant."""
        return self._timeless

    @cached_property
    def _timeless(self) -> "Scene":
        return self.at(J2000)

    def observations_of(self, method: str) -> "ObservationSet | None":
        return next((each for each in self.observations if each.method == method), None)

    def now(self, whole_seconds: bool = True) -> Time:
        days, seconds = divmod(system_time.time(), DAY_S)
        return self.eop_table.clock.to_tt(UNIX_EPOCH_MJD + days, seconds // 1 if whole_seconds else seconds)

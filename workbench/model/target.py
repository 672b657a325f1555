"""What is being looked at: a catalogue star, typed coordinates, a printed catalogue's entry, or a body."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from workbench.astro.context import Context
from workbench.astro.earth.model_sets import ModelSet
from workbench.astro.orbits.heliocentric import Orbit
from workbench.astro.solar_system.bodies import Body, Sighting
from workbench.astro.stars import catalogue_frames
from workbench.astro.stars.chain import Source
from workbench.astro.stars.day_numbers import mean_place, nearest_year_start
from workbench.astro.stars.old_catalogue import Variation, mean_place_from_columns
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import J2000, Time
from workbench.astro.units import ARCSEC, DEG, TIME_SECOND, Real, Row
from workbench.astro.vectors import transpose
from workbench.errors import InputError, NotApplicable, require_range
from workbench.files import hipparcos
from workbench.files.star_names import names_of
from workbench.i18n import _

Frame = Literal["icrs", "fk5", "fk4"]
FRAMES: tuple[Frame, ...] = ("icrs", "fk5", "fk4")


def format_epoch(time: Time, besselian: bool = False) -> str:
    year = f"{time.besselian_epoch if besselian else time.epoch:.4f}".rstrip("0")
    return ("B" if besselian else "J") + year + ("0" if year.endswith(".") else "")


class _Target:
    def stars(self, model: ModelSet, time: Time) -> Stars:
        """On the axes from which `model` starts: the ICRS, or FK5 J2000."""
        raise NotImplementedError

    def source(self, context: Context) -> Source:
        """What the rigorous chain starts from."""
        return self.stars(context.orientation.model, context.time)

    def mean_at(self, model: ModelSet, year_start: Real) -> Stars:
        return mean_place(self.stars(model, Time.from_epoch(year_start)), model, year_start)


@dataclass(frozen=True)
class CatalogueStar(_Target):
    hip: int

    def __post_init__(self) -> None:
        self.row  # noqa: B018

    @cached_property
    def row(self) -> Row:
        if (row := hipparcos.row_of(self.hip)) is None:
            raise InputError(_("HIP {} has no astrometry in Hipparcos-2.").format(self.hip))
        return row

    @property
    def name(self) -> str:
        return names_of(self.hip).title

    @property
    def frame_label(self) -> str:
        return _("ICRS, epoch {}").format(f"J{hipparcos.EPOCH}")

    @property
    def ra_dec_deg(self) -> tuple[float, float]:
        return float(self.row["ra"]) / DEG, float(self.row["dec"]) / DEG

    def stars(self, model: ModelSet, time: Time) -> Stars:
        return hipparcos.stars_of(self.row)

    def as_typed(self) -> "TypedStar":
        row = self.row
        return TypedStar(
            *self.ra_dec_deg,
            pm_ra_cosdec_mas_yr=float(row["pm_ra_cosdec_mas_yr"]),
            pm_dec_mas_yr=float(row["pm_dec_mas_yr"]),
            parallax_mas=float(row["parallax_mas"]),
            rv_km_s=None if math.isnan(row["rv_km_s"]) else float(row["rv_km_s"]),
            epoch=Time.from_epoch(hipparcos.EPOCH),
            label=self.name,
        )


@dataclass(frozen=True)
class TypedStar(_Target):
    """None means "not given". The equinox defaults to the frame's usual one, and the epoch to the equinox."""

    ra_deg: float
    dec_deg: float
    pm_ra_cosdec_mas_yr: float | None = None
    pm_dec_mas_yr: float | None = None
    parallax_mas: float | None = None
    rv_km_s: float | None = None
    frame: Frame = "icrs"
    equinox: Time | None = None
    epoch: Time | None = None
    label: str = ""

    def __post_init__(self) -> None:
        require_range(_("Right ascension"), self.ra_deg, 0, 360, "°")
        require_range(_("Declination"), self.dec_deg, -90, 90, "°")
        for motion in (self.pm_ra_cosdec_mas_yr, self.pm_dec_mas_yr):
            require_range(_("Proper motion"), motion or 0, -20000, 20000, " mas/yr")
        require_range(_("Parallax"), self.parallax_mas or 0, -10000, 10000, " mas")
        require_range(_("Radial velocity"), self.rv_km_s or 0, -3e5, 3e5, " km/s")
        for when in (self.equinox, self.epoch):
            require_range(_("The year of an equinox or epoch"), (when or J2000).epoch, -4000, 8001)
        if self.frame not in FRAMES:
            raise InputError(_("The frame must be icrs, fk5 or fk4, not “{}”.").format(self.frame))
        if self.frame == "icrs" and self.equinox and abs(self.equinox.days_since(J2000)) > 1:
            raise InputError(_("The ICRS has no equinox. Choose FK5 or FK4, or give that date as the epoch."))

    @property
    def name(self) -> str:
        return self.label or _("Typed star")

    @property
    def motion_known(self) -> bool:
        return self.pm_ra_cosdec_mas_yr is not None or self.pm_dec_mas_yr is not None

    @property
    def _dates(self) -> tuple[Time, Time]:
        equinox = self.equinox or (Time.from_besselian_epoch(1950.0) if self.frame == "fk4" else J2000)
        return equinox, self.epoch or equinox

    @property
    def frame_label(self) -> str:
        equinox, epoch = (format_epoch(when, self.frame == "fk4") for when in self._dates)
        if self.frame == "icrs":
            return _("ICRS, epoch {}").format(epoch)
        return _("{}, equinox {}, epoch {}").format(self.frame.upper(), equinox, epoch)

    @property
    def ra_dec_deg(self) -> tuple[float, float]:
        return self.ra_deg, self.dec_deg

    def as_typed(self) -> "TypedStar":
        return self

    def moved_to(self, ra: Real, dec: Real) -> Stars:
        """This star's motion, parallax and epoch at another place, with no change of frame."""
        return Stars.from_catalogue(
            ra,
            dec,
            self._dates[1].epoch,
            pm_ra_cosdec_mas_yr=self.pm_ra_cosdec_mas_yr or 0.0,
            pm_dec_mas_yr=self.pm_dec_mas_yr or 0.0,
            parallax_mas=self.parallax_mas or 0.0,
            rv_km_s=self.rv_km_s or 0.0,
        )

    def stars(self, model: ModelSet, time: Time) -> Stars:
        stars, equinox = self.moved_to(self.ra_deg * DEG, self.dec_deg * DEG), self._dates[0]
        return catalogue_frames.to_base_frame(
            stars, self.frame, equinox, self.rv_km_s or 0.0, self.motion_known, model.is_fk5
        )


@dataclass(frozen=True)
class OldEntry(_Target):
    """Each set of columns is annual variation, secular variation, third term and annual proper motion."""

    ra_deg: float
    dec_deg: float
    ra_columns_s: tuple[float, float, float, float]
    dec_columns_arcsec: tuple[float, float, float, float]
    year: float
    label: str = ""

    def __post_init__(self) -> None:
        require_range(_("Right ascension"), self.ra_deg, 0, 360, "°")
        require_range(_("Declination"), self.dec_deg, -90, 90, "°")
        require_range(_("The catalogue's year"), self.year, -4000, 8000)
        for value in (*self.ra_columns_s, *self.dec_columns_arcsec):
            require_range(_("A catalogue column"), value, -1e5, 1e5)

    @property
    def name(self) -> str:
        return self.label or _("Old catalogue entry")

    @property
    def frame_label(self) -> str:
        return _("mean equator, equinox and epoch {:.1f}").format(self.year)

    @property
    def ra_dec_deg(self) -> tuple[float, float]:
        return self.ra_deg, self.dec_deg

    @property
    def variations(self) -> tuple[Variation, Variation]:
        return (
            Variation(self.ra_deg * DEG, *(value * TIME_SECOND for value in self.ra_columns_s)),
            Variation(self.dec_deg * DEG, *(value * ARCSEC for value in self.dec_columns_arcsec)),
        )

    def mean_at(self, model: ModelSet, year_start: Real) -> Stars:
        return mean_place_from_columns(*self.variations, self.year, year_start)

    def stars(self, model: ModelSet, time: Time) -> Stars:
        start = nearest_year_start(time)
        return self.mean_at(model, start).rotated(
            transpose(model.mean_equator(Time.from_epoch(start)).to_mean)
        )

    def as_typed(self) -> TypedStar:
        return TypedStar(
            self.ra_deg, self.dec_deg, frame="fk5", equinox=Time.from_epoch(self.year), label=self.label
        )


@dataclass(frozen=True)
class BodyTarget(_Target):
    body: Body

    @classmethod
    def of_orbit(cls, orbit: Orbit) -> "BodyTarget":
        return cls(Body("orbit", orbit.name, -1, 0.0, "", orbit))

    @property
    def name(self) -> str:
        return self.body.name

    def stars(self, model: ModelSet, time: Time) -> Stars:
        raise NotApplicable(
            _("This works from a star's mean place, and {} has none. Choose a star as the target.").format(
                self.name
            )
        )

    def source(self, context: Context) -> Sighting:
        return Sighting.of(self.body, context)


Target: TypeAlias = CatalogueStar | TypedStar | OldEntry | BodyTarget


def pole_star(lat_deg: float) -> CatalogueStar:
    """Polaris, or σ Octantis in the south."""
    return CatalogueStar(11767 if lat_deg >= 0 else 104382)

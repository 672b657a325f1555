"""The Sun, the Moon, a planet, an asteroid or a comet, as a target."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any, ClassVar

import numpy as np

from workbench.astro.context import Context
from workbench.astro.earth.model_sets import ModelSet
from workbench.astro.orbits.heliocentric import PERTURBED_YEARS, Orbit, own_planet
from workbench.astro.solar_system.aspects import elongation
from workbench.astro.solar_system.bodies import BODIES, BODY_NAMES, Body, Sighting
from workbench.astro.solar_system.ephemeris import MOON, SUN, Ephemeris
from workbench.astro.solar_system.series_error import largest_error_arcsec
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, AU_KM, DEG, MAS, YEAR_D, Array, Real
from workbench.astro.vectors import angles
from workbench.errors import Caution, NotApplicable
from workbench.i18n import _, comma_list
from workbench.targets.fixed import Accuracy, Start
from workbench.targets.typed import TypedStar
from workbench.text.quantities import format_number

_FRESH_YEARS = 0.1


@dataclass(frozen=True)
class BodyTarget:
    body: Body

    moves: ClassVar[bool] = True
    printed_columns: ClassVar[None] = None
    binary: ClassVar[None] = None

    @classmethod
    def of_orbit(cls, orbit: Orbit) -> "BodyTarget":
        return cls(Body("orbit", orbit.name, -1, 0.0, "", orbit))

    @property
    def name(self) -> str:
        return self.body.name

    @property
    def is_quick(self) -> bool:
        return not (self.body.orbit and self.body.orbit.perturbed)

    @property
    def is_typed(self) -> bool:
        return self.body.orbit is not None

    @property
    def radius_km(self) -> float:
        return self.body.radius_km

    @property
    def foreign_names(self) -> dict[str, str]:
        return {} if self.body.orbit else {"english": self.body.key.title()}

    def source(self, context: Context) -> Sighting:
        return Sighting.of(self.body, context)

    def sighting(self, context: Context) -> Sighting:
        return self.source(context)

    def stars(self, model: ModelSet, time: Time) -> Stars:
        text = _("This works from a star's mean place, and {} has none. Choose a star as the target.")
        raise NotApplicable(text.format(self.name))

    def mean_at(self, model: ModelSet, year_start: Real) -> Stars:
        return self.stars(model, Time.from_epoch(year_start))

    def start(self, context: Context) -> Start:
        ra, dec = angles(self.source(context).position)
        origin = _("Elements") if self.body.orbit else context.ephemeris.source_name(context.time)
        return Start("geometric", float(ra / DEG), float(dec / DEG), f"{origin}, ICRS")

    def as_star(self, context: Context) -> TypedStar:
        ra, dec = angles(self.source(context).retarded_au)
        return TypedStar(float(ra / DEG), float(dec / DEG))

    def identity(self, context: Context) -> str:
        seen = self.source(context)
        if self.body.code == MOON:
            parts = [f"{_('Distance')} {format_number(seen.distance_au * AU_KM, 1)} km"]
        else:
            parts = [f"{_('Distance')} {format_number(seen.distance_au, 7)} au"]
        if self.radius_km:
            parts.append(f"{_('Semidiameter')} {format_number(seen.semidiameter() / ARCSEC, 2)}″")
        if self.body.code != SUN:
            parts.append(f"{_('Illuminated')} {format_number(100 * seen.illuminated_fraction, 1)} %")
            parts.append(f"{_('Elongation')} {format_number(elongation(seen) / DEG, 2, sign=True)}°")
        return " · ".join(parts)

    def accuracy(self, context: Context) -> Accuracy | None:
        if self.body.orbit:
            return Accuracy.unknown("elements")
        if context.ephemeris.covers(context.time):
            return None
        arcsec = largest_error_arcsec(self.body.key, float(context.time.epoch))
        if arcsec is None:
            return Accuracy.unknown("unmeasured_series")
        return Accuracy.all_round(arcsec * ARCSEC / MAS, "series")

    def by_catalogue(self, time: Time) -> dict[str, Array]:
        return {}

    def notes(self, context: Context) -> list[str]:
        if self.body.orbit:
            return orbit_notes(self.body.orbit, context.ephemeris, context.time)
        return barycentre_notes([self.body])

    def require_covered(self, ephemeris: Ephemeris, time: Time) -> None:
        ephemeris.require(self.body.code, time)

    def stored(self) -> dict[str, Any]:
        if self.body.orbit:
            return {"kind": "orbit", **asdict(self.body.orbit)}
        return {"kind": "body", "key": self.body.key}


THE_SUN = BodyTarget(BODIES["sun"])
THE_MOON = BodyTarget(BODIES["moon"])


def barycentre_notes(bodies: Sequence[Body]) -> list[str]:
    names = comma_list(body.name for body in bodies if body.key in ("jupiter", "saturn", "pluto"))
    text = _(
        "{}: the place is that of the barycentre of planet and moons, up to 0.1″ from the planet's centre."
    )
    return [text.format(names)] if names else []


def _age_note(orbit: Orbit, years: float) -> str:
    age = _("Its elements are for the year {:.1f}, and are carried over {:.1f} years.")
    age = age.format(float(Time(orbit.epoch_jd).epoch), years)
    if not orbit.is_comet:
        return age
    return Caution(
        age + " " + _("A comet's jets can move it by arcminutes or more from one return to the next.")
    )


def orbit_notes(orbit: Orbit, ephemeris: Ephemeris, times: Time) -> list[str]:
    years = float(np.max(np.abs(orbit.days(times)))) / YEAR_D
    if not orbit.perturbed:
        text = _(
            "{} moves as two bodies, {:.1f} years from its elements' epoch. The planets can move it by "
            "arcminutes in a year or two."
        )
        return [Caution(text.format(orbit.name, years))] if years > _FRESH_YEARS else []
    beyond = _("Over {} years from its elements' epoch, {} goes on as two bodies.").format(
        PERTURBED_YEARS, orbit.name
    )
    found = [
        _("{} feels the Sun, the planets and the Moon, but no asteroids and no jets.").format(orbit.name)
    ]
    if years > _FRESH_YEARS:
        found.append(_age_note(orbit, years))
    if planet := own_planet(orbit, ephemeris):
        found.append(
            _("These are the elements of {}, so its own attraction is left out.").format(BODY_NAMES[planet])
        )
    if years > PERTURBED_YEARS:
        found.append(Caution(beyond))
    return found

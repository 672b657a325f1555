"""One target's rigorous reduction, worked out once for the answer, the ledger and its explanations."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from workbench.astro.stars import chain, effects
from workbench.astro.units import DEG, TURN, Array, Real
from workbench.astro.vectors import angles, direction, separation, wrap_signed
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.model.target import BodyTarget, TypedStar

STEP_LABELS = {
    "light_time": _("Light time"),
    "space_motion": _("Space motion"),
    "annual_parallax": _("Annual parallax"),
    "light_deflection": _("Light deflection"),
    "annual_aberration": _("Annual aberration"),
    "frame_bias": _("Frame bias"),
    "precession": _("Precession"),
    "nutation": _("Nutation"),
    "earth_rotation": _("Earth rotation"),
    "polar_motion": _("Polar motion"),
    "diurnal_parallax": _("Diurnal parallax"),
    "diurnal_aberration": _("Diurnal aberration"),
    "refraction": _("Refraction"),
}
PLACE_LABELS = {
    "catalogue": _("Catalogue"),
    "geometric": _("Geometric"),
    "astrometric": _("Astrometric"),
    "apparent": _("Apparent"),
    "topocentric": _("Topocentric"),
    "observed": _("Observed", "place"),
}


def base_frame(scene: Scene) -> str:
    return "FK5 J2000" if scene.model.is_fk5 else "ICRS"


class Start(NamedTuple):
    """The place as the catalogue or the ephemeris gives it."""

    key: str
    ra_deg: float
    dec_deg: float
    frame: str


def start_of(scene: Scene) -> Start:
    if isinstance(scene.target, BodyTarget):
        ra, dec = angles(scene.source.position)
        source = _("Elements") if scene.target.body.orbit else scene.ephemeris.source_name(scene.time)
        return Start("geometric", ra / DEG, dec / DEG, f"{source}, ICRS")
    return Start("catalogue", *scene.target.ra_dec_deg, scene.target.frame_label)


def as_star(scene: Scene) -> TypedStar:
    """The target's catalogue data; for a body, a fixed star at its astrometric place."""
    if isinstance(scene.target, BodyTarget):
        return TypedStar(*reduction_of(scene).ra_dec_deg("light_time"))
    return scene.target.as_typed()


def step_frame(scene: Scene, step: str) -> str:
    index = chain.STEP_KEYS.index(step) if step in chain.STEPS else 0
    if index < chain.STEP_KEYS.index("frame_bias"):
        return base_frame(scene)
    named = {
        "frame_bias": _("mean equator and equinox of J2000"),
        "precession": _("mean equator and equinox of date"),
    }
    return named.get(step) or (
        _("true equinox of date, terrestrial pole")
        if index >= chain.STEP_KEYS.index("polar_motion")
        else _("true equator and equinox of date")
    )


@dataclass(frozen=True, eq=False)
class Reduction:
    scene: Scene
    after: dict[str, Array]
    off: frozenset[str] = frozenset()

    def before(self, step: str) -> Array:
        return [self.scene.source.position, *self.after.values()][list(self.after).index(step)]

    @property
    def place_steps(self) -> dict[str, str]:
        return chain.place_steps(self.scene.source)

    @cached_property
    def ra_dec(self) -> dict[str, tuple[Real, Real]]:
        return {step: chain.ra_dec(vector, step, self.scene.context) for step, vector in self.after.items()}

    def ra_dec_deg(self, step: str) -> tuple[float, float]:
        ra, dec = self.ra_dec[step]
        return float(ra) / DEG, float(dec) / DEG

    def az_alt(self, place: str) -> tuple[Real, Real]:
        return effects.azimuth_altitude(self.after[chain.PLACES[place]], self.scene.context)

    @cached_property
    def observed_zd(self) -> float:
        """NaN below the refraction model's horizon."""
        context, zd = self.scene.context, TURN / 4 - self.az_alt("observed")[1]
        return zd if zd <= context.refraction.horizon_zd(context.air) else np.nan

    def shift(self, step: str) -> float:
        """How far the step moves the star; for Earth rotation, how far it turns the sky."""
        if step == "earth_rotation":
            return abs(wrap_signed(angles(self.after[step])[0] - angles(self.before(step))[0]))
        if step == "refraction" and step not in self.off and np.isnan(self.observed_zd):
            return np.nan
        return separation(self.before(step), self.after[step])

    def cost(self, step: str) -> float:
        """How far the place after `step` now is from the one with every effect on."""
        return separation(direction(*self.ra_dec[step]), direction(*reduction_of(self.scene).ra_dec[step]))


def reduction_of(scene: Scene, off: frozenset[str] = frozenset()) -> Reduction:
    return _cached(scene, off)


@lru_cache(maxsize=32)
def _cached(scene: Scene, off: frozenset[str]) -> Reduction:
    after = chain.reduce(scene.source, scene.context, off=off)
    return Reduction(scene, after, off & frozenset(after))

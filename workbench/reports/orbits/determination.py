"""An orbit from observations: a preliminary one from three, then least squares over all."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

import numpy as np

from workbench.astro.observations.least_squares import Fit, Unsolvable, jacobian
from workbench.astro.orbits import preliminary
from workbench.astro.orbits.heliocentric import GM, TO_ECLIPTIC, Orbit
from workbench.astro.orbits.kepler import Conic
from workbench.astro.orbits.preliminary import Triplet
from workbench.astro.solar_system.ephemeris import SUN
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, AU_M, C_AU_D, DEG, Array, Real
from workbench.astro.vectors import (
    angles,
    direction,
    each,
    east_north,
    norm,
    offsets,
    unit,
    unrotate,
)
from workbench.errors import InputError
from workbench.files import mpc
from workbench.files.observatories import observatories
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.observations import fields, sky
from workbench.reports.observations.method import Field, Method, Parameter, Setting, Simulated, Work
from workbench.reports.orbits.two_body import CERES, element_facts, orbit_plot
from workbench.reports.table import Column, Table

WAYS = {"gauss": _("Gauss"), "laplace": _("Laplace"), "olbers": _("Olbers, a parabola")}
_NEAREST_AU = 0.002  # nearer than this, a root is the observer's own orbit
_PARTS = (1, 0.5, 0.25, 0.1, 0.03, 0.01, 0.003)  # of the arc, for the three observations


@cache
def _stations_m() -> dict[str, Array]:
    return {o.code: o.itrs_m for o in observatories() if o.lon_deg is not None}


def _parse_code(text: str, _scene: Scene) -> Array:
    if (place := _stations_m().get(text.upper().zfill(3))) is None:
        raise InputError(
            _("“{}” is not the code of a fixed observatory. 500 is the Earth's centre.").format(text)
        )
    return place


@dataclass(frozen=True, eq=False)
class _Arc:
    """On the ecliptic, with times in days from the epoch."""

    scene: Scene
    times: Time
    stations_m: Array
    epoch_jd: float

    @cached_property
    def days(self) -> Array:
        return self.times.days_since(Time(self.epoch_jd))

    @cached_property
    def sun(self) -> Array:
        return self.scene.ephemeris.state(SUN, self.times) @ TO_ECLIPTIC.T

    @cached_property
    def observers(self) -> Array:
        context = self.scene.context_at(self.times)
        return (context.earth.from_sun_au + unrotate(context.to_itrs, self.stations_m) / AU_M) @ TO_ECLIPTIC.T

    def sight_lines(self, conic: Conic, nudges: Real = 0.0) -> Array:
        """To where the body was when its light left, on ICRS axes."""
        position, velocity = conic.state(self.days)
        lines = toward = position + nudges - self.observers
        pull = -GM[SUN] * position / each(norm(position) ** 3)
        for _pass in range(3):
            delay = each(norm(lines) / C_AU_D)
            lines = toward - delay * (velocity + self.sun[1]) + delay**2 / 2 * pull
        return lines @ TO_ECLIPTIC

    def nudges(self, conic: Conic) -> Array:
        """What the planets add to each position."""
        orbit = Orbit.of("", conic, self.epoch_jd, perturbed=True)
        return (
            orbit.state(self.scene.ephemeris, self.times)[0] @ TO_ECLIPTIC.T - orbit.conic.state(self.days)[0]
        )


@dataclass(frozen=True, eq=False)
class _Improved:
    fit: Fit
    conic_at: Callable[[Array], Conic]

    @property
    def conic(self) -> Conic:
        return self.conic_at(self.fit.values)


def _improve(work: Work, arc: _Arc, seen: Array, start: Conic, nudges: Real = 0.0) -> _Improved:
    (position, velocity), is_parabola = start.state(0.0), work.settings["way"] == "olbers"
    size = float(np.median(norm(arc.sight_lines(start)))) * ARCSEC
    rate, across = size / np.abs(arc.days[work.used]).max(), np.array(east_north(*angles(velocity)))

    def conic_at(x: Array) -> Conic:
        at = position + size * x[:3]
        if is_parabola:
            return replace(
                Conic.through(
                    GM[SUN], at, unit(velocity + rate * x[3:] @ across) * np.sqrt(2 * GM[SUN] / norm(at)), 0.0
                ),
                e=1.0,
            )
        return Conic.through(GM[SUN], at, velocity + rate * x[3:], 0.0)

    def residuals(x: Array) -> Array:
        with np.errstate(all="ignore"):  # a wild trial step is simply a bad one
            return -np.transpose(offsets(seen, arc.sight_lines(conic_at(x), nudges))) / ARCSEC

    return _Improved(work.adjust(residuals, 6 - is_parabola, checked=()), conic_at)


def _triplets(days: Array, used: Array) -> Iterator[tuple[int, ...]]:
    """The whole arc first, then ever shorter parts from where the observations are thickest."""
    rows, given = np.flatnonzero(used)[np.argsort(days[used])], set()
    for part in _PARTS:
        ends = np.searchsorted(days[rows], days[rows] + part * np.ptp(days[rows]) + 1e-9) - 1
        middles = (
            np.abs(days[rows] - each(days[rows] + days[rows[ends]]) / 2).argmin(1)
            if len(rows) < 3000
            else (np.arange(len(rows)) + ends) // 2
        )
        gaps = np.minimum(days[rows[middles]] - days[rows], days[rows[ends]] - days[rows[middles]])
        first = int(gaps.argmax())
        if (
            gaps[first] > 0
            and (three := (int(rows[first]), int(rows[middles[first]]), int(rows[ends[first]]))) not in given
        ):
            given.add(three)
            yield three


def _candidates(
    work: Work, arc: _Arc, seen: Array
) -> tuple[tuple[int, ...], list[tuple[Conic, _Improved | None]]]:
    """Three rows, and each of their roots with what least squares makes of it."""
    best: tuple[float, tuple[int, ...], list[tuple[Conic, _Improved | None]]] = (np.inf, (), [])
    is_bent, noise = False, work.settings["noise"] or 0.1
    for three in _triplets(arc.days, work.used):
        rows = list(three)
        triplet = Triplet(GM[SUN], arc.days[rows], seen[rows] @ TO_ECLIPTIC.T, arc.observers[rows], C_AU_D)
        if triplet.bend < noise * ARCSEC and work.settings["way"] != "olbers":
            continue
        is_bent, roots = True, list[tuple[Conic, _Improved | None]]()
        with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
            conics = getattr(preliminary, work.settings["way"])(triplet)
            for conic in (
                c
                for c in conics
                if c.e < 100 and c.q > 0.001 and norm(arc.sight_lines(c)[three[1]]) > _NEAREST_AU
            ):
                roots.append((conic, None))
                with suppress(Unsolvable):
                    roots[-1] = conic, _improve(work, arc, seen, conic)
        if (sigma := min((better.fit.sigma for _c, better in roots if better), default=np.inf)) < 0.9 * best[
            0
        ]:
            best = sigma, three, roots
        if best[0] < 10 * noise:
            break
    if not is_bent:
        raise Unsolvable(
            _(
                "The path does not bend from a great circle by more than the expected error, so it tells no "
                "distance."
            )
            + " "
            + work.advice
        )
    if not best[2]:
        raise Unsolvable(
            _(
                "No root gives an orbit round the Sun. Check that all rows are of one object, or try "
                "another method."
            )
            + " "
            + work.advice
        )
    return best[1:]


def _roots_table(
    arc: _Arc, three: tuple[int, ...], roots: list[tuple[Conic, _Improved | None]], chosen: int
) -> Table:
    columns = (
        Column("root", _("Root"), "number", 0),
        Column("distance_au", "Δ", "number", 4, "au", _("From the observer")),
        Column("q_au", "q", "number", 4, "au"),
        Column("e", "e", "number", 4),
        Column("i_deg", "i", "number", 2, "°"),
        Column("improved_e", _("e, improved"), "number", 4),
        Column("sigma_arcsec", _("Scatter"), "number", 2, "″", _("After least squares, as two bodies")),
    )
    rows = [
        (
            number,
            norm(arc.sight_lines(c)[three[1]]),
            c.q,
            c.e,
            c.i / DEG,
            *((better.conic.e, better.fit.sigma) if better else (np.nan, np.nan)),
        )
        for number, (c, better) in enumerate(roots, 1)
    ]
    title = _("Preliminary orbits, from rows {}").format(", ".join(str(row + 1) for row in three))
    return Table.of_rows("roots", title, columns, rows, emphasis={chosen: "total"})


def _choose_root(work: Work, roots: list[tuple[Conic, _Improved | None]]) -> int:
    good = {index: better for index, (_conic, better) in enumerate(roots) if better}
    if asked := int(work.settings["root"]):
        if asked - 1 not in good:
            raise Unsolvable(
                _("Root {} gives no orbit. These do: {}.").format(
                    asked, ", ".join(str(index + 1) for index in good)
                )
            )
        return asked - 1
    # Between roots that fit alike, the one least like a hyperbola is the likelier.
    least = min(better.fit.sigma for better in good.values())
    rivals = sorted(
        (index for index, better in good.items() if better.fit.sigma < 1.5 * least + 1e-3),
        key=lambda index: good[index].conic.e,
    )
    if others := [
        str(index + 1) for index in rivals if abs(good[index].conic.q / good[rivals[0]].conic.q - 1) > 1e-3
    ]:
        work.notes.append(
            _("Another orbit fits as well: root {}. Only more observations can tell which is right.").format(
                ", ".join(others)
            )
        )
    return rivals[0]


def _solve(work: Work) -> None:
    names = work.columns["name"]
    name = work.settings["object"] or next(filter(None, names), "")
    work.set_aside(np.array([other not in ("", name) for other in names]), _("It is not {}.").format(name))
    work.require(3)
    scene, times, seen = work.scene, work.times, direction(work.numbers("ra"), work.numbers("dec"))
    stations_m = np.array([scene.site.itrs_m if place is None else place for place in work.columns["code"]])
    arc = _Arc(scene, times, stations_m, float(np.round(np.median(times.jd[work.used]) - 0.5) + 0.5))
    three, roots = _candidates(work, arc, seen)
    best = roots[chosen := _choose_root(work, roots)][1]
    assert best is not None
    work.tables.append(_roots_table(arc, three, roots, chosen))
    if perturbed := work.settings["forces"] == "planets":
        for _pass in range(3):
            best = _improve(work, arc, seen, best.conic, arc.nudges(best.conic))
    fit, at = best.fit, best.conic_at
    work.fit, orbit = fit, Orbit.of(name or _("New orbit"), best.conic, arc.epoch_jd, perturbed)
    doubt = fit.errors(jacobian(lambda x: np.log(norm(arc.sight_lines(at(x))[three[1]])), fit.values)[None])[
        0
    ]
    if doubt > 0.3:
        raise Unsolvable(
            _("The distance is uncertain by {:.0%}, so these observations do not fix an orbit.").format(doubt)
            + " "
            + work.advice
        )

    facts = element_facts(orbit)
    middle, is_angle = (
        np.array([fact.value for fact in facts], float),
        np.array([fact.unit == "°" for fact in facts]),
    )

    def changes(x: Array) -> Array:
        change = (
            np.array(
                [
                    fact.value
                    for fact in element_facts(
                        Orbit.of("", at(fit.values + (x - fit.values) / 100), arc.epoch_jd)
                    )
                ],
                float,
            )
            - middle
        )
        return 100 * np.where(is_angle, (change + 180) % 360 - 180, change)

    for fact, error in zip(facts, fit.errors(jacobian(changes, fit.values)), strict=True):
        work.parameters.append(
            Parameter(
                fact.key,
                fact.label,
                float(fact.value or 0),
                error or np.nan,
                "number",
                fact.decimals,
                fact.unit,
            )
        )
    work.against, work.result = sky.hours_axis(times), orbit
    work.plots.append(
        orbit_plot(scene.at(Time(arc.epoch_jd)), best.conic, best.conic.state(0.0)[0], orbit.name, "sheet")
    )
    if any(place is None for place in work.columns["code"]):
        work.notes.append(_("Rows with no observatory code are taken to be from the site."))


def _simulate(scene: Scene, _settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    """Ceres from the site, every five days for three months, whether or not it is up."""
    times = sky.Evening(scene, 0).after(np.arange(-9, 10) * 5.0)
    epoch_jd = float(np.round(np.median(times.jd) - 0.5) + 0.5)
    conic, arc = (
        Conic.through(GM[SUN], *CERES.conic.state(epoch_jd - CERES.epoch_jd), 0.0),
        _Arc(scene, times, scene.site.itrs_m, epoch_jd),
    )
    seen = unit(arc.sight_lines(conic, arc.nudges(conic)))
    ra, dec = angles(seen + sum(each(noise(19) * ARCSEC) * axis for axis in east_north(*angles(seen))))
    truth = {fact.key: float(fact.value or 0) for fact in element_facts(Orbit.of("", conic, epoch_jd))[:7]}
    return fields.rows_of(
        time=fields.time_texts(scene, times), ra=fields.ra_texts(ra), dec=fields.angle_texts(dec, 3)
    ), truth


DETERMINATION = Method(
    "orbit",
    _("From observations"),
    _("An orbit from observations"),
    _(
        "Astrometric places in the ICRS, as a table or in the MPC's 80 columns. Elements are on the "
        "ecliptic of J2000."
    ),
    _("Add observations from other nights, a week or more apart."),
    (
        fields.TIME,
        *fields.place_fields(),
        Field(
            "code",
            _("Code"),
            "(?:obs(?:ervatory)?|mpc|station)?(?:code)?|stn",
            _parse_code,
            None,
            _("The MPC's observatory code; empty for the site"),
        ),
        replace(fields.NAME, label=_("Object")),
    ),
    _solve,
    _simulate,
    0.5,
    residuals=("Δα cos δ", "Δδ"),
    settings=(
        Setting("way", "method", _("First orbit by"), "gauss", choices=WAYS),
        Setting("root", "root", _("Root"), "0", choices={"0": _("the best"), "1": "1", "2": "2", "3": "3"}),
        Setting(
            "forces",
            "forces",
            _("Improve"),
            "planets",
            choices={"planets": _("with the planets"), "two-body": _("as two bodies")},
        ),
        Setting(
            "object", "object", _("Object"), "", tip=_("If the rows are of several; empty for the first")
        ),
    ),
    at_site=False,
    own_format=mpc.observations_table,
)

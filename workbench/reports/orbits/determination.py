"""An orbit from observations: its columns and settings, and the report of the result."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from workbench.astro.observations.least_squares import Unsolvable, jacobian
from workbench.astro.orbits.heliocentric import GM, Orbit
from workbench.astro.orbits.kepler import Conic
from workbench.astro.solar_system.ephemeris import SUN
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DEG, Array
from workbench.astro.vectors import (
    angles,
    direction,
    each,
    east_north,
    norm,
    unit,
)
from workbench.errors import InputError
from workbench.files import mpc
from workbench.files.observatories import observatories
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.observations import fields, sky
from workbench.reports.observations.method import Field, Method, Parameter, Setting, Simulated, Work
from workbench.reports.orbits.orbit_search import Arc, Improved, candidates, improve
from workbench.reports.orbits.two_body import CERES, element_facts, orbit_plot
from workbench.reports.table import Column, Table

WAYS = {"gauss": _("Gauss"), "laplace": _("Laplace"), "olbers": _("Olbers, a parabola")}


@cache
def _stations_m() -> dict[str, Array]:
    return {o.code: o.itrs_m for o in observatories() if o.lon_deg is not None}


def _parse_code(text: str, _scene: Scene) -> Array:
    if (place := _stations_m().get(text.upper().zfill(3))) is None:
        raise InputError(
            _("“{}” is not the code of a fixed observatory. 500 is the Earth's centre.").format(text)
        )
    return place


def _roots_table(
    arc: Arc, three: tuple[int, ...], roots: list[tuple[Conic, Improved | None]], chosen: int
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


def _choose_root(work: Work, roots: list[tuple[Conic, Improved | None]]) -> int:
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
    arc = Arc(scene, times, stations_m, float(np.round(np.median(times.jd[work.used]) - 0.5) + 0.5))
    three, roots = candidates(work, arc, seen)
    best = roots[chosen := _choose_root(work, roots)][1]
    assert best is not None
    work.tables.append(_roots_table(arc, three, roots, chosen))
    if perturbed := work.settings["forces"] == "planets":
        for _pass in range(3):
            best = improve(work, arc, seen, best.conic, arc.nudges(best.conic))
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
        Arc(scene, times, scene.site.itrs_m, epoch_jd),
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
    sheet=_("Orbit"),
    own_format=mpc.observations_table,
)

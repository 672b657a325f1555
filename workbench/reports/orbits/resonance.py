"""Planetary perturbations, in three views. None depends on the shared time."""

from functools import lru_cache

import numpy as np

from workbench.astro.solar_system.bodies import BODY_NAMES
from workbench.astro.solar_system.ephemeris import Ephemeris
from workbench.astro.time.instant import J2000
from workbench.astro.units import ARCMIN, ARCSEC, DEG, TURN, YEAR_D, Array
from workbench.astro.vectors import direction
from workbench.compute.orbits import resonance
from workbench.compute.orbits.resonance import JUPITER_SATURN, GreatInequality, ResonanceOptions
from workbench.i18n import _, pgettext
from workbench.model.scene import Scene
from workbench.reports.drawing import Dots, Drawing, Line, Shape, circle
from workbench.reports.plot import Axis, Curve, Plot, series_curve
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Emphasis, Fact, Table, facts_table

_NAMES = [BODY_NAMES[code] for code in JUPITER_SATURN]
_LISTED_TERMS = 24
_LEAST_PLOTTED_ARCSEC = 0.01
_LONG_PERIOD_TURNS = 5  # a term is of long period if it lasts so many turns of the outer planet


def _conjunctions(found: GreatInequality) -> Drawing:
    """Every third falls in nearly the same place, and one period brings the triangle back onto itself."""
    synodic_yr = TURN / (found.motions[0] - found.motions[1])
    epochs, longitudes = found.conjunctions(int(found.period_yr / synodic_yr) + 1)
    places = direction(longitudes, 0.0)
    ring = circle(np.array([0.0, 0.0, 1.0]))
    jupiter_radius = (found.motions[1] / found.motions[0]) ** (2 / 3)
    first = [f"{epoch:.0f}" for epoch in np.floor(epochs[:4])]
    shapes: list[Shape] = [
        Line(places, "muted", weight=0.5, opacity=0.3),
        Line(ring * jupiter_radius, 0, _NAMES[0], label_at=None),
        Line(ring, 1, _NAMES[1], label_at=None),
        Line(places[:4], "accent", arrow=True),
        Dots(places[4:], "muted", size=5),
        Dots(places[:4], "accent", first, 8, key="first"),
        Dots(np.zeros(3), 4, [_("Sun")], 10, "sun"),
    ]
    creep_deg = (longitudes[3] - longitudes[0]) % TURN / DEG
    note = _("Mean conjunctions from the Sun. Every third falls only {:.1f}° further on.").format(creep_deg)
    return Drawing(
        "conjunctions", _("Where the planets meet"), shapes, turns=False, reach=(1.2, 1.2), note=note
    )


def _inequality_table(found: GreatInequality) -> Table:
    a_day = ARCSEC * YEAR_D
    unit = _("″/day")
    jupiter, saturn = found.motions / a_day
    in_jupiter, in_saturn = found.amplitudes / ARCMIN
    swing_tip = _("The wave's phase holds the perihelia too, and their slow advance lengthens it")
    facts = [
        Fact("period_yr", _("Period, 360°/(5n′ − 2n)"), found.period_yr, "number", 0, _("years")),
        Fact("saturn_arcmin", _("Amplitude in Saturn's longitude"), in_saturn, "number", 1, "′"),
        Fact("jupiter_arcmin", _("Amplitude in Jupiter's longitude"), in_jupiter, "number", 1, "′"),
        Fact("jupiter_motion_arcsec_d", _("Jupiter's mean motion n"), jupiter, "number", 3, unit),
        Fact("saturn_motion_arcsec_d", _("Saturn's mean motion n′"), saturn, "number", 3, unit),
        Fact("divisor_arcsec_d", _("Small divisor 5n′ − 2n"), found.divisor / a_day, "number", 3, unit),
        Fact(
            "swing_period_yr",
            _("From crest to crest"),
            found.swing_period_yr,
            "number",
            0,
            _("years"),
            swing_tip,
        ),
    ]
    return facts_table("great_inequality", _("The great inequality, as measured"), facts)


@lru_cache(maxsize=2)
def _inequality(ephemeris: Ephemeris) -> Report:
    found = resonance.great_inequality(ephemeris)
    source = ephemeris.source_name(J2000)
    curves = [
        Curve(name, found.epochs, found.ahead[:, index] / ARCMIN, index, weight=0.6 if index else 1.0)
        for index, name in enumerate(_NAMES)
    ]
    for label, ahead in zip((source, ""), found.ephemeris_ahead.T, strict=True):
        curves.append(Curve(label, found.ephemeris_epochs, ahead / ARCMIN, "text", "points", weight=0.6))
    title = _("How far each planet is ahead of uniform motion")
    notes = [
        _(
            "The four giant planets are integrated for {} years either way from J2000, with the inner "
            "planets' mass in the Sun. From 1550 to 2650 the longitudes keep within {:.1f}′ of the "
            "ephemeris."
        ).format(resonance.INEQUALITY_YEARS, found.ephemeris_miss / ARCMIN),
        _(
            "Amplitudes are those of J2000. The crests come further apart than the period, "
            "because the perihelia advance meanwhile."
        ),
    ]
    return Report(
        _("The great inequality of Jupiter and Saturn"),
        tables=[_inequality_table(found)],
        plots=[Plot("longitudes", title, Axis(_("Year")), Axis(_("Mean longitude"), "′"), curves)],
        notes=notes,
        caption=_(
            "Five turns of Jupiter take almost as long as two of Saturn. So the planets meet at the same "
            "three places for centuries, and their small pulls add up: while one gains, the other falls "
            "behind."
        ),
        drawings=[_conjunctions(found)],
    )


def _argument(of_inner: int, of_outer: int) -> str:
    parts = [
        f"{abs(multiple) if abs(multiple) > 1 else ''}{symbol}"
        for multiple, symbol in ((of_outer, "λ′"), (of_inner, "λ"))
        if multiple
    ]
    return (" − " if of_inner < 0 else " + ").join(parts)


@lru_cache(maxsize=4)
def _terms(ephemeris: Ephemeris, pair: str) -> Report:
    _inner, outer, on_inner, on_outer = resonance.pair_terms(ephemeris, pair)
    inner_name, outer_name = (BODY_NAMES[code] for code in resonance.PLANET_PAIRS[pair])
    divisors = on_inner.divisor
    periods_d = TURN / np.abs(np.where(divisors == 0, np.nan, divisors))
    is_long = periods_d > _LONG_PERIOD_TURNS * TURN / outer.motion
    inner_arcsec = np.abs(on_inner.in_longitude) / ARCSEC
    outer_arcsec = np.abs(on_outer.in_longitude) / ARCSEC
    larger_arcsec = np.fmax(inner_arcsec, outer_arcsec)
    listed = [0, *np.argsort(-larger_arcsec)[:_LISTED_TERMS]]  # the secular term's NaN sorts last
    sizes = on_inner.size * outer.a / outer.gm
    kinds = {"secular": _("Secular"), "long": _("Long period"), "short": _("Short period")}

    def row(k: int) -> tuple[object, ...]:
        p = int(on_inner.own[k])
        q = int(on_inner.other[k])
        kind = "secular" if k == 0 else "long" if is_long[k] else "short"
        numbers = sizes[k], divisors[k] / ARCSEC, periods_d[k] / YEAR_D, inner_arcsec[k], outer_arcsec[k]
        return _argument(p, q) or "0", p, q, Cell(kind, kinds[kind]), abs(p + q), *numbers

    columns = (
        Column("argument", _("Argument")),
        Column("inner_multiple", "p", "number", 0, shown=False),
        Column("outer_multiple", "p′", "number", 0, shown=False),
        Column("kind", _("Kind")),
        Column("degree", _("Degree"), "number", 0, tip=_("The lowest power of e and i in its coefficient")),
        Column("size", _("Coefficient"), "general", 3, tip=_("In the inner planet's R, in units of Gm′/a′")),
        Column("divisor_arcsec_d", _("Divisor"), "signed", 2, _("″/day"), "pn + p′n′"),
        Column("period_yr", _("Period"), "number", 2, _("years")),
        Column("inner_arcsec", inner_name, "number", 1, "″", _("The amplitude in its mean longitude")),
        Column("outer_arcsec", outer_name, "number", 1, "″", _("The amplitude in its mean longitude")),
    )
    emphasis: dict[int, Emphasis] = {place: "total" for place, k in enumerate(listed) if is_long[k]}
    table_title = _("The largest terms: λ is the mean longitude of {}, and λ′ of {}").format(
        inner_name, outer_name
    )

    def plot(key: str, title: str, axis: Axis, values: Array) -> Plot:
        curves = []
        for index, (kind, chosen) in enumerate((("short", ~is_long), ("long", is_long))):
            shown = np.flatnonzero(chosen & (larger_arcsec > _LEAST_PLOTTED_ARCSEC))
            if len(shown):
                texts = [_argument(on_inner.own[k], on_inner.other[k]) if k in named else "" for k in shown]
                x = periods_d[shown] / YEAR_D
                curves.append(series_curve(index, kinds[kind], x, values[shown], kind="points", texts=texts))
        return Plot(key, title, Axis(_("Period"), _("years"), "log"), axis, curves, is_map=True)

    named = {*listed[1:3], *(k for k in listed if is_long[k])}
    return Report(
        _("The disturbing function of {} and {}").format(inner_name, outer_name),
        tables=[Table.of_rows("terms", table_title, columns, map(row, listed), emphasis=emphasis)],
        plots=[
            plot(
                "causes",
                _("The terms of the disturbing function"),
                Axis(_("Coefficient"), scale="log"),
                sizes,
            ),
            plot(
                "effects",
                _("What they do to {}").format(outer_name),
                Axis(pgettext("ecliptic", "Longitude"), "″", "log"),
                outer_arcsec,
            ),
        ],
        notes=[
            _(
                "The terms come from a harmonic analysis round the two mean ellipses, up to multiples of {}. "
                "Their effects on the heliocentric elements are of first order in the masses, which near a "
                "resonance is only a rough guide."
            ).format(resonance.HIGHEST_MULTIPLE),
            _("A period is called long here if it exceeds {} turns of the outer planet.").format(
                _LONG_PERIOD_TURNS
            ),
        ],
        caption=_(
            "One planet's pull on another is a sum of waves. A wave moves the longitude by its coefficient "
            "over the square of its rate, the divisor, so a faint but slow one can outdo the rest. The "
            "secular term does not go round at all: it slowly turns and reshapes the orbits."
        ),
    )


def _secular_plot(key: str, title: str, axis: Axis, years: Array, integrated: Array, theory: Array) -> Plot:
    curves = []
    for index, name in enumerate(_NAMES):
        curves += [
            Curve(_("{}, integrated").format(name), years / 1e3, integrated[:, index], index, weight=0.5),
            Curve(_("{}, theory").format(name), years / 1e3, theory[:, index], index, dash=1, weight=1.3),
        ]
    return Plot(key, title, Axis(_("Thousands of years after 2000")), axis, curves)


@lru_cache(maxsize=2)
def _secular(ephemeris: Ephemeris, saturn: str) -> Report:
    factor = resonance.SATURN_ORBITS[saturn]
    found = resonance.secular_motion(*resonance.jupiter_and_saturn(ephemeris, factor))
    theory = found.theory_frequencies / ARCSEC
    integrated = found.integrated_frequencies / ARCSEC
    modes = [
        Cell("g5", _("g₅: mostly Jupiter's perihelion")),
        Cell("g6", _("g₆: mostly Saturn's perihelion")),
        Cell("s6", _("s₆: both nodes")),
    ]
    unit = _("″/year")
    columns = [
        (Column("mode", _("Mode")), modes),
        (Column("theory_arcsec_yr", _("Laplace–Lagrange"), "signed", 2, unit), theory),
        (Column("integrated_arcsec_yr", _("Integrated"), "signed", 2, unit), integrated),
        (Column("excess_percent", _("Faster by"), "number", 0, "%"), 100 * (integrated / theory - 1)),
    ]
    title = _("Secular frequencies, with the periods in the ratio {:.3f}").format(found.period_ratio)
    elements = found.integrated
    tilts_deg = np.degrees(np.arcsin(np.abs([elements.inclination, found.theory_inclination])))
    eccentricities = np.abs([elements.eccentricity, found.theory_eccentricity])
    if factor == 1:
        caption = _(
            "Laplace and Lagrange's theory averages the periodic terms away, and is of first order in the "
            "masses. That serves for the nodes. But near the ratio 5:2 the small divisor makes the terms in "
            "the square of the masses large, and they hurry the perihelia on. Widen Saturn's orbit to see "
            "the gap close."
        )
    else:
        caption = _(
            "This is not the real Saturn. Away from the ratio 5:2 the great inequality is small, and the "
            "theory does much better. What remains comes from the other periodic terms, and from higher "
            "powers of e."
        )
    return Report(
        _("Secular motion of Jupiter and Saturn"),
        tables=[Table.of_columns("secular", title, columns)],
        plots=[
            _secular_plot("eccentricity", _("Eccentricity"), Axis("e"), found.years, *eccentricities),
            _secular_plot(
                "inclination",
                _("Inclination to the ecliptic of J2000"),
                Axis("i", "°"),
                found.years,
                *tilts_deg,
            ),
        ],
        notes=[_("Both have only the Sun, Jupiter and Saturn, and start from their state at J2000.")],
        caption=caption,
    )


def resonance_report(scene: Scene, options: ResonanceOptions) -> Report:
    if options.view == "terms":
        return _terms(scene.ephemeris, options.pair)
    if options.view == "secular":
        return _secular(scene.ephemeris, options.saturn)
    return _inequality(scene.ephemeris)

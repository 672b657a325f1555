"""The celestial intermediate origin beside the equinox."""

from functools import lru_cache

import numpy as np

from workbench.astro.earth import cio, cip
from workbench.astro.earth.model_sets import MODEL_SETS
from workbench.astro.units import ARCSEC, DEG, MAS, Array, Real
from workbench.astro.vectors import angles, r3, wrap_signed
from workbench.files.tables import iers_series
from workbench.i18n import _
from workbench.model.angles import format_size
from workbench.model.scene import Scene, model_equator
from workbench.reports import notes
from workbench.reports.place.reduction import reduction_of
from workbench.reports.plot import Axis, Curve, Plot, Span, angle_unit, epoch_plot, marker, segments
from workbench.reports.pole.cip_path import LIMITS, sampled_equator
from workbench.reports.precession.nutation import aliasing_notes, sampling
from workbench.reports.report import Report
from workbench.reports.table import Fact, facts_table, formatted

_MODEL = MODEL_SETS["iau2006"]
_EQUINOX, _CIO, _TIO = 1, 2, 0  # colours


def _in_gcrs(vector: Array) -> Array:
    ra, dec = angles(vector)
    return np.array([wrap_signed(ra), dec]) / ARCSEC


def _origins(t: Real, to_true: Array) -> tuple[Array, Array, Real, Real]:
    """The equinox and the CIO in the GCRS, s + XY/2, and s."""
    x, y = cip.pole_of(to_true)
    s_plus = cip.s_plus_half_xy(iers_series(), t)
    s = s_plus - x * y / 2
    return _in_gcrs(to_true[..., 0, :]), _in_gcrs(cio.from_s(x, y, s)), s_plus, s


@lru_cache(maxsize=2)
def _curves(span: Span) -> tuple[list[Curve], list[Curve], str, list[Curve]]:
    time, equator = sampled_equator(_MODEL, span, 0.01 * MAS)
    t, epochs = time.centuries, time.epoch
    equinox, origin, s_plus, s = _origins(t, equator.to_true)
    ends = [0, len(t) // 2, -1]
    years = [f"{epochs[i]:.{2 * (span[1] - span[0] < 5)}f}" for i in ends]
    paths = [
        Curve(_("Equinox"), *equinox, _EQUINOX, weight=0.7),
        Curve("CIO", *origin, _CIO, weight=0.7),
        Curve("", *equinox[:, ends], _EQUINOX, "points", texts=years),
        Curve("", *origin[:, ends], _CIO, "points", texts=[years[0], "", years[2]]),
    ]
    lines = {"s": s, "s + XY/2": s_plus, "s + XY/2 + D": s_plus + cio.d_term(t, equator.cip_xy[0])}
    size, unit = angle_unit(list(lines.values()))
    locators = [
        Curve(label, epochs, values / size, 3 + i, weight=0.7)
        for i, (label, values) in enumerate(lines.items())
    ]
    return (
        paths,
        locators,
        unit,
        [Curve("EO", epochs, cio.eo_from_s(equator.to_true, s) / ARCSEC, _EQUINOX, weight=0.7)],
    )


def origin_report(scene: Scene, symlog: bool = True, span: Span = (1800.0, 2200.0)) -> Report:
    paths, locators, unit, eo = _curves(span)
    if span[0] <= scene.time.epoch <= span[1]:
        now = np.array(_origins(scene.time.centuries, model_equator(_MODEL, scene.time).to_true)[:2])
        paths = [*paths, Curve(_("Now"), *now.T, "accent", "marker")]
    axes = Axis(_("Right ascension in the GCRS"), "″", inverted=True), Axis(_("Declination"), "″")
    timed = (
        ("locator", _("The CIO locator"), Axis(_("Angle"), unit, "symlog" if symlog else "linear"), locators),
        ("eo", _("Equation of the origins, ERA − GST"), Axis("EO", "″"), eo),
    )
    return Report(
        _("The celestial intermediate origin"),
        _MODEL.label,
        plots=[
            Plot("paths", _("Both origins among the stars, on one scale"), *axes, paths, equal_aspect=True),
            *(epoch_plot(*plot, scene.time, span, LIMITS, shortest_span=0.1) for plot in timed),
        ],
        notes=aliasing_notes(sampling(span)[1]),
        caption=_(
            "The equinox slides 46″ a year along the equator. The CIO is only carried at right angles to it: it does not rotate."
        ),
    )


def _arc(label: str, radius: float, start: float, length: float, colour: int, dash: int = 0) -> list[Curve]:
    """With an arrowhead, and its label at the middle."""
    turn = start + length * np.linspace(0, 1, 120)
    points = radius * np.array([np.cos(turn), np.sin(turn)])
    barbs = [r3(-turn[-1])[:2, :2] @ [radius + side, -0.06] for side in (0.025, -0.025)]
    line = np.column_stack([points, barbs[0], points[:, -1], barbs[1]])
    name = label.partition(" ")[0]
    return [
        Curve(label, *line, colour, dash=dash),
        Curve("", *points[:, 60:61], colour, "points", weight=0.0, texts=[name]),
    ]


def diagram_report(scene: Scene) -> Report:
    o = scene.context.orientation
    eo = o.equation_of_origins
    # Drawn to scale, the two origins could not be told apart.
    drawn_eo = eo if abs(eo) > 10 * DEG else float(np.copysign(10 * DEG, eo))
    spokes = ((_("Equinox"), drawn_eo, _EQUINOX), ("CIO", 0.0, _CIO), (_("TIO (Greenwich)"), o.era, _TIO))
    circle = np.linspace(0, 2 * np.pi, 181)
    curves = [
        Curve("", np.cos(circle), np.sin(circle), "muted"),
        Curve("", [0], [0], "text", "points", texts=["CIP"]),
    ]
    for label, angle, colour in spokes:
        x, y = np.cos(angle), np.sin(angle)
        curves.append(Curve("", segments([0], [x]), segments([0], [y]), colour))
        curves.append(Curve("", [x], [y], colour, "points", weight=1.6, texts=[label]))
    curves += _arc(f"ERA = {formatted(o.era / DEG, 'azimuth', 1)}", 0.55, 0.0, o.era, _CIO)
    curves += _arc(
        f"GST = {formatted(o.gast / DEG, 'azimuth', 1)}",
        0.78,
        drawn_eo,
        (o.era - drawn_eo) % (2 * np.pi),
        _EQUINOX,
        1,
    )
    curves.append(
        Curve(
            f"EO = {format_size(eo / ARCSEC, sign=True)}",
            *(0.92 * f(np.linspace(0, drawn_eo, 20)) for f in (np.cos, np.sin)),
            3,
            weight=2.0,
        )
    )
    curves.append(
        marker(
            *(f(angles(reduction_of(scene).after["nutation"])[0] + eo) for f in (np.cos, np.sin)),
            scene.target.name,
        )
    )
    axis = Axis(range=(-1.25, 1.25), hidden=True)
    x, y = o.equator.cip_xy
    facts = (
        Fact("era_deg", _("Earth rotation angle, CIO to TIO"), o.era / DEG, "azimuth", 4),
        Fact("gst_deg", _("Sidereal time, equinox to TIO"), o.gast / DEG, "azimuth", 4),
        Fact("eo_arcsec", _("Equation of the origins, ERA − GST"), eo / ARCSEC, "signed", 6, "″"),
        Fact("X_arcsec", _("X of the CIP"), x / ARCSEC, "signed", 6, "″"),
        Fact("Y_arcsec", _("Y of the CIP"), y / ARCSEC, "signed", 6, "″"),
        Fact("s_arcsec", _("CIO locator s"), o.s / ARCSEC, "signed", 6, "″"),
        Fact("s_prime_arcsec", _("TIO locator s′"), o.s_prime / ARCSEC, "signed", 6, "″"),
    )
    return Report(
        _("Origins and angles on the equator"),
        notes.subtitle(scene),
        [facts_table("angles", _("Now"), facts)],
        [
            Plot(
                "diagram",
                _("The true equator, seen from above the north pole"),
                axis,
                axis,
                curves,
                equal_aspect=True,
            )
        ],
        [_("The gap between the equinox and the CIO is drawn as 10°, to make it visible.")] * (drawn_eo != eo)
        + notes.model_notes(scene)
        + notes.time_notes(scene),
        _(
            "Both angles end at the TIO. ERA counts only the Earth's turning; sidereal time also counts the equinox's own drift."
        ),
    )

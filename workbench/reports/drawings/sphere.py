"""The celestial sphere round the observer."""

from dataclasses import dataclass

import numpy as np

from workbench.astro.units import DEG, Array
from workbench.compute.geometry.sky import LocalSky
from workbench.compute.place.reduction import reduction_of
from workbench.documents.options import option
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.drawing import Dots, Drawing, Line, Reading, View
from workbench.reports.drawings import sphere_arcs, sphere_layers
from workbench.reports.drawings.sphere_arcs import ARCS
from workbench.reports.drawings.sphere_layers import LAYERS
from workbench.reports.place.places import place_notes
from workbench.reports.report import Report
from workbench.reports.table import facts_table

_EYES = [View(float(lon_deg), lat_deg) for lon_deg in range(-170, 190, 10) for lat_deg in (20.0, 32.0, 44.0)]
_TOWARDS_EYES = np.array([view.axes[2] for view in _EYES])


@dataclass(frozen=True, kw_only=True)
class SphereOptions:
    arcs: str = option("arcs", "horizon", ARCS)
    layers: frozenset[str] = option(
        "layers", frozenset({"stars", "equator", "ecliptic", "daily_circle", "triangle"}), LAYERS
    )
    # Where the sphere is first seen from. None chooses.
    eye_az_deg: float | None = option("eye_az_deg", None)
    eye_alt_deg: float | None = option("eye_alt_deg", None)


def _opening_view(sky: LocalSky, subject: Array, options: SphereOptions) -> View:
    """One that faces the target and the subject, with neither the meridian nor the equator edge on."""
    score = np.minimum(_TOWARDS_EYES @ subject.T, 0.7).mean(axis=1)
    score += 0.8 * np.minimum(_TOWARDS_EYES @ sky.target, 0.6)
    score -= 2.0 * np.maximum(_TOWARDS_EYES @ sky.target - 0.85, 0)  # or it would hide the observer
    score += 0.4 * np.minimum(np.abs(_TOWARDS_EYES[:, 0]), 0.6)
    score += 0.8 * np.minimum(np.abs(_TOWARDS_EYES @ sky.from_meridian[:, 2]), 0.35)
    score -= 0.4 * _TOWARDS_EYES[:, 2]
    best = _EYES[int(np.argmax(score))]
    if options.eye_alt_deg is not None:
        require_range(_("The eye's altitude"), options.eye_alt_deg, -90, 90, "°")
    return View(
        best.longitude_deg if options.eye_az_deg is None else 90 - options.eye_az_deg,
        best.latitude_deg if options.eye_alt_deg is None else options.eye_alt_deg,
    )


def sphere_report(scene: Scene, options: SphereOptions) -> Report:
    sky = LocalSky(scene)
    arcs = sphere_arcs.measure(sky, options.arcs)
    layers = [draw(sky) for key, draw in sphere_layers.DRAW.items() if key in options.layers]
    shapes = [
        *sphere_layers.ground(sky),
        *(shape for layer in layers for shape in layer.shapes),
        *arcs.shapes,
    ]
    if options.arcs == "none" and "triangle" in options.layers:
        shapes += sphere_layers.triangle_sides(sky)
    subject = [shape.points for shape in arcs.shapes if isinstance(shape, Line) and shape.key]
    subject += [layer.subject for layer in layers if layer.subject is not None]
    is_sun = bool(sky.target @ sky.sun > np.cos(0.01 * DEG))
    if not is_sun and options.layers & {"ecliptic", "sun_paths", "analemma", "drift"}:
        shapes.append(Dots(sky.sun, sphere_layers.ECLIPTIC, [_("Sun")], 13, "sun", key="sun"))
    shapes += [
        Line(np.array([np.zeros(3), sky.target]), "accent", weight=0.7, opacity=0.8),
        Dots(np.zeros(3), "text", size=5),
        Dots(sky.target, "accent", [scene.target.name], 15, "sun" if is_sun else "star", key="target"),
    ]
    measured = [*arcs.measured, *(each for layer in layers for each in layer.measured)]
    title = _("{} on the celestial sphere").format(scene.target.name)
    drawing = Drawing(
        "sphere",
        title if options.arcs == "none" else f"{scene.target.name} · {ARCS[options.arcs]}",
        shapes,
        _opening_view(sky, np.vstack([sky.target, *subject]), options),
        holds_view=options.eye_az_deg is None,
        globe=1.0,
        reach=(1.22, 1.1),
        readings=[Reading(fact.label, fact.text, colour) for fact, colour in measured],
        note=_("Without refraction. The far side is faint."),
    )
    return Report(
        title,
        notes.subtitle(scene, site=True),
        [facts_table("angles", _("Angles on the sphere"), [fact for fact, _colour in measured])]
        if measured
        else [],
        notes=place_notes(reduction_of(scene)),
        hint=_("Drag the sphere, or use the arrow keys, to turn it. A double click puts it back."),
        drawings=[drawing],
    )

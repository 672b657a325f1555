"""What the choice of model does to a star's place."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from workbench.astro.earth.precession.model import PrecessionModel
from workbench.astro.earth.precession.models import PRECESSION_MODELS
from workbench.astro.units import ARCSEC, DEG, Array, Real
from workbench.astro.vectors import (
    angles,
    direction,
    dot,
    each,
    east_north,
    offsets,
    rotate,
    separation,
    unit,
    wrap_signed,
)
from workbench.i18n import _
from workbench.model.angles import format_size
from workbench.model.scene import Scene
from workbench.model.target import BodyTarget
from workbench.model.time_text import describe_time
from workbench.reports import notes
from workbench.reports.place.reduction import as_star
from workbench.reports.plot import Axis, Curve, Plot, Span, marker, path_curve, segments
from workbench.reports.precession.compare import chosen_models, models_plot, sample_epochs
from workbench.reports.precession.quantities import (
    DEFAULT_MODELS,
    DEFAULT_SPAN,
    colour_of,
    matrix_is_usable,
    span_notes,
)
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Table, dec_column, ra_column

_LONGEST_ARROW = 11 * DEG
_SAME_AXES = _("Every model is applied to the same J2000 place, so only precession differs.")


def _mean_place(scene: Scene, model: PrecessionModel, epoch: Real) -> Array:
    j2000 = rotate(scene.model.bias, scene.stars.at_epoch(epoch).position)
    with np.errstate(invalid="ignore"):
        t = (epoch - 2000) / 100
        return rotate(model.matrix(t), j2000) * each(matrix_is_usable(model, t))


def star_report(
    scene: Scene,
    models: Collection[str] = DEFAULT_MODELS,
    reference: str = "p03",
    relative: bool = True,
    symlog: bool = False,
    span: Span = DEFAULT_SPAN,
) -> Report:
    shown, base, epochs = chosen_models(models), PRECESSION_MODELS[reference], sample_epochs(span, scene.time)
    track = _mean_place(scene, base, epochs)
    with np.errstate(invalid="ignore"):
        places = {model: _mean_place(scene, model, epochs) for model in shown}
        pairs = {
            model: offsets(track, place) if relative else angles(place) for model, place in places.items()
        }
    labels = (f"Δα cos δ − {base.label}", f"Δδ − {base.label}") if relative else ("α", "δ")
    titles = _("Mean right ascension of {}"), _("Mean declination of {}")
    plots = [
        models_plot(
            f"plot{i}",
            titles[i].format(scene.target.name),
            labels[i],
            {model: pair[i] for model, pair in pairs.items()},
            scene.time,
            span,
            symlog=symlog,
        )
        for i in (0, 1)
    ]
    now = {model: _mean_place(scene, model, scene.time.epoch) for model in (*shown, base)}
    columns = (
        Column("model", _("Model")),
        ra_column(),
        dec_column(),
        Column("distance_arcsec", _("From {}").format(base.label), "size"),
    )
    rows = [
        (Cell(m.key, m.label), *np.degrees(angles(v)), separation(v, now[base]) / ARCSEC)
        for m, v in now.items()
    ]
    return Report(
        _("{} under each precession model").format(scene.target.name),
        describe_time(scene),
        [Table.of_rows("mean_places", _("Mean place of date"), columns, rows)],
        plots,
        span_notes(list(now), epochs) + notes.star_notes(scene),
        _SAME_AXES,
    )


def _hammer(longitude: Real, latitude: Real) -> Array:
    """The equal-area projection, with `longitude` from −π to π increasing to the left as on the sky."""
    scale = np.sqrt(2 / (1 + np.cos(latitude) * np.cos(longitude / 2)))
    return np.array([-2 * scale * np.cos(latitude) * np.sin(longitude / 2), scale * np.sin(latitude)])


def _graticule() -> list[Curve]:
    sweep = np.append(np.linspace(-1, 1, 61), np.nan)
    lines = [_hammer(hours * 15 * DEG + 0 * sweep, sweep * 90 * DEG) for hours in range(-12, 13, 3)]
    lines += [_hammer(sweep * np.pi, dec * DEG + 0 * sweep) for dec in range(-60, 61, 30)]
    hours, decs = np.array([-6, 0, 6]), np.array([-60, -30, 30, 60])
    ticks = np.hstack([_hammer(hours * 15 * DEG, 0.0 * hours), _hammer(-np.pi + 0 * decs, decs * DEG)])
    texts = [f"{hour % 24}ʰ" for hour in hours] + [f"{dec:+}°".replace("-", "−") for dec in decs]
    return [
        path_curve("", np.hstack(lines), "grid"),
        path_curve("", ticks, "muted", "points", weight=0.0, texts=texts),
    ]


def sky_map_report(scene: Scene, model: str = "l77", reference: str = "p03") -> Report:
    other, base, t = PRECESSION_MODELS[model], PRECESSION_MODELS[reference], scene.time.centuries
    turn = other.matrix(t) @ base.matrix(t).T
    rings = [(dec, round(24 * np.cos(dec))) for dec in np.arange(-75, 76, 15) * DEG]
    ra = np.concatenate([(np.arange(count) + 0.5) / count * 2 * np.pi - np.pi for _dec, count in rings])
    dec = np.concatenate([np.full(count, dec) for dec, count in rings])
    here = direction(ra, dec)
    shift = rotate(turn, here) - here
    sizes = separation(here, here + shift)
    # Arrows are drawn from the projection's local stretch, so that none wraps round the edge.
    scale, step = (_LONGEST_ARROW / sizes.max() if sizes.max() > 1e-15 else 0.0), 1e-4
    east, north = (dot(shift, axis) * scale * step for axis in east_north(ra, dec))
    tail = _hammer(ra, dec)
    arrow = (_hammer(ra + east / np.cos(dec), dec + north) - tail) / step
    head, side = tail + arrow, np.array([-arrow[1], arrow[0]])
    strokes = (tail, head, head - 0.3 * arrow + 0.15 * side, head, head - 0.3 * arrow - 0.15 * side)
    star = unit(
        _mean_place(
            replace(scene, target=as_star(scene)) if isinstance(scene.target, BodyTarget) else scene,
            base,
            scene.time.epoch,
        )
    )
    star_ra, star_dec = angles(star)
    label = _("{} − {}; longest arrow {}").format(other.label, base.label, format_size(sizes.max() / ARCSEC))
    star_label = f"{scene.target.name}: {format_size(separation(star, turn @ star) / ARCSEC)}"
    curves = [
        *_graticule(),
        path_curve(label, [segments(*(point[i] for point in strokes)) for i in (0, 1)], colour_of(other)),
        marker(_hammer(wrap_signed(star_ra), star_dec), star_label),
    ]
    axes = Axis(_("Hammer x"), hidden=True), Axis(_("Hammer y"), hidden=True)
    title = _("Displacement of mean places over the whole sky, J{:.2f}").format(scene.time.epoch)
    return Report(
        title,
        describe_time(scene),
        plots=[Plot("map", title, *axes, curves, equal_aspect=True)],
        notes=span_notes([other, base], scene.time.epoch),
        caption=_(
            "Two models differ by one small rotation: nothing moves at its axis, and most moves 90° from it."
        ),
    )

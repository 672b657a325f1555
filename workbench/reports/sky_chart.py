"""The whole sky over the site at the scene's instant, as one sees it lying with one's head to the north."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from workbench.astro.solar_system.bodies import BODIES, PLANETS
from workbench.astro.stars.bulk import Places
from workbench.astro.stars.stars import Stars
from workbench.astro.units import DEG, TURN, Array, Real
from workbench.astro.vectors import direction
from workbench.catalogues import tables
from workbench.compute.lists import observed_places
from workbench.compute.place.paths import charted_az_alt
from workbench.compute.place.reduction import reduction_of
from workbench.i18n import _
from workbench.model.built_in_lists import bright_stars
from workbench.model.scene import Scene
from workbench.model.star_list import StarList
from workbench.reports.plot import Axis, Curve, Plot, marker, path_curve
from workbench.targets.body import BodyTarget
from workbench.targets.protocol import Target

_FAINTEST_MAG = 4.7
_FAINTEST_NAMED_MAG = 1.4
_MOST_LISTED = 3000
_MOST_LABELLED = 30


def _project(azimuth: Real, altitude: Real) -> Array:
    """Stereographic, with the horizon at radius 1. What is below it becomes NaN."""
    radius = np.where(altitude >= 0, np.tan((TURN / 4 - altitude) / 2), np.nan)
    return np.array([-radius * np.sin(azimuth), radius * np.cos(azimuth)])


def figure_indexes(stars: Stars) -> Array:
    """The constellation lines as indexes of `stars`, so that they move with them; −1 lifts the pen."""
    line, ra_deg, dec_deg = tables.constellation_lines().T
    closeness = direction(ra_deg * DEG, dec_deg * DEG) @ stars.at_epoch(2000.0).position.T
    index = np.where(closeness.max(1) > np.cos(0.2 * DEG), closeness.argmax(1), -1)
    return np.insert(index, np.flatnonzero(np.diff(line)) + 1, -1)


@cache
def _figures() -> Array:
    return figure_indexes(bright_stars(_FAINTEST_MAG).stars(False))


@cache
def _names() -> list[str]:
    """One for each star of the chart, and empty for all but the brightest."""
    bright = bright_stars(_FAINTEST_MAG)
    is_named = bright.entries["magnitude"] <= _FAINTEST_NAMED_MAG
    return [bright.names[row] if wanted else "" for row, wanted in enumerate(is_named.tolist())]


@cache
def _frame() -> list[Curve]:
    around = np.append(np.linspace(0, TURN, 121), np.nan)
    outside = 1.055 * _project(np.arange(4) * TURN / 4, 0.0)
    return [
        path_curve("", np.hstack([_project(around, deg * DEG) for deg in (30, 60)]), "grid"),
        path_curve("", _project(around, 0.0), "muted"),
        path_curve(
            "", outside, "muted", "points", weight=0.0, texts=_("N E S W").split(), texts_centred=True
        ),
    ]


def sky_chart(scene: Scene, listed: tuple[StarList, Array, Places] | None = None) -> Plot:
    """`listed` is a star list, the rows of it to mark, and the places of all its rows."""
    context = scene.context
    bright = bright_stars(_FAINTEST_MAG)
    places = observed_places(scene, bright)
    magnitude = bright.entries["magnitude"]
    xy = _project(places.azimuth, places.altitude)
    figures = _figures()
    bodies = [BodyTarget(BODIES[key]) for key in ("sun", "moon", *PLANETS[:5])]
    body_xy = _project(*charted_az_alt([target.body for target in bodies], context))
    names = () if listed else _names()
    sizes = np.round(0.35 + 0.27 * (_FAINTEST_MAG - magnitude), 1)
    curves = [
        *_frame(),
        path_curve("", np.where(figures >= 0, xy[:, figures], np.nan), "grid" if listed else 5, weight=0.5),
        path_curve(_("Stars"), xy, "muted" if listed else "text", "points", weight=sizes, texts=names),
        path_curve(
            _("Sun, Moon, planets"),
            body_xy,
            1,
            "points",
            weight=np.array([2.4, 2.4] + [1.3] * 5),
            texts=[body.name for body in bodies],
        ),
    ]
    choices: list[tuple[Array, Callable[[Any], Target]]] = [
        (body_xy, bodies.__getitem__),
        (xy, bright.target),
    ]
    if listed:
        star_list, rows, own = listed
        up = rows[own.altitude[rows] >= 0]
        rows = up[:_MOST_LISTED]
        is_cut = len(up) > _MOST_LISTED
        own_xy = _project(own.azimuth[rows], own.altitude[rows])
        label = _("The list's first {:,} that are up").format(_MOST_LISTED) if is_cut else _("The list")
        texts = [star_list.names[row][:24] for row in rows] if len(rows) <= _MOST_LABELLED else []
        curves.append(
            path_curve(
                label, own_xy, 2, "points", dash=2, weight=1.5 if len(rows) < 300 else 0.7, texts=texts
            )
        )
        choices.insert(0, (own_xy, lambda index: star_list.target(rows[index])))
    here = _project(*reduction_of(scene).az_alt("observed"))
    curves.append(
        marker(here, scene.target.name if np.isfinite(here[0]) else _("{}: down").format(scene.target.name))
    )

    def target_near(x: float, y: float, radius: float) -> Target | None:
        best = None
        nearest = radius
        for points, target_of in choices:
            distances = np.nan_to_num(np.hypot(points[0] - x, points[1] - y), nan=np.inf)
            if len(distances) and distances.min() < nearest - radius / 100:  # a tie goes to the earlier kind
                best = target_of(int(distances.argmin()))
                nearest = distances.min()
        return best

    x, y = (Axis(label, range=(-1.11, 1.11), hidden=True) for label in "xy")
    return Plot(
        "sky", _("The sky"), x, y, curves, equal_aspect=True, target_near=target_near, hint=_("click a star")
    )

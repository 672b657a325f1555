"""Positions from a plate or a CCD frame, by Turner's constants."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from workbench.astro.observations import plates
from workbench.astro.observations.least_squares import Fit, Unsolvable, jacobian
from workbench.astro.units import ARCSEC, DEG, Array
from workbench.astro.vectors import (
    angles,
    direction,
    east_north,
    from_rotation_vector,
    rotate,
    unit,
    unrotate,
    wrap_signed,
)
from workbench.files import hipparcos
from workbench.i18n import _
from workbench.model.lists.catalogue_lists import list_of_rows
from workbench.model.scene import Scene
from workbench.reports.observations import fields
from workbench.reports.observations.method import Method, Parameter, Setting, Simulated, Work
from workbench.reports.plot import Axis
from workbench.reports.table import Column, Table, dec_column, ra_column

_MOST_STRETCH = 2.5  # binning can make one scale twice the other
_CONSTANTS = {
    "6": _("six"),
    "4": _("four"),
    "4-direct": _("four, x east when y is north"),
    "4-mirrored": _("four, x west when y is north"),
}


class _Plate:
    """Measures are centred and scaled, so that every constant is in arcseconds at the edge of the field."""

    def __init__(self, work: Work, known: Array) -> None:
        self.work, xy = work, np.column_stack([work.numbers("x"), work.numbers("y")])
        self.places = direction(*np.nan_to_num([work.numbers("ra"), work.numbers("dec")]))
        self.places[~known] = np.nan
        self.middle = xy[known & work.used].mean(0)
        self.size = float(np.sqrt(np.mean((xy[known & work.used] - self.middle) ** 2))) or 1.0
        self.xy = (xy - self.middle) / self.size

    def misses(self, places: Array, xy: Array, tangent: Array, hand: int, x: Array) -> Array:
        """Two unknowns after the constants tilt the plate, which moves its tangent point."""
        terms = plates.turner_terms(xy, hand)
        tilt = _tilt(tangent, x[terms.shape[-1] :])
        with np.errstate(invalid="ignore"):
            standard, origin = (
                plates.standard_coordinates(rotate(tilt, v), tangent) for v in (places, tangent)
            )
        return (standard - origin) / ARCSEC - terms @ x[: terms.shape[-1]]

    def fit(self, tangent: Array, hand: int, tilts: bool = False) -> Fit:
        count = 4 if hand else 6
        return self.work.adjust(
            partial(self.misses, self.places, self.xy, tangent, hand), count + 2 * tilts, range(count)
        )


def _tilt(tangent: Array, unknowns: Array) -> Array:
    return from_rotation_vector(
        np.append(unknowns, [0, 0])[:2] * 0.1 * DEG @ np.array(east_north(*angles(tangent)))
    )


def _handedness(work: Work, plate: _Plate, tangent: Array) -> int:
    if (choice := work.settings["constants"]) != "4":
        return {"6": 0, "4-direct": 1, "4-mirrored": -1}[choice]
    fits = {hand: plate.fit(tangent, hand) for hand in (1, -1)}
    better, worse = sorted(fits, key=lambda hand: fits[hand].sigma)
    if not fits[better].redundancy or fits[worse].sigma < 3 * fits[better].sigma:
        raise Unsolvable(
            _("These stars fit a mirror image as well. Add one off their line, or say which way x runs.")
        )
    return better


def _tilted(plate: _Plate, start: Array, hand: int, plain: Fit) -> Fit | None:
    """The fit with a free tangent point, if the stars clearly ask for one."""
    from scipy.special import fdtri

    with suppress(Unsolvable):
        if plain.redundancy > 2:
            freer = plate.fit(start, hand, tilts=True)
            gain = (plain.sigma**2 * plain.redundancy - freer.sigma**2 * freer.redundancy) / 2
            if gain > max(freer.sigma**2 * fdtri(2, freer.redundancy, 0.999), 1e-8):
                return freer
    return None


def _stretch_notes(plate: _Plate, stars: Array) -> list[str]:
    """Hours read as degrees squeeze the sky 15 times, whatever the constants and the plate's rotation."""
    xy, places = plate.xy[stars], plate.places[stars]
    if len(xy) < 3 or np.linalg.cond(xy) > 30:
        return []
    on_sky = places @ np.transpose(east_north(*angles(places.sum(0))))
    if (ratio := np.linalg.cond(np.linalg.lstsq(xy, on_sky, rcond=None)[0])) < _MOST_STRETCH:
        return []
    text = (
        _("One scale is {:.3g} times the other. Is α in hours? If so, head its column “ra (h)”.")
        if plate.work.numbers("ra")[stars].max() <= 24 * DEG
        else _("One scale is {:.3g} times the other. Check the places, and the units of x and y.")
    )
    return [text.format(ratio)]


def _solve(work: Work) -> None:
    ra, dec = work.numbers("ra"), work.numbers("dec")
    work.set_aside(np.isnan(ra) != np.isnan(dec), _("Give both α and δ, or neither for a target."))
    known, wanted = np.isfinite(ra + dec), np.isnan(ra) & work.used
    if not (known & work.used).any():
        raise Unsolvable(_("There are no reference stars.") + " " + work.advice)
    plate, given = _Plate(work, known), work.settings["tangent"]
    work.notes += _stretch_notes(plate, known & work.used)
    start = (
        fields.parse_target(given, work.scene).source(work.scene.context).position
        if given
        else unit(plate.places[known & work.used].sum(0))
    )
    work.set_aside(known & ~(plate.places @ start > 0.5), _("Over 60° from the tangent point."))
    hand, tangent = _handedness(work, plate, start), start
    fit = plate.fit(start, hand)
    if tilted := None if given else _tilted(plate, start, hand, fit):
        tangent = unrotate(_tilt(start, tilted.values[-2:]), start)
        fit = plate.fit(tangent, hand)
        work.notes.append(_("The stars show where the tangent point is, so it is solved for too."))
    elif not given:
        work.notes.append(_("No tangent point is given, so the middle of the reference stars is used."))
    work.fit = whole = tilted or fit

    def standard(xy: Array, x: Array) -> Array:
        return plates.turner_terms(xy, hand) @ x

    def shape(x: Array) -> Array:
        origin, along_x, along_y = standard(np.array([[0.0, 0], [1, 0], [0, 1]]), x)
        along_x, along_y = (along_x - origin) / plate.size, (along_y - origin) / plate.size
        return np.array(
            [
                np.hypot(*along_x),
                np.hypot(*along_y),
                np.arctan2(*along_y),
                np.arcsin(np.clip(along_x @ along_y / np.hypot(*along_x) / np.hypot(*along_y), -1, 1)),
            ]
        )

    values, errors = shape(fit.values), fit.errors(wrap_signed(2 * jacobian(shape, fit.values)) / 2)
    (tangent_ra, tangent_dec), per_unit = angles(tangent), _("″/unit")
    work.parameters += [
        Parameter("scale_x_arcsec", _("Scale along x"), values[0], errors[0], "number", 6, per_unit),
        Parameter("scale_y_arcsec", _("Scale along y"), values[1], errors[1], "number", 6, per_unit),
        Parameter(
            "rotation_deg",
            _("Position angle of y"),
            values[2] / DEG,
            np.nan if tilted else errors[2] / ARCSEC,
            "dms",
            1,
        ),
        *(
            []
            if hand
            else [
                Parameter(
                    "skew_arcsec",
                    _("Axes off square"),
                    values[3] / ARCSEC,
                    errors[3] / ARCSEC,
                    decimals=1,
                    unit="″",
                )
            ]
        ),
        Parameter("tangent_ra_deg", _("Tangent point α"), tangent_ra / DEG, style="hms", decimals=1),
        Parameter("tangent_dec_deg", _("Tangent point δ"), tangent_dec / DEG, style="dms", decimals=0),
    ]
    found, names = standard(plate.xy, fit.values), work.columns["name"]
    # A target's own measure is as uncertain as a star's, and the plate's error comes on top.
    sought = plates.from_standard(found[wanted] * ARCSEC, tangent)
    error = np.hypot(
        whole.sigma,
        whole.errors(jacobian(partial(plate.misses, sought, plate.xy[wanted], start, hand), whole.values)),
    )
    target_ra, target_dec = angles(sought)
    columns = [
        (Column("name", _("Name")), [name for name, on in zip(names, wanted, strict=True) if on]),
        (ra_column(4), target_ra / DEG),
        (Column("ra_cosdec_error_arcsec", "±", "number", 3, "″"), error[:, 0]),
        (dec_column(3), target_dec / DEG),
        (Column("dec_error_arcsec", "±", "number", 3, "″"), error[:, 1]),
        (Column("xi_arcsec", "ξ", "signed", 3, "″", _("Standard coordinates")), found[wanted, 0]),
        (Column("eta_arcsec", "η", "signed", 3, "″"), found[wanted, 1]),
    ]
    if len(target_ra) == 1:
        work.parameters[:0] = [
            Parameter(
                "target_ra_deg",
                _("Target α"),
                target_ra[0] / DEG,
                error[0, 0] / np.cos(target_dec[0]),
                "hms",
                4,
            ),
            Parameter("target_dec_deg", _("Target δ"), target_dec[0] / DEG, error[0, 1], "dms"),
        ]
    work.tables.append(
        Table.of_columns("targets", _("Targets, in the frame of the reference places"), columns)
    )
    (c, f), (a, d), (b, e) = standard(
        (np.array([[0.0, 0], [1, 0], [0, 1]]) - plate.middle) / plate.size, fit.values
    )
    rows = [("ξ", a - c, b - c, c), ("η", d - f, e - f, f)]
    heads = (
        Column("coordinate", ""),
        *(
            Column(f"{key}_arcsec", text, "signed", 7, "″")
            for key, text in (("x", "× x"), ("y", "× y"), ("constant", "+"))
        ),
    )
    work.tables.append(Table.of_rows("constants", _("Turner's constants"), heads, rows))
    work.roles |= dict.fromkeys(np.flatnonzero(wanted).tolist(), _("target"))
    work.against = Axis(_("From the tangent point"), "′"), np.hypot(*found.T) / 60


def _simulate(scene: Scene, settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    """A wide CCD frame round the target, with the catalogue's stars."""
    rows = hipparcos.catalogue()
    stars = list_of_rows(
        "", rows[np.argsort(-direction(rows["ra"], rows["dec"]) @ scene.source.position)[:14]]
    )
    places = stars.stars(False).at_epoch(scene.time.epoch).position
    given = settings["tangent"]
    tangent = (
        fields.parse_target(given, scene).source(scene.context).position if given else unit(places[1:].sum(0))
    )
    truth = {"scale_x_arcsec": 2.4, "scale_y_arcsec": 2.4, "rotation_deg": 12.5}
    cosine, sine = np.cos(truth["rotation_deg"] * DEG), np.sin(truth["rotation_deg"] * DEG)
    measured = (plates.standard_coordinates(places, tangent) / ARCSEC + noise(28).reshape(-1, 2)) @ [
        [-cosine, sine],
        [sine, cosine],
    ] / 2.4 + 2048
    ra, dec = angles(places)
    cells = fields.rows_of(
        name=list(stars.names),
        x=fields.number_texts(measured[:, 0], 4),
        y=fields.number_texts(measured[:, 1], 4),
        ra=["", *fields.ra_texts(ra[1:])],
        dec=["", *fields.angle_texts(dec[1:], 4)],
    )
    return cells, truth | {"target_ra_deg": float(ra[0] / DEG), "target_dec_deg": float(dec[0] / DEG)}


PLATE = Method(
    "plate",
    _("Plate"),
    _("Positions from a plate or CCD frame"),
    _(
        "x and y in pixels or millimetres. Reference stars have α and δ, for the epoch of the frame; a "
        "target has none."
    ),
    _("Six constants need three reference stars that are not on one line; four need two."),
    (
        fields.NAME,
        *(
            fields.number_field(axis, axis, f"{axis}(?:px|pix|pixels?|mm|image|centroid)?", {}, 1e9)
            for axis in "xy"
        ),
        *fields.place_fields(default=np.nan),
    ),
    _solve,
    _simulate,
    0.2,
    residuals=("Δξ", "Δη"),
    settings=(
        Setting("constants", "constants", _("Constants"), "6", choices=_CONSTANTS),
        Setting(
            "tangent",
            "tangent-point",
            _("Tangent point"),
            "",
            tip=_("Coordinates or a name; empty to find it from the stars"),
        ),
    ),
    at_site=False,
    first_table="targets",
)

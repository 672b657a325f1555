"""Relative proper motion and parallax, from plates that are linked by their comparison stars.

Six constants carry each plate onto the first, the standard plate. They, the comparison stars' places and
the targets' motions come from one adjustment, so that the errors of the links are in those of the result.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from workbench.astro.stars import chain
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, MAS, Array
from workbench.astro.vectors import angles, east_north, offsets
from workbench.catalogues.stars import CatalogueStar
from workbench.compute.observations.log import Estimate, Log, NoSolution, Solution
from workbench.compute.observations.motion import CYGNI_61_HIP
from workbench.compute.observations.settings import MethodOptions, setting
from workbench.compute.observations.simulation import (
    Noise,
    Simulated,
    number_texts,
    rows_of,
    series_until,
    time_texts,
)
from workbench.documents.options import option
from workbench.errors import InputError, require_range
from workbench.i18n import _, pgettext
from workbench.importing.observations import fields
from workbench.model.scene import Scene
from workbench.text.angles import parse_angle

_MOST_UNKNOWNS = 500
_LEAST_COMPARISONS = 3
_SIMULATED_FIELD_ARCSEC = ((-410, 330), (60, 450), (430, 240), (380, -350), (-40, -440), (-450, -210))


@dataclass(frozen=True, kw_only=True)
class LinkedPlatesOptions(MethodOptions):
    noise: float = option("noise", 20.0)
    scale_arcsec: float = setting(
        "plate_scale",
        1.0,
        flag="plate-scale",
        label=pgettext("of a plate", "Scale"),
        parse=fields.ranged(_("The scale"), fields.quantity(fields.ARCSECONDS), 1e-4, 1e4, "″"),
        unit="″",
        tip=_("Arcseconds in one unit of x or y on the first plate; 1 unless given"),
    )
    y_angle_deg: float = setting(
        "y_angle",
        0.0,
        flag="y-angle",
        label=_("Direction of y"),
        parse=fields.ranged(_("The direction of y"), parse_angle, -360, 360, "°"),
        unit="°",
        tip=_("Its position angle on the first plate, from north through east; 0 unless given"),
    )
    x_side: str = setting(
        "x_side",
        "east",
        flag="x-side",
        label=_("With y north, x is"),
        choices={"east": _("east"), "west": _("west")},
    )
    field: str = setting(
        "field",
        "",
        flag="field",
        label=_("Field centre"),
        tip=_("Coordinates or a name, for the parallax factors; empty to look up the first target's name"),
    )
    parallax: str = setting(
        "parallax",
        "solve",
        flag="parallaxes",
        label=_("Parallax"),
        choices={"solve": _("solved for"), "zero": _("taken as zero")},
    )

    def __post_init__(self) -> None:
        require_range(_("The scale"), self.scale_arcsec, 1e-4, 1e4, "″")

    @property
    def to_sky_mas(self) -> Array:
        """From x and y on the standard plate to east and north."""
        cos = np.cos(self.y_angle_deg * DEG)
        sin = np.sin(self.y_angle_deg * DEG)
        side = 1 if self.x_side == "east" else -1
        return 1e3 * self.scale_arcsec * np.array([[side * cos, sin], [-side * sin, cos]])


class RelativeMotion(NamedTuple):
    name: str
    plates: int
    pm_ra_cosdec_mas_yr: Estimate
    pm_dec_mas_yr: Estimate
    parallax_mas: Estimate | None


@dataclass(frozen=True, eq=False, kw_only=True)
class LinkedPlatesSolution(Solution):
    targets: list[RelativeMotion]
    plates: int
    comparisons: int
    path_mas: Array  # of the first target: east and north of its mean place
    observed_mas: Array


def _field(scene: Scene, text: str) -> Array:
    target = fields.parse_target(text, scene)
    if target.moves:
        raise InputError(_("“{}” moves, so it cannot say where the field is.").format(text))
    return target.stars(scene.model, scene.time).position


def _target_terms(scene: Scene, times: Time, epoch: float, field: Array | None) -> Array:
    """What multiplies μα cos δ, μδ and, with a field, the parallax; shaped (instant, east north, unknown)."""
    motion = np.multiply.outer(times.epoch - epoch, np.eye(2))
    if field is None:
        return motion
    factors = -scene.ephemeris.earth(times).position_au @ np.transpose(east_north(*angles(field)))
    return np.concatenate([motion, factors[..., None]], axis=-1)


def _numbered(values: Array) -> Array:
    """The same number for equal values, counted in order of first appearance."""
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(value, len(numbers)) for value in values.tolist()])


def _linkable(log: Log, plates: Array, stars: Array, is_target: Array) -> Log:
    """Without the stars and plates that nothing ties to the rest. Losing one may lose another."""
    for _pass in range(len(plates)):
        before = log.used.sum()
        pairs = np.unique(np.column_stack([plates, stars])[log.used], axis=0)
        is_alone = np.bincount(pairs[:, 1], minlength=len(stars))[stars] < 2
        log = log.without(log.used & is_alone, _("That name is on no other plate."))
        pairs = np.unique(np.column_stack([plates, stars])[log.used & ~is_target], axis=0)
        is_loose = np.bincount(pairs[:, 0], minlength=len(plates))[plates] < _LEAST_COMPARISONS
        log = log.without(log.used & is_loose, _("Its plate has fewer than three comparison stars."))
        if log.used.sum() == before:
            break
    return log


def _members(numbers: Array, used: Array) -> Iterator[Array]:
    """For each number that is in use, which rows have it."""
    return (numbers == number for number in np.unique(numbers[used]))


def _link_terms(sky_mas: Array, used: Array) -> Array:
    """What multiplies a plate's six constants, each of which is a shift in mas at the field's edge."""
    centred = sky_mas - sky_mas[used].mean(0)
    terms = np.column_stack([np.ones(len(centred)), centred / (np.abs(centred[used]).max() or 1.0)])
    return np.einsum("ij,nk->nijk", np.eye(2), terms).reshape(-1, 2, 6)


def _parallax_field(scene: Scene, log: Log, options: LinkedPlatesOptions, target: str) -> tuple[Array, str]:
    text = options.field or target
    try:
        return _field(scene, text), _("The parallax factors are for the place of “{}”.").format(text)
    except InputError as error:
        advice = _(
            "A parallax needs the field's place: give its coordinates or a star's name as the Field centre."
        )
        raise NoSolution(f"{advice} {error}", log) from error


def solve_linked_plates(scene: Scene, log: Log, options: LinkedPlatesOptions) -> LinkedPlatesSolution:
    from scipy.sparse import csr_array

    names = log.columns["name"]
    plates = _numbered(np.asarray(log.times.mjd))
    stars = _numbered(np.array([" ".join(name.casefold().split()) for name in names]))
    is_target = np.isin(stars, stars[np.array(log.columns["kind"], bool)])
    if not is_target.any():
        raise NoSolution(_("No star is a target. Write “target” as the kind of one."), log)
    log = _linkable(log, plates, stars, is_target)
    log.require(2 * _LEAST_COMPARISONS)
    if not log.used[plates == 0].any():
        message = _("The first plate sets the scale and directions, but cannot be used. Put another first.")
        raise NoSolution(message, log)
    used = log.used
    target_rows = list(_members(stars, used & is_target))
    if not target_rows:
        raise NoSolution(_("No target is on two plates that can be linked."), log, wants_more=True)
    plate_rows = list(_members(plates, used))
    star_rows = list(_members(stars, used))

    field = None
    if options.parallax == "solve" and len(plate_rows) > 2:
        field, note = _parallax_field(scene, log, options, names[target_rows[0].argmax()])
        log = log.noting(note)
    elif options.parallax == "solve":
        log = log.noting(_("Two plates give no parallax, so it is taken as zero."))
    epoch = float(np.mean(log.times.epoch[used]))  # type: ignore[index]
    motion = _target_terms(scene, log.times, epoch, field)
    per_target = motion.shape[-1]
    unknowns = per_target * len(target_rows) + 2 * len(star_rows) + 6 * (len(plate_rows) - 1)
    if unknowns > _MOST_UNKNOWNS:
        message = _("These plates and stars make {:,} unknowns, and {} can be solved for. Use fewer stars.")
        raise NoSolution(message.format(unknowns, _MOST_UNKNOWNS), log)

    sky_mas = np.column_stack([log.numbers("x"), log.numbers("y")]) @ options.to_sky_mas.T
    link = _link_terms(sky_mas, used)
    blocks = [motion * rows[:, None, None] for rows in target_rows]
    blocks += [np.eye(2) * rows[:, None, None] for rows in star_rows]
    blocks += [link * rows[:, None, None] for rows in plate_rows[1:]]
    design = np.concatenate(blocks, axis=-1)
    # The equations are linear. Solving them first leaves the adjustment only the errors and outliers.
    values = np.linalg.lstsq(design[used].reshape(-1, unknowns), sky_mas[used].ravel())[0]
    is_known = np.any(plate_rows, axis=0) & np.any(star_rows, axis=0)
    left_mas = np.where(is_known[:, None], sky_mas - design @ values, np.nan)
    sparse = csr_array(design.reshape(-1, unknowns))
    fit = log.adjust(
        lambda x: left_mas.ravel() - sparse @ x, unknowns, options.noise, range(per_target * len(target_rows))
    )

    estimates = list(map(Estimate, values + fit.values, fit.errors()))
    targets = []
    for index, rows in enumerate(target_rows):
        east, north, *parallax = estimates[index * per_target : (index + 1) * per_target]
        count = len(np.unique(plates[rows & used]))
        targets.append(RelativeMotion(names[rows.argmax()], count, east, north, next(iter(parallax), None)))
    first = target_rows[0] & used
    jd = np.asarray(log.times.jd)[first]
    throughout = Time(np.linspace(jd.min(), jd.max(), 600))
    note = _(
        "The results are relative: the comparison stars are taken to have no motion and no parallax. The "
        "first plate sets the scale and the directions, and differences of refraction must be linear."
    )
    return LinkedPlatesSolution(
        log=log.noting(note),
        fit=fit,
        targets=targets,
        plates=len(plate_rows),
        comparisons=len(star_rows) - len(target_rows),
        path_mas=(_target_terms(scene, throughout, epoch, field) @ values[:per_target]).T,
        observed_mas=(motion[first] @ values[:per_target] + fit.residuals[first]).T,
    )


def simulate_linked_plates(scene: Scene, options: LinkedPlatesOptions, noise: Noise) -> Simulated:
    """A star that moves as 61 Cygni A does, among distant ones, on plates that each lie differently."""
    count = 8
    name = "61 Cyg A"
    row = CatalogueStar(CYGNI_61_HIP).row
    keys = ["pm_ra_cosdec_mas_yr", "pm_dec_mas_yr"]
    if options.parallax == "solve":
        keys.append("parallax_mas")
    truth = {key: float(row[key]) for key in keys}
    times = series_until(scene.time, count, 140.0)
    field = _field(scene, options.field or name)
    star = Stars.from_catalogue(*angles(field), float(np.mean(times.epoch)), **truth)
    seen = chain.reduce(star, scene.context_at(times), "astrometric")["annual_parallax"]
    paths_mas = np.transpose(np.array(offsets(field, seen))) / MAS

    names = [name, *(f"C{number}" for number in range(1, len(_SIMULATED_FIELD_ARCSEC) + 1))]
    kinds = ["target", *("" for _place in _SIMULATED_FIELD_ARCSEC)]
    rows = []
    for plate, time in enumerate(time_texts(scene, times, 0)):
        sky_mas = np.vstack([paths_mas[plate], 1e3 * np.array(_SIMULATED_FIELD_ARCSEC)])
        turn = 0.01 * np.sin(2 * plate)
        lie = (1 + 2e-4 * np.sin(plate)) * np.array([[1, turn], [-turn, 1]])
        sky_mas = sky_mas @ lie + 2e4 * np.sin([3 * plate, 5 * plate]) + noise(sky_mas.size).reshape(-1, 2)
        x, y = np.linalg.solve(options.to_sky_mas, sky_mas.T)
        decimals = max(int(np.ceil(np.log10(options.scale_arcsec))) + 4, 0)
        cells = {"x": number_texts(x, decimals), "y": number_texts(y, decimals)}
        rows += rows_of(time=[time] * len(names), name=names, **cells, kind=kinds)
    return Simulated(rows, truth)

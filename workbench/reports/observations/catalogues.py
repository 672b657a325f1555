"""Two catalogues' systematic differences, and their weighted mean."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from workbench.astro.units import ARCSEC, DEG, MAS, TURN, Array
from workbench.astro.vectors import angles, direction, each, east_north, offsets, unit
from workbench.errors import InputError
from workbench.i18n import _
from workbench.model.lists.catalogue_lists import bright_stars
from workbench.model.lists.star_list import StarList, has_motion
from workbench.model.observations import MOST_OBSERVATIONS, ObservationSet
from workbench.model.scene import Scene
from workbench.reports.observations import fields
from workbench.reports.observations.method import Method, Parameter, Setting, Simulated, Work
from workbench.reports.plot import Axis, Curve, Plot
from workbench.reports.table import Column, Table, dec_column, ra_column

_AGAINST = {"dec": _("declination"), "ra": _("right ascension"), "magnitude": _("magnitude")}


def _terms(ra: Array, dec: Array, magnitude: Array, used: Array) -> list[tuple[str, str, str, Array]]:
    """Key, label, unit and values. In a small field a harmonic cannot be told from a constant."""
    middle = unit(direction(ra[used], dec[used]).sum(0))
    east, north = np.degrees(offsets(middle, direction(ra, dec)))
    if np.diff(np.sort(ra[used]), append=ra[used].min() + TURN).max() < TURN / 2:
        terms = [("sin_ra", "× sin α", "mas", np.sin(ra)), ("cos_ra", "× cos α", "mas", np.cos(ra))]
        terms.append(
            (
                "per_dec",
                f"× (δ − {np.degrees(dec[used].mean()):.1f}°)".replace("− -", "+ "),
                "mas/°",
                np.degrees(dec - dec[used].mean()),
            )
        )
    else:
        terms = [
            ("per_east", _("east of the middle"), "mas/°", east),
            ("per_north", _("north of the middle"), "mas/°", north),
        ]
    if np.isfinite(known := magnitude[used]).sum() > 2 and np.nanstd(known) > 0.01:
        terms.append(
            (
                "per_mag",
                f"× (m − {np.nanmean(known):.2f})",
                "mas/mag",
                np.nan_to_num(magnitude - np.nanmean(known)),
            )
        )
    return [("constant", _("constant"), "mas", np.ones(len(ra))), *terms]


def _solve(work: Work) -> None:
    work.require(3)
    ra, dec, first_mag, second_mag = (work.numbers(key) for key in ("ra1", "dec1", "mag1", "mag2"))
    first, magnitude = direction(ra, dec), np.where(np.isnan(first_mag), second_mag, first_mag)
    differences = np.transpose(offsets(first, direction(work.numbers("ra2"), work.numbers("dec2")))) / MAS
    terms = _terms(ra, dec, magnitude, work.used)
    sizes = np.array([np.sqrt(np.mean(values[work.used] ** 2)) or 1.0 for *_names, values in terms])
    design = np.array([values for *_names, values in terms]).T / sizes
    fit = work.adjust(lambda x: differences - design @ x.reshape(2, -1).T, 2 * len(terms))
    for axis, name, values, errors in zip(
        ("ra", "dec"),
        ("Δα cos δ", "Δδ"),
        fit.values.reshape(2, -1) / sizes,
        fit.errors().reshape(2, -1) / sizes,
        strict=True,
    ):
        work.parameters += [
            Parameter(f"{axis}_{key}_mas", f"{name}: {label}", value, error, decimals=2, unit=unit_name)
            for (key, label, unit_name, _values), value, error in zip(terms, values, errors, strict=True)
        ]
    if len(both := (second_mag - first_mag)[work.used & np.isfinite(first_mag + second_mag)]) > 1:
        work.parameters.append(
            Parameter(
                "magnitude_difference_mag",
                "Δm",
                both.mean(),
                both.std(ddof=1) / np.sqrt(len(both)),
                unit="mag",
            )
        )
    share = work.settings["weight"] / (1 + work.settings["weight"])
    east, north = (share * MAS * (fit.residuals if work.settings["system"] == "first" else differences)).T
    axes = east_north(ra, dec)
    mean_ra, mean_dec = angles(first + each(east) * axes[0] + each(north) * axes[1])
    columns = [
        (
            Column("name", _("Name")),
            [name for name, on in zip(work.columns["name"], work.used, strict=True) if on],
        ),
        (ra_column(5), mean_ra[work.used] / DEG),
        (dec_column(4), mean_dec[work.used] / DEG),
        (Column("magnitude", _("Mag."), "number", 2), magnitude[work.used]),
    ]
    work.tables.append(Table.of_columns("mean", _("The weighted mean"), columns))
    against = work.settings["against"]
    work.against = {
        "dec": (Axis("δ", "°"), dec / DEG),
        "ra": (Axis("α", "h"), ra / DEG / 15),
        "magnitude": (Axis(_("Magnitude")), magnitude),
    }[against]
    x, y = work.against[1][work.used], differences[work.used].T
    curves = [Curve(name, x, y[i], i, "points", dash=i) for i, name in enumerate(("Δα cos δ", "Δδ"))]
    work.plots.append(
        Plot(
            "sheet",
            _("Second minus first, before the fit"),
            work.against[0],
            Axis(_("Difference"), "mas"),
            curves,
            is_map=True,
        )
    )


def _rows(
    names: list[str], places: tuple[Array, Array], magnitudes: tuple[Array, Array]
) -> list[dict[str, str]]:
    columns = {"name": names}
    for suffix, vectors, magnitude in zip("12", places, magnitudes, strict=True):
        ra, dec = angles(vectors)
        columns |= {f"ra{suffix}": fields.ra_texts(ra), f"dec{suffix}": fields.angle_texts(dec, 4)}
        columns[f"mag{suffix}"] = [text.replace("nan", "") for text in fields.number_texts(magnitude, 2)]
    return fields.rows_of(**columns)


def matched(first: StarList, second: StarList, radius_arcsec: float) -> ObservationSet:
    """Stars that are each other's nearest, in the ICRS. One with no proper motion sets the pair's epoch."""
    from scipy.spatial import KDTree

    stars = [listed.stars(in_fk5=False) for listed in (first, second)]
    moving = [has_motion(listed.entries) for listed in (first, second)]
    epochs = first.entries["epoch"] if moving[1].mean() > moving[0].mean() else second.entries["epoch"]
    epoch = float(np.median(epochs))
    near = [both.at_epoch(epoch).position for both in stars]
    distance, other = KDTree(near[1]).query(near[0], distance_upper_bound=radius_arcsec * ARCSEC)
    own = np.flatnonzero(np.isfinite(distance))
    own = own[KDTree(near[0]).query(near[1][other[own]])[1] == own]
    if not 0 < len(own) <= MOST_OBSERVATIONS:
        text = _("{:,} stars of “{}” are within {:g}″ of one in “{}”. From 1 to {:,} can be compared.")
        raise InputError(text.format(len(own), first.title, radius_arcsec, second.title, MOST_OBSERVATIONS))
    other = other[own]
    when = np.where(
        moving[1][other],
        np.where(moving[0][own], epoch, first.entries["epoch"][own]),
        second.entries["epoch"][other],
    )
    places = stars[0][own].at_epoch(when).position, stars[1][other].at_epoch(when).position
    rows = _rows(
        [first.names[row] for row in own],
        places,
        (first.entries["magnitude"][own], second.entries["magnitude"][other]),
    )
    note = _("{:,} of {:,} and {:,} stars match within {:g}″. They are compared in the ICRS near J{:.2f}.")
    title = _("1: {}; 2: {}").format(first.title, second.title)
    return ObservationSet(
        "catalogues",
        tuple(rows),
        title,
        notes=(note.format(len(own), len(first), len(second), radius_arcsec, epoch),),
    )


def _simulate(_scene: Scene, _settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    stars = bright_stars(2.5)
    (ra, dec), magnitude = (first := stars.stars(False)).ra_dec, stars.entries["magnitude"]
    truth = {
        "ra_constant_mas": 40.0,
        "ra_cos_ra_mas": -25.0,
        "ra_per_mag_mas": 12.0,
        "dec_sin_ra_mas": 30.0,
        "dec_per_dec_mas": 0.6,
    }
    east = 40 - 25 * np.cos(ra) + 12 * (magnitude - magnitude.mean()) + noise(len(stars))
    north = 30 * np.sin(ra) + 0.6 * np.degrees(dec - dec.mean()) + noise(len(stars))
    axes = east_north(ra, dec)
    second = first.position + MAS * (each(east) * axes[0] + each(north) * axes[1])
    zeros = {
        f"{axis}_{key}_mas": 0.0
        for axis in ("ra", "dec")
        for key, *_rest in _terms(ra, dec, magnitude, np.isfinite(ra))
    }
    return _rows(list(stars.names), (first.position, second), (magnitude, magnitude * np.nan)), zeros | truth


CATALOGUES = Method(
    "catalogues",
    _("Catalogues"),
    _("Two catalogues compared"),
    _(
        "The same stars in two catalogues, in one frame and at one epoch. Differences are the second less "
        "the first."
    ),
    _("Add stars, spread over the field or the sky and over some magnitudes."),
    (
        fields.NAME,
        *(
            f
            for n in "12"
            for f in (
                *fields.place_fields(n),
                fields.number_field(
                    f"mag{n}", f"m {n}", f"(?:v?mag|magnitude|m|v){n}" + "?" * (n == "1"), {}, 50, np.nan
                ),
            )
        ),
    ),
    _solve,
    _simulate,
    15.0,
    "mas",
    ("Δα cos δ", "Δδ"),
    settings=(
        Setting(
            "radius_arcsec",
            "radius",
            _("Match within"),
            3.0,
            fields.ranged(_("The radius"), fields.quantity(fields.ARCSECONDS), 0.001, 3600, "″"),
            "″",
        ),
        Setting(
            "weight",
            "weight",
            _("Weight of the second"),
            1.0,
            fields.ranged(_("The weight"), fields.quantity(None), 0, 1e9, ""),
            tip=_("The first has weight 1; use (σ₁/σ₂)²"),
        ),
        Setting(
            "system",
            "system",
            _("Mean on"),
            "both",
            choices={"both": _("the mean system"), "first": _("the first's system")},
        ),
        Setting("against", "against", _("Against"), "dec", choices=_AGAINST),
    ),
    at_site=False,
    sheet=_("Differences"),
)

"""Proper motion and parallax from a series of positions."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.astro.context import Context
from workbench.astro.observations.directions import displaced
from workbench.astro.stars import chain
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, MAS, Array
from workbench.astro.vectors import angles, direction, each, east_north, offsets, unit
from workbench.i18n import _
from workbench.model.scene import Scene, covers, require_covered
from workbench.model.target import CatalogueStar
from workbench.model.time_text import parse_epoch
from workbench.reports.observations import fields
from workbench.reports.observations.method import Method, Parameter, Setting, Simulated, Work
from workbench.reports.plot import Axis, Plot, angle_unit, path_curve

_61_CYGNI_HIP = 104214


def _solve(work: Work) -> None:
    work.require(3)
    scene, times, seen = work.scene, work.times, direction(work.numbers("ra"), work.numbers("dec"))
    epoch = (
        parse_epoch(given).epoch
        if (given := work.settings["epoch"])
        else round(float(times.epoch[work.used].mean()), 2)
    )
    middle, context = unit(seen[work.used].sum(0)), scene.context_at(times)

    def star(x: Array) -> Stars:
        lat, lon = displaced(*angles(middle)[::-1], x[1] * MAS, x[0] * MAS)
        # A parallax that comes out negative must stay so, or the mean of many would be biased.
        return replace(
            Stars.from_catalogue(lon, lat, epoch, pm_ra_cosdec_mas_yr=x[2], pm_dec_mas_yr=x[3]),
            parallax=x[4] * MAS,
        )

    def place(x: Array, when: Context = context) -> Array:
        return chain.reduce(star(x), when, "astrometric")["annual_parallax"]

    fit = work.adjust(lambda x: np.transpose(offsets(place(x), seen)) / MAS, 5, checked=[2, 3, 4])
    (ra, dec), x, errors = star(fit.values).ra_dec, fit.values, fit.errors()
    work.parameters += [
        Parameter(
            "ra_deg", _("α at J{:.2f}").format(epoch), ra / DEG, errors[0] / 1e3 / np.cos(dec), "hms", 5
        ),
        Parameter("dec_deg", _("δ at J{:.2f}").format(epoch), dec / DEG, errors[1] / 1e3, "dms", 4),
        Parameter("pm_ra_cosdec_mas_yr", "μα cos δ", x[2], errors[2], decimals=2, unit="mas/yr"),
        Parameter("pm_dec_mas_yr", "μδ", x[3], errors[3], decimals=2, unit="mas/yr"),
        Parameter("parallax_mas", _("Parallax"), x[4], errors[4], decimals=2, unit="mas"),
        Parameter("epoch", _("Epoch"), epoch, style="number", decimals=2),
    ]
    dense = scene.context_at(Time(np.linspace(times.jd.min(), times.jd.max(), 600)))
    path, points = np.array(offsets(middle, place(x, dense))), np.array(offsets(middle, seen))
    size, name = angle_unit([path, points])
    curves = [
        path_curve(_("Solution"), path / size, 0),
        path_curve(_("Observed"), points / size, 1, "points"),
    ]
    work.plots.append(
        Plot(
            "sheet",
            _("Path on the sky"),
            Axis(_("East"), name, inverted=True),
            Axis(_("North"), name),
            curves,
            equal_aspect=True,
        )
    )
    work.against = Axis(_("Year")), times.epoch
    work.notes.append(_("Positions are geocentric and astrometric. The radial velocity is taken as zero."))


def _simulate(scene: Scene, _settings: Mapping[str, Any], noise: Callable[[int], Array]) -> Simulated:
    """Three years of a star with the motion and parallax of 61 Cygni A."""
    row, times = CatalogueStar(_61_CYGNI_HIP).row, scene.time.plus_days(np.arange(-23, 1) * 47.0)
    times = times if covers(times) else times.plus_days(23 * 47.0)
    truth = {key: float(row[key]) for key in ("pm_ra_cosdec_mas_yr", "pm_dec_mas_yr", "parallax_mas")}
    star = Stars.from_catalogue(row["ra"], row["dec"], times.epoch.mean(), **truth)
    places = unit(chain.reduce(star, scene.context_at(times), "astrometric")["annual_parallax"])
    ra, dec = angles(places + sum(each(noise(24) * MAS) * axis for axis in east_north(*star.ra_dec)))
    return fields.rows_of(
        time=fields.time_texts(scene, times, 0), ra=fields.ra_texts(ra), dec=fields.angle_texts(dec, 4)
    ), truth


def _epoch_text(text: str) -> str:
    require_covered(parse_epoch(text))
    return text


def _parse_time_or_year(text: str, scene: Scene) -> Time:
    year = re.fullmatch(r"(\d{4}(?:[.,]\d*)?)(?: [A-Z]+1?)?", text)
    return fields.TIME.parse(f"J{year[1]}" if year else text, scene)


_TIME = replace(
    fields.TIME,
    spellings=f"{fields.TIME.spellings}|year",
    parse=_parse_time_or_year,
    tip=_("A date and time, or a Julian year such as 2020.25"),
)
MOTION = Method(
    "motion",
    _("Parallax"),
    _("Proper motion and parallax"),
    _("One star's astrometric places over some years, such as the targets of a series of plates."),
    _("Give at least three places, at different seasons and over more than a year."),
    (_TIME, *fields.place_fields()),
    _solve,
    _simulate,
    20.0,
    "mas",
    ("Δα cos δ", "Δδ"),
    settings=(
        Setting(
            "epoch",
            "epoch",
            _("Epoch of the place"),
            "",
            _epoch_text,
            tip=_("Empty for the middle of the series"),
        ),
    ),
    at_site=False,
    sheet=_("Path on the sky"),
)

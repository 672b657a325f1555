"""Commands for star places and refraction. What `place` does not need is imported late, to keep it quick."""

from dataclasses import replace
from typing import Any

import click

from workbench.astro.time.span import require_covered
from workbench.catalogues.proper_names import find_by_proper_name
from workbench.cli.options import Outcome, group, instants, one_of, range_options, reporting, text
from workbench.compute.place.reduction import STEP_LABELS
from workbench.errors import InputError
from workbench.i18n import _
from workbench.importing.scene_inputs import SceneInputs, typed_star
from workbench.model.scene import Scene
from workbench.reports.place.full import METHOD_KEYS, place_report
from workbench.targets.protocol import Target
from workbench.targets.typed import FRAMES
from workbench.text import quantities
from workbench.text.angles import parse_angle, parse_dec, parse_ra, ra_notes
from workbench.text.quantities import parse_quantity

star_options = group(
    text("--ra", "ANGLE", _("Hours when sexagesimal, degrees when a plain number.")),
    text("--dec", "ANGLE", _("Declination.")),
    text("--pm-ra", "MAS_YR", _("Proper motion in RA, times cos δ.")),
    text("--pm-dec", "MAS_YR", _("Proper motion in declination.")),
    text("--parallax", "MAS", _("Parallax.")),
    text("--rv", "KM_S", _("Radial velocity.")),
    text("--epoch", "EPOCH", _("Of the position; default the equinox.")),
)


def _columns(value: str | None) -> tuple[float, float, float, float]:
    numbers = [parse_quantity(part.rstrip(",")) for part in (value or "").split()]
    if len(numbers) != 4:
        raise InputError(
            _("--ra-columns and --dec-columns each take four numbers: “AV SV III proper-motion”.")
        )
    return numbers[0], numbers[1], numbers[2], numbers[3]


def _searched(name: str) -> tuple[Target, list[str]]:
    from workbench.catalogues.resolver import find_target

    return find_target(name)


def named_or_typed(name: str, old: dict[str, Any], typed: dict[str, Any]) -> tuple[Target, list[str]]:
    given = [f"--{key.replace('_', '-')}" for key, value in (typed | old).items() if value is not None]
    if name and given:
        raise InputError(
            _("A named star takes its data from the catalogue, so {} cannot be given.").format(given[0])
        )
    if name:
        return find_by_proper_name(name) or _searched(name)
    if typed["ra"] is None or typed["dec"] is None:
        raise InputError(_("Give a star's name, or --ra and --dec."))
    if not any(value is not None for value in old.values()):
        return typed_star(**typed), ra_notes(typed["ra"])
    if len(given) != 5 or old["catalogue_year"] is None:
        raise InputError(
            _("An old entry takes just --ra, --dec, --catalogue-year, --ra-columns and --dec-columns.")
        )
    from workbench.targets.old_entry import OldEntry

    columns = _columns(old["ra_columns"]), _columns(old["dec_columns"])
    return OldEntry(parse_ra(typed["ra"]), parse_dec(typed["dec"]), *columns, old["catalogue_year"]), []


@click.command(help=_("The places of a star, a deep-sky object or a body, and each step between them."))
@reporting
@click.argument("target", nargs=-1)
@star_options
@click.option("--frame", type=one_of(FRAMES), help=_("Default icrs."))
@text("--equinox", "EPOCH", _("For fk5 (default J2000) and fk4 (default B1950)."))
@click.option("--catalogue-year", type=float, metavar="YEAR", help=_("Of an old catalogue's entry."))
@text("--ra-columns", "NUMBERS", _("Its “AV SV III proper-motion”, in seconds of time."))
@text("--dec-columns", "NUMBERS", _("The same for declination, in arcseconds."))
@click.option("--method", type=one_of(METHOD_KEYS), default="rigorous", help=_("Default rigorous."))
@click.option(
    "--daily-table", is_flag=True, help=_("Interpolate the day numbers between their values at 0h UT.")
)
@click.option(
    "--without",
    type=one_of(STEP_LABELS),
    multiple=True,
    metavar="STEP",
    help=_("Leave out a step of the ledger, such as nutation; repeatable."),
)
def place(
    inputs: SceneInputs,
    target: tuple[str, ...],
    method: str,
    daily_table: bool,
    without: tuple[str, ...],
    **typed: Any,
) -> Outcome:
    old = {key: typed.pop(key) for key in ("catalogue_year", "ra_columns", "dec_columns")}
    star, star_notes = named_or_typed(" ".join(target), old, typed)
    scene, notes = inputs.scene(Scene(target=star))
    return place_report(
        scene, method, frozenset(without), daily_table
    ), star_notes + notes + inputs.site_notes


@click.command(help=_("From an observed or apparent place back to the catalogue."))
@reporting
@text("--az", "ANGLE", _("Observed azimuth, from north through east."))
@text("--alt", "ANGLE", _("Observed altitude."))
@click.option(
    "--place",
    "kind",
    type=one_of(("apparent", "topocentric", "observed")),
    default="apparent",
    help=_("What --ra and --dec are; default apparent."),
)
@star_options
def reverse(
    inputs: SceneInputs,
    az: str | None,
    alt: str | None,
    kind: str,
    ra: str | None,
    dec: str | None,
    **motion: Any,
) -> Outcome:
    from workbench.compute.place.reverse import ReverseOptions
    from workbench.reports.place.reverse import reverse_report

    if az and alt and not (ra or dec):
        kind = "observed_az_alt"
        given = (parse_angle(az), parse_angle(alt))
    elif ra and dec and not (az or alt):
        given = parse_ra(ra), parse_dec(dec)
    else:
        raise InputError(_("Give --az and --alt, or --ra and --dec."))
    scene, notes = inputs.scene(Scene(target=typed_star(0, 0, **motion)))
    options = ReverseOptions(start=kind, first_deg=given[0], second_deg=given[1], with_motion=True)
    return reverse_report(scene, options), notes + (inputs.site_notes if kind != "apparent" else [])


@click.command("day-numbers", help=_("Besselian and independent day numbers."))
@reporting
@range_options("1d")
def day_numbers(inputs: SceneInputs, **span: Any) -> Outcome:
    from workbench.reports.place.day_number_table import day_numbers_report

    scene, notes = inputs.scene()
    require_covered(times := instants(scene, **span))
    return day_numbers_report(scene, scene.context_at(times)), notes


@click.command(help=_("Refraction at given zenith distances."))
@reporting
@click.option(
    "--zenith-distance",
    "angles",
    multiple=True,
    required=True,
    metavar="ANGLE",
    help=_("Observed; repeatable."),
)
@click.option("--true", "are_true", is_flag=True, help=_("The zenith distances are true, not observed."))
@text("--barometer", "MMHG", _("A mercury barometer's reading, in place of --pressure."))
@text("--barometer-temperature", "C", _("Of its mercury; default that of the air."))
def refraction(
    inputs: SceneInputs,
    angles: tuple[str, ...],
    are_true: bool,
    barometer: str | None,
    barometer_temperature: str | None,
) -> Outcome:
    from workbench.reports import refraction as refraction_reports

    if barometer and inputs.pressure:
        raise InputError(_("Give --pressure or --barometer, not both."))
    scene, notes = inputs.scene()
    air, lines = refraction_reports.with_barometer(
        scene.air,
        parse_quantity(barometer, quantities.BAROMETER_MMHG) if barometer else None,
        parse_quantity(barometer_temperature, quantities.TEMPERATURE_C) if barometer_temperature else None,
    )
    scene = replace(scene, weather=replace(scene.weather, pressure_hpa=air.pressure_hpa))
    zd_deg = [parse_angle(angle) for angle in angles]
    report = refraction_reports.refraction_report(scene, zd_deg, are_true)
    if scene.refraction_key == "almanac" and len(zd_deg) == 1 and not are_true:
        report = replace(
            report, tables=[*report.tables, refraction_reports.worksheet_table(air, zd_deg[0], lines)]
        )
    return report, notes


COMMANDS = (place, reverse, day_numbers, refraction)

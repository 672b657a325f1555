"""The options that commands share, and what becomes of a command's report."""

import functools
import sys
from collections.abc import Callable
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from workbench.astro.atmosphere.models import REFRACTION_MODELS
from workbench.astro.earth.model_sets import MODEL_SETS
from workbench.astro.time import clock
from workbench.astro.time.calendar import CALENDAR_NAMES
from workbench.astro.time.clock import SCALES
from workbench.astro.time.instant import Time
from workbench.catalogues.astrometry import CATALOGUES
from workbench.errors import InputError
from workbench.i18n import _
from workbench.importing.scene_inputs import SceneInputs
from workbench.model.scene import SUBDAILY_CHOICES, PoleOffsets, Scene
from workbench.reports import export
from workbench.reports.report import Report
from workbench.text.times import parse_step_s, parse_time

if TYPE_CHECKING:
    from workbench.files.text import Source

Outcome = tuple[Report, list[str]]
Command = Callable[..., Any]
Decorator = Callable[[Command], Command]


def one_of(keys: Any) -> click.Choice[str]:
    return click.Choice(list(keys), case_sensitive=False)


def group(*options: Decorator) -> Decorator:
    return lambda command: functools.reduce(lambda done, option: option(done), reversed(options), command)


def text(name: str, metavar: str, description: str, *aliases: str) -> Decorator:
    return click.option(name, *aliases, metavar=metavar, help=description)


_scene_options = group(
    text(
        "--time",
        "T",
        _("ISO 8601, JD 2451545.0, MJD 51544.5, J2016.0, B1950, “DATE transit” or now (default)."),
    ),
    click.option(
        "--scale",
        type=one_of(SCALES),
        default="utc",
        help=_("Of times typed; default utc. lst is local sidereal time."),
    ),
    click.option("--zone", default="UTC", metavar="ZONE", help=_("IANA zone or offset of civil times.")),
    click.option(
        "--calendar", type=one_of(CALENDAR_NAMES), default="auto", help=_("auto is Julian before 1582-10-15.")
    ),
    text("--site", "NAME", _("Observatory name or MPC code; default Greenwich.")),
    text("--lat", "ANGLE", _("Latitude, north positive or with N or S.")),
    text("--lon", "ANGLE", _("Longitude, east positive or with E or W.")),
    text("--height", "M", _("Height in metres.")),
    text("--temperature", "C", _("°C, or with F or K; default 10.")),
    text("--pressure", "HPA", _("hPa, or with mmHg, inHg or Pa; 0 is no air; default from the height.")),
    text("--humidity", "PERCENT", _("Default 50.")),
    text("--wavelength", "UM", _("µm; default 0.55.")),
    text("--dut1", "S", _("UT1−UTC, in place of the IERS value.")),
    text("--xp", "ARCSEC", _("Polar motion x, in place of the IERS value.")),
    text("--yp", "ARCSEC", _("Polar motion y, in place of the IERS value.")),
    click.option("--eop-file", type=click.Path(path_type=Path), help=_("A newer finals2000A or C04 file.")),
    click.option(
        "--ephemeris",
        "ephemeris_file",
        type=click.Path(path_type=Path),
        help=_("An SPK file to use before DE440."),
    ),
    click.option(
        "--pole-offsets", "observed", is_flag=True, help=_("Apply the observed celestial pole offsets.")
    ),
    *(
        click.option(
            f"--{name}",
            f"{name}_mas",
            type=float,
            default=0.0,
            metavar="MAS",
            help=_("Add this to {}.").format(symbol),
        )
        for name, symbol in (("dx", "X"), ("dy", "Y"), ("dpsi", "Δψ"), ("deps", "Δε"))
    ),
    click.option(
        "--subdaily",
        type=one_of(SUBDAILY_CHOICES),
        default="none",
        help=_("Add that edition's tides to UT1 and polar motion."),
    ),
    click.option("--model", type=one_of(MODEL_SETS), default="iau2006", help=_("Default iau2006.")),
    click.option(
        "--catalogue",
        type=one_of(CATALOGUES),
        default="best",
        help=_("Of the built-in stars: best (default) is Gaia DR3 with Hipparcos, and binaries' orbits."),
    ),
    click.option(
        "--refraction", type=one_of(REFRACTION_MODELS), default="raytrace", help=_("Default raytrace.")
    ),
)
format_option = click.option(
    "--format",
    "format_name",
    type=one_of(export.FORMATS),
    default="table",
    help=_("CSV holds the first table."),
)
_output_options = group(
    format_option,
    click.option(
        "--output", type=click.Path(path_type=Path), help=_("Write a .txt, .csv, .json, .xlsx or .pdf file.")
    ),
)


def range_options(default_step: str) -> Decorator:
    return group(
        text("--from", "T", _("First instant; without a range, --time is used."), "first"),
        text("--to", "T", _("Last instant, included."), "last"),
        click.option(
            "--step", default=default_step, show_default=True, metavar="STEP", help=_("In s, min, h, d or y.")
        ),
    )


def instants(scene: Scene, first: str | None, last: str | None, step: str) -> Time:
    if (first is None) != (last is None):
        raise InputError(_("Give both --from and --to."))
    if first is None or last is None:
        return Time.joined([scene.time])
    start = parse_time(first, scene)
    end = parse_time(last, scene)
    return clock.time_range(
        scene, start.time, end.time, parse_step_s(step), start.scale, most=clock.MAX_INSTANTS
    )


def start_without_window() -> None:
    from workbench.ui.startup import start_for_printing

    start_for_printing()


def require_suffix(output: Path | None, *more: str) -> None:
    known = [*export.SUFFIXES, ".xlsx", *more, ".pdf"]
    if output and output.suffix.lower() not in known:
        raise InputError(
            _("--output must end in {} or {}, not “{}”.").format(
                ", ".join(known[:-1]), known[-1], output.name
            )
        )


def deliver(report: Report, format_name: str, output: Path | None) -> None:
    suffix = output.suffix.lower() if output else ""
    if output is None:
        for piece in export.FORMATS[format_name](report):
            click.echo(piece, nl=False)
    elif suffix == ".pdf":
        from workbench.ui.pdf import save_pdf

        start_without_window()
        from workbench.ui.figures.panels import panels_of

        save_pdf(report, output, panels_of(report) if report.on_one_page else ())
    elif suffix == ".xlsx":
        export.save_workbook(report, output)
    else:
        format_name = export.SUFFIXES[suffix]
        export.save_text(output, export.FORMATS[format_name](report))
    if format_name == "csv":  # it has no room for them
        for note in report.notes:
            click.echo(_("Note: {}").format(note), err=True)


def with_scene(command: Command) -> Command:
    """Hand a command the common options as one `SceneInputs`."""

    @_scene_options
    @functools.wraps(command)
    def run(**values: Any) -> None:
        values["pole_offsets"] = PoleOffsets(
            **{field.name: values.pop(field.name) for field in fields(PoleOffsets)}
        )
        inputs = SceneInputs(**{field.name: values.pop(field.name) for field in fields(SceneInputs)})
        command(inputs, **values)

    return run


def reporting(command: Callable[..., Outcome]) -> Command:
    """The same, and deliver the command's report and notes."""

    @with_scene
    @_output_options
    @functools.wraps(command)
    def run(inputs: SceneInputs, format_name: str, output: Path | None, **values: Any) -> None:
        require_suffix(output)

        report, notes = command(inputs, **values)
        deliver(replace(report, notes=[*notes, *report.notes]), format_name, output)

    return run


def source_of(file: str) -> "Source":
    from workbench.files.text import Source  # most commands read no file

    if file == "-":
        return Source(_("standard input"), sys.stdin.buffer.read(2_001_000_000))
    return Source(Path(file).name, Path(file))

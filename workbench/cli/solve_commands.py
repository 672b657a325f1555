"""Solving a file of observations."""

from dataclasses import replace
from typing import Any

import click

from workbench.cli.list_commands import read_list, source_of
from workbench.cli.options import Outcome, group, one_of, reporting, text
from workbench.errors import InputError
from workbench.files.tabular.reader import Dialect
from workbench.i18n import _
from workbench.model.inputs import SceneInputs
from workbench.reports import notes
from workbench.reports.observations import fields
from workbench.reports.observations.catalogues import matched
from workbench.reports.observations.method import REQUIRED, Method
from workbench.reports.observations.reading import read_observations
from workbench.reports.observations.solution import METHODS, simulated, solve
from workbench.reports.report import Report
from workbench.reports.star_list import list_notes


def method_command(method: Method, name: str = "") -> click.Command:
    def run(
        inputs: SceneInputs,
        file: str | None,
        simulate: int | None,
        noise: str | None,
        encoding: str | None,
        **values: Any,
    ) -> Outcome:
        scene, found = inputs.scene()
        found += inputs.site_notes * method.at_site
        settings = method.defaults | {
            s.key: s.parse(values[s.key]) for s in method.settings if values[s.key] is not None
        }
        settings |= {"noise": fields.parse_noise(method.unit, noise)} if noise else {}
        if sum(map(bool, (file, simulate is not None, values.get("plan")))) != 1:
            raise InputError(
                _("Give a FILE, or --simulate, or --plan.")
                if method.plan
                else _("Give a FILE, or --simulate.")
            )
        if method.plan and values["plan"]:
            return Report(
                method.title, notes.subtitle(scene, site=True), [method.plan(scene, settings)]
            ), found
        if values.get("stars"):
            scene = replace(scene, star_lists=(stars := read_list(values["stars"], scene),))
            found += stars.notes
        if not file:
            observations = simulated(method, scene, settings, simulate or 0)
        elif values.get("second"):
            lists = [read_list(name, scene) for name in (file, values["second"])]
            found += [f"{each.title}: {note}" for each in lists for note in list_notes(each)]
            observations = matched(lists[0], lists[1], settings["radius_arcsec"])
        else:
            observations = read_observations(method, source_of(file), Dialect(encoding or ""))
        report = solve(method, scene, observations, settings)
        if report.failure:
            raise InputError(" ".join([report.failure, *report.notes[:4]]))
        if method.key == "orbit":
            report = replace(report, tables=[replace(report.tables[0], key="elements"), *report.tables[1:]])
            return report, found
        return replace(
            report, tables=sorted(report.tables, key=lambda table: table.key != method.first_table)
        ), found

    options: list[Any] = [click.argument("file", required=False)]
    options += [click.argument("second", required=False)] * (method.key == "catalogues")
    options += [
        click.option(
            f"--{s.flag}",
            s.key,
            type=one_of(s.choices) if s.choices else str,
            metavar=None if s.choices else "VALUE",
            help=f"{s.label}. {s.tip or _('Default {}{}').format(s.default, s.unit)}.",
        )
        for s in method.settings
    ]
    options += [
        text(
            "--noise",
            "SIZE",
            _("One observation's expected error; default {:g} {}.").format(method.noise, method.unit),
        ),
        click.option(
            "--simulate",
            type=click.IntRange(0),
            is_flag=False,
            flag_value=0,
            metavar="[SEED]",
            help=_("Solve a simulated night."),
        ),
        text("--encoding", "NAME", _("Of FILE; default detected.")),
    ]
    options += [
        click.option("--plan", is_flag=True, help=_("List what to observe on the night of --time."))
    ] * bool(method.plan)
    options += [
        text("--stars", "FILE", _("A star list whose names the observations may use."))
    ] * method.at_site
    columns = ", ".join(
        field.key if field.default is REQUIRED else f"[{field.key}]" for field in method.fields
    )
    description = f"{method.title}.\n\n{method.summary}\n\n" + _("Columns: {}.").format(columns)
    description += _(" Or give two star lists, FILE and SECOND.") * (method.key == "catalogues")
    return click.command(name or method.key, help=description)(reporting(group(*options)(run)))


COMMANDS = (
    click.Group(
        "solve",
        list(map(method_command, METHODS.values())),
        help=_("Latitude, longitude, time and star positions from observations."),
    ),
)

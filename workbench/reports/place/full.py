"""Everything about one place in one report, for the command line and the Python API."""

from dataclasses import replace

from workbench.compute.place.reduction import STEP_LABELS, reduction_of
from workbench.errors import InputError, choose
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.place.ledger_table import cost_remark, ledger_table
from workbench.reports.place.places import report_of
from workbench.reports.report import Report

METHOD_KEYS = ("rigorous", "besselian", "independent")


def place_report(
    scene: Scene, method: str = "rigorous", off: frozenset[str] = frozenset(), from_table: bool = False
) -> Report:
    choose(dict.fromkeys(METHOD_KEYS), [method])
    choose(STEP_LABELS, off)
    rigorous = reduction_of(scene, off)
    if method == "rigorous":
        report = report_of(rigorous)
        working = []
        remark = cost_remark(rigorous)
    elif off:
        raise InputError(_("Effects can be switched off only in the rigorous method."))
    else:  # imported late, to keep the usual method quick
        from workbench.compute.place.day_numbers import reduction_by
        from workbench.reports.place.worksheet import METHOD_LABELS, WorksheetOptions, worksheet_report

        sheet = worksheet_report(method, scene, WorksheetOptions(from_table=from_table))
        report = report_of(reduction_by(scene, method, from_table))
        working = list(sheet.tables)
        remark = _("The apparent place is by {}. {} The ledger is the rigorous one.").format(
            METHOD_LABELS[method], sheet.caption
        )
        report = replace(report, notes=list(dict.fromkeys([*sheet.notes, *report.notes])))
    tables = [report.tables[0], *working, ledger_table(rigorous), *report.tables[1:]]
    return replace(report, tables=tables, notes=[*filter(None, [remark]), *report.notes])

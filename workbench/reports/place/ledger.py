"""The ledger's page: its table, a chart, and the explanation of one step."""

from dataclasses import dataclass

from workbench.compute.place.reduction import reduction_of
from workbench.documents.options import option
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.night import night_plot
from workbench.reports.place import charts
from workbench.reports.place.explanations import explain
from workbench.reports.place.ledger_table import cost_remark, ledger_table
from workbench.reports.place.places import SwitchOptions, place_notes
from workbench.reports.report import Report

LEDGER_CHARTS = {
    "path": _("Path over the year"),
    "sizes": _("Sizes of the effects"),
    "night": _("Altitude tonight"),
}


@dataclass(frozen=True, kw_only=True)
class LedgerOptions(SwitchOptions):
    step: str = option("step", "annual_aberration")
    chart: str = option("chart", "path", LEDGER_CHARTS)
    path_parts: frozenset[str] = option("path_parts", frozenset(charts.PATH_PARTS), charts.PATH_PARTS)


def ledger_report(scene: Scene, options: LedgerOptions) -> Report:
    reduction = reduction_of(scene, options.off)
    explanation = explain(reduction, options.step)
    if options.chart == "path":
        parts = options.path_parts
        if "space_motion" in parts and "orbital_motion" in reduction.after:
            parts |= {"orbital_motion"}
        plot = (
            charts.body_path_plot(scene)
            if scene.target.moves
            else charts.path_plot(scene, parts - options.off)
        )
    else:
        plot = charts.sizes_plot(reduction) if options.chart == "sizes" else night_plot(scene)
    return Report(
        _("{}: the rigorous reduction").format(scene.target.name),
        notes.subtitle(scene, site=True),
        (ledger_table(reduction), explanation.table),
        (plot,),
        [*filter(None, [cost_remark(reduction)]), *place_notes(reduction)],
        explanation.meaning,
    )

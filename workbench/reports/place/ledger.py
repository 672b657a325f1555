"""The ledger: one row an effect, with its size and the place after it."""

import numpy as np

from workbench.astro.stars import chain
from workbench.astro.stars.stars import Stars
from workbench.astro.units import ARCSEC, DEG
from workbench.astro.vectors import angles
from workbench.i18n import _
from workbench.model.angles import format_size
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.night import night_plot
from workbench.reports.place import charts
from workbench.reports.place.explanations import explain
from workbench.reports.place.places import place_notes
from workbench.reports.place.reduction import (
    PLACE_LABELS,
    STEP_LABELS,
    Reduction,
    base_frame,
    reduction_of,
    start_of,
    step_frame,
)
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Emphasis, Table, dec_column, ra_column

_COLUMNS = (
    Column("step", _("Effect")),
    Column("on", _("On"), "switch", tip=_("Switch an effect off to see what leaving it out costs")),
    Column("shift_arcsec", _("Size"), "size", tip=_("How far this step moves the target")),
    ra_column(),
    dec_column(),
    Column("place", _("Gives"), tip=_("The named place that this step completes")),
    Column("frame", _("Frame"), shown=False),
    Column("hour_angle_deg", _("Hour angle"), "signed_hms", shown=False),
)


def ledger_table(reduction: Reduction) -> Table:
    scene = reduction.scene
    source, given = scene.source, start_of(scene)
    start = (
        _("{}, epoch J{:.2f}").format(base_frame(scene), source.epoch)
        if isinstance(source, Stars)
        else given.frame
    )
    origin = np.degrees(angles(source.position))
    rows = [
        (Cell("start", start), None, None, *origin, Cell(given.key, PLACE_LABELS[given.key]), start, None)
    ]
    place_after = {step: place for place, step in reduction.place_steps.items()}
    emphasis: dict[int, Emphasis] = {}
    for step, vector in reduction.after.items():
        place = place_after.get(step)
        if step in reduction.off:
            emphasis[len(rows)] = "muted"
            lost = reduction_of(scene).shift(step) / ARCSEC
            size: Cell | float = Cell(0.0, f"({format_size(lost)})" if np.isfinite(lost) else "—")
        else:
            arcsec = reduction.shift(step) / ARCSEC
            # Earth rotation turns the axes, and the place is then counted from the equinox again.
            size = (
                Cell(arcsec, _("turn {:.1f}°").format(arcsec / 3600)) if step == "earth_rotation" else arcsec
            )
        rows.append(
            (
                Cell(step, STEP_LABELS[step]),
                step not in reduction.off,
                size,
                *reduction.ra_dec_deg(step),
                Cell(place, PLACE_LABELS[place]) if place else None,
                step_frame(scene, step),
                chain.hour_angle_dec(vector, scene.context)[0] / DEG if chain.is_terrestrial(step) else None,
            )
        )
    tips = [row[6] for row in rows]
    return Table.of_rows("steps", _("Ledger"), _COLUMNS, rows, emphasis=emphasis, row_tips=tips)


def cost_remark(reduction: Reduction) -> str:
    """What the switched-off effects cost, or nothing if all are on."""
    if not reduction.off:
        return ""
    names = ", ".join(STEP_LABELS[step] for step in reduction.after if step in reduction.off)
    apparent, observed = (format_size(reduction.cost(step) / ARCSEC) for step in ("nutation", "refraction"))
    return _("Switched off: {}. Error: {} in the apparent place, {} in the observed place.").format(
        names, apparent, observed
    )


def ledger_report(
    scene: Scene,
    off: frozenset[str] = frozenset(),
    step: str = "annual_aberration",
    chart: str = "path",
    path_parts: frozenset[str] = frozenset(charts.PATH_PARTS),
) -> Report:
    reduction = reduction_of(scene, off)
    explanation = explain(reduction, step)
    if chart == "path":
        plot = (
            charts.path_plot(scene, path_parts - off)
            if isinstance(scene.source, Stars)
            else charts.body_path_plot(scene)
        )
    else:
        plot = charts.sizes_plot(reduction) if chart == "sizes" else night_plot(scene)
    return Report(
        _("{}: the rigorous reduction").format(scene.target.name),
        notes.subtitle(scene, site=True),
        (ledger_table(reduction), explanation.table),
        (plot,),
        [*filter(None, [cost_remark(reduction)]), *place_notes(reduction)],
        explanation.meaning,
    )

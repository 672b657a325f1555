"""The ledger: one row an effect, with its size and the place after it."""

import numpy as np

from workbench.astro.units import ARCSEC, in_degrees
from workbench.astro.vectors import angles
from workbench.compute.place.reduction import (
    PLACE_LABELS,
    STEP_LABELS,
    Reduction,
    base_frame,
    reduction_of,
    step_frame,
)
from workbench.i18n import _
from workbench.reports.table import Cell, Column, Emphasis, Table, dec_column, ra_column
from workbench.text.angles import format_size

_COLUMNS = (
    Column("step", _("Effect")),
    Column("on", _("On"), "switch", tip=_("Switch an effect off to see what leaving it out costs")),
    Column("shift_arcsec", _("Size"), "size", tip=_("How far this step moves the target")),
    ra_column(),
    dec_column(),
    Column("place", _("Place reached"), tip=_("The named place that this step completes")),
    Column("frame", _("Frame"), shown=False),
    Column("hour_angle_deg", _("Hour angle"), "signed_hms", shown=False),
)


def ledger_table(reduction: Reduction) -> Table:
    scene = reduction.scene
    source = scene.source
    given = scene.target.start(scene.context)
    if scene.target.moves:
        start = given.frame
    else:
        start = _("{}, epoch J{:.2f}").format(base_frame(scene), scene.stars.epoch)
    label = (
        _("Barycentre, J{:.2f}").format(scene.stars.epoch) if "orbital_motion" in reduction.after else start
    )
    origin = in_degrees(angles(source.position))
    rows = [
        (Cell("start", label), None, None, *origin, Cell(given.key, PLACE_LABELS[given.key]), start, None)
    ]
    place_after = {step: place for place, step in reduction.place_steps.items()}
    emphasis: dict[int, Emphasis] = {}
    for step in reduction.after:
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
                reduction.hour_angle_deg(step),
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

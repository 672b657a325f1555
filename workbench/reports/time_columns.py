"""The first columns of any table that has a row an instant."""

from workbench.astro.context import Context
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.model.time_text import format_readings
from workbench.reports.table import Column


def time_columns(scene: Scene, context: Context) -> list[tuple[Column, object]]:
    clock_name = scene.scale.upper() if scene.scale not in ("utc", "lst") else scene.zone
    return [
        (Column("time", _("Time"), unit=clock_name), format_readings(scene, context.time)),
        (Column("jd_tt", "JD (TT)", "number", 5, shown=False), context.time.jd),
    ]

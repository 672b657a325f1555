"""What the night's page and the year's have in common."""

from collections.abc import Collection

from workbench.astro.units import Array
from workbench.compute.planning.limits import Limits
from workbench.i18n import _, ngettext, semicolon_list
from workbench.model.scene import Scene

MOST_DRAWN = 24
_DRAWN_UNASKED = 8
DARKNESS_LABELS = {
    "astronomical": _("Sun 18° down"),
    "nautical": _("Sun 12° down"),
    "civil": _("Sun 6° down"),
    "sunset": _("after sunset"),
    "any": _("day or night"),
}


def drawn_rows(order: Array, selected: Collection[int]) -> tuple[tuple[int, ...], str]:
    """Which rows of a list get a curve; and a remark if that is not all. `order` is the table's."""
    count = len(order)
    if count <= MOST_DRAWN:
        return tuple(range(count)), ""
    chosen = sorted(row for row in selected if 0 <= row < count)
    if not chosen:
        text = _(
            "{:,} targets are too many to draw, so the table's first {} are shown. Select rows to see others."
        )
        return tuple(sorted(order[:_DRAWN_UNASKED].tolist())), text.format(count, _DRAWN_UNASKED)
    if len(chosen) > MOST_DRAWN:
        text = _("{:,} targets are too many to draw, so the first {} of the selected rows are shown.")
        return tuple(chosen[:MOST_DRAWN]), text.format(count, MOST_DRAWN)
    text = ngettext(
        "{:,} targets are too many to draw, so only the {} selected row is shown.",
        "{:,} targets are too many to draw, so only the {} selected rows are shown.",
        len(chosen),
    )
    return tuple(chosen), text.format(count, len(chosen))


def short_name(name: str) -> str:
    """For a label in a plot."""
    return name if len(name) <= 24 else name[:23] + "…"


def limits_note(scene: Scene, limits: Limits) -> str:
    parts = [
        DARKNESS_LABELS[limits.darkness],
        _("observed altitude over {:g}°").format(limits.min_altitude_deg),
    ]
    if scene.site.horizon_profile:
        parts.append(_("clear of the site's horizon profile"))
    if limits.max_air_mass is not None:
        parts.append(_("air mass under {:g}").format(limits.max_air_mass))
    if limits.max_hour_angle_h is not None:
        parts.append(_("within {:g} h of the meridian").format(limits.max_hour_angle_h))
    if limits.min_moon_distance_deg:
        parts.append(_("at least {:g}° from the Moon while that is up").format(limits.min_moon_distance_deg))
    return _("Observable means: {}.").format(semicolon_list(parts))

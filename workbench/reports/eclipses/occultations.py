"""The list of lunar occultations, with a drawing of the one nearest to the shared time."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, Array
from workbench.compute.eclipses import occultations
from workbench.compute.eclipses.occultations import Contact, OccultationOptions
from workbench.i18n import _, pgettext
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.eclipses import wording
from workbench.reports.eclipses.drawings import occultation_drawing
from workbench.reports.eclipses.event_report import EventReport
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Columns, Emphasis, Table
from workbench.reports.time_columns import describe_range

_EVENTS = {True: Cell("disappearance", _("disappears")), False: Cell("reappearance", _("reappears"))}
_LIMBS = {True: Cell("bright", pgettext("limb", "bright")), False: Cell("dark", pgettext("limb", "dark"))}
_MEAN_LIMB_NOTE = _(
    "Times are for the Moon's mean limb, a sphere of radius 1,737.4 km. Its mountains and valleys change "
    "them by a few seconds, and by minutes in a graze."
)


def _columns(scene: Scene, contacts: Sequence[Contact]) -> Columns:
    def each(field: str) -> Array:
        return np.array([getattr(contact, field) for contact in contacts], float)

    magnitudes = each("magnitude")
    fading_s = each("fading_s")
    angle_tip = _("Position angle on the Moon's limb, from north through east.")
    fading_tip = _("How long the limb takes to cross a planet's whole disc, without any rings.")
    return [
        *wording.instant_columns(scene, _("Time"), Time(each("jd_tt")), 0),
        (Column("jd_tt", "JD (TT)", "number", 6, shown=False), each("jd_tt")),
        (Column("name", _("Name")), [contact.name for contact in contacts]),
        (Column("v_mag", "V", "number", 1, shown=bool(np.isfinite(magnitudes).any())), magnitudes),
        (Column("event", _("Event")), [_EVENTS[contact.is_disappearance] for contact in contacts]),
        (Column("limb", _("Limb")), [_LIMBS[contact.at_bright_limb] for contact in contacts]),
        (Column("position_angle_deg", _("PA"), "number", 0, "°", angle_tip), each("position_angle") / DEG),
        (Column("alt_deg", _("Altitude"), "signed", 0, "°"), each("altitude") / DEG),
        (
            Column("sun_alt_deg", _("Sun"), "signed", 0, "°", _("The Sun's altitude.")),
            each("sun_altitude") / DEG,
        ),
        (Column("illuminated_percent", _("Lit"), "number", 0, "%"), 100 * each("illuminated")),
        (
            Column(
                "fading_s", _("Fades"), "number", 0, "s", fading_tip, shown=bool(np.isfinite(fading_s).any())
            ),
            fading_s,
        ),
    ]


def _notes(contacts: Sequence[Contact], options: OccultationOptions) -> list[str]:
    found = [] if contacts else [_("There is no such occultation in this range.")]
    found.append(_MEAN_LIMB_NOTE)
    if not options.below_horizon:
        found.append(_("Events below the horizon are left out."))
    if options.objects == "all" and options.dark_only:
        text = _("Stars fainter than V {:g} are left out unless the Sun is over {:g}° below the horizon.")
        found.append(text.format(occultations.DAYLIGHT_MAG, -occultations.DARK_DEG))
    if any(contact.passage.far_radius_km for contact in contacts):
        found.append(_("A planet's times are for its centre; it is listed only if that is hidden."))
    return found


@lru_cache(maxsize=2)
def _listed(scene: Scene, start: Time, end: Time, options: OccultationOptions) -> Report:
    contacts = occultations.occultations_between(scene, start, end, options)
    if options.objects == "target":
        title = _("Occultations of {}").format(scene.target.name)
    else:
        title = _("Occultations of planets, and of stars to V {:g}").format(options.faintest_mag)
    unseen: dict[int, Emphasis] = {row: "muted" for row, each in enumerate(contacts) if each.altitude < 0}
    return Report(
        title,
        f"{describe_range(scene, start, end)} · {notes.describe_site(scene)}",
        [Table.of_columns("occultations", title, _columns(scene, contacts), emphasis=unseen)],
        notes=[*_notes(contacts, options), *wording.search_notes(scene, start, end)],
        caption="" if contacts else _("There is no such occultation in this range."),
        hint=_("Click a row to go to its time.") if contacts else "",
        footer=notes.versions(scene, Time.joined([start, end])),
    )


def occultation_list(scene: Scene, options: OccultationOptions) -> Report:
    """The table alone, as the command prints it."""
    return _listed(scene.timeless(), *options.span(scene), replace(options, followed=""))


def occultations_report(scene: Scene, options: OccultationOptions) -> Report:
    report = occultation_list(scene, options)
    contacts = occultations.listed(scene, options)
    if not contacts:
        return report
    row = occultations.current_row(contacts, scene.time, options.followed)
    contact = contacts[row]
    first_h, last_h = contact.span_h
    return EventReport(
        **vars(report) | {"drawings": [occultation_drawing(scene, contact)]},
        start=contact.passage.time(first_h),
        end=contact.passage.time(last_h),
        row_times=Time(np.asarray(report.tables[0].data["jd_tt"])),
        drawn_row=row,
    )

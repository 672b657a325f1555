"""One eclipse or transit: its contacts at the site, its circumstances, its map and its discs."""

import numpy as np

from workbench.astro.eclipses.passage import SPIN_RAD_S
from workbench.astro.eclipses.shadow import DEGREES, Shadow, polynomials
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC, DEG
from workbench.compute.eclipses.choice import EclipseOptions, Viewing, current
from workbench.compute.eclipses.local import geocentric_contacts_h
from workbench.errors import Caution
from workbench.i18n import _, pgettext
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.eclipses import wording
from workbench.reports.eclipses.drawings import eclipse_drawing
from workbench.reports.eclipses.event_report import EventReport
from workbench.reports.eclipses.world_map import world_map
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Columns, Emphasis, Fact, Table, facts_table
from workbench.text.quantities import format_number

_CONTACT_NAMES = {
    "solar": {"c1": _("Eclipse begins"), "c4": _("Eclipse ends")},
    "total": {"c2": _("Totality begins"), "c3": _("Totality ends")},
    "annular": {"c2": _("Ring forms"), "c3": _("Ring breaks")},
    "lunar": {
        "p1": _("Enters penumbra"),
        "u1": _("Enters umbra"),
        "u2": _("Totality begins"),
        "u3": _("Totality ends"),
        "u4": _("Leaves umbra"),
        "p4": _("Leaves penumbra"),
    },
    "transit": {
        "c1": _("Ingress begins"),
        "c2": _("Ingress ends"),
        "c3": _("Egress begins"),
        "c4": _("Egress ends"),
    },
}
_ELEMENT_NAMES = {"mu": "μ (°)", "d": "d (°)", "l1": "l₁", "l2": "l₂", "tan_f1": "tan f₁", "tan_f2": "tan f₂"}
_ELEMENTS_NOTE = _(
    "The elements are fitted over three hours each way. μ is the ephemeris hour angle: for the hour angle at "
    "Greenwich, subtract 0.004178° for each second of ΔT."
)
_LIMB_NOTE = _(
    "Contacts are for a smooth Moon of radius 1,737.4 km and a Sun of 696,000 km. The Moon's mountains "
    "change them by a few seconds, and more near the edge of the path. The path and the Besselian elements "
    "take NASA's radii, with which each edge of totality lies about 1 km further in."
)


def _contact_columns(viewing: Viewing, contacts_h: dict[str, float]) -> Columns:
    eclipse = viewing.eclipse
    names = _CONTACT_NAMES[eclipse.kind]
    if eclipse.kind == "solar" and "c2" in contacts_h:
        names = names | _CONTACT_NAMES[viewing.local.type_at(contacts_h["max"])]
    cells = [
        Cell(key, f"{key.upper()}  {names[key]}" if key in names else _("Maximum")) for key in contacts_h
    ]
    hours = np.array(list(contacts_h.values()), float)
    shown = viewing.on_clock(hours)
    decimals = 1 if eclipse.kind == "solar" else 0
    return [
        (Column("contact", _("Contact")), cells),
        *wording.instant_columns(viewing.scene, _("Time"), shown, decimals, viewing.in_utc.on_clock(hours)),
        (Column("jd_ut1", "JD (UT1)", "number", 6, shown=False), viewing.ut1(hours).jd),
        (Column("jd_tt", "JD (TT)", "number", 6, shown=False), eclipse.passage.time(hours).jd),
    ]


def _contacts_table(viewing: Viewing) -> Table:
    local = viewing.local
    hours = np.array(list(local.contacts_h.values()), float)
    angle_tip = _("Where the discs touch, from north through east on the limb of the eclipsed body.")
    columns = [
        *_contact_columns(viewing, local.contacts_h),
        (
            Column("alt_deg", _("Altitude"), "signed", 1, "°", _("Of the centre, without refraction.")),
            local.altitude(hours) / DEG,
        ),
        (
            Column("position_angle_deg", _("Position angle"), "number", 1, "°", angle_tip),
            [None if key == "max" else local.position_angle(key) / DEG for key in local.contacts_h],
        ),
    ]
    unseen: dict[int, Emphasis] = {row: "muted" for row, at_h in enumerate(hours) if not local.is_up(at_h)}
    return Table.of_columns("contacts", _("Contacts at the site"), columns, emphasis=unseen)


def _solar_facts(viewing: Viewing) -> list[Fact]:
    eclipse = viewing.eclipse
    shadow = Shadow.of(viewing.local.passage, eclipse.greatest_h)
    lon, lat = shadow.lon_lat(*shadow.nearest_ground())
    return [
        Fact("lat_deg", _("Greatest at latitude"), lat / DEG, "signed", 2, "°"),
        Fact("lon_deg", _("Greatest at longitude"), lon / DEG, "signed", 2, "°"),
        Fact("duration_s", _("Central phase there"), eclipse.duration_s, "number", 0, "s"),
        Fact("width_km", _("Width of the path there"), eclipse.width_km, "number", 0, "km"),
    ]


def _circumstances_table(viewing: Viewing) -> Table:
    eclipse = viewing.eclipse
    local = viewing.local
    facts = [
        Fact("magnitude", pgettext("eclipse", "Magnitude"), eclipse.magnitude, "number", 4),
        Fact("penumbral_magnitude", _("Penumbral magnitude"), eclipse.penumbral_magnitude, "number", 4),
        Fact("gamma", _("Gamma"), eclipse.gamma, "signed", 4, tip=wording.GAMMA_TIP),
        Fact("saros", _("Saros"), eclipse.saros, "number", 0, tip=wording.SAROS_TIP),
        Fact("separation_arcsec", _("Least separation"), eclipse.separation / ARCSEC, "number", 1, "″"),
        *(_solar_facts(viewing) if eclipse.kind == "solar" else []),
        Fact("delta_t_s", "ΔT", float(local.passage.delta_t_s), "number", 1, "s", "TT − UT1"),
    ]
    if viewing.delta_t_s is not None:
        shift_deg = viewing.extra_delta_t_s * SPIN_RAD_S / DEG
        facts.append(Fact("shift_deg", _("Moved east by the typed ΔT"), shift_deg, "signed", 3, "°"))
    known = [fact for fact in facts if fact.value is not None and np.isfinite(fact.value)]
    return facts_table("circumstances", _("For the whole Earth"), known)


def _site_table(viewing: Viewing) -> Table:
    """For scripts and lessons: what the caption says in words."""
    local = viewing.local
    is_solar = local.is_seen and viewing.eclipse.kind == "solar"
    has_magnitude = local.is_seen and viewing.eclipse.kind != "transit"
    cells = {
        "kind": viewing.eclipse.kind,
        "type": viewing.eclipse.type,
        "seen": local.type_seen or None,
        "magnitude": local.magnitude(local.best_h) if has_magnitude else None,
        "obscuration_percent": 100 * local.discs(local.best_h).obscuration if is_solar else None,
        "rise_jd_ut1": viewing.ut1(local.rise_h).jd if np.isfinite(local.rise_h) else None,
        "set_jd_ut1": viewing.ut1(local.set_h).jd if np.isfinite(local.set_h) else None,
    }
    columns = [(Column(key, key, "number", shown=False), [value]) for key, value in cells.items()]
    return Table.of_columns("site", _("From here"), columns)


def _elements_table(viewing: Viewing) -> Table:
    eclipse = viewing.eclipse
    t0 = Time(round(float(eclipse.greatest.jd) * 24) / 24)
    fits = polynomials(eclipse.passage, float(eclipse.passage.hours(t0)))
    columns = [Column("element", _("Element"))]
    columns += [Column(f"a{power}", text, "number", 7) for power, text in enumerate(("1", "t", "t²", "t³"))]
    columns.append(Column("t0_jd_tt", "t₀", "number", 6, shown=False))
    rows = [
        (Cell(key, _ELEMENT_NAMES.get(key, key)), *fit, *[None] * (3 - DEGREES[key]), t0.jd)
        for key, fit in fits.items()
    ]
    date, face = wording.date_and_face(viewing.scene.on_clock("tt"), t0)
    title = _("Besselian elements, in hours t from {} {} TT").format(date, face[:5])
    return Table.of_rows("besselian_elements", title, columns, rows)


def _depth(viewing: Viewing) -> str:
    local = viewing.local
    seen = local.type_seen
    if viewing.eclipse.kind == "transit":
        return _("The transit is seen from here")
    if seen in ("total", "annular"):
        first, last = ("u2", "u3") if local.is_lunar else ("c2", "c3")
        if not (local.is_up(local.contacts_h[first]) and local.is_up(local.contacts_h[last])):
            return _("Part of the {} phase is above the horizon here").format(wording.TYPE_NAMES[seen])
        minutes, seconds = divmod(round(3600 * (local.contacts_h[last] - local.contacts_h[first])), 60)
        text = (
            _("Total from here for {} min {:02d} s")
            if seen == "total"
            else _("Annular from here for {} min {:02d} s")
        )
        return text.format(minutes, seconds)
    if seen == "penumbral":
        return _("Only the penumbral phase is seen from here")
    return _("Partial from here, magnitude {}").format(
        wording.partial_magnitude(local.magnitude(local.best_h), 3)
    )


def _caption(viewing: Viewing) -> str:
    """What the site sees."""
    local = viewing.local
    if not local.contacts_h:
        return _("Not seen from here: the discs do not meet at this site.")
    if not local.is_seen:
        return _("Not seen from here: it is below the horizon throughout.")

    def face(hours: float) -> str:
        return wording.date_and_face(viewing.scene, viewing.on_clock(hours))[1]

    altitude_deg = format_number(max(local.altitude(local.best_h) / DEG, 0), 0)
    sentences = [_("{}. Deepest at {}, {}° up.").format(_depth(viewing), face(local.best_h), altitude_deg)]
    if np.isfinite(local.rise_h):
        text = _("The Moon rises at {}.") if local.is_lunar else _("The Sun rises at {}.")
        sentences.append(text.format(face(local.rise_h)[:5]))
    if np.isfinite(local.set_h):
        text = _("The Moon sets at {}.") if local.is_lunar else _("The Sun sets at {}.")
        sentences.append(text.format(face(local.set_h)[:5]))
    return " ".join(sentences)


def _notes(viewing: Viewing) -> list[str]:
    eclipse = viewing.eclipse
    found = []
    if viewing.delta_t_s is not None:
        own_s = format_number(eclipse.passage.delta_t_s, 1)
        sentences = [_("ΔT is {:g} s as typed, in place of {} s.").format(viewing.delta_t_s, own_s)]
        if viewing.clock_follows_earth:
            sentences.append(_("The clock keeps to the Earth's rotation, so its times move with ΔT."))
        elif viewing.scene.scale in ("utc", "lst"):
            sentences.append(_("UTC is tied to TT at this date, so UT1 moves and the clock does not."))
        found.append(" ".join(sentences))
    if eclipse.kind == "solar":
        found += [_LIMB_NOTE, _ELEMENTS_NOTE]
    if eclipse.kind == "lunar":
        found.append(wording.DANJON_NOTE)
    else:
        found.append(_("Never look at the Sun without a proper filter, except while it is totally eclipsed."))
    start, end = (eclipse.passage.time(hours) for hours in (eclipse.first_h, eclipse.last_h))
    return found + wording.search_notes(viewing.scene, start, end, own_delta_t=viewing.delta_t_s is None)


def local_report(viewing: Viewing) -> Report:
    """The tables alone, as the command prints them."""
    eclipse = viewing.eclipse
    scene = viewing.scene
    date = wording.date_and_face(scene, viewing.on_clock(viewing.climax_h))[0]
    tables = [_contacts_table(viewing), _circumstances_table(viewing), _site_table(viewing)]
    if eclipse.kind == "solar":
        tables.append(_elements_table(viewing))
    if eclipse.kind == "transit":
        columns = _contact_columns(viewing, geocentric_contacts_h(eclipse))
        tables.append(Table.of_columns("geocentric", _("Contacts at the Earth's centre"), columns))
    caption = _caption(viewing)
    return Report(
        _("{}, {}").format(wording.title_of(eclipse), date),
        notes.describe_site(scene),
        tables,
        notes=[caption if viewing.local.is_seen else Caution(caption), *_notes(viewing)],
        caption=caption,
    )


def eclipse_report(scene: Scene, options: EclipseOptions) -> Report:
    viewing = current(scene, options)
    report = local_report(viewing)
    return EventReport(
        report.title,
        report.subtitle,
        report.tables,
        [world_map(viewing, report.title, options.map_view)],
        report.notes[1:],  # the first is the caption, which the page shows
        report.caption,
        drawings=[eclipse_drawing(viewing)],
        start=viewing.on_clock(viewing.eclipse.first_h),
        end=viewing.on_clock(viewing.eclipse.last_h),
        row_times=viewing.on_clock(np.array(list(viewing.local.contacts_h.values()), float)),
    )

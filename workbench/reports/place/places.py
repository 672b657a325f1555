"""The answer: a star's places, and what else an observer reads off with them."""

import numpy as np

from workbench.astro.atmosphere.models import air_mass
from workbench.astro.stars import chain
from workbench.astro.units import ARCSEC, DEG
from workbench.astro.vectors import angles, dot, east_north, rotate
from workbench.files.hipparcos import EPOCH
from workbench.files.star_names import names_of
from workbench.i18n import _
from workbench.model.quantities import format_number
from workbench.model.scene import Scene
from workbench.model.target import BodyTarget, CatalogueStar, OldEntry
from workbench.reports import notes
from workbench.reports.place.body import body_facts
from workbench.reports.place.reduction import PLACE_LABELS, Reduction, reduction_of, start_of, step_frame
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Fact, Table, dec_column, facts_table, ra_column

_PLACE_TIPS = (
    _("As the catalogue gives it. It never changes with the date."),
    _("With space motion and annual parallax: the place to compare with an image's reference stars."),
    _("As seen from the Earth's centre, on the true equator of date: the almanac's place."),
    _("As seen from the site, without the atmosphere."),
    _("With refraction: where to point."),
)
_BODY_TIPS = (
    _("Where the body is at this instant, from the Earth's centre."),
    _("Where it was when its light left: the place to compare with an image's reference stars."),
)
_FRAME = Column("frame", _("Frame"))


def identity(scene: Scene) -> str:
    """The star's other names, magnitude and spectrum, on one line."""
    target = scene.target
    if isinstance(target, BodyTarget):
        facts = {fact.key: fact for fact in body_facts(target.source(scene.context))}
        shown = (
            "distance_km" if target.body.key == "moon" else "distance_au",
            "semidiameter_arcsec",
            "illuminated_percent",
            "elongation_deg",
        )
        return " · ".join(f"{facts[key].label} {facts[key].text}" for key in shown if key in facts)
    if not isinstance(target, CatalogueStar):
        return target.frame_label
    row, names = target.row, names_of(target.hip)
    numbers = [f"{kind.upper()} {row[kind]}" for kind in ("hip", "hd", "hr") if row[kind]]
    band, magnitude = ("V", row["v_mag"]) if np.isfinite(row["v_mag"]) else ("Hp", row["hp_mag"])
    parts = [
        *names.designations[:2],
        *numbers,
        f"{band} {format_number(magnitude, 2)}",
        row["spectral_type"].decode(),
    ]
    return " · ".join(part for part in parts if part and part != target.name)


def places_table(reduction: Reduction) -> Table:
    scene = reduction.scene
    origins_deg = scene.context.orientation.equation_of_origins / DEG
    key, ra_deg, dec_deg, frame = start_of(scene)
    rows = [[Cell(key, PLACE_LABELS[key]), ra_deg, None, dec_deg, None, None, frame]]
    for place, step in reduction.place_steps.items():
        ra_deg, dec_deg = reduction.ra_dec_deg(step)
        ra_cio_deg = None if place == "astrometric" else (ra_deg + origins_deg) % 360
        az_alt = np.degrees(reduction.az_alt(place)) if chain.is_terrestrial(step) else (None, None)
        rows.append(
            [Cell(place, PLACE_LABELS[place]), ra_deg, ra_cio_deg, dec_deg, *az_alt, step_frame(scene, step)]
        )
    columns = (
        Column("place", _("Place")),
        ra_column(),
        ra_column(key="ra_cio_deg", label=_("RA from the CIO")),
        dec_column(),
        Column("az_deg", _("Azimuth"), "azimuth", 2, tip=_("From north through east")),
        Column("alt_deg", _("Altitude"), "dms", 2),
        _FRAME,
    )
    tips = _PLACE_TIPS if key == "catalogue" else (*_BODY_TIPS, *_PLACE_TIPS[2:])
    return Table.of_rows("places", _("Places"), columns, rows, row_tips=tips)


def _classical_table(scene: Scene) -> Table:
    mean = chain.mean_of_date(scene.stars, scene.context)
    true = rotate(scene.context.orientation.equator.nutation, mean)
    rows = (
        (Cell("mean", _("Mean of date")), *np.degrees(angles(mean)), step_frame(scene, "precession")),
        (Cell("true", _("True")), *np.degrees(angles(true)), step_frame(scene, "nutation")),
    )
    columns = (Column("place", _("Place")), ra_column(), dec_column(), _FRAME)
    return Table.of_rows(
        "classical_places", _("From the barycentre: no parallax or aberration"), columns, rows
    )


def uncertainty_mas(scene: Scene) -> tuple[float, float] | None:
    """Standard errors in α cos δ and δ, from the catalogue's errors taken as uncorrelated."""
    if not isinstance(scene.target, CatalogueStar):
        return None
    row, years = scene.target.row, scene.time.epoch - EPOCH
    east, north = (
        float(np.linalg.norm([
            row[f"{name}_error_mas"],
            row[f"pm_{name}_error_mas_yr"] * years,
            row["parallax_error_mas"] * dot(axis, scene.context.earth.position_au),
        ]))
        for name, axis in zip(("ra", "dec"), east_north(row["ra"], row["dec"]), strict=True)
    )  # fmt: skip
    return east, north


def pointing_table(reduction: Reduction) -> Table:
    scene, observed = reduction.scene, reduction.after["refraction"]
    context = scene.context
    errors = uncertainty_mas(scene) or (None, None)
    error_tip = _("One standard error, from the catalogue's errors in position, motion and parallax")
    facts = (
        Fact(
            "hour_angle_deg",
            _("Hour angle, observed"),
            chain.hour_angle_dec(observed, context)[0] / DEG,
            "signed_hms",
        ),
        Fact(
            "parallactic_angle_deg",
            _("Parallactic angle"),
            chain.parallactic_angle(observed, context) / DEG,
            "signed",
            2,
            "°",
        ),
        Fact(
            "air_mass",
            _("Air mass"),
            air_mass(reduction.az_alt("observed")[1]),
            "number",
            tip="Kasten & Young 1989",
        ),
        Fact("refraction_arcsec", _("Refraction"), reduction.shift("refraction") / ARCSEC, "number", 2, "″"),
        Fact("last_deg", _("Local apparent sidereal time"), context.last / DEG, "hms"),
        Fact("pressure_hpa", _("Pressure"), context.air.pressure_hpa, "number", 1, "hPa"),
        Fact("ra_cosdec_error_mas", _("Uncertainty in α cos δ"), errors[0], "number", 1, "mas", error_tip),
        Fact("dec_error_mas", _("Uncertainty in δ"), errors[1], "number", 1, "mas", error_tip),
    )
    return facts_table("pointing", _("At the telescope"), facts)


def _other_systems_table(reduction: Reduction) -> Table:
    ecliptic = np.degrees(chain.ecliptic(reduction.after["nutation"], reduction.scene.context))
    galactic = np.degrees(chain.galactic(reduction.after[reduction.place_steps["astrometric"]]))
    ecliptic_tip, galactic_tip = _("Apparent, from the true equinox of date"), _("Of the astrometric place")
    facts = (
        Fact("ecliptic_lon_deg", _("Ecliptic longitude λ"), ecliptic[0], "azimuth", 2, tip=ecliptic_tip),
        Fact("ecliptic_lat_deg", _("Ecliptic latitude β"), ecliptic[1], "dms", 2, tip=ecliptic_tip),
        Fact("galactic_lon_deg", _("Galactic longitude l"), galactic[0], "number", 6, "°", galactic_tip),
        Fact("galactic_lat_deg", _("Galactic latitude b"), galactic[1], "signed", 6, "°", galactic_tip),
    )
    return facts_table("other_systems", _("Ecliptic and galactic"), facts)


def _star_table(scene: Scene) -> Table:
    target = scene.target
    facts = [Fact("name", _("Name"), target.name)]
    if isinstance(target, BodyTarget):
        return facts_table(
            "body", _("From the Earth's centre"), facts + body_facts(target.source(scene.context))
        )
    if isinstance(target, CatalogueStar):
        names = names_of(target.hip)
        facts += [
            Fact(key, label, text.replace("|", ", "))
            for key, label, text in (
                ("chinese", _("Chinese"), names.chinese),
                ("korean", _("Korean"), names.korean),
            )
            if text
        ]
    if not isinstance(target, OldEntry):
        star = target.as_typed()
        facts += [
            Fact("pm_ra_cosdec_mas_yr", "μα cos δ", star.pm_ra_cosdec_mas_yr, "signed", 2, "mas/yr"),
            Fact("pm_dec_mas_yr", "μδ", star.pm_dec_mas_yr, "signed", 2, "mas/yr"),
            Fact("parallax_mas", _("Parallax"), star.parallax_mas, "number", 2, "mas"),
            Fact("rv_km_s", _("Radial velocity"), star.rv_km_s, "signed", 1, "km/s"),
        ]
    return facts_table("star", _("Catalogue data"), facts)


def place_notes(reduction: Reduction) -> list[str]:
    scene = reduction.scene
    found = notes.celestial_notes(scene)
    if "refraction" not in reduction.off:
        found = notes.refraction_notes(scene.context.refraction, scene.air, reduction.observed_zd) + found
    colatitude_deg = 90 - abs(scene.site.lat_deg)
    towards_pole_deg = reduction.ra_dec_deg("nutation")[1] * (1 if scene.site.lat_deg >= 0 else -1)
    # 0.57° is the refraction at the horizon.
    if towards_pole_deg < -colatitude_deg - 0.57 and not isinstance(scene.target, BodyTarget):
        found.insert(0, _("{} never rises at this site.").format(scene.target.name))
    return found


def places_report(scene: Scene, off: frozenset[str] = frozenset()) -> Report:
    return report_of(reduction_of(scene, off))


def report_of(reduction: Reduction) -> Report:
    scene = reduction.scene
    return Report(
        f"{scene.target.name} · {identity(scene)}",
        f"{notes.subtitle(scene, site=True)} · {notes.describe_air(scene.air)}",
        (
            places_table(reduction),
            *([] if isinstance(scene.target, BodyTarget) else [_classical_table(scene)]),
            pointing_table(reduction),
            _other_systems_table(reduction),
            _star_table(scene),
        ),
        notes=place_notes(reduction),
    )

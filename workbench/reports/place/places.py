"""The answer: a star's places, and what else an observer reads off with them."""

from dataclasses import dataclass
from functools import lru_cache

from workbench.astro.atmosphere.models import air_mass
from workbench.astro.time.instant import J2000
from workbench.astro.units import ARCSEC, DEG, in_degrees
from workbench.catalogues.constellations import constellation_of
from workbench.compute.place.reduction import (
    PLACE_LABELS,
    STEP_LABELS,
    Reduction,
    mean_and_true_deg,
    reduction_of,
    standard_place_deg,
    step_frame,
)
from workbench.documents.options import option
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.place.accuracy import (
    PlusMinus,
    accuracy_tables,
    along_parallel,
    dimmed,
    dimmed_places,
    plus_minus,
)
from workbench.reports.place.body import body_facts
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
_LEAST_USEFUL_PARALLAX_MAS = 10  # Hipparcos's errors are about 1 mas
_FRAME = Column("frame", _("Frame"))


def places_table(reduction: Reduction) -> Table:
    scene = reduction.scene
    origins_deg = scene.context.orientation.equation_of_origins / DEG
    key, ra_deg, dec_deg, frame = scene.target.start(scene.context)
    rows = [[Cell(key, PLACE_LABELS[key]), ra_deg, None, dec_deg, None, None, frame]]
    for place, step in reduction.place_steps.items():
        ra_deg, dec_deg = reduction.ra_dec_deg(step)
        ra_cio_deg = None if place == "astrometric" else (ra_deg + origins_deg) % 360
        az_alt = in_degrees(reduction.az_alt(place)) if place in ("topocentric", "observed") else (None, None)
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
    mean_deg, true_deg = mean_and_true_deg(scene)

    rows = (
        (Cell("mean", _("Mean of date")), *mean_deg, step_frame(scene, "precession")),
        (Cell("true", _("True of date")), *true_deg, step_frame(scene, "nutation")),
        (
            Cell("j2000", _("ICRS at epoch J2000.0")),
            *standard_place_deg(scene),
            _("ICRS, epoch {}").format("J2000.0"),
        ),
    )
    columns = (Column("place", _("Place")), ra_column(), dec_column(), _FRAME)
    return Table.of_rows(
        "classical_places", _("From the solar system's barycentre: no parallax or aberration"), columns, rows
    )


def pointing_table(reduction: Reduction) -> Table:
    scene = reduction.scene
    context = scene.context
    doubt = plus_minus(scene)
    errors = (doubt and doubt.accuracy.components_mas) or (None, None)
    error_tip = _("The target's likely distance from this place. Errors of refraction come on top.")
    facts = (
        Fact(
            "hour_angle_deg",
            _("Hour angle, observed"),
            reduction.hour_angle_deg("refraction"),
            "signed_hms",
        ),
        Fact(
            "parallactic_angle_deg",
            _("Parallactic angle"),
            reduction.parallactic_angle_deg,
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
    ecliptic = reduction.ecliptic_deg
    galactic = reduction.galactic_deg
    ecliptic_tip = _("Apparent, from the true equinox of date")
    galactic_tip = _("Of the astrometric place")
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
    if sighting := target.sighting(scene.context):
        return facts_table("body", _("From the Earth's centre"), facts + body_facts(sighting))
    languages = {"chinese": _("Chinese"), "korean": _("Korean")}
    facts += [
        Fact(language, languages[language], text)
        for language, text in target.foreign_names.items()
        if text != target.name
    ]
    if not target.printed_columns:
        star = target.as_star(scene.context)
        facts += [
            Fact(
                "pm_ra_cosdec_mas_yr",
                _("Proper motion μα cos δ"),
                star.pm_ra_cosdec_mas_yr,
                "signed",
                2,
                "mas/yr",
            ),
            Fact("pm_dec_mas_yr", _("Proper motion μδ"), star.pm_dec_mas_yr, "signed", 2, "mas/yr"),
            Fact("parallax_mas", _("Parallax"), star.parallax_mas, "number", 2, "mas"),
            Fact("rv_km_s", _("Radial velocity"), star.rv_km_s, "signed", 1, "km/s"),
        ]
        if star.parallax_mas and star.parallax_mas >= _LEAST_USEFUL_PARALLAX_MAS:
            distance_pc = 1000 / star.parallax_mas
            facts.append(Fact("distance_pc", _("Distance, 1/parallax"), distance_pc, "general", 3, "pc"))
    return facts_table("star", _("Catalogue data"), facts)


def place_notes(reduction: Reduction) -> list[str]:
    scene = reduction.scene
    found = notes.celestial_notes(scene)
    if "refraction" not in reduction.off:
        found = notes.refraction_notes(scene.context.refraction, scene.air, reduction.observed_zd) + found
    if reduction.never_rises:
        found.insert(0, _("{} never rises at this site.").format(scene.target.name))
    return found


@dataclass(frozen=True, kw_only=True)
class SwitchOptions:
    off: frozenset[str] = option("off", frozenset(), STEP_LABELS)


def places_report(scene: Scene, options: SwitchOptions) -> Report:
    return report_of(reduction_of(scene, options.off))


def _coordinate_tables(reduction: Reduction, doubt: PlusMinus | None) -> list[Table]:
    scene = reduction.scene
    arcsec = doubt.arcsec if doubt else 0.0
    places = places_table(reduction)
    first_row = 0 if scene.target.moves else 1  # a catalogue's own entry is quoted as it stands
    tables = [dimmed_places(places, dict.fromkeys(range(first_row, len(places)), arcsec))]
    if not scene.target.moves:
        at_j2000 = _arcsec_at_j2000(scene.at(J2000))
        tables.append(dimmed_places(_classical_table(scene), {0: arcsec, 1: arcsec, 2: at_j2000}))
    hour_angle_arcsec = along_parallel(arcsec, places.data["dec_deg"][-1])
    other_errors = {
        (0, "value"): along_parallel(arcsec, reduction.ecliptic_deg[1]),
        (1, "value"): arcsec,
        (2, "value"): along_parallel(arcsec, reduction.galactic_deg[1]),
        (3, "value"): arcsec,
    }
    return [
        *tables,
        dimmed(pointing_table(reduction), {(0, "value"): hour_angle_arcsec}),
        dimmed(_other_systems_table(reduction), other_errors),
    ]


@lru_cache(maxsize=1)
def _arcsec_at_j2000(scene: Scene) -> float:
    doubt = plus_minus(scene)
    return doubt.arcsec if doubt else 0.0


def report_of(reduction: Reduction) -> Report:
    scene = reduction.scene
    target = scene.target
    heading = (target.name, target.identity(scene.context), constellation_of(target, scene.context))
    doubt = plus_minus(scene)
    return Report(
        " · ".join(filter(None, heading)),
        f"{notes.subtitle(scene, site=True)} · {notes.describe_air(scene.air)}",
        (
            *_coordinate_tables(reduction, doubt),
            _star_table(scene),
            *accuracy_tables(scene, doubt),
        ),
        notes=place_notes(reduction),
    )

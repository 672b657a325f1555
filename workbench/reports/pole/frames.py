"""From the GCRS to the ITRS, by the equinox and by the CIO."""

from dataclasses import dataclass

import numpy as np

from workbench.astro.earth.orientation import Orientation
from workbench.astro.units import ARCSEC, DEG, UAS, Array, Real
from workbench.astro.vectors import IDENTITY, r3, rotation_between
from workbench.errors import require_range
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Fact, Table, facts_table, matrix_table

Vector = tuple[float, float, float]
FRAMES = {
    "gcrs": ("GCRS", _("Geocentric, with axes fixed to the quasars")),
    "j2000": (_("Mean J2000"), _("Mean equator and equinox of J2000")),
    "mean": (_("Mean of date", "frame"), _("Mean equator and equinox of date")),
    "true": (_("True of date"), _("True equator and equinox of date")),
    "cirs": ("CIRS", _("True equator, with the CIO as origin")),
    "tirs": ("TIRS", _("True equator, turning with the Earth")),
    "itrs": ("ITRS", _("Fixed to the Earth's crust")),
}


@dataclass(frozen=True)
class Link:
    symbol: str
    label: str
    frame: str  # the one that it leads to


LINKS = {
    "bias": Link("B", _("Frame bias"), "j2000"),
    "precession": Link("P", _("Precession"), "mean"),
    "nutation": Link("N", _("Nutation"), "true"),
    "sidereal": Link("R₃(GST)", _("Sidereal time"), "tirs"),
    "cip": Link("R₃(−s) T(X, Y)", _("Motion of the pole"), "cirs"),
    "era": Link("R₃(ERA)", _("Earth rotation angle"), "tirs"),
    "polar": Link("W", _("Polar motion"), "itrs"),
}
ROUTES = {"equinox": ("bias", "precession", "nutation", "sidereal", "polar"), "cio": ("cip", "era", "polar")}
ROUTE_LABELS = {"equinox": _("By the equinox"), "cio": _("By the CIO")}


def _matrices(o: Orientation) -> dict[str, Array]:
    equator = o.equator
    matrices = (
        equator.bias,
        equator.precession,
        equator.nutation,
        r3(o.gast),
        o.to_cirs,
        r3(o.era),
        o.polar_motion,
    )
    return dict(zip(LINKS, matrices, strict=True))


def _angles(o: Orientation) -> dict[str, list[Fact]]:
    def small(key: str, symbol: str, angle: Real) -> Fact:
        return Fact(f"{key}_arcsec", symbol, angle / ARCSEC, "signed", 7, "″")

    equator, (x, y) = o.equator, o.equator.cip_xy
    p = o.model.precession_in_force(o.time).angles(o.time.centuries)
    return {
        "bias": [
            small("xi_0", "ξ₀", equator.bias[2, 0]),
            small("eta_0", "η₀", equator.bias[2, 1]),
            small("dalpha_0", "dα₀", equator.bias[0, 1]),
        ],
        "precession": [
            small(key, symbol, p[key]) for key, symbol in (("zeta_A", "ζᴀ"), ("z_A", "zᴀ"), ("theta_A", "θᴀ"))
        ],
        "nutation": [
            small("dpsi", "Δψ", equator.dpsi),
            small("deps", "Δε", equator.deps),
            small("eps_A", "εᴀ", equator.mean_obliquity),
        ],
        "sidereal": [
            Fact("gst_deg", "GST", o.gast / DEG, "number", 11, "°"),
            small("eo", "EO", o.equation_of_origins),
        ],
        "cip": [small("X", "X", x), small("Y", "Y", y), small("s", "s", o.s)],
        "era": [Fact("era_deg", "ERA", o.era / DEG, "number", 11, "°")],
        "polar": [small("xp", "xₚ", o.xp), small("yp", "yₚ", o.yp), small("s_prime", "s′", o.s_prime)],
    }


def _state_table(
    o: Orientation, route: str, given_in: str, position_km: Vector, velocity_km_s: Vector
) -> Table:
    for component in (*position_km, *velocity_km_s):
        require_range(_("A component"), component, -1e15, 1e15)
    r, v = np.array(position_km, float), np.array(velocity_km_s, float)
    if given_in == "itrs":
        r, v = o.state_to_gcrs(r, v, route)
    matrices, so_far = _matrices(o), IDENTITY
    rows = [(Cell("gcrs", FRAMES["gcrs"][0]), *r, *v)]
    for key in ROUTES[route]:
        so_far, frame = matrices[key] @ so_far, LINKS[key].frame
        moved = so_far @ r, so_far @ v
        if frame in ("tirs", "itrs"):  # a turning frame adds a velocity of its own
            fixed_velocity = o.state_to_itrs(r, v, route)[1]
            moved = moved[0], fixed_velocity if frame == "itrs" else o.polar_motion.T @ fixed_velocity
        rows.append((Cell(frame, FRAMES[frame][0]), *moved[0], *moved[1]))
    columns = [Column("frame", _("Frame"))]
    columns += [Column(f"{axis}_km", axis, "number", 7, "km") for axis in "xyz"]
    columns += [Column(f"v{axis}_km_s", f"v{axis}", "number", 9, "km/s") for axis in "xyz"]
    rows = rows[::-1] if given_in == "itrs" else rows
    title = _("Position and velocity: {}").format(ROUTE_LABELS[route][0].lower() + ROUTE_LABELS[route][1:])
    return Table.of_rows("state", title, columns, rows, emphasis={len(rows) - 1: "total"})


def frames_report(
    scene: Scene,
    route: str = "cio",
    link: str | None = None,
    given_in: str = "itrs",
    position_km: Vector | None = None,
    velocity_km_s: Vector | None = None,
) -> Report:
    """Without a position, the site's own is carried through. Without a link, every angle is listed."""
    o = scene.context.orientation
    angles = _angles(o)
    apart = rotation_between(o.to_itrs("cio"), o.to_itrs("equinox"))
    difference = Fact("route_difference_uas", _("The two routes differ by"), apart / UAS, "number", 4, "µas")
    listed = [fact for key in ([link] if link else ROUTES[route]) for fact in angles[key]]
    if position_km is None:
        site_m = scene.site.itrs_m if given_in == "itrs" else o.to_itrs(route).T @ scene.site.itrs_m
        position_km = tuple(site_m / 1e3)
    tables = [
        matrix_table("gcrs_to_itrs", _("GCRS to ITRS, whole"), o.to_itrs(route)),
        facts_table("angles", _("Angles"), [*listed, difference]),
        _state_table(o, route, given_in, position_km, velocity_km_s or (0.0, 0.0, 0.0)),
    ]
    if link:
        title = _("{}: {}, into {}").format(
            LINKS[link].symbol, LINKS[link].label, FRAMES[LINKS[link].frame][0]
        )
        tables.append(matrix_table("link", title, _matrices(o)[link]))
    found = notes.model_notes(scene) + notes.time_notes(scene)
    if o.model.is_fk5:
        found.insert(0, _("The 1976 models have no CIO; here s is chosen to match their sidereal time."))
    return Report(_("GCRS to ITRS"), notes.subtitle(scene), tables, notes=found)

"""Physical ephemerides: how bright and large a body is, and which face it shows."""

from workbench.astro.solar_system.bodies import BODIES, Sighting
from workbench.astro.solar_system.brightness import magnitude
from workbench.astro.solar_system.disc import Disc
from workbench.astro.solar_system.spin import JUPITER_SYSTEM_1, JUPITER_SYSTEM_2
from workbench.astro.units import ARCSEC, DEG, TURN, Real
from workbench.astro.vectors import wrap, wrap_signed
from workbench.i18n import _, pgettext
from workbench.reports.table import Column, Columns

BODY_CHOICES = {key: body.name for key, body in BODIES.items()}
MAGNITUDE = Column("magnitude", _("Mag."), "signed", 2, tip=_("Visual magnitude"))
_MAGNITUDE_NOTE = _(
    "Magnitudes follow Mallama and Hilton (2018). Saturn's includes its rings, Mars's leaves out its "
    "markings (0.1), and those of Mercury and Venus are rough when they are very thin."
)
_POLE_TIP = _("Position angle of the north pole, from north through east")
_NOTES = {
    "sun": _("P, B₀ and L₀ are for Carrington's elements. L₀ is for the nearest point, without aberration."),
    "moon": _(
        "Librations are geocentric, and optical and physical together; from a site they differ by up to 1°. "
        "The magnitude is Allen's law, which is rough near new Moon and knows no eclipses."
    ),
    "pluto": _("Pluto's north is its positive pole. No magnitude is given for it."),
}
_PLANETS_NOTE = _(
    "Rotation follows the IAU's elements of 2015. Latitudes are planetographic, and the central meridian is "
    "that of the whole disc, lit or not."
)


def _angle(key: str, label: str, tip: str, angle: Real, signed: bool = False) -> tuple[Column, Real]:
    if signed:
        return Column(key, label, "signed", 2, "°", tip), wrap_signed(angle) / DEG
    return Column(key, label, "number", 2, "°", tip), wrap(angle) / DEG


def _sun_columns(disc: Disc) -> Columns:
    longitude, latitude = disc.sub_earth
    return [
        _angle("pole_angle_deg", "P", _POLE_TIP, disc.pole_angle, signed=True),
        _angle("sub_earth_lat_deg", "B₀", _("Latitude of the disc's centre"), latitude, signed=True),
        _angle("sub_earth_lon_deg", "L₀", _("Carrington longitude of the disc's centre"), longitude),
    ]


def _moon_columns(disc: Disc) -> Columns:
    longitude, latitude = disc.sub_earth
    sun_longitude, sun_latitude = disc.sub_solar
    east_tip = _("In longitude: positive shows more of the limb by Mare Crisium")
    north_tip = _("In latitude: positive shows more of the north")
    colongitude_tip = _("The Sun's: the west longitude at which it is rising")
    return [
        _angle("sub_earth_lon_deg", _("Libration l"), east_tip, longitude, signed=True),
        _angle("sub_earth_lat_deg", _("Libration b"), north_tip, latitude, signed=True),
        _angle("pole_angle_deg", _("Pole angle"), _POLE_TIP, disc.pole_angle),
        _angle("colongitude_deg", _("Colongitude"), colongitude_tip, TURN / 4 - sun_longitude),
        _angle("sub_solar_lat_deg", _("Sun's latitude"), "", sun_latitude, signed=True),
    ]


def _planet_columns(disc: Disc) -> Columns:
    key = disc.body.body.key
    longitude, latitude = disc.sub_earth
    sun_latitude = disc.sub_solar[1]
    is_giant = key in ("jupiter", "saturn", "uranus")
    meridian = _("C.M. III") if is_giant else _("C.M.")
    meridian_tip = _("Longitude of the central meridian")
    columns: Columns = []
    if key == "jupiter":
        equatorial = Disc(disc.body, JUPITER_SYSTEM_1).sub_earth[0]
        temperate = Disc(disc.body, JUPITER_SYSTEM_2).sub_earth[0]
        columns += [
            _angle("system_1_lon_deg", _("C.M. I"), _("Central meridian, for equatorial clouds"), equatorial),
            _angle("system_2_lon_deg", _("C.M. II"), _("Central meridian, for other clouds"), temperate),
        ]
    columns += [
        _angle("sub_earth_lon_deg", meridian, meridian_tip, longitude),
        _angle("sub_earth_lat_deg", _("Earth's latitude"), "", disc.planetographic(latitude), signed=True),
        _angle("sub_solar_lat_deg", _("Sun's latitude"), "", disc.planetographic(sun_latitude), signed=True),
        _angle("pole_angle_deg", _("Pole angle"), _POLE_TIP, disc.pole_angle),
    ]
    if key == "saturn":
        tilt_tip = _("B: the Earth's height above the rings' plane; positive shows their north face")
        sun_tip = _("B′: the Sun's height above the rings' plane")
        columns += [
            _angle("ring_tilt_deg", _("Rings' tilt"), tilt_tip, latitude, signed=True),
            _angle("ring_sun_tilt_deg", _("Tilt to the Sun"), sun_tip, sun_latitude, signed=True),
        ]
    return columns


def physical_columns(body: Sighting) -> Columns:
    own_columns = {"sun": _sun_columns, "moon": _moon_columns}.get(body.body.key, _planet_columns)
    diameter = Column("diameter_arcsec", _("Diameter"), "number", 2, "″", pgettext("diameter", "Equatorial"))
    return [
        (MAGNITUDE, magnitude(body)),
        (diameter, 2 * body.semidiameter() / ARCSEC),
        *own_columns(Disc.of(body)),
    ]


def physical_notes(key: str) -> list[str]:
    return [_NOTES[key]] if key in _NOTES else [_MAGNITUDE_NOTE, _PLANETS_NOTE]

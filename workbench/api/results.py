"""What the array functions return. Every field is an array, or a number for one target at one time."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from workbench.astro.units import Array
from workbench.model.star_list import StarList

Values: TypeAlias = Array  # a numpy scalar where the shape is ()


@dataclass(frozen=True, eq=False, repr=False)
class Arrays:
    def to_dict(self) -> dict[str, Values]:
        """Every array by its name. Those of a part are named as in `apparent_ra_deg`."""
        found: dict[str, Values] = {}
        for each in dataclasses.fields(self):
            value = getattr(self, each.name)
            if isinstance(value, Arrays):
                found |= {f"{each.name}_{name}": part for name, part in value.to_dict().items()}
            elif value is not None and each.name != "notes" and not each.name.startswith("_"):
                found[each.name] = value
        return found

    def __repr__(self) -> str:
        values = self.to_dict()
        width = max(map(len, values))
        lines = [type(self).__name__]
        for name, value in values.items():
            text = np.array2string(
                np.asarray(value), 100, precision=8, threshold=9, edgeitems=2, prefix=" " * (width + 4)
            )
            lines.append(f"  {name:{width}}  {text}")
        return "\n".join(lines + [f"  note: {note}" for note in getattr(self, "notes", ())])


@dataclass(frozen=True, eq=False, repr=False)
class Equatorial(Arrays):
    """Right ascension and declination."""

    ra_deg: Values
    dec_deg: Values


@dataclass(frozen=True, eq=False, repr=False)
class OfDate(Equatorial):
    """`ra_deg` is from the true equinox, and `ra_cio_deg` from the CIO."""

    ra_cio_deg: Values


@dataclass(frozen=True, eq=False, repr=False)
class AtSite(OfDate):
    """Azimuth runs from north through east."""

    az_deg: Values
    alt_deg: Values


@dataclass(frozen=True, eq=False, repr=False)
class Places(Arrays):
    """From `observe`."""

    astrometric: Equatorial
    apparent: OfDate
    topocentric: AtSite
    observed: AtSite
    notes: list[str]

    @classmethod
    def on_demand(cls, observed: AtSite, notes: list[str], **later: Callable[[], Equatorial]) -> "Places":
        """Each of the other places is worked out when it is first read."""
        places = object.__new__(cls)
        for name, value in (("observed", observed), ("notes", notes), ("_later", later)):
            object.__setattr__(places, name, value)
        return places

    if not TYPE_CHECKING:  # which would take any attribute for granted

        def __getattr__(self, name):
            if name != "_later" and (find := getattr(self, "_later", {}).get(name)):
                object.__setattr__(self, name, find())
                self._later.pop(name, None)
            return object.__getattribute__(self, name)

        # `vars`, `dir`, copies and pickles see all four places, and nothing else.
        @property
        def __dict__(self):
            return {each.name: getattr(self, each.name) for each in dataclasses.fields(self)}

        def __getstate__(self):
            return vars(self)

        def __setstate__(self, state):
            self.__init__(**state)


@dataclass(frozen=True, eq=False, repr=False)
class RiseSet(Arrays):
    """From `rise_set`, in order of time.

    `utc` is datetime64; the altitude is that of the centre, without air.
    """

    event: Values
    utc: Values
    jd_tt: Values
    az_deg: Values
    alt_deg: Values
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class TimeScales(Arrays):
    """From `time_scales`. Sidereal times are angles: divide by 15 for hours."""

    jd_utc: Values
    jd_ut1: Values
    jd_tai: Values
    jd_tt: Values
    jd_tdb: Values
    tt_minus_utc_s: Values
    ut1_minus_utc_s: Values
    tdb_minus_tt_s: Values
    era_deg: Values
    gmst_deg: Values
    gast_deg: Values
    last_deg: Values
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class Precession(Arrays):
    """From `precession`.

    The matrix takes a vector from the mean equator and equinox of J2000 to those of date.
    """

    psi_A_arcsec: Values
    omega_A_arcsec: Values
    chi_A_arcsec: Values
    eps_A_arcsec: Values
    P_A_arcsec: Values
    Q_A_arcsec: Values
    zeta_A_arcsec: Values
    z_A_arcsec: Values
    theta_A_arcsec: Values
    matrix: Values
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class Nutation(Arrays):
    """From `nutation`: in longitude and in obliquity."""

    dpsi_arcsec: Values
    deps_arcsec: Values
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class Rotation(Arrays):
    """From `gcrs_to_itrs`: `matrix @ gcrs` is the vector in the ITRS."""

    matrix: Values
    X_arcsec: Values
    Y_arcsec: Values
    s_arcsec: Values
    era_deg: Values
    xp_arcsec: Values
    yp_arcsec: Values
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class DayNumberTable(Arrays):
    """From `day_numbers`. A, B, f, g and G include the short-period terms."""

    tau_yr: Values
    A_arcsec: Values
    B_arcsec: Values
    C_arcsec: Values
    D_arcsec: Values
    E_s: Values
    f_s: Values
    g_arcsec: Values
    G_deg: Values
    h_arcsec: Values
    H_deg: Values
    i_arcsec: Values
    A_short_arcsec: Values
    B_short_arcsec: Values
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class Astrometric(Equatorial):
    """From `reverse`."""

    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class StarTable(Arrays):
    """From `read_stars`. What a row lacks is NaN. `equinox` and `epoch` are Julian years."""

    name: Values
    ra_deg: Values
    dec_deg: Values
    pm_ra_cosdec_mas_yr: Values
    pm_dec_mas_yr: Values
    parallax_mas: Values
    rv_km_s: Values
    magnitude: Values
    frame: Values
    equinox: Values
    epoch: Values
    notes: list[str]
    _stars: StarList


@dataclass(frozen=True, eq=False, repr=False)
class Plan(Arrays):
    """From `plan`. Times are datetime64, and NaT for what does not happen between the two noons."""

    name: Values
    observable_h: Values
    best_utc: Values  # when it is highest while observable
    best_alt_deg: Values
    moon_distance_deg: Values  # at midnight
    rise_utc: Values
    transit_utc: Values
    set_utc: Values
    night: str  # the date of its evening
    dark_h: float
    notes: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class Barycentric(Arrays):
    """From `barycentric`. `light_time_s` is the BJD less the same instant in TDB.

    `correction_m_s` is to be added to a measured radial velocity.
    """

    bjd_tdb: Values
    hjd_utc: Values
    light_time_s: Values
    helio_light_time_s: Values
    correction_m_s: Values
    notes: list[str]

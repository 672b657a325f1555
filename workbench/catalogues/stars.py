"""A star of the built-in catalogue, as a target."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from workbench.astro.context import Context
from workbench.astro.earth.model_sets import ModelSet
from workbench.astro.stars.binary import Binary
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import DEG, MAS, Array, Row
from workbench.astro.vectors import angles, dot, east_north, separation
from workbench.catalogues import astrometry, hipparcos
from workbench.catalogues.astrometry import Origin
from workbench.catalogues.binaries import binaries
from workbench.catalogues.star_names import names_of
from workbench.errors import Caution, InputError
from workbench.i18n import _
from workbench.targets.fixed import Accuracy, FixedTarget, Start
from workbench.targets.typed import TypedStar
from workbench.text.quantities import format_number

_NOTEWORTHY_MAS = 100.0
_NOTEWORTHY_ANOMALY_MAS_YR = 5.0


@dataclass(frozen=True)
class CatalogueStar(FixedTarget):
    """Its astrometry is that of the catalogue which the model set names."""

    hip: int
    component: str = ""  # "B" for the companion of that HIP star, if it has no number of its own
    called: str = field(default="", compare=False)  # the name that the user typed

    def __post_init__(self) -> None:
        self.row  # noqa: B018
        if self.component and (self.component != "B" or not self.binary or self.binary.b_hip):
            raise InputError(
                _("HIP {} has no companion “{}” with an orbit.").format(self.hip, self.component)
            )

    @cached_property
    def row(self) -> Row:
        """Of Hipparcos-2. For a companion it is the primary's."""
        if (row := hipparcos.row_of(self.hip)) is None:
            raise InputError(_("HIP {} has no astrometry in Hipparcos-2.").format(self.hip))
        return row

    @property
    def binary(self) -> Binary | None:
        return binaries().get(self.hip)

    @property
    def is_secondary(self) -> bool:
        return bool(self.component) or (self.binary is not None and self.hip == self.binary.b_hip)

    @property
    def name(self) -> str:
        return f"{names_of(self.hip).title} {self.component}".strip()

    @cached_property
    def _lines(self) -> dict[str, Array]:
        """By catalogue. Hipparcos has no line for a companion, which therefore keeps its orbit."""
        best = astrometry.line_of(self.hip, "best")
        return {
            "best": best,
            "hipparcos": best if self.component else astrometry.line_of(self.hip, "hipparcos"),
        }

    def _line(self, context: Context) -> Array:
        return self._lines[context.orientation.model.catalogue]

    @cached_property
    def _stars(self) -> dict[str, Stars]:
        """By catalogue, as each is asked for."""
        return {}

    def _stars_by(self, catalogue: str) -> Stars:
        if catalogue not in self._stars:
            line = self._lines[catalogue]
            stars = astrometry.straight(line)
            if self.binary and line["origin"] == Origin.BARYCENTRE:
                stars = replace(stars, orbit=self.binary.orbit_of(self.is_secondary))
            self._stars[catalogue] = stars
        return self._stars[catalogue]

    def stars(self, model: ModelSet, time: Time) -> Stars:
        return self._stars_by(model.catalogue)

    @property
    def frame_label(self) -> str:
        return _start(self._lines["best"]).frame

    @property
    def ra_dec_deg(self) -> tuple[float, float]:
        start = _start(self._lines["best"])
        return start.ra_deg, start.dec_deg

    def start(self, context: Context) -> Start:
        return _start(self._line(context))

    def as_star(self, context: Context) -> TypedStar:
        """A star of a binary is held where its orbit has it at that instant."""
        line = self._line(context)
        start = _start(line)
        place_deg = (start.ra_deg, start.dec_deg)
        if line["origin"] == Origin.BARYCENTRE:
            ra, dec = angles(self.source(context).held_at(float(np.mean(context.time.epoch))).position)
            place_deg = (float(ra / DEG), float(dec / DEG))
        return TypedStar(
            *place_deg,
            pm_ra_cosdec_mas_yr=float(line["pm_ra_cosdec_mas_yr"]),
            pm_dec_mas_yr=float(line["pm_dec_mas_yr"]),
            parallax_mas=float(line["parallax_mas"]),
            rv_km_s=None if np.isnan(line["rv_km_s"]) else float(line["rv_km_s"]),
            epoch=Time.from_epoch(float(line["epoch"])),
            label=self.name,
        )

    @property
    def foreign_names(self) -> dict[str, str]:
        if self.component:
            return {}
        names = names_of(self.hip)
        by_language = {"chinese": names.chinese, "korean": names.korean}
        return {language: text.replace("|", ", ") for language, text in by_language.items() if text}

    def identity(self, context: Context) -> str:
        """The name that was typed, its other names, its magnitude and its spectrum."""
        row = self.row
        names = names_of(self.hip)
        designations = [names.international_title, *names.designations[:2]]
        if self.component:
            parts = [f"{name} {self.component}" for name in (*designations, f"HIP {self.hip}")]
        else:
            numbers = [f"{kind.upper()} {row[kind]}" for kind in ("hip", "hd", "hr") if row[kind]]
            band = "V" if np.isfinite(row["v_mag"]) else "Hp"
            magnitude = f"{band} {format_number(row[f'{band.lower()}_mag'], 2)}"
            parts = [*designations, magnitude, row["spectral_type"].decode(), *numbers]
        return " · ".join(part for part in dict.fromkeys([self.called, *parts]) if part and part != self.name)

    def by_catalogue(self, time: Time) -> dict[str, Array]:
        catalogues = ("best",) if self.component else astrometry.CATALOGUES
        return {key: self._stars_by(key).at_epoch(time.epoch).position for key in catalogues}

    def _gap_mas(self, time: Time) -> float:
        """From Hipparcos's line to the best place."""
        places = self.by_catalogue(time)
        return float(separation(places["best"], places.get("hipparcos", places["best"])) / MAS)

    def _hipparcos_formal_mas(self, context: Context) -> tuple[float, float]:
        """From the catalogue's errors, taken as uncorrelated."""
        row = self.row
        years = context.time.epoch - hipparcos.EPOCH

        def along(name: str, axis: Array) -> float:
            of_motion = row[f"pm_{name}_error_mas_yr"] * years
            of_parallax = row["parallax_error_mas"] * dot(axis, context.earth.position_au)
            return math.hypot(row[f"{name}_error_mas"], of_motion, of_parallax)

        east, north = east_north(row["ra"], row["dec"])
        return along("ra", east), along("dec", north)

    def _best_accuracy(self, context: Context) -> Accuracy:
        line = self._lines["best"]
        years = math.fabs(context.time.epoch - line["epoch"])
        if pair := self.binary:
            at_epoch = pair.b_error_mas if self.is_secondary else pair.a_error_mas
            distance = math.hypot(at_epoch, pair.motion_error_mas_yr * years)
            return Accuracy.all_round(distance, "loose_orbit" if pair.basis == "loose" else "orbit")
        if line["origin"] == Origin.HIPPARCOS:
            formal = Accuracy(*self._hipparcos_formal_mas(context), "formal")
            scatter = astrometry.hipparcos_scatter_mas_yr(self.row["hp_mag"]) * years
            return formal if formal.distance_mas >= scatter else Accuracy.all_round(scatter, "scatter")
        # Gaia's errors in position and in a year's motion are each about those of its parallax.
        if line["origin"] == Origin.GAIA:
            formal_mas = math.sqrt(2) * float(line["formal_error_mas"]) * math.hypot(1, years)
        else:  # the parallax and the far end of the line are Hipparcos's
            spans = years / (astrometry.GAIA_EPOCH - hipparcos.EPOCH)
            formal_mas = math.sqrt(2) * float(self.row["parallax_error_mas"]) * math.hypot(1, spans)
        anomaly_mas = float(line["anomaly_mas_yr"]) * years
        rule = "anomaly" if anomaly_mas > formal_mas else "formal"
        return Accuracy.all_round(math.hypot(formal_mas, anomaly_mas), rule)

    def accuracy(self, context: Context) -> Accuracy:
        best = self._best_accuracy(context)
        if self._line(context)["origin"] == self._lines["best"]["origin"]:
            return best
        # Hipparcos's line is as far out as the best place shows it to be, or as its own errors allow.
        formal = Accuracy(*self._hipparcos_formal_mas(context), "formal")
        gap_mas = self._gap_mas(context.time)
        # Near 1991 Hipparcos is the better of the two, so the doubt in the other does not count against it.
        reach = math.fabs(context.time.epoch - hipparcos.EPOCH) / (astrometry.GAIA_EPOCH - hipparcos.EPOCH)
        weight = 1.0 if self.binary else min(reach, 1.0)
        miss_mas = weight * math.hypot(gap_mas, best.distance_mas)
        if formal.distance_mas >= miss_mas:
            return formal
        return Accuracy.all_round(miss_mas, "unmodelled_orbit" if self.binary else "hipparcos_miss")

    def notes(self, context: Context) -> list[str]:
        found = self.as_star(context).notes(context)
        line = self._line(context)
        accuracy = self.accuracy(context)
        size = accuracy.size_text
        if (
            accuracy.rule in ("unmodelled_orbit", "hipparcos_miss")
            and accuracy.distance_mas > _NOTEWORTHY_MAS
        ):
            text = (
                _("Hipparcos's straight line leaves out this star's orbit, and is about {} out at this date.")
                if self.binary
                else _("By Gaia's measures, Hipparcos's straight line is about {} out at this date.")
            )
            found.append(Caution(text.format(size)))
        elif accuracy.rule == "loose_orbit":
            text = _("The catalogues fix the barycentre of this star's orbit poorly, so it may be {} out.")
            found.append(Caution(text.format(size)))
        elif line["anomaly_mas_yr"] > _NOTEWORTHY_ANOMALY_MAS_YR and accuracy.rule == "anomaly":
            text = _(
                "Gaia and Hipparcos disagree on this star's motion by {} mas a year. An orbit that is not "
                "modelled here is the usual cause."
            )
            found.append(text.format(format_number(line["anomaly_mas_yr"], 0)))
        elif line["origin"] == Origin.HIPPARCOS and self.row["solution"] % 10 != 5:
            found.append(
                _("Hipparcos found no plain straight-line motion for this star, so it may drift from here.")
            )
        if self.component and context.orientation.model.catalogue == "hipparcos":
            found.append(_("Hipparcos has no line for {}, so it stays on its orbit.").format(self.name))
        return found

    def stored(self) -> dict[str, Any]:
        stored = {"kind": "catalogue", "hip": self.hip}
        return stored | {"component": self.component} if self.component else stored


def _start(line: Array) -> Start:
    frame = _("ICRS, epoch {}").format(f"J{float(line['epoch'])}")
    if line["origin"] == Origin.BARYCENTRE:
        frame = _("{}, the pair's barycentre").format(frame)
    return Start("catalogue", float(line["ra"]) / DEG, float(line["dec"]) / DEG, frame)


def companion_of(hip: int) -> CatalogueStar | None:
    """The B of the binary whose A has that number, if its orbit is followed."""
    pair = binaries().get(hip)
    if pair is None or pair.hip != hip:
        return None
    return CatalogueStar(pair.b_hip) if pair.b_hip else CatalogueStar(hip, "B")


def pole_star(lat_deg: float) -> CatalogueStar:
    """Polaris, or σ Octantis in the south."""
    return CatalogueStar(11767 if lat_deg >= 0 else 104382)

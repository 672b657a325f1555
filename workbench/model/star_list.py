"""A list of targets. Each star is in the frame and at the epoch in which it was given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from workbench.astro.stars.catalogue_frames import to_base_frame
from workbench.astro.stars.columns import CatalogueColumns
from workbench.astro.stars.fused import PackedStars
from workbench.astro.stars.stars import Stars
from workbench.astro.time.instant import Time
from workbench.astro.units import AU_YR_PER_KM_S, DEG, MAS, Array, in_degrees
from workbench.astro.vectors import dot
from workbench.catalogues import astrometry
from workbench.catalogues.stars import CatalogueStar
from workbench.errors import NotApplicable
from workbench.i18n import _
from workbench.targets.protocol import Target
from workbench.targets.typed import FRAMES, TypedStar

MOTION_FIELDS = astrometry.MOTION_FIELDS
# NaN means "not given". `frame` indexes FRAMES; the equinox and the epoch are Julian; HIP 0 is none.
# A row with a HIP number is a built-in star, or with `companion` the B of that star.
ENTRY = np.dtype(
    [(name, "f8") for name in ("ra_deg", "dec_deg", *MOTION_FIELDS, "magnitude", "equinox", "epoch")]
    + [("frame", "u1"), ("hip", "i4"), ("companion", "u1")]
)


LIMITS = dict(zip(MOTION_FIELDS, (20000, 20000, 10000, 3e5), strict=True))  # either way, as for a typed star
MOST_PROBLEMS = 1000
_MOST_NAMED = 5


def blank_entries(count: int) -> Array:
    entries = np.zeros(count, ENTRY)
    for name in (*MOTION_FIELDS, "magnitude"):
        entries[name] = np.nan
    entries["equinox"] = entries["epoch"] = 2000.0
    return entries


def given_stars(entries: Array) -> Stars:
    """With no change of frame."""
    motion = {name: np.nan_to_num(entries[name]) for name in MOTION_FIELDS}
    return Stars.from_catalogue(
        entries["ra_deg"] * DEG, entries["dec_deg"] * DEG, entries["epoch"].copy(), **motion
    )


def look_up(entries: Array, catalogue: str) -> None:
    """Gives the built-in stars that catalogue's astrometry, in place. A companion is only in the best."""
    rows = np.flatnonzero(entries["hip"])
    hips = entries["hip"][rows]
    lines = astrometry.lines_of(hips, catalogue)
    companions = np.flatnonzero(entries["companion"][rows])
    lines[companions] = astrometry.lines_of(hips[companions], "best")
    entries["ra_deg"][rows] = lines["ra"] / DEG
    entries["dec_deg"][rows] = lines["dec"] / DEG
    for name in ("epoch", *MOTION_FIELDS):
        entries[name][rows] = lines[name]


def has_motion(entries: Array) -> Array:
    return np.isfinite(entries["pm_ra_cosdec_mas_yr"]) | np.isfinite(entries["pm_dec_mas_yr"])


@dataclass(frozen=True, eq=False)
class StarList:
    title: str
    names: Sequence[str]
    entries: Array
    notes: tuple[str, ...] = ()  # what was assumed in reading it
    problems: tuple[tuple[int, str], ...] = ()  # the first lines that could not be read, and why
    problem_count: int = 0
    catalogue: str = "best"  # from which its built-in stars have their entries
    # By row, the targets that an entry cannot describe. One that moves has NaN for its place.
    objects: Mapping[int, Target] = field(default_factory=dict)
    _in_catalogue: dict[str, "StarList"] = field(default_factory=dict, init=False, repr=False)
    _packed: dict[bool, PackedStars] = field(default_factory=dict, init=False, repr=False)

    def __len__(self) -> int:
        return len(self.entries)

    @cached_property
    def moving(self) -> dict[int, Target]:
        """By row, the bodies of the solar system."""
        return {row: target for row, target in sorted(self.objects.items()) if target.moves}

    @cached_property
    def fixed_rows(self) -> Array:
        return np.delete(np.arange(len(self)), list(self.moving))

    @cached_property
    def moving_names(self) -> str:
        """The first few, for a note."""
        names = [self.names[row] for row in self.moving]
        return ", ".join(names[:_MOST_NAMED]) + ("…" if len(names) > _MOST_NAMED else "")

    @cached_property
    def fixed(self) -> "StarList":
        """Without what moves, for work that needs mean places. A note says what was left out."""
        if not self.moving:
            return self
        note = _("Bodies of the solar system have no mean place, and are left out: {}.")
        return replace(self.picked(self.fixed_rows), notes=(*self.notes, note.format(self.moving_names)))

    def picked(self, rows: Sequence[int] | Array) -> "StarList":
        """Those rows, in that order."""
        rows = np.asarray(rows, int)
        with_objects = np.flatnonzero(np.isin(rows, list(self.objects))).tolist()
        return replace(
            self,
            names=[self.names[row] for row in rows.tolist()],
            entries=self.entries[rows],
            objects={new: self.objects[int(rows[new])] for new in with_objects},
        )

    def in_catalogue(self, catalogue: str) -> "StarList":
        """The same list, with its built-in stars as that catalogue has them."""
        if catalogue == self.catalogue or not self.entries["hip"].any():
            return self
        if catalogue not in self._in_catalogue:
            entries = self.entries.copy()
            look_up(entries, catalogue)
            self._in_catalogue[catalogue] = replace(self, entries=entries, catalogue=catalogue)
        return self._in_catalogue[catalogue]

    def orbits(self) -> Array | None:
        """For `Stars.orbit`. The entries of such stars are those of their barycentres."""
        is_companion = self.entries["companion"] > 0
        hips = np.where(is_companion | (self.catalogue == "best"), self.entries["hip"], 0)
        return astrometry.orbits_of(hips, is_companion)

    def stars(self, in_fk5: bool) -> Stars:
        """On the axes from which a model set starts. For a list in which something moves, use `fixed`."""
        if self.moving:
            raise NotApplicable(
                _("This needs mean places, and there is none for {}.").format(self.moving_names)
            )
        entries = self.entries
        stars = given_stars(self.entries)
        others = np.flatnonzero(entries["frame"])
        for frame in np.unique(entries["frame"][others]).tolist():
            in_frame = others[entries["frame"][others] == frame]
            for equinox in np.unique(entries["equinox"][in_frame]).tolist():
                alike = in_frame[entries["equinox"][in_frame] == equinox]
                moves = has_motion(entries[alike])
                for rows, is_moving in ((alike[moves], True), (alike[~moves], False)):
                    if len(rows):
                        rv_km_s = np.nan_to_num(entries["rv_km_s"][rows])
                        part = to_base_frame(
                            stars[rows], FRAMES[frame], Time.from_epoch(equinox), rv_km_s, is_moving, in_fk5
                        )
                        stars.put(rows, part)
        return replace(stars, orbit=self.orbits())

    def _columns(self) -> CatalogueColumns | None:
        """If all are single stars in the ICRS. They spare a long list the memory for its `Stars`."""
        entries = self.entries
        if self.moving or entries["frame"].any() or entries["hip"].any():
            return None
        return CatalogueColumns(
            **{name: entries[name] for name in ("ra_deg", "dec_deg", *MOTION_FIELDS, "epoch")}
        )

    def packed(self, in_fk5: bool) -> PackedStars:
        if in_fk5 not in self._packed:
            self._packed[in_fk5] = PackedStars(self._columns() or self.stars(in_fk5))
        return self._packed[in_fk5]

    def target(self, row: int) -> Target:
        if row in self.objects:
            return self.objects[row]
        entry = self.entries[row]
        if entry["hip"]:
            return CatalogueStar(int(entry["hip"]), "B" if entry["companion"] else "")
        pm_ra, pm_dec, parallax, rv = (
            None if np.isnan(entry[name]) else float(entry[name]) for name in MOTION_FIELDS
        )
        equinox, epoch = (Time.from_epoch(float(entry[name])) for name in ("equinox", "epoch"))
        return TypedStar(
            float(entry["ra_deg"]),
            float(entry["dec_deg"]),
            pm_ra,
            pm_dec,
            parallax,
            rv,
            FRAMES[entry["frame"]],
            equinox if entry["frame"] else None,
            epoch,
            self.names[row],
        )


def store_stars(entries: Array, stars: Stars) -> Array:
    """What was not known stays unknown."""
    entries["ra_deg"], entries["dec_deg"] = in_degrees(stars.ra_dec)
    moving = has_motion(entries)
    has_distance = entries["parallax_mas"] > 0
    for name, rate in zip(("pm_ra_cosdec_mas_yr", "pm_dec_mas_yr"), stars.proper_motion, strict=True):
        entries[name] = np.where(moving, rate / MAS, np.nan)
    rv_km_s = (
        dot(stars.motion_per_yr, stars.position) / np.where(has_distance, stars.parallax, 1) / AU_YR_PER_KM_S
    )
    entries["rv_km_s"] = np.where(has_distance & np.isfinite(entries["rv_km_s"]), rv_km_s, entries["rv_km_s"])
    entries["parallax_mas"] = np.where(has_distance, stars.parallax / MAS, entries["parallax_mas"])
    return entries

"""Asteroids and comets by name or number: the built-in elements, and those kept from the user's files."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import astuple, replace
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from workbench.astro.orbits.heliocentric import Orbit
from workbench.catalogues.packed import packed_text, rows_holding
from workbench.errors import InputError
from workbench.files.atomic import replacing
from workbench.i18n import _
from workbench.paths import settings_folder
from workbench.text.names import fold

COLUMNS = [
    *("name", "q_au", "e", "i_deg", "node_deg", "peri_deg", "perihelion_jd", "epoch_jd"),
    *("absolute_mag", "slope", "is_comet", "keys", "file"),
]
MOST_KEPT = 20_000

_ASTEROID = re.compile(r"\((\d+)\) *(.*)")
_PERIODIC = re.compile(r"(\d+[PDI])(-[A-Z]+)?(?:/(.*?)(-[A-Z]{1,2})?)?")
_COMET = re.compile(r"([PCDXAI])/(.+?)(?: \((.+)\))?")
_SAYS_COMET = re.compile(r"comet (.+)|(.+?)(?:'s)? comet", re.I)
_SAYS_ASTEROID = re.compile(r"(?:asteroid|minor planet|小行星) ?(.+)", re.I)


class Listed(NamedTuple):
    orbit: Orbit  # with the planets
    file: str  # the user's, or nothing for the built-in elements

    @property
    def origin(self) -> str:
        if self.file:
            return _("The elements of {} are from your file {}.").format(self.orbit.name, self.file)
        text = _("The elements of {} are JPL's, as published by 2022. Orbits opens newer ones from the MPC.")
        return text.format(self.orbit.name)


def keys_of(name: str) -> list[str]:
    """The ways to call a body, folded. The first is its number or designation, which no other has."""
    if match := _ASTEROID.fullmatch(name):
        ways = [match[1], match[2]]
    elif match := _PERIODIC.fullmatch(name):
        fragment = match[2] or match[4] or ""
        discoverers = match[3] or ""
        # The lists disagree on whether 9P is "Tempel 1" or "Tempel".
        short = re.sub(r" \d+$", "", discoverers) + fragment
        ways = [match[1] + fragment, discoverers + fragment, short, match[1] + short]
    elif match := _COMET.fullmatch(name):
        ways = [match[1] + match[2], match[2], match[3] or ""]
    else:
        ways = [name]
    return [key for key in dict.fromkeys(map(fold, [*ways, name])) if key]


def _wanted(text: str) -> tuple[str, tuple[bool, ...]]:
    """The key, and the values of `is_comet` that the words allow."""
    if match := _SAYS_COMET.fullmatch(text.replace("’", "'")):
        return fold(match[1] or match[2]), (True,)
    if match := _SAYS_ASTEROID.fullmatch(text):
        return fold(match[1]), (False,)
    return fold(text).lstrip("0"), (True, False)


def called(orbits: Iterable[Orbit], text: str) -> list[Orbit]:
    """Those that have this whole name, number or designation: 9P is not 109P."""
    key, kinds = _wanted(text)
    return [orbit for orbit in orbits if key in keys_of(orbit.name) and orbit.is_comet in kinds]


def row_of(orbit: Orbit, *other_names: str, file: str = "") -> list[str]:
    keys = dict.fromkeys([*keys_of(orbit.name), *filter(None, map(fold, other_names))])
    absolute_mag = "" if orbit.absolute_mag is None else orbit.absolute_mag
    cells = [*astuple(orbit)[:8], absolute_mag, orbit.slope, int(orbit.is_comet), f"|{'|'.join(keys)}|", file]
    return [" ".join(str(cell).split()) for cell in cells]


def _listed(row: list[str]) -> Listed:
    name, *elements, absolute_mag, slope, is_comet, _keys, file = row
    q_au, e, i_deg, node_deg, peri_deg, perihelion_jd, epoch_jd = map(float, elements)
    orbit = Orbit(name, q_au, e, i_deg, node_deg, peri_deg, perihelion_jd, epoch_jd, perturbed=True)
    magnitude = float(absolute_mag) if absolute_mag else None
    return Listed(replace(orbit, absolute_mag=magnitude, slope=float(slope), is_comet=is_comet == "1"), file)


def kept_path() -> Path:
    return settings_folder() / "small_bodies.tsv"


@lru_cache(maxsize=1)
def _read_kept(path: Path, _stamp: tuple[int, int]) -> str:
    return path.read_text(encoding="utf-8", errors="replace").rstrip("\n") + "\n"


def _kept_text() -> str:
    try:
        status = kept_path().stat()
        return _read_kept(kept_path(), (status.st_mtime_ns, status.st_size))
    except OSError:
        return "\n"


def _kept(piece: str) -> Iterator[Listed]:
    try:
        yield from map(_listed, rows_holding(_kept_text().encode(), piece))
    except ValueError:
        text = _("{} is damaged. Delete it, and open your MPC files again.")
        raise InputError(text.format(kept_path())) from None


def built_in(piece: str = "\n") -> Iterator[Listed]:
    return map(_listed, rows_holding(packed_text("small_bodies.tsv.gz"), piece))


def _own_key(listed: Listed) -> str:
    return next(iter(keys_of(listed.orbit.name)), "")


def _matching(piece: str, limit: int | None = None) -> list[Listed]:
    """The user's elements stand in for the built-in ones of the same body."""
    found: dict[str, Listed] = {}
    for listed in islice(built_in(piece), limit):
        own = list(_kept(f"\t|{_own_key(listed)}|"))
        found[_own_key(listed)] = own[0] if own else listed
    return list((found | {_own_key(kept): kept for kept in islice(_kept(piece), limit)}).values())


def find(text: str) -> list[Listed]:
    if re.fullmatch(r"[+-]?\d*(?:[ .,:+-]+\d+)+", text):  # folded, 15.1 would pass for the number 151
        return []
    key, kinds = _wanted(text)
    found = [listed for listed in _matching(f"|{key}|") if listed.orbit.is_comet in kinds] if key else []
    return [listed for listed in found if fold(listed.orbit.name) == key] or found


def starting(text: str, limit: int) -> list[Listed]:
    key, _kinds = _wanted(text)
    return _matching(f"|{key}", limit)[:limit] if key else []


def keep(orbits: Iterable[Orbit], file: str) -> None:
    """From now on these are found by name. The latest file has the last word, and the oldest rows go."""
    rows: dict[str, list[str]] = {}
    for row in [*(row_of(orbit, file=file) for orbit in orbits), *rows_holding(_kept_text().encode(), "\n")]:
        if len(row) == len(COLUMNS):
            rows.setdefault(row[-2].strip("|").partition("|")[0], row)
    lines = ["\t".join(row) + "\n" for row in (COLUMNS, *islice(rows.values(), MOST_KEPT))]
    try:
        kept_path().parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(_("The elements cannot be kept: {}").format(error)) from None
    with replacing(kept_path()) as temporary:
        temporary.write_text("".join(lines), encoding="utf-8")


def forget() -> None:
    kept_path().unlink(missing_ok=True)

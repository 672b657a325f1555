"""Ocean loading (BLQ), gravity fields (ICGEM) and ocean tides in the geopotential (the IERS's layout)."""

import re
from functools import lru_cache
from pathlib import Path

import numpy as np

from workbench.astro.station.geopotential import TIDAL_SIZE, Field
from workbench.astro.station.loading import TIDES, LoadingSite
from workbench.astro.station.tidal_series import TidalSeries
from workbench.errors import InputError
from workbench.files.text import Source, detect_encoding, read_text
from workbench.i18n import _

_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?")


def _numbers(words: list[str]) -> list[float]:
    """Raises ValueError unless all are finite. Fortran's D exponents and decimal commas are understood."""
    values = [float(word.lower().replace("d", "e").replace(",", ".").replace("−", "-")) for word in words]
    if not np.all(np.isfinite(values)):
        raise ValueError
    return values


def _loading_site(name: str, rows: list[tuple[int, str]], place: tuple[float, float] | None) -> LoadingSite:
    values = []
    for number, text in rows:
        try:
            values.append(_numbers(words := re.sub(r"(?<=\d)-", " -", text).split()))
        except ValueError:
            raise InputError(_("line {} holds something that is not a number").format(number)) from None
        if len(words) != len(TIDES):
            raise InputError(_("line {} has {} numbers where 11 are needed").format(number, len(words)))
    if len(values) != 6:
        raise InputError(_("it has {} rows of numbers where 6 are needed").format(len(values)))
    if np.min(values[:3]) < 0 or np.max(values[:3]) > 0.5:
        raise InputError(_("its amplitudes, from line {}, are not from 0 to 0.5 m").format(rows[0][0]))
    return LoadingSite(name, np.array(values[:3]), np.array(values[3:]), place)


@lru_cache(maxsize=2)
def parse_blq(text: str) -> tuple[dict[str, LoadingSite], list[str]]:
    """The stations that can be read, and what is wrong with the others."""
    blocks: list[tuple[str, list[tuple[int, str]], list[tuple[float, float]]]] = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if line.startswith(("$$", "#")) or not line:
            if blocks and (
                place := re.search(rf"lon/lat:\s*({_NUMBER.pattern})\s+({_NUMBER.pattern})", line)
            ):
                blocks[-1][2].append((float(place[1]), float(place[2])))
        elif len(_NUMBER.findall(line)) < 4:
            blocks.append((" ".join(line.split())[:40], [], []))
        elif blocks:
            blocks[-1][1].append((number, line))
    if re.search(r"(?i)nm/s\^?2|gravity\s+loading", text[:3000]):
        raise InputError(_("That file is for gravity, not for displacement."))
    sites = dict[str, LoadingSite]()
    problems = []
    for name, rows, places in blocks:
        try:
            if name in sites:
                name += f" ({len(sites) + 1})"
            sites[name] = _loading_site(name, rows, places[0] if places else None)
        except InputError as error:
            problems.append(_("The station “{}” is left out: {}.").format(name, error))
    if not sites:
        cause = (
            problems[0]
            if any(rows for _name, rows, _places in blocks)
            else _("A station is a name and six rows of 11 numbers.")
        )
        raise InputError(_("No station could be read as BLQ.") + " " + cause)
    return sites, problems[:5]


def read_blq(path: Path) -> str:
    """The text, once it is known to hold a station."""
    parse_blq(text := read_text(path, limit_mb=20))
    return text


def read_gravity_field(path: Path, degree: int) -> tuple[Field, list[str]]:
    """Up to `degree`, with notes."""
    source = Source(path.name, path)
    head = dict[str, str]()
    notes = list[str]()
    coefficients = np.zeros((degree + 1, degree + 1), complex)
    highest = -1
    in_head = True
    for number, line in source.lines(detect_encoding(source)):
        key, *words = line.split() or [""]
        if in_head:
            head[key.lower()] = " ".join(words[:1])
            in_head = not key.lower().startswith("end_of_head")
            if number > 2000:
                break
        elif key in ("gfc", "gfct"):
            try:
                if not 0 <= (m := int(words[1])) <= (n := int(words[0])):
                    raise ValueError
                if n <= degree:
                    c, s = _numbers(words[2:4])
                    coefficients[n, m] = complex(c, -s)
            except (ValueError, IndexError):
                raise InputError(
                    _("Line {} of {} should be: gfc, degree, order, C, S.").format(number, path.name)
                ) from None
            highest = max(highest, n)
        elif key and not notes:
            notes.append(_("{} has terms that vary with time, which are not applied.").format(path.name))
    try:
        gm, radius = _numbers(
            [head.get("earth_gravity_constant") or head["gravity_constant"], head["radius"]]
        )
    except (KeyError, ValueError):
        gm = radius = 0
    body = head.get("body", "earth")
    is_earthly = abs(gm / 3.986e14 - 1) < 1e-3 and abs(radius / 6.378e6 - 1) < 2e-3
    if gm and not (body.lower() == "earth" and is_earthly):
        raise InputError(
            _(
                "{} is not a field of the Earth: it is for {}, with GM {:.4g} m³/s² and radius {:.0f} m."
            ).format(path.name, _("another body") if body.lower() == "earth" else body.title(), gm, radius)
        )
    if in_head or highest < 0 or not gm:
        raise InputError(
            _(
                "{} is not an ICGEM field of the Earth: that has earth_gravity_constant, radius, "
                "end_of_head and gfc lines."
            ).format(path.name)
        )
    if head.get("norm", "fully_normalized") != "fully_normalized":
        raise InputError(
            _("{} is not fully normalised, which is the only form that is read.").format(path.name)
        )
    if (stated := head.get("max_degree", "")).isdigit() and int(stated) > highest:
        notes.append(
            _("{} stops at degree {}, and says that it goes to {}: it may be cut short.").format(
                path.name, highest, stated
            )
        )
    coefficients[0, 0] = coefficients[0, 0] or 1
    size = min(highest, degree) + 1
    return Field(
        head.get("modelname") or path.name,
        gm,
        radius,
        coefficients[:size, :size],
        head.get("tide_system", "unknown"),
        highest,
    ), notes


def _ocean_words(line: str) -> list[str]:
    """A spreadsheet may have saved it again, with quotation marks or decimal commas."""
    if re.match(r'[\s"]*\d+,\d{3}[\s;"]', line):
        line = re.sub(r"(?<=\d),(?=\d)", ".", line)
    return re.findall(r'[^\s,;"]+', line.replace("．", "."))


def _is_row_of_coefficients(words: list[str]) -> bool:
    """As against a title or a comment. A spreadsheet's #VALUE! or #N/A starts no comment."""
    if len(words) < 7 or re.match(r"#(?!\S+[!?]$|N/A)", words[0]):
        return False
    return all(map(_NUMBER.fullmatch, words[-6:]))


def read_ocean_model(path: Path) -> TidalSeries:
    """Doodson number, name, degree, order, and C⁺, S⁺, C⁻, S⁻ in units of 1e-11. Degrees 2 to 4 are kept."""
    terms = []
    for number, line in enumerate(read_text(path, limit_mb=200).splitlines(), 1):
        words = _ocean_words(line)
        has_doodson = bool(words and re.fullmatch(r"\d?\d\d\.\d{3}", words[0]))
        if not has_doodson and not _is_row_of_coefficients(words):
            continue
        try:
            if not has_doodson:
                raise ValueError
            n, m, c_plus, s_plus, c_minus, s_minus = _numbers(words[2:])
        except ValueError:
            raise InputError(
                _("Line {} of {} should be: Doodson number, name, degree, order, C⁺, S⁺, C⁻, S⁻.").format(
                    number, path.name
                )
            ) from None
        if 2 <= n < TIDAL_SIZE and 0 <= m <= n:
            digits = words[0].replace(".", "").zfill(6)
            key = (int(digits[0]), *(int(digit) - 5 for digit in digits[1:]))
            name = f"{n:.0f}_{m:.0f}"
            terms.append((key, f"c{name}", 10 * (s_plus + s_minus), 10 * (c_plus + c_minus)))
            if m > 0:
                terms.append((key, f"s{name}", 10 * (c_minus - c_plus), 10 * (s_plus - s_minus)))
    if not terms:
        raise InputError(
            _(
                "{} has no ocean tide of degree 2 to 4 in the layout of the IERS's fes2004_Cnm-Snm.dat."
            ).format(path.name)
        )
    return TidalSeries.of_terms(terms)

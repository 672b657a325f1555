"""Telescopes' target lists: a name, a position, and fields whose meaning the whole file must agree on."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from workbench.errors import Caution
from workbench.i18n import _
from workbench.importing.known_names import is_known
from workbench.importing.tabular.delimited import Numbered, is_comment
from workbench.importing.tabular.grid import is_numeric, is_rule
from workbench.importing.tabular.positions import EQUINOX, PositionFinder, Split
from workbench.importing.tabular.raw import Line, RawTable, mostly

_KEYWORD = re.compile(r"(\w+)=(\S*)")
_HEADINGS = {"pmra": "pmRA", "pmdec": "pmDec", "pmepoch": "ref_epoch"}
_KECK_KEYWORDS = {"rotdest", "rotmode", "raoffset", "decoffset", "dra", "ddec", "wrap", "lgs"}
_FASTEST_ARCSEC_YR = 10.5  # Barnard's star
_YEAR = EQUINOX.pattern.removeprefix("(?i)")
_NUMBER = r"[+\-−]?[\d.]+"


@dataclass(frozen=True)
class _Convention:
    """What the fields after the declination are."""

    title: str
    pattern: str  # that they start with
    headings: Sequence[str]
    units: dict[str, str] = field(default_factory=dict)


_CONVENTIONS = (
    _Convention(
        _("Magellan catalogue"),
        rf"(?:{_YEAR})(?: {_NUMBER}){{3}} (?:HRZ|EQU|GRV|OFF)\b",
        ("equinox", "pmRA", "pmDec", *[""] * 8, "ref_epoch"),
        {"pmRA": "s/yr", "pmDec": "arcsec/yr"},
    ),
    _Convention(
        _("MMT catalogue"),
        rf"(?:{_NUMBER} ){{3}}\S+ (?:{_YEAR})(?!\S)",
        ("pmRA", "pmDec", "mag", "", "equinox"),
        {"pmRA": "s/cy", "pmDec": "arcsec/cy"},
    ),
    _Convention(_("Keck or Lick starlist"), rf"(?:{_YEAR})(?!\S)", ("equinox",)),
)


def _without_comment(text: str) -> str:
    return re.split(r"\s#(?!\d)", text, maxsplit=1)[0] if "#" in text else text


def _keywords(split: Split) -> dict[str, str]:
    return {found[1].lower(): found[2] for word in split.rest if (found := _KEYWORD.fullmatch(word))}


def _plain_fields(split: Split) -> list[str]:
    return [word for word in split.rest if "=" not in word or not _KEYWORD.fullmatch(word)]


def _keyword_motion_units(splits: Sequence[Split]) -> tuple[str, str] | None:
    """Keck and Lick write pmra= and pmdec= alike, in units a thousand times apart. None if both fit."""
    speeds = []
    digits = []
    for split in splits:
        given = _keywords(split)
        try:
            east, north = (float(given.get(key, 0)) for key in ("pmra", "pmdec"))
            dec_deg = float(re.findall(r"\d+", split.dec)[0]) + 1
        except ValueError:
            continue  # the row will say why
        speeds.append(math.hypot(15 * east * math.cos(math.radians(dec_deg)), north))
        digits.append(len(given.get("pmra", "").partition(".")[2]))
    is_keck = any(_KECK_KEYWORDS & set(_keywords(split)) for split in splits)
    moving = [speed for speed in speeds if speed]
    if not is_keck and 3 * sum(speed > _FASTEST_ARCSEC_YR for speed in moving) > len(moving):
        return "mas/yr", "mas/yr"
    fastest = max(moving, default=0)
    if is_keck or fastest < 1 or (fastest < _FASTEST_ARCSEC_YR and max(digits) > 2):
        return "s/yr", "arcsec/yr"
    return None


def read_starlist(
    lines: Callable[[], Iterator[Numbered]], sample: Sequence[Numbered], heading_count: int
) -> RawTable | None:
    """None if it is no such list. `heading_count` is that of a comment which may be a row of headings."""
    data = [
        (number, _without_comment(text))
        for number, text in sample
        if not is_comment(text) and not is_rule([text]) and text[0] not in "*%!"
    ]
    finder = PositionFinder([text for _number, text in data])
    placed = {n: split for n, text in data if isinstance(split := finder.split(text), Split)}
    splits = list(placed.values())
    if 2 * sum(bool(re.search("[,;|]$|[;|]", split.name)) for split in splits) >= len(splits):
        return None
    unplaced = [(n, text) for n, text in data if n not in placed and not is_known(text.strip())]
    if len(unplaced) > len(splits) + 2:
        return None

    def follows(convention: _Convention) -> bool:
        return mostly(splits, lambda split: re.match(convention.pattern, " ".join(split.rest), re.I))

    convention = next(filter(follows, _CONVENTIONS), _Convention(_("Text, with spaces"), "", ()))
    keywords = list(dict.fromkeys(key for split in splits for key in _keywords(split)))
    unplaced_numbers = {n for n, _text in unplaced}
    first_row = min(n for n, _text in data if n not in unplaced_numbers)
    titles = {n: text for n, text in unplaced if n < first_row}
    if (
        titles
        and not convention.pattern
        and mostly(splits, lambda split: len(split.cells) == len(titles[max(titles)].split()))
    ):
        return None  # headings, though not known ones
    if heading_count and not keywords:
        is_headed = mostly(splits, lambda split: len(split.cells) == heading_count)
        if not convention.pattern or (is_headed and convention is not _CONVENTIONS[0]):
            return None
    if convention.pattern:  # they may first come further down
        keywords += [key for key in (*_HEADINGS, "vmag") if key not in keywords and not convention.units]
    count = max(len(_plain_fields(split)) for split in splits)
    fields = [*convention.headings, *[""] * count][:count]
    headings = ["name", "RA", "Dec", *fields, *(_HEADINGS.get(key, key) for key in keywords)]
    units = {
        "RA": "" if all(re.fullmatch(r"[\d.,]+", split.ra) for split in splits) else "h",
        "Dec": "deg",
    } | convention.units
    notes = list[str]()
    if titles and first_row not in placed:  # among names, it may be one that is misspelt
        note = _("“{}” is no known name, and is taken as a title.").format(titles[max(titles)][:40])
        notes.append(Caution(note))
    rival_units = {}
    if not convention.units and "pmra" in keywords and convention.pattern:
        if motion := _keyword_motion_units(splits):
            units["pmRA"], units["pmDec"] = motion
            if motion[0] == "mas/yr":
                notes.append(_("The motions are too large for Keck's units, so they are Lick's, in mas/yr."))
                notes.append(_("“J2000” is taken as the ICRS, which is within 0.03″ of FK5 J2000."))
                # Such motions come from Hipparcos or Gaia, and must not get the FK5's spin.
                headings.append("frame")
        else:
            rival_units = {
                _("Keck's (s/yr and ″/yr)"): {"pm_ra": "s/yr", "pm_dec": "arcsec/yr"},
                _("Lick's (mas/yr)"): {"pm_ra": "mas/yr", "pm_dec": "mas/yr"},
            }
    if "dra" in keywords:
        notes.append(Caution(_("A moving target's rates (dra, ddec) are not applied.")))
    if directive := next((text for _number, text in sample if text[0] in "%!"), ""):
        notes.append(Caution(_("Lines such as “{}” are not applied.").format(directive[:40])))

    usual_fields = re.compile(convention.pattern, re.I)

    def cells(text: str) -> list[str] | str:
        split = finder.split(text)
        if split is None:  # a name to look up, or an equinox for the rows below
            return [text.strip(), *[""] * (len(headings) - 1)]
        if isinstance(split, str):
            return split
        plain = _plain_fields(split)
        if not usual_fields.match(" ".join(plain)):
            return _("It lacks the equinox, or another field that the other lines have.")
        given = _keywords(split) if len(plain) < len(split.rest) else {}
        name = split.name
        if convention is _CONVENTIONS[0]:
            name = re.sub(r"^\d+\s+", "", name)  # a running number
            plain[11:12] = [year if is_numeric(year) and year.strip("0.") else "" for year in plain[11:12]]
        padded = [*plain, *[""] * count][:count]
        found = [name, split.ra, split.dec, *padded, *(given.get(key, "") for key in keywords)]
        if len(found) < len(headings):
            found.append("icrs" if re.fullmatch(r"J?2000(\.0*)?", plain[0]) else "")
        return found

    def rows() -> Iterator[Line]:
        for number, text in lines():
            if not (is_rule([text]) or is_comment(text) or text[0] in "*%!" or number in titles):
                yield number, cells(_without_comment(text))

    above = [text for number, text in sample if number < min(placed)]
    if not convention.pattern:
        notes.append(_("The file has no headings, so each line is taken as a name, RA and Dec."))
    return RawTable(
        convention.title,
        headings,
        rows,
        [units.get(heading, "") for heading in headings],
        preamble="FK5" if convention.pattern else "\n".join(above),
        is_formal=bool(convention.pattern),
        notes=notes,
        rival_units=rival_units,
    )

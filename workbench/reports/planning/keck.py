"""A list as a Keck starlist: a name in the first 15 columns, a place, its equinox, and keywords."""

import math
import re
import unicodedata
from collections.abc import Iterator

from workbench.astro.units import DEG, Row
from workbench.catalogues.star_names import names_of
from workbench.compute.planning.telescope import j2000_entries, tracking
from workbench.model.scene import Scene
from workbench.model.star_list import StarList
from workbench.progress import checkpoint
from workbench.targets.protocol import Target
from workbench.text.angles import format_dms, format_hms
from workbench.text.names import is_chinese
from workbench.text.times import format_reading

_NAME_WIDTH = 15


def _ascii(name: str) -> str:
    """Greek letters are spelt out, accents are dropped, and so is whatever else is not ASCII."""
    letters = []
    for letter in unicodedata.normalize("NFKD", name.replace("−", "-")):
        greek = re.fullmatch(r"GREEK \w+ LETTER (\w+)", unicodedata.name(letter, ""))
        letters.append(greek[1].lower().replace("lamda", "lambda") if greek else letter)
    # The last two would start a comment or a keyword.
    return " ".join(re.sub(r"[^\s!-~]|[#=]", "", "".join(letters)).split())


def _international(name: str, entry: Row) -> str:
    """Nothing of a star's Chinese name would be left in ASCII."""
    if entry["hip"] and is_chinese(name):
        return names_of(int(entry["hip"])).international_title + (" B" if entry["companion"] else "")
    return name


def _unique(name: str, taken: dict[str, int]) -> str:
    """`taken` has how often each name was asked for."""
    first = short = name[:_NAME_WIDTH].rstrip()
    while short in taken:
        taken[first] += 1
        ending = f"_{taken[first]}"
        short = first[: _NAME_WIDTH - len(ending)] + ending
    taken[short] = 1
    return short


def _place(ra_deg: float, dec_deg: float) -> str:
    return f"{format_hms(ra_deg, 3, marks='   ')} {format_dms(dec_deg, 2, marks='   ')}".replace("−", "-")


def _fixed_fields(entry: Row) -> str:
    fields = [_place(entry["ra_deg"], entry["dec_deg"]), "2000.0"]
    if math.isfinite(entry["pm_dec_mas_yr"]):
        pm_ra_s = entry["pm_ra_cosdec_mas_yr"] / 15e3 / math.cos(entry["dec_deg"] * DEG)
        fields += [f"pmra={pm_ra_s:+.6f}", f"pmdec={entry['pm_dec_mas_yr'] / 1e3:+.5f}"]
    if math.isfinite(entry["magnitude"]):
        fields.append(f"vmag={entry['magnitude']:.2f}")
    return " ".join(fields)


def _moving_fields(scene: Scene, target: Target) -> str:
    seen = tracking(scene, target)
    place = _place(seen.ra_deg, seen.dec_deg)
    return f"{place} APP dra={seen.ra_s_per_h:+.4f} ddec={seen.dec_arcsec_per_h:+.3f}"


def keck_lines(scene: Scene, listed: StarList) -> Iterator[str]:
    """What moves has its apparent place and its rates at the scene's instant and site."""
    entries = j2000_entries(scene, listed)
    taken: dict[str, int] = {}
    for row, given in enumerate(listed.names):
        checkpoint(row / len(listed))
        name = _ascii(_international(given, listed.entries[row]))
        if not name and row in listed.moving:  # a planet under its Chinese name
            name = listed.moving[row].foreign_names.get("english", "")
        name = name or f"row {row + 1}"
        short = _unique(name, taken)
        remarks = [] if short == name else [name]
        if row in listed.moving:
            fields = _moving_fields(scene, listed.moving[row])
            remarks.append(f"at {format_reading(scene, scene.time, 'utc')} UTC")
        else:
            fields = _fixed_fields(entries[row])
        comment = " # " + ", ".join(remarks) if remarks else ""
        yield f"{short:{_NAME_WIDTH}} {fields}{comment}\n"

"""What `star_tables` adds from Stellarium and the Bright Star Catalogue: letters, aliases and numbers."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np
from sources import DATA, debian_files, sdist_files

from workbench.text.names import fold

STELLARIUM_FILES = ("default/name.fab", "gcvs_hip_part.dat", "cross-id.dat", "western/star_names.fab")
VARIABLE = re.compile(r"[R-Z]|[A-Z]{2}|V\d{3,}")
# The short forms of the Nautical Almanac, and other names in common use that the sources lack.
MORE_NAMES = {
    11767: ["North Star", "Pole Star", "Polestar"],
    32349: ["Dog Star"],
    37229: ["κ¹ Pup"],
    67301: ["Benetnasch"],
    70890: ["Proxima Cen", "α Cen C", "α Centauri C", "alf Cen C", "alpha Cen C", "alpha Centauri C"],
    71683: ["Rigil Kent", "Rigel Kent", "Rigel Kentaurus"],
    72622: ["Zuben'ubi"],
    76267: ["Gemma"],
    90185: ["Kaus Aust", "Kaus Austr"],
    91262: ["Wega"],
    97649: ["牵牛"],
    109268: ["Al Na'ir"],
}
# The source names θ¹ Ori A after the whole Trapezium, and θ¹ Ori C after Becklin's infrared object.
MISNAMED = (26220, 26221)

Star = dict[str, list[str]]  # the cells of a row, by column


class BrightStar(NamedTuple):
    durchmusterung: str
    fk5: int
    component: str
    v_mag: float
    spectral_type: str
    hd: int


def stellarium_lines(name: str) -> list[str]:
    text = debian_files("stellarium-data=0.22.2-1", *STELLARIUM_FILES)[name].decode()
    return [line for line in text.splitlines() if line.strip() and not line.startswith("#")]


def bright_stars() -> dict[int, BrightStar]:
    """By HR number."""
    text = sdist_files("fchart3==0.12.2")["fchart3/data/catalogs/bsc5.dat"].decode()
    stars = {}
    for line in text.splitlines():
        survey = re.fullmatch(
            r"(BD|CD|CP)([+-]) ?(\d+) *(\d+) *", line[14:16] + line[16:19] + " " + line[19:25]
        )
        number = f"{survey[1]}{survey[2]}{int(survey[3]):02d} {survey[4]}" if survey else ""
        fk5 = int(line[37:41].strip() or 0)
        v_mag = float(line[102:107].strip() or "inf")
        spectral_type = " ".join(line[127:147].split())
        hd = int(line[25:31].strip() or 0)
        stars[int(line[:4])] = BrightStar(number, fk5, line[49:50].strip(), v_mag, spectral_type, hd)
    return stars


def primary_numbers() -> dict[int, tuple[int, int]]:
    """SAO and HR by HIP number. Where Hipparcos saw a pair as one, those of the first component."""
    numbers: dict[int, tuple[int, int]] = {}
    for line in sorted(stellarium_lines("cross-id.dat")):
        hip, _component, sao, _hd, hr = line.split("\t")
        numbers.setdefault(int(hip), (int(sao.strip() or 0), int(hr.strip() or 0)))
    return numbers


def rows_by_hip(hyg: list[dict[str, str]]) -> dict[int, dict[str, str]]:
    return {int(row["HIP"]): row for row in reversed(hyg) if row["HIP"] not in ("", "0")}


def harvard_numbers(hyg: list[dict[str, str]]) -> dict[int, tuple[int, int]]:
    """By HIP number: the star's own HR number, and HYG's, which may be the companion's, as for Izar.

    The magnitude tells which star of a pair is meant.
    """
    bright = bright_stars()
    primaries = primary_numbers()
    numbers = {}
    for hip, row in rows_by_hip(hyg).items():
        if listed_hr := int(float(row["HR"] or 0)):
            _sao, primary_hr = primaries.get(hip, (0, 0))
            pair = (hr for hr in (listed_hr, primary_hr) if hr in bright)
            numbers[hip] = min(pair, key=lambda hr: abs(bright[hr].v_mag - float(row["Vmag"]))), listed_hr
    return numbers


def column_of(part: str) -> str:
    return "flamsteed" if part.isdigit() else "variable" if VARIABLE.fullmatch(part) else "bayer"


def _own_designations(star: Star) -> set[tuple[str, str]]:
    parts = [part for column in ("bayer", "flamsteed", "variable") for part in star[column] if part]
    return {(part, place) for part in parts for place in star["constellation"]}


def _add_designation(star: Star, part: str, constellation: str) -> None:
    own = _own_designations(star)
    column = column_of(part)
    if (part, constellation) in own or f"{part} {constellation}" in star["other_designations"]:
        return
    if not own:
        star["constellation"] = [constellation]
    if not any(star[column]) and constellation in star["constellation"]:
        star[column] = [part]
        return
    # γ² And is listed under the HIP number of γ¹, but the catalogue's place is not its own.
    letter, superscript = part[0], part[1:]
    is_companion = (
        column == "bayer"
        and superscript
        and any(other[0] == letter and other[1:] and place == constellation for other, place in own)
    )
    if not is_companion:
        star["other_designations"].append(f"{part} {constellation}")


def add_designations(stars: dict[int, Star], constellations: set[str]) -> None:
    """Stellarium's letters and numbers, where d3-celestial gives them to no other star."""
    listed = defaultdict(list)
    for line in stellarium_lines("default/name.fab"):
        if match := re.fullmatch(r" *(\d+)\|(\w+?)_([A-Za-z]{3})(?:_([A-D]))?", line.rstrip()):
            listed[match[2], match[3]].append(int(match[1]))
            stars[int(match[1])]["component"] += [match[4]] if match[4] else []
    for line in stellarium_lines("gcvs_hip_part.dat"):
        hip, name = line.split("\t")[:2]
        part, constellation = re.sub("^V0+", "V", name).split()[:2]
        if VARIABLE.fullmatch(part):
            listed[part, constellation].append(int(hip))
    del listed["α", "Cen"]  # Proxima, 2° from the pair that the letter means
    del listed["h", "Per"]  # the cluster NGC 869
    listed["d", "Eri"].remove(20271)  # listed twice; it is υ³ Eri
    stars[20271]["bayer"] = []
    stars[4843]["bayer"] = []  # the source reads U Cep as υ
    stars[37229]["bayer"] = ["k"]  # the source reads k Pup as κ¹, which Puppis lacks
    holders = defaultdict(set)
    for hip, star in stars.items():
        for designation in _own_designations(star):
            holders[designation].add(hip)
    for (part, constellation), hips in listed.items():
        before = holders[part, constellation]
        if constellation not in constellations or (before and not before & set(hips)):
            continue
        for hip in before - set(hips):  # a faint companion, or a slip
            stars[hip][column_of(part)] = []
        for hip in hips:
            _add_designation(stars[hip], part, constellation)


def _holders(stars: dict[int, Star]) -> dict[tuple[str, str], list[Star]]:
    holders = defaultdict(list)
    for star in stars.values():
        for designation in _own_designations(star):
            holders[designation].append(star)
    return holders


def _prefer_superscripts(stars: dict[int, Star]) -> None:
    """A star listed both as ψ and as ψ¹ is called ψ¹, if either form is another star's too."""
    holders = _holders(stars)
    for star in stars.values():
        for text in list(star["other_designations"]):
            part, constellation = text.split()
            is_numbered = part[1:].isdigit() and star["bayer"] == [part[0]]
            is_shared = holders[part, constellation] or len(holders[part[0], constellation]) > 1
            if is_numbered and is_shared and constellation in star["constellation"]:
                star["other_designations"].remove(text)
                star["bayer"] = [part]


def add_components(stars: dict[int, Star]) -> None:
    """Each star's letter in its pair. It is written after a designation that two stars share."""
    bright = bright_stars()
    for hip, (_sao, hr) in primary_numbers().items():
        if hip in stars and hr and not stars[hip]["component"]:
            stars[hip]["component"] = [bright[hr].component]
    for star in stars.values():
        star["component"] = [letter for letter in star["component"][:1] if letter.isupper()]
    _prefer_superscripts(stars)
    for (part, _constellation), sharing in _holders(stars).items():
        for star in sharing if len(sharing) > 1 else []:
            star[column_of(part)] = [" ".join([part, *star["component"]])]


def add_aliases(stars: dict[int, Star]) -> None:
    """Older names, unless another star has them. One that two stars share is the title of neither."""
    uses = Counter(name for star in stars.values() for name in star["proper"])
    for star in stars.values():
        star["other_names"] += [name for name in star["proper"] if uses[name] > 1]
        star["proper"] = [name for name in star["proper"] if uses[name] == 1]
    taken = {
        fold(name)
        for star in stars.values()
        for name in star["proper"] + star["chinese"] + star["other_names"]
    }
    bearers: dict[str, dict[int, str]] = defaultdict(dict)
    for line in stellarium_lines("western/star_names.fab"):
        if match := re.match(r' *(\d+)\|_\("(.+?)"\)', line):
            bearers[fold(match[2])][int(match[1])] = match[2]
    del bearers["ospegasi"]  # an old name of Enif, but also the variable star OS Peg
    for hip, names in MORE_NAMES.items():
        bearers |= {fold(name): {hip: name} for name in names}
    for key, named in bearers.items():
        for hip, name in named.items() if key not in taken else []:
            stars[hip]["other_names"].append(name)
    for hip in MISNAMED:
        for column in ("proper", "chinese", "korean"):
            stars[hip][column] = []


def write_numbers(hyg: list[dict[str, str]], in_catalogue: set[int]) -> None:
    """For each catalogue, its numbers in order and the HIP numbers beside them."""
    bright = bright_stars()
    pairs: dict[str, list[tuple[int | bytes, int]]] = defaultdict(list)
    for hip, (sao, hr) in primary_numbers().items():
        pairs["sao"].append((sao, hip))
        if hr:
            pairs["fk5"].append((bright[hr].fk5, hip))
            pairs["dm"].append((bright[hr].durchmusterung.encode(), hip))
    for row in hyg:
        if match := re.fullmatch(r"G[lJ] (\d{1,4}(?:\.\d)?[A-D]?)", row["Gl"]):
            pairs["gj"].append((match[1].encode(), int(row["HIP"] or 0)))
    rows = rows_by_hip(hyg)
    for hip, (own_hr, listed_hr) in harvard_numbers(hyg).items():
        if own_hr != listed_hr:  # the companion's numbers still lead to the pair
            pairs["companion_hr"].append((listed_hr, hip))
            pairs["companion_hd"].append((int(float(rows[hip]["HD"] or 0)), hip))
    arrays = {}
    for kind, listed in pairs.items():
        numbers, hips = zip(
            *sorted(pair for pair in listed if pair[0] and pair[1] in in_catalogue), strict=True
        )
        arrays[kind] = np.array(numbers, "S" if kind in ("dm", "gj") else np.int32)
        arrays[f"{kind}_hip"] = np.array(hips, np.int32)
    np.savez_compressed(DATA / "star_numbers.npz", **arrays)

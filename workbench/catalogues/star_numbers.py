"""Stars by their numbers in catalogues."""

import re
from functools import cache
from typing import NamedTuple

import numpy as np

from workbench.astro.units import Array
from workbench.catalogues import hipparcos
from workbench.paths import bundled

_PLAIN = re.compile(r"(HIP|HD|HR|BS|SAO|FK5(?=\D)|Gaia[ _]?E?DR3)[ _-]?0*(\d{1,19})", re.I)
_GLIESE = re.compile(r"(?:GJ|Gl\.?|Gliese|Wo|格利泽)[ _-]?0*(\d{1,4}(?:\.\d)?) ?((?-i:[A-D]?))", re.I)
_DURCHMUSTERUNG = re.compile(r"(BD|CD|CoD|CPD?) ?([+-]) ?(\d\d?)[ °_]+0*(\d{1,5})", re.I)
_SURVEYS = {"COD": "CD", "CPD": "CP"}


class Number(NamedTuple):
    kind: str  # hip, hd, hr, sao, fk5, gaia, gj or dm
    value: int | str

    @property
    def text(self) -> str:
        if self.kind == "dm":
            return str(self.value).replace("CP", "CPD")
        return f"{'Gaia DR3' if self.kind == 'gaia' else self.kind.upper()} {self.value}"


def parse_number(text: str) -> Number | None:
    if match := _PLAIN.fullmatch(text):
        prefix = match[1].lower()
        return Number("gaia" if prefix.startswith("gaia") else prefix.replace("bs", "hr"), int(match[2]))
    if match := _GLIESE.fullmatch(text):
        return Number("gj", match[1] + match[2])
    if match := _DURCHMUSTERUNG.fullmatch(text):
        survey = _SURVEYS.get(match[1].upper(), match[1].upper())
        return Number("dm", f"{survey}{match[2]}{int(match[3]):02d} {match[4]}")
    return None


@cache
def table(kind: str) -> tuple[Array, Array]:
    """A catalogue's numbers in order, and the HIP numbers of those stars."""
    if kind in ("hip", "hd", "hr"):
        rows = hipparcos.catalogue()
        numbers = rows[kind]
        hips = rows["hip"]
        if kind != "hip":  # where Hipparcos saw a pair as one star, the companion's number finds that too
            with np.load(bundled("data", "star_numbers.npz")) as arrays:
                numbers = np.concatenate([numbers, arrays[f"companion_{kind}"]])
                hips = np.concatenate([hips, arrays[f"companion_{kind}_hip"]])
    elif kind == "gaia":
        with np.load(bundled("data", "gaia_dr3.npz")) as arrays:
            numbers = arrays["source_id"]
            hips = arrays["hip"]
    else:
        with np.load(bundled("data", "star_numbers.npz")) as arrays:
            return arrays[kind], arrays[f"{kind}_hip"]
    known = np.flatnonzero(numbers)
    order = known[np.argsort(numbers[known])]
    return numbers[order], hips[order]


def _between(kind: str, first: int | bytes, last: int | bytes) -> slice:
    numbers = table(kind)[0]
    if isinstance(last, int) and last > np.iinfo(numbers.dtype).max:
        return slice(0)
    # In the table's own type, or numpy would convert the whole table for each search.
    bounds = np.array([first, last], numbers.dtype if isinstance(last, int) else None)
    return slice(numbers.searchsorted(bounds[0]), numbers.searchsorted(bounds[1], "right"))


def hips_of(number: Number) -> list[int]:
    """Gliese's number of a pair gives both its stars."""
    if number.kind == "hip":
        is_listed = int(number.value) < 1_000_000 and hipparcos.row_of(int(number.value)) is not None
        return [int(number.value)] if is_listed else []
    value = number.value.encode() if isinstance(number.value, str) else number.value
    hips = table(number.kind)[1]
    found = hips[_between(number.kind, value, value)]
    if not len(found) and isinstance(value, bytes) and number.kind == "gj":
        found = hips[_between("gj", value + b"A", value + b"D")]
    return list(dict.fromkeys(found.tolist()))


def longer_numbers(number: Number, limit: int) -> list[tuple[Number, int]]:
    """Those that begin with the same digits, with their HIP numbers."""
    if not isinstance(number.value, int) or not number.value:
        return []
    numbers, hips = table(number.kind)
    found = []
    for scale in (10, 100, 1000, 10_000, 100_000):
        rows = _between(number.kind, number.value * scale, (number.value + 1) * scale - 1)
        pairs = zip(numbers[rows][:limit].tolist(), hips[rows][:limit].tolist(), strict=True)
        found += [(Number(number.kind, value), hip) for value, hip in pairs]
    return found[:limit]

"""Finding an observatory or a city by whole words. Of several, the best known comes first."""

import csv
import difflib
import re
from collections.abc import Iterable
from functools import cache
from itertools import islice
from typing import TypeAlias

from workbench.astro.earth.site import Site
from workbench.catalogues import cities
from workbench.catalogues.cities import City, city_of_zone
from workbench.catalogues.observatories import Observatory, distance_km, observatories, zone_of
from workbench.errors import InputError
from workbench.i18n import _
from workbench.paths import bundled
from workbench.text.names import fold, is_chinese, words

__all__ = ["ListedSite", "city_of_zone", "find_site", "matching_sites", "prepare", "zone_of"]

ListedSite: TypeAlias = Observatory | City

_ELSEWHERE_KM = 50
_WELL_KNOWN_POPULATION = 100_000
_OTHER_NAME_WEIGHT = 0.05  # "Bombay" finds Mumbai, but a nickname does not displace a real city
_ABBREVIATIONS = {"mt": "mount", "obs": "observatory"}
_KIND_OF_PLACE = re.compile("(observatory|telescopes?|天文台|观测站|观测基地|望远镜|站)$")


def _words(text: str) -> list[str]:
    return [_ABBREVIATIONS.get(word, word) for word in words(text)]


@cache
def _by_code() -> dict[str, Observatory]:
    return {observatory.code: observatory for observatory in observatories()}


@cache
def _with_words() -> list[tuple[list[str], Observatory]]:
    return [(_words(observatory.name), observatory) for observatory in observatories()]


@cache
def familiar_names() -> dict[str, Observatory]:
    """What people call the great observatories, folded."""
    with bundled("data", "observatory_names.csv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    return {
        fold(name): _by_code()[row["code"]]
        for row in rows
        if row["code"] in _by_code()
        for name in row["names"].split("|")
    }


def prepare() -> None:
    """Load the tables ahead of the first key press."""
    matching_sites("Greenwich")


def _identified(text: str) -> ListedSite | None:
    """By a code or a whole label, which only one site has."""
    if observatory := _by_code().get(text.upper()):
        return observatory
    observatory = _by_code().get(text.rstrip(")")[-3:].upper())
    if observatory and fold(text) == fold(observatory.label):
        return observatory
    return next(cities.labelled(text), None) if "," in text else None


def _familiar(typed: list[str], prefix: bool) -> list[Observatory]:
    known = familiar_names()
    key = "".join(typed[1:] if typed[0] == "the" else typed)
    if prefix:
        return [observatory for name, observatory in known.items() if name.startswith(key)]
    return [known[name] for name in (key, _KIND_OF_PLACE.sub("", key)) if name in known][:1]


def _observatories_holding(typed: list[str], prefix: bool) -> list[Observatory]:
    def holds(name: list[str]) -> bool:
        has_last = any(word.startswith(typed[-1]) for word in name) if prefix else typed[-1] in name
        return has_last and all(word in name for word in typed[:-1])

    def rank(name: list[str], observatory: Observatory) -> tuple[bool, ...]:
        """A parent observatory comes before its stations."""
        start = "".join(name)
        return (
            not observatory.is_on_ground,
            observatory.code not in great,
            not start.startswith("".join(typed) + "observatory"),
            not start.startswith("".join(typed)),
        )

    great = {observatory.code for observatory in familiar_names().values()}
    found = [(name, observatory) for name, observatory in _with_words() if holds(name)]
    return [observatory for _name, observatory in sorted(found, key=lambda pair: rank(*pair))]


def _lies_in(city: City, typed: str) -> bool:
    """Whether the folded text is made of the names or codes of its state and country."""
    return re.fullmatch(f"(?:{'|'.join(city.areas)}){{0,2}}", typed) is not None


def _cities_called(typed: list[str]) -> list[City]:
    """The name may be followed by a state or a country."""
    for count in range(len(typed), 0, -1):
        key = "".join(typed[:count])
        found = [city for city in cities.named(key) if _lies_in(city, "".join(typed[count:]))]
        if found:
            weights = [1 if city.names[0] == key else _OTHER_NAME_WEIGHT for city in found]
            ranked = sorted(zip(weights, found, strict=True), key=lambda pair: -pair[0] * pair[1].population)
            return [city for _weight, city in ranked]
    return []


def _is_near(site: Site, listed: ListedSite) -> bool:
    return distance_km(site, listed.lat_deg, listed.lon_deg or 0) < _ELSEWHERE_KM


def _called(typed: list[str]) -> list[ListedSite]:
    """By whole name. An observatory goes before a city, unless that is a large one somewhere else."""
    key = "".join(typed)
    towns = _cities_called(typed)
    domes = [observatory for name, observatory in _with_words() if "".join(name) == key]
    if not towns or towns[0].population < _WELL_KNOWN_POPULATION:
        return [*domes, *towns]
    largest = towns[0].site()[0]
    return [*(dome for dome in domes if dome.is_on_ground and _is_near(largest, dome)), *towns, *domes]


def _distinct(found: Iterable[ListedSite]) -> list[ListedSite]:
    return list({listed.label: listed for listed in found}.values())


def _matches(text: str, limit: int, prefix: bool) -> list[ListedSite]:
    typed = _words(text)
    if not typed:
        return []
    identified = _identified(" ".join(text.split()))
    if identified and not prefix:
        return [identified]
    found: list[ListedSite] = [identified] if identified else []
    found += _familiar(typed, prefix=False)
    found += _called(typed)
    if prefix:
        found += _familiar(typed, prefix=True)
        found += islice(cities.named("".join(typed), prefix=True), limit // 2)
    found += _observatories_holding(typed, prefix)
    found += islice(cities.with_words(typed), limit)
    return _distinct(found)


def matching_sites(text: str, limit: int = 40, prefix: bool = False) -> list[ListedSite]:
    """Those on the ground, best first. With `prefix`, the last word may be unfinished."""
    return [listed for listed in _matches(text, limit, prefix) if listed.is_on_ground][:limit]


def offered_label(listed: ListedSite, text: str) -> str:
    """Whoever types in Chinese is shown the Chinese name that matched, before the English one."""
    if not is_chinese(text):
        return listed.label
    if isinstance(listed, City):
        names = list(listed.names)
    else:
        names = [name for name, observatory in familiar_names().items() if observatory is listed]
    matching = [name for name in names if name.startswith(fold(text))]
    return f"{matching[0]} · {listed.label}" if matching else listed.label


def _near_misses(text: str) -> list[ListedSite]:
    known: dict[str, ListedSite] = {
        city.names[0]: city for city in reversed(list(islice(cities.all_cities(), 3000)))
    }
    known |= {fold(observatory.name.partition(",")[0]): observatory for observatory in observatories()}
    known |= familiar_names()
    close = [known[key] for key in difflib.get_close_matches(fold(text), known, 3, 0.75)]
    return _distinct(matching_sites(text, 3, prefix=True) + close)[:3]


def find_site(text: str) -> tuple[Site, list[str]]:
    """The best match, and a note that lists the others if they lie elsewhere."""
    found = _matches(text, 40, prefix=False)
    if not found:
        close = "; ".join(listed.label for listed in _near_misses(text))
        hint = _("Did you mean {}?").format(close) if close else _("Give its latitude and longitude.")
        raise InputError(_("No observatory or city is called “{}”.").format(text) + " " + hint)
    site, notes = found[0].site()
    others = [listed.label for listed in found[1:] if listed.is_on_ground and not _is_near(site, listed)]
    if others:
        shown = "; ".join(others[:4]) + ("; …" if len(others) > 4 else "")
        notes.append(_("“{}” is taken as {}. It also matches {}.").format(text.strip(), site.name, shown))
    return site, notes

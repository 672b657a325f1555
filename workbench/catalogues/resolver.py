"""The one search for a target. It gives the right object, or refuses and lists the candidates.

The tables are tried from the cheapest to load to the dearest, and the first that knows the text decides.
"""

import difflib
import re
from dataclasses import replace
from functools import cache
from typing import NamedTuple, TypeAlias

from workbench.astro.solar_system.bodies import BODIES
from workbench.astro.units import DEG
from workbench.astro.vectors import direction, separation
from workbench.catalogues import deep_sky, small_bodies, star_search
from workbench.catalogues.binaries import companion_sources
from workbench.catalogues.deep_sky import DeepSkyObject
from workbench.catalogues.designations import Match, constellation_spellings, parse_designation
from workbench.catalogues.proper_names import find_by_proper_name, namesake_notes
from workbench.catalogues.star_names import names_of
from workbench.catalogues.star_numbers import Number, parse_number
from workbench.catalogues.stars import CatalogueStar, companion_of
from workbench.errors import Caution, InputError
from workbench.i18n import _
from workbench.targets.body import BodyTarget
from workbench.targets.protocol import Target
from workbench.targets.typed import TypedStar
from workbench.text.coordinates import parse_coordinates
from workbench.text.names import fold
from workbench.text.quantities import format_number, plain

Fixed: TypeAlias = CatalogueStar | DeepSkyObject

_MOST_LISTED = 8
_PLUTO = ("134340", "134340pluto")
# Some are asteroids' names too, and whoever types Europa seldom means (52).
_MOONS = re.compile(
    "phobos|deimos|io|europa|ganymede|callisto|amalthea|metis|adrastea|leda|mimas|enceladus|tethys|dione"
    "|rhea|titan|hyperion|iapetus|phoebe|pandora|ariel|umbriel|titania|oberon|miranda|triton|nereid|charon"
)


class NotInCatalogue(InputError):
    """The name is known, but Hipparcos-2 has no place for it."""


class Offer(NamedTuple):
    label: str  # a line in a list
    text: str  # what `find_target` knows it by


def prepare() -> None:
    """Build the indexes ahead of the first key press."""
    star_search.prepare()
    deep_sky.name_index()
    small_bodies.find("Ceres")


def several(text: str, candidates: list[str]) -> InputError:
    """The refusal of a name that several objects have."""
    listed = "; ".join(candidates[:_MOST_LISTED])
    if len(candidates) > _MOST_LISTED:
        listed = _("{}; and {} more").format(listed, len(candidates) - _MOST_LISTED)
    return InputError(_("“{}” could be any of these: {}. Type the one that you mean.").format(text, listed))


@cache
def _body_names() -> dict[str, BodyTarget]:
    names = {
        fold(name): BodyTarget(body)
        for body in BODIES.values()
        for name in (body.key, body.name, *body.aliases.split())
    }
    return names | dict.fromkeys(_PLUTO, names["pluto"])


def _body(text: str) -> BodyTarget | None:
    return _body_names().get(fold(re.sub(r"(?i)^the ", "", text)))


def _described(target: Fixed) -> str:
    """With what tells it from its neighbours: Meissa (λ Ori, HIP 26207)."""
    if isinstance(target, CatalogueStar):
        others = [*names_of(target.hip).designations[:1], f"HIP {target.hip}"]
    else:
        others = [target.number]
    others = [other for other in others if other != target.name]
    return f"{target.name} ({', '.join(others)})" if others else target.name


def _one_of(text: str, found: list[Fixed]) -> tuple[Fixed, list[str]]:
    """The first, with a note, if the rest lie beside it as in a double star. Otherwise it is refused."""
    first, *others = dict.fromkeys(found)
    if not others:
        return first, []
    places = [direction(*(angle_deg * DEG for angle_deg in each.ra_dec_deg)) for each in found]
    if any(separation(places[0], place) > star_search.SAME_OBJECT_DEG * DEG for place in places):
        raise several(text, [_described(each) for each in (first, *others)])
    note = _("“{}” also names {}. The brightest, {}, is shown.")
    return first, [Caution(note.format(text, ", ".join(map(_described, others)), first.name))]


def _star_of(text: str, matches: list[Match]) -> tuple[Fixed, list[str]]:
    placed = [match for match in matches if match.names.hip]
    if not placed:
        raise NotInCatalogue(
            _(
                "{} is not in Hipparcos-2, which omits faint stars and a few that it could not measure. "
                "Type its coordinates instead."
            ).format(matches[0].text)
        )
    if len(placed) > 1:
        placed.sort(key=lambda match: star_search.magnitude_of(match.names.hip))
    star, notes = _one_of(
        text, [CatalogueStar(match.names.hip, called=_as_shown(text, match)) for match in placed]
    )
    return star, [Caution(placed[0].remark), *notes] if placed[0].remark else notes


def _as_shown(text: str, match: Match) -> str:
    """What was typed, in the catalogue's spelling if it is in Latin letters."""
    return match.text if fold(text).isascii() else text


def _component(text: str, stem: str, letter: str) -> tuple[Fixed, list[str]] | None:
    """A component's letter is the one that the double-star catalogues give, not its rank in brightness."""
    system = star_search.whole_matches(stem)
    if not system or not system[0].names.hip:
        return _star_of(stem, system) if system else None
    orbiting = [companion for match in system if (companion := companion_of(match.names.hip))]
    if letter == "B" and len(orbiting) == 1:
        return replace(orbiting[0], called=text), []
    designation = parse_designation(stem)
    if len(system) == 1 and not (designation and designation.superscript):
        system = star_search.with_neighbours(system[0])
    lettered = [match for match in system if match.names.component == letter]
    if not lettered and letter == "A" and not any(match.names.component for match in system):
        lettered = system
    if not lettered:
        known = ", ".join(_described(CatalogueStar(match.names.hip)) for match in system)
        message = _("No component {} of {} is built in, only {}. Type its coordinates instead.")
        raise NotInCatalogue(message.format(letter, stem, known))
    return _star_of(text, [match._replace(text=text) for match in lettered])


def _unlisted_number(number: Number) -> NotInCatalogue:
    if number.kind in ("dm", "fk5"):
        text = _("{} is not built in: such numbers are known for the Bright Star Catalogue only.")
    elif number.kind == "gaia":
        text = _("{} is not built in: Gaia's numbers are known for the stars of Hipparcos only.")
    else:
        text = _("{} has no astrometry in Hipparcos-2.")
    return NotInCatalogue(text.format(number.text) + " " + _("Type its coordinates instead."))


def _by_number(number: Number) -> tuple[Fixed, list[str]] | None:
    """A companion that Hipparcos lacks. Any other number that has no star is refused."""
    primary = companion_sources().get(int(number.value)) if number.kind == "gaia" else None
    if primary and (companion := companion_of(primary)):
        return replace(companion, called=number.text), []
    split = star_search.split_component(number.text) if number.kind == "gj" else None
    if split and (found := _component(number.text, *split)):
        return found
    raise _unlisted_number(number)


def _fixed(text: str) -> tuple[Fixed, list[str]] | None:
    if number := parse_number(text):
        matches = star_search.whole_matches(text)
        return _star_of(text, matches) if matches else _by_number(number)
    if not deep_sky.is_number(text) and (matches := star_search.whole_matches(text)):
        return _star_of(text, matches)
    if objects := deep_sky.find(text):
        objects.sort(key=lambda each: each.entry.vmag or 99)
        return _one_of(text, list(objects))
    split = star_search.split_component(text)
    return _component(text, *split) if split else None


def find_small_body(text: str) -> small_bodies.Listed | None:
    """An asteroid or a comet, with the planets' attraction. Here a bare number is an asteroid's."""
    found = small_bodies.find(plain(text))
    if len(found) > 1:
        raise several(text, [listed.orbit.name for listed in found])
    return found[0] if found else None


def _moving(text: str) -> tuple[Target, list[str]] | None:
    listed = find_small_body(text)
    if text.isdecimal():
        candidates = [listed.orbit.name] if listed else []
        numbered = [
            offer for prefix in ("M", "NGC", "HR", "HIP", "HD") for offer in _whole_offers(f"{prefix} {text}")
        ]
        if candidates or numbered:
            message = _("A number needs its catalogue. “{}” could be {}.")
            raise InputError(message.format(text, "; ".join(candidates + [offer.text for offer in numbered])))
    if _MOONS.fullmatch(fold(text)):
        message = _("{} is a planet's moon, and the ephemeris holds none but the Earth's.").format(text)
        asteroid = _("For the asteroid, type {}.").format(listed.orbit.name) if listed else ""
        raise InputError(f"{message} {asteroid}".strip())
    return (BodyTarget.of_orbit(listed.orbit), [listed.origin]) if listed else None


def find_moving(text: str) -> tuple[Target, list[str]] | None:
    """A body of the solar system, if the text names one; with notes on where its elements come from."""
    body = _body(plain(text))
    return (body, []) if body else _moving(plain(text))


def _unknown(text: str, with_hints: bool) -> InputError:
    close = ", ".join(offer.text for offer in offers(text[:60], 4)) if with_hints else ""
    hint = _("Did you mean {}?").format(close) if close else ""
    designation = parse_designation(text)
    if (
        designation
        and designation.is_variable
        and fold(designation.constellation) in constellation_spellings()
    ):
        message = _("{} is the name of a variable star that Hipparcos-2 lacks. Type its coordinates instead.")
        return NotInCatalogue(f"{message.format(text)} {hint}".strip())
    if with_hints and not hint:
        hint = _("Try Vega, α Lyr, HIP 11767, M 31, Mars, Vesta, or its coordinates.")
    message = _("No star or other object is called “{}”.").format(text)
    return InputError(f"{message} {hint or _('Give its coordinates.')}")


def find_target(text: str) -> tuple[Target, list[str]]:
    """Anything built in, or ICRS coordinates on one line; and notes on how the text was read."""
    name = plain(text)
    if body := _body(name):
        return body, []
    if star := find_by_proper_name(name):
        return star
    if coordinates := parse_coordinates(text):
        return TypedStar(coordinates.ra_deg, coordinates.dec_deg), coordinates.notes
    found = _fixed(name) or _moving(name)
    if found is None:
        raise _unknown(name, with_hints=True)
    target, notes = found
    return target, notes + namesake_notes(name)


def cautions_on(text: str) -> list[str]:
    """For a name in a list or a log: how it was read, if that may not be what was meant."""
    try:
        found = _fixed(plain(text))
    except InputError:
        return []
    return found[1] if found else []


def find_fixed(text: str, with_hints: bool = False) -> Fixed:
    """A star or a deep-sky object, for a list of names. Hints are slow, so a long list asks for few."""
    name = plain(text)
    is_body = _body(name) is not None
    if not is_body and (found := _fixed(name)):
        return found[0]
    if is_body or (with_hints and not name.isdecimal() and small_bodies.find(name)):
        raise InputError(_("{} moves, and a star is needed here.").format(text))
    raise _unknown(name, with_hints)


def find_catalogue_star(text: str, with_hints: bool) -> CatalogueStar:
    found = find_fixed(text, with_hints)
    if not hip_of(found):
        raise InputError(
            _("“{}” is not a star of Hipparcos-2.").format(text) + " " + _("Give its coordinates.")
        )
    return CatalogueStar(hip_of(found))


def hip_of(target: Target) -> int:
    """Zero for all that has no row of its own in Hipparcos-2."""
    return target.hip if isinstance(target, CatalogueStar) and not target.component else 0


def extent_deg(target: Target) -> float:
    """How far from its centre a place may lie and still be that object's."""
    return target.radius_deg if isinstance(target, DeepSkyObject) else 0.0


def _star_offer(match: Match) -> Offer:
    names = match.names
    labels = list(dict.fromkeys([match.text, names.title, *names.designations[:1]]))
    if not names.hip:
        return Offer(" · ".join([*labels, _("not in Hipparcos-2: type coordinates…")]), match.text)
    is_unique = len(star_search.whole_matches(plain(match.text))) == 1
    label = " · ".join([*labels, f"Hp {format_number(star_search.magnitude_of(names.hip), 1)}"])
    return Offer(label, match.text if is_unique else f"HIP {names.hip}")


def _deep_sky_offer(found: DeepSkyObject, is_unique: bool) -> Offer:
    labels = {fold(part): part for part in (found.called, found.name, found.kind) if part}
    return Offer(" · ".join(labels.values()), found.called if is_unique else found.name)


def _small_body_offer(listed: small_bodies.Listed) -> Offer:
    kind = _("comet") if listed.orbit.is_comet else _("asteroid")
    return Offer(f"{listed.orbit.name} · {kind}", listed.orbit.name)


def small_body_offers(text: str, limit: int = 12) -> list[Offer]:
    """Whole matches first."""
    found = [*small_bodies.find(plain(text)), *small_bodies.starting(plain(text), limit)]
    return list(dict.fromkeys(map(_small_body_offer, found)))[:limit]


def _deep_sky_offers(text: str) -> list[Offer]:
    try:
        objects = deep_sky.find(text)
    except InputError:
        return []
    return [_deep_sky_offer(each, len(objects) == 1) for each in objects]


def _whole_offers(text: str) -> list[Offer]:
    return [*map(_star_offer, star_search.whole_matches(text)), *_deep_sky_offers(text)]


def _component_offers(text: str) -> list[Offer]:
    split = star_search.split_component(text)
    try:
        found = _component(text, *split) if split else None
    except InputError:
        return []
    return [Offer(_described(found[0]), text)] if found else []


def _near_offers(text: str) -> list[Offer]:
    bodies = difflib.get_close_matches(fold(text), _body_names(), 1, 0.75)
    nebulae = difflib.get_close_matches(fold(text), deep_sky.name_index(), 2, 0.8)
    return [
        *(Offer(_body_names()[key].name, _body_names()[key].name) for key in bodies),
        *map(_star_offer, star_search.near_misses(text)),
        *(offer for key in nebulae for offer in _deep_sky_offers(key)),
    ]


def offers(text: str, limit: int = 12) -> list[Offer]:
    """For a name typed so far: whole matches, then longer names; or else near misses."""
    text = plain(text)
    key = fold(text)
    if not key:
        return []
    bodies = [body for name, body in _body_names().items() if name.startswith(key) and name not in _PLUTO]
    nebulae = [name for name in deep_sky.name_index() if name.startswith(key)][:limit]
    found = [
        *(Offer(body.name, body.name) for body in bodies),
        *_whole_offers(text),
        *_component_offers(text),
        *map(_small_body_offer, small_bodies.find(text)[:limit]),
        *map(_star_offer, star_search.starting_with(text, limit)),
        *(offer for name in nebulae for offer in _deep_sky_offers(name)),
    ]
    if len(found) < limit:
        found += small_body_offers(text, limit)
    return list({offer.text: offer for offer in found or _near_offers(text)}.values())[:limit]

"""The quick way to a star that is asked for by its usual name. It loads none of the resolver's indexes."""

from workbench.catalogues.star_names import sole_bearer
from workbench.catalogues.stars import CatalogueStar
from workbench.i18n import _
from workbench.text.names import fold
from workbench.text.quantities import plain

# The names that a star shares with an asteroid, listed here so that finding the star loads no asteroids.
ASTEROIDS_NAMED_AS_STARS = {"isis": 42, "asterope": 233, "merope": 1051, "mimosa": 1079}


def namesake_notes(name: str) -> list[str]:
    number = ASTEROIDS_NAMED_AS_STARS.get(fold(name))
    return (
        [_("This is the star. For the asteroid, type ({}) {}.").format(number, name.title())]
        if number
        else []
    )


def find_by_proper_name(text: str) -> tuple[CatalogueStar, list[str]] | None:
    """What `resolver.find_target` gives, or None if it takes a search to tell."""
    name = plain(text)
    names = sole_bearer(name)
    return (CatalogueStar(names.hip), namesake_notes(name)) if names else None

"""Translation of user-visible text. Only the window chooses a language; commands and the API stay English."""

import json

from workbench.paths import bundled

_catalogue: dict[str, str] = {}


def catalogue(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    return json.loads(bundled("resources", "translations", f"{language}.json").read_bytes())


def choose(language: str) -> None:
    """Many modules translate their labels as they are imported, so this must come first."""
    _catalogue.clear()
    _catalogue.update(catalogue(language))


def entry(text: str, sense: str = "") -> str:
    return f"{text} [{sense}]" if sense else text


def _(text: str, sense: str = "") -> str:
    """`sense` gives a second meaning of one English word an entry of its own."""
    return _catalogue.get(entry(text, sense), text)

"""Translation of user-visible text, from the gettext catalogues in resources/translations.

Only the window chooses a language; commands and the API stay English.
"""

import gettext
import io
import zlib
from collections.abc import Iterable
from contextlib import suppress

from workbench.paths import bundled, cache_folder

_chosen = gettext.NullTranslations()


def _compiled(source: bytes) -> bytes:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    write_mo(compiled, read_po(io.BytesIO(source)))
    return compiled.getvalue()


def translations(language: str) -> gettext.NullTranslations:
    """A .po file is slow to read, so it is compiled once into the user's cache."""
    if language == "en":
        return gettext.NullTranslations()
    from workbench.i18n.chinese_spacing import ChineseTranslations

    kind = ChineseTranslations if language.startswith("zh") else gettext.GNUTranslations
    source = bundled("resources", "translations", f"{language}.po").read_bytes()
    path = cache_folder() / f"{language}-{zlib.crc32(source):08x}.mo"
    with suppress(Exception):  # a damaged copy can fail in many ways, and is simply made again
        return kind(io.BytesIO(path.read_bytes()))
    compiled = _compiled(source)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        for outdated in path.parent.glob(f"{language}-*.mo"):
            outdated.unlink()
        path.write_bytes(compiled)
    return kind(io.BytesIO(compiled))


def choose_language(language: str) -> None:
    """Many modules translate their labels as they are imported, so this must come first."""
    global _chosen
    _chosen = translations(language)


def speaks_chinese() -> bool:
    """For names that come from the data tables, and not from a catalogue of texts."""
    return _chosen.info().get("language", "").startswith("zh")


def _(text: str) -> str:
    return _chosen.gettext(text) if text else ""


def pgettext(sense: str, text: str) -> str:
    """For a second meaning of one English word."""
    return _chosen.pgettext(sense, text)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _chosen.ngettext(singular, plural, count)


def comma_list(names: Iterable[str]) -> str:
    return pgettext("between names", ", ").join(names)


def semicolon_list(clauses: Iterable[str]) -> str:
    return pgettext("between clauses", "; ").join(clauses)

"""Chinese has no spaces between its own characters, but sets off a Latin word: 织女升起, M 31 升起.

A translator cannot know which kind of name will fill a gap, so that is settled when it is filled.
"""

import gettext
import re
from string import Formatter
from typing import Any

_HAN = "[\u3400-\u9fff]"
_LETTER = re.compile("[A-Za-zΑ-ω]")
_HAN_OR_ITS_PUNCTUATION = re.compile("[\u3000-\u9fff\uff00-\uffef“”]")
# Two code points that Unicode keeps for a program's own use mark the ends of what is filled in.
_JOINED = "\ufdd0"
_APART = "\ufdd1"
_NEEDLESS_SPACE = re.compile(f"(?<={_HAN}) {_JOINED}|{_JOINED} (?={_HAN})")
_MISSING_SPACE = re.compile(f"(?<={_HAN}){_APART}|{_APART}(?={_HAN})")


def _mark(end: str, text: str) -> str:
    if _HAN_OR_ITS_PUNCTUATION.match(end):
        return _JOINED
    return _APART if end.strip() and _LETTER.search(text) else ""  # a bare number stays as in 12月20日


class _Marker(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        return _mark(text[:1], text) + text + _mark(text[-1:], text)


class _Template(str):
    def format(self, *args: object, **kwargs: object) -> str:
        marked = _Marker().format(str(self), *args, **kwargs)
        spaced = _MISSING_SPACE.sub(" ", _NEEDLESS_SPACE.sub("", marked))
        return spaced.replace(_JOINED, "").replace(_APART, "")


def _template(text: str) -> str:
    return _Template(text) if "{" in text else text


class ChineseTranslations(gettext.GNUTranslations):
    def gettext(self, message: str) -> str:
        return _template(super().gettext(message))

    def pgettext(self, context: str, message: str) -> str:
        return _template(super().pgettext(context, message))

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        return _template(super().ngettext(msgid1, msgid2, n))

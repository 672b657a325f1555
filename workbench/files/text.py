"""Reading a user's text file, whatever saved it."""

import codecs
from pathlib import Path

from workbench.errors import InputError
from workbench.i18n import _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path, limit_mb: int) -> str:
    try:
        if not path.is_file():
            raise InputError(_("There is no file {}.").format(path))
        if (size_mb := path.stat().st_size / 1e6) > limit_mb:
            raise InputError(_("{} is {:.0f} MB; the limit is {} MB.").format(path.name, size_mb, limit_mb))
        content = path.read_bytes()
    except OSError as error:
        raise InputError(_("Cannot read {}: {}.").format(path, error.strerror)) from error
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    if b"\0" not in content:
        try:
            return content.decode("utf-8-sig")
        except UnicodeDecodeError:
            pass
    from charset_normalizer import from_bytes

    if guess := from_bytes(content).best():
        return str(guess)
    raise InputError(_("{} is not a text file. If it is compressed, unpack it first.").format(path.name))

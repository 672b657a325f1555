"""Reading a user's text file, whatever saved it."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import BinaryIO, cast

from workbench.errors import InputError
from workbench.files.code_pages import legacy_encoding
from workbench.i18n import _
from workbench.progress import checkpoint

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CHUNK = 1 << 20
_RUN_OF_LINES = 1 << 16  # characters
ENCODING_NAMES = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Windows-1252",
    "gb18030": "GBK",
    "cp949": "EUC-KR",
    "big5": "Big5",
    "cp932": "Shift JIS",
    "cp1251": "Windows-1251",
    "cp1250": "Windows-1250",
    "mac-roman": "Mac Roman",
}


@dataclass(frozen=True)
class Source:
    """A file, unpacked on the way if it is gzipped; or pasted text."""

    name: str
    content: Path | bytes
    limit_mb: int = 2000

    @contextmanager
    def opened(self) -> Iterator[tuple[BinaryIO, "Meter"]]:
        try:
            if isinstance(self.content, Path) and not self.content.is_file():
                raise InputError(_("There is no file {}.").format(self.content))
            with (
                self.content.open("rb") if isinstance(self.content, Path) else io.BytesIO(self.content) as raw
            ):
                self.require_size(size := raw.seek(0, io.SEEK_END))
                raw.seek(0)
                zipped = raw.read(2) == b"\x1f\x8b"
                raw.seek(0)
                yield cast(BinaryIO, gzip.GzipFile(fileobj=raw)) if zipped else raw, Meter(raw, size)
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise InputError(_("{} is compressed, and is damaged or cut short.").format(self.name)) from error
        except OSError as error:
            raise InputError(_("Cannot read {}: {}.").format(self.name, error.strerror)) from error

    def require_size(self, size: int) -> None:
        if size > self.limit_mb * 1e6:
            raise InputError(
                _("{} holds over {:,.0f} MB; the limit is {:,} MB.").format(
                    self.name, size // 1e6, self.limit_mb
                )
            )

    def chunks(self) -> Iterator[bytes]:
        with self.opened() as (stream, _meter):
            while chunk := stream.read(_CHUNK):
                checkpoint()
                self.require_size(stream.tell())
                yield chunk

    def head(self, size: int = 4096) -> bytes:
        with self.opened() as (stream, _meter):
            return stream.read(size)

    def lines(self, encoding: str) -> Iterator[tuple[int, str]]:
        """Numbered from 1, without their ends."""
        return enumerate(chain.from_iterable(self._runs_of_lines(encoding)), 1)

    def _runs_of_lines(self, encoding: str) -> Iterator[list[str]]:
        with self.opened() as (stream, meter), io.TextIOWrapper(stream, encoding, "replace") as text:
            count = 0
            while run := text.read(_RUN_OF_LINES) + text.readline():
                lines = run.removesuffix("\n").split("\n")
                has_marks = "\ufeff" in run or "\x1a" in run
                yield [line.strip("\ufeff\x1a") for line in lines] if has_marks else lines
                count += len(lines)
                if count >= 5000:  # a look at the head of a file is no progress
                    meter.report()


@dataclass(frozen=True)
class Meter:
    raw: BinaryIO
    size: int

    def report(self) -> None:
        checkpoint(self.raw.tell() / max(self.size, 1))


def detect_encoding(source: Source) -> str:
    head = source.head()
    if marked := next((encoding for mark, encoding in _MARKS if head.startswith(mark)), ""):
        return marked
    even = head[::2].count(0)
    odd = head[1::2].count(0)
    if max(even, odd) > len(head) / 5 and min(even, odd) < max(even, odd) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    encoding = "" if len(re.findall(rb"[\0-\x08]", head)) > 2 else "utf-8"
    decoder = codecs.getincrementaldecoder("utf-8")()
    for chunk in source.chunks() if encoding else ():
        try:
            decoder.decode(chunk)
        except UnicodeDecodeError:
            lines = [line for line in chunk.splitlines() if not line.isascii()] or [b"\xff"]
            encoding = legacy_encoding(b"\n".join(lines[len(chunk) == _CHUNK and len(lines) > 2 :][:500]))
            break
    if not encoding:
        raise InputError(
            _("{} is not a text file. If it is an archive, unpack it first.").format(source.name)
        )
    return encoding


def read_text(path: Path, limit_mb: int) -> str:
    source = Source(path.name, path, limit_mb)
    return b"".join(source.chunks()).decode(detect_encoding(source), errors="replace")

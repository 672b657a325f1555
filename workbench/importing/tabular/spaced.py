"""Cells separated by spaces, where names and sexagesimal angles hold spaces too."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from workbench.errors import Caution
from workbench.i18n import _
from workbench.importing.tabular.grid import is_numeric
from workbench.importing.tabular.positions import PositionFinder, has_sexagesimal_position, words_of

_WIDE_CELL = re.compile(r"\S+(?: \S+)*")
_SIGNED_PARTS = re.compile(r"(?<!\S)\d\d? +[\d.,]+ +[+\-−–] ?\d\d? +\d")


def _is_fractional(word: str) -> bool:
    return is_numeric(word) and not word.lstrip("+-").isdigit()


def _is_bare_position(text: str) -> bool:
    words = text.split()
    return len(words) == 2 and all(map(_is_fractional, words))


def has_position(text: str) -> bool:
    return sum(map(_is_fractional, words_of(text))) > 1 or has_sexagesimal_position(text)


def has_second_column(text: str) -> bool:
    """A name, then a wide gap or a number such as a magnitude."""
    return len(_WIDE_CELL.findall(text)) > 1 or bool(re.search(r"\s[+\-−]?\d+\.\d+$", text.rstrip()))


def doubts_about_names(headings: Sequence[str], texts: Sequence[str]) -> list[str]:
    """A word too many goes to the name, which is doubtful if it is a number with decimals."""
    for text in texts[:5]:
        words = words_of(text)
        count = len(words) - len(headings) + 1
        if (
            count > 1
            and len(_WIDE_CELL.findall(text)) != len(headings)
            and not has_sexagesimal_position(text)
        ):
            name = " ".join(words[:count])
            if _is_fractional(words[count - 1]):
                note = _(
                    "Lines have more fields than headings, so “{}” is taken as a name. Check that it is."
                )
                return [Caution(note.format(name))]
    return []


def heading_cells(text: str) -> list[str]:
    """A unit in brackets belongs to the word before it."""
    text = text.lstrip().removeprefix("#")
    joined = re.sub(
        r"(?i)(right) (ascension)|(?<=\S) (?=[(\[]|J2000|B1950)",
        lambda m: f"{m[1]}\0{m[2]}" if m[1] else "\0",
        text,
    )
    joined = re.sub(r"[(\[][^)\]]*[)\]]", lambda m: m[0].replace(" ", "\0"), joined)
    words = [word.replace("\0", " ") for word in words_of(joined)]
    wide = _WIDE_CELL.findall(text)
    return wide if 2 * len(wide) > len(words) + 1 else words or [""]


def loose_cells(text: str) -> list[str]:
    """Good enough to find the headings by."""
    return [
        "#" + cell if index == 0 and text.lstrip().startswith("#") else cell
        for index, cell in enumerate(heading_cells(text))
    ]


def _name_and_numbers(words: list[str], width: int) -> list[str]:
    """The words of the name are joined."""
    if not width:
        first = next((i for i, word in enumerate(words) if _is_fractional(word)), len(words))
        return [" ".join(words[:first]), *words[first:]] if first else words
    count = len(words) - width + 1
    if count > 1 and not all(map(is_numeric, words[:count])):
        return [" ".join(words[:count]), *words[count:]]
    return words


def _bare_position_cells(sample: Sequence[str]) -> Callable[[str], list[str]] | None:
    """How a line such as "150.1 2.2" fits a list whose other lines have names. None if it needs no care."""
    rows = [_name_and_numbers(words_of(text), 0) for text in sample if not _is_bare_position(text)]
    if not rows or any(not row or is_numeric(row[0]) for row in rows):
        return None
    width = Counter(map(len, rows)).most_common(1)[0][0]
    if width == 1 and 2 * len(rows) >= len(sample):  # a list of names, where a position stands for one
        return lambda text: [text.strip()]
    return (lambda text: ["", *text.split()]) if width in (1, 3) else None


def _leading_cells(text: str, count: int | None) -> list[str]:
    """What stands before the position, in as many cells as there are headings before the RA's."""
    words = text.split()
    if not count or count == 1:
        return [text] if text or count else []
    if len(wide := _WIDE_CELL.findall(text)) == count:
        return wide
    if len(words) < count:
        return [*words, *[""] * (count - len(words))]
    if words[0].isdigit():  # a running number
        return [words[0], *_name_and_numbers(words[1:], count - 1)]
    return _name_and_numbers(words, count)


def under_ruler(text: str, ruler: str) -> list[str] | None:
    """The cells, if the ruler has a run of dashes for each column and the text has gaps where it has."""
    if not re.fullmatch(r"[# ]*[-=]{2,}( +[-=]+){2,} *", ruler):
        return None
    cuts = [dashes.start() for dashes in re.finditer("[-=]+", ruler)][1:]
    if any(text[cut - 1 : cut].strip() for cut in cuts):
        return None
    return [text[start:end].strip() for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True)]


def _first_heading(headings: Sequence[str], pattern: str) -> int | None:
    return next((index for index, text in enumerate(headings) if re.match(pattern, text, re.I)), None)


def splitter(
    headings: Sequence[str], heading_line: str, ruler: str, sample: Sequence[str]
) -> Callable[[str], list[str] | str]:
    """`ruler` is the line under the headings."""
    width = len(headings)
    ra_index = _first_heading(headings, r"_?r\.?a(?![c-z]{2})|_?radeg|right asc")
    dec_index = _first_heading(headings, r"_?de(?![a-bf-z])")
    part_count = 3 if ra_index is not None and dec_index == ra_index + 3 else 1
    finder = PositionFinder(sample, width - max((ra_index or 0) - 1, 0) - 2 * (part_count - 1))
    is_ruled = under_ruler(heading_line, ruler) is not None
    bare_cells = None if width else _bare_position_cells(sample)
    spans = []
    end = 0
    for heading in headings:
        start = max(heading_line.find(heading, end), end)
        spans.append((start, end := start + len(heading)))

    def under_headings(text: str) -> list[str] | None:
        """For a row with gaps, if each of its cells stands under a heading of its own."""
        cells = [""] * width
        last = -1
        for cell in _WIDE_CELL.finditer(text):
            over = [i for i, (left, right) in enumerate(spans) if left < cell.end() and cell.start() < right]
            if len(over) != 1 or over[0] <= last:
                return None
            cells[last := over[0]] = cell[0]
        return cells

    def split(text: str) -> list[str] | str:
        if bare_cells and _is_bare_position(text):
            return bare_cells(text)
        if is_ruled and (ruled := under_ruler(text, ruler)):
            return ruled
        if width and len(wide := _WIDE_CELL.findall(text)) == width:
            return [cell.strip('"') if cell.startswith('"') else cell for cell in wide]
        if width and (aligned := under_headings(text)):
            return aligned
        words = words_of(text)
        # Whole numbers under RA and Dec are the start of a position in parts, unless the parts have headings.
        is_cut = (
            ra_index is not None and part_count == 1 and "".join(words[ra_index : ra_index + 2]).isdigit()
        )
        if len(words) == width and not ((width <= 6 or is_cut) and _SIGNED_PARTS.search(text)):
            return words
        found = finder.split(text)
        if found is None and not width and not any(map(_is_fractional, words)) and "  " in text.strip():
            return _WIDE_CELL.findall(text)
        if found is None:
            return _name_and_numbers(words, width)
        if isinstance(found, str):
            return found
        lead = _leading_cells(found.name, ra_index)
        place = [found.ra, found.dec]
        if part_count > 1:
            place = [*found.ra.split(), *found.dec.split()]
        cells = [*lead, *place, *found.rest]
        # The last column may be a remark of several words.
        if len(cells) > width > len(lead) + len(place) and not is_numeric(cells[width - 1]):
            return [*cells[: width - 1], " ".join(cells[width - 1 :])]
        return cells

    return split

"""Programs' own lists, as tables whose headings and units say what the format defines."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from workbench.errors import InputError
from workbench.i18n import _
from workbench.importing.tabular.delimited import Numbered, is_comment
from workbench.importing.tabular.grid import is_rule
from workbench.importing.tabular.raw import Line, RawTable, mostly
from workbench.text.angles import parse_dec, parse_ra

Lines = Callable[[], Iterator[Numbered]]
_EDB_TYPE = re.compile(r"[^,]+,[fehpEPB](?:\|[^,]*)?,")
_HIP_MAIN = re.compile(r"(?i)\W*H\W+\d+\W+(?:[HT]\W+)?\d\d \d\d [\d.]+\W+\d\d \d\d [\d.]+\W")
_MPC_OBSERVATION = re.compile(r".{14}[A-Za-z ]\d{4} \d\d \d\d\.[\d ]{6}\d\d \d\d .{40}")
# A heading, to its field's number and unit.
_HIP_FIELDS = {
    "HIP": (1, ""), "Vmag": (5, ""), "RA": (8, "deg"), "Dec": (9, "deg"), "Plx": (11, "mas"),
    "pmRA": (12, "mas/yr"), "pmDec": (13, "mas/yr"),
}  # fmt: skip
_EQUINOX_LINE = re.compile(
    r"(?i)\s*(?:(?:equinox|epoch)\W+([JB]?[12]\d{3}(?:\.\d*)?)|"
    r"([JB][12]\d{3}(?:\.\d*)?|(?:1[89]|20)\d\d\.\d|1875|1900|1950|2000))[\s,;]*"
)


def _edb_cells(text: str) -> list[str] | str:
    fields = [field.strip().split("|") for field in text.split(",")]
    if len(fields) < 4 or fields[1][0] not in ("f", "B"):
        return _("It is not a fixed object (type f), which is all that a star list holds.")
    name, ra, dec, magnitude, equinox = (fields[i] if i < len(fields) else [""] for i in (0, 2, 3, 4, 5))
    if fields[1][0] == "B":  # a binary has a second magnitude before the equinox
        equinox = [*fields, [""], [""], [""]][6]
    return [name[0], ra[0], dec[0], equinox[0] or "2000", "".join(ra[1:2]), "".join(dec[1:2]), magnitude[0]]


def _hip_fields(text: str) -> list[str]:
    separator = max("|;,\t", key=text.count)  # a spreadsheet may have saved it again
    return [field.strip('" ') for field in text.split(separator)]


def _is_in_hip_order(text: str) -> bool:
    """The place stands twice in a line, which shows whether the columns have been moved."""
    fields = _hip_fields(text)
    try:
        ra_gap_deg = (parse_ra(fields[3]) - parse_ra(fields[8]) + 180) % 360 - 180
        return max(abs(ra_gap_deg), abs(parse_dec(fields[4]) - parse_dec(fields[9]))) < 0.1
    except (InputError, IndexError):
        return fields[8:13] == [""] * 5  # a star with no solution


def _is_hip_main(texts: Sequence[str]) -> bool:
    alike = [text for text in texts if _HIP_MAIN.match(text) and len(re.findall(r"[|;,\t]", text)) > 12]
    return mostly(alike, _is_in_hip_order)


def _hip_cells(text: str) -> list[str] | str:
    fields = _hip_fields(text)
    if len(fields) < 14:
        return _("It has {} cells where the table has {}.").format(len(fields), 78)
    if not fields[8].strip():  # a star with no solution has only a rough place
        fields[8:10] = fields[3:5]
    return [fields[index].strip() for index, _unit in _HIP_FIELDS.values()]


def _mpc_cells(text: str) -> list[str] | str:
    """Each observation is a fixed place, named by its object and its date."""
    if not _MPC_OBSERVATION.match(text):
        return _("It is not an observation in the MPC's 80 columns.")
    return [f"{text[:12]} {text[15:32]}", text[32:44].strip(), text[44:56].strip(), text[65:70]]


def _skysafari_rows(lines: Lines) -> Iterator[Line]:
    """An object's common name, then its catalogue numbers."""
    start = 0
    names = list[str]()
    for number, text in lines():
        key, _equals, value = (part.strip() for part in text.partition("="))
        if key == "SkyObject":
            start = number
            names = []
        elif key in ("CommonName", "CatalogNumber"):
            names.append(value)
        elif key == "EndObject":
            yield start, [*names, *[""] * 8][:8]
            start = 0
    if start:
        yield start, _("The data ends within this row.")


def read_star_format(lines: Lines, sample: Sequence[Numbered]) -> RawTable | None:
    texts = [text for _number, text in sample if not is_comment(text)]

    def rows(split: Callable[[str], list[str] | str]) -> Callable[[], Iterator[Line]]:
        return lambda: (
            (number, split(text))
            for number, text in lines()
            if not is_rule([text]) and not is_comment(text) and text[0] != "*"
        )

    if any(text.strip().startswith("SkySafariObservingListVersion") for text in texts[:5]):
        return RawTable("SkySafari", ["name"] * 8, lambda: _skysafari_rows(lines))
    if _is_hip_main(texts):
        units = [unit for _index, unit in _HIP_FIELDS.values()]
        return RawTable(
            "hip_main.dat", list(_HIP_FIELDS), rows(_hip_cells), units, preamble="ICRS, epoch J1991.25"
        )
    if mostly(texts, _MPC_OBSERVATION.match):
        note = _(
            "These are observations of a moving object, each taken as a fixed place. "
            "To fit an orbit, open the file under Orbits."
        )
        return RawTable("MPC", ["name", "RA", "Dec", "mag"], rows(_mpc_cells), preamble="ICRS", notes=[note])
    if mostly(texts, _EDB_TYPE.match) and any(re.match(r"[^,]+,f[|,]", text) for text in texts):
        headings = ["name", "RA", "Dec", "equinox", "pmRA", "pmDec", "mag"]
        units = ["", "h", "deg", "", "mas/yr", "mas/yr"]
        return RawTable("XEphem", headings, rows(_edb_cells), units, preamble="FK5, epoch J2000")
    return None


def with_equinox_lines(table: RawTable, lines: Lines, sample: Sequence[Numbered]) -> RawTable:
    """An equinox on a line of its own holds for the rows below it, and so becomes a column."""
    first = next(((number, text) for number, text in sample if _EQUINOX_LINE.fullmatch(text)), None)
    if not first or len(table.headings) < 2 or "equinox" in map(str.lower, table.headings):
        return table
    if "epoch" in first[1].lower() and not re.search("B|1950|1900|1875", first[1]):
        return table  # the date of the positions, which the text above a table may give

    def rows() -> Iterator[Line]:
        texts = lines()
        equinox = ""
        for number, cells in table.lines():
            found = None
            for at, text in texts:
                if found := _EQUINOX_LINE.fullmatch(text):
                    equinox = found[1] or found[2]
                if at >= number:
                    break
            if not found:
                yield number, cells if isinstance(cells, str) else [*cells, equinox]

    note = _("“{}” on line {} is taken as the equinox of the rows below it.")
    return replace(
        table,
        headings=[*table.headings, "equinox"],
        lines=rows,
        quick_batches=None,
        preamble="",
        notes=[*table.notes, note.format(first[1].strip(" ,;\t"), first[0])],
    )

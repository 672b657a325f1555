"""A method's observations from any table that the shared reader can read."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from itertools import islice

from workbench.catalogues.resolver import cautions_on
from workbench.errors import Caution, InputError
from workbench.files.text import Source
from workbench.i18n import _
from workbench.importing.lists.cells import is_missing, joined_angle
from workbench.importing.lists.columns import with_parts
from workbench.importing.lists.vocabulary import is_radius, squashed
from workbench.importing.observations.fields import REQUIRED, LogField, LogFormat
from workbench.importing.observations.headings import from_zenith, rewriters
from workbench.importing.observations.logged_times import stated_clock, whole_times, zone_of_description
from workbench.importing.observations.serial_dates import spell_out_serial_dates
from workbench.importing.tabular.raw import RawTable
from workbench.importing.tabular.reader import Dialect, read_table
from workbench.model.observations import MOST_OBSERVATIONS, OFF, ObservationSet
from workbench.text.quantities import plain

_ENDINGS = (
    "(?P<ending>deg(?:rees)?|rad|gon|hours|h|d|hms|dms|arcsec|arcmin|mas|[num]?s|ps|k?m|"
    "utc?|gmt|ut1|tt|tai|tdb|gps|icrs|j2000|obs|observed|west|east)?"
)
_SWITCH = "use|used|on"
_WITH_TIME = {"date": "date|datum|日期", "zone": "(?:time)?zone|tz|utcoffset|时区"}
_ON = r"|1(\.0*)?|y|yes|t|true|on|use|used|ok|ja|wahr|oui|vrai|是|[✓✔]"
_OFF = r"0(\.0*)?|n|no|f|false|off|skip|omit|reject(ed)?|nein|falsch|non|faux|否|[✗✘]"
_EXPORTED = r"residual\w*|remark"  # results, in a table that this program wrote
_MOST_CAUTIONS = 10
Columns = dict[str, tuple[int, ...]]


def _match(spellings: str, heading: str) -> re.Match[str] | None:
    return re.fullmatch(f"(?:{spellings}){_ENDINGS}", squashed(heading))


def _ranked(field: LogField) -> list[str]:
    """The patterns of its headings, the surest first."""
    return [*filter(None, [field.rivals_first]), field.key, field.spellings]


def _patterns(form: LogFormat) -> dict[str, str]:
    found = {field.key: "|".join(_ranked(field)) for field in form.fields}
    found |= _WITH_TIME if "time" in found else {}
    found |= {"zone_description": "zd|zonedescription"} if form.has_zone_description else {}
    zenith = "".join(field.from_zenith for field in form.fields)
    return found | ({"zenith": zenith} if zenith else {}) | {"use": _SWITCH}


def _knows(form: LogFormat, heading: str) -> bool:
    return any(_match(pattern, heading) for pattern in _patterns(form).values())


def _has_times_in_dates(table: RawTable, found: Columns) -> bool:
    """A date alone must not pass for midnight."""
    dates = table.sample_of(found["date"][0])
    return not table.sample_of(found["time"][0]) and any(":" in cell for cell in dates)


def _columns_in_order(form: LogFormat, table: RawTable) -> Columns:
    """With no headings. Empty columns are passed over, unless each stands for a field that may be empty."""
    indexes = list(range(len(table.headings)))
    filled = [index for index in indexes if table.sample_of(index)]
    required = [index for index, field in enumerate(form.fields) if field.default is REQUIRED]
    is_out_of_place = len(indexes) > len(form.fields) or not set(required) <= set(filled)
    if is_out_of_place and len(filled) > max(required, default=0):
        indexes = filled
    if len(indexes) > len(form.fields):
        raise InputError(
            _("The table has {} columns and no headings. Add them: {}.").format(
                len(indexes), ", ".join(f.key for f in form.fields)
            )
        )
    return {field.key: (index,) for field, index in zip(form.fields, indexes, strict=False)}


def _columns(form: LogFormat, table: RawTable) -> Columns:
    headings = table.headings
    found = Columns()
    if not any(headings):
        return _columns_in_order(form, table)
    angles = ["zenith", *(field.key for field in form.fields if field.is_angle)]
    for key, pattern in _patterns(form).items():
        taken = {index for indexes in found.values() for index in indexes}
        patterns = next((_ranked(field) for field in form.fields if field.key == key), [pattern])
        matches = [
            i
            for each in patterns
            for i, text in enumerate(headings)
            if i not in taken and _match(each, text) and not is_radius(text)
        ]
        index = next(filter(table.sample_of, matches), next(iter(matches), None))
        if index is not None and not (key == "zenith" and "altitude" in found):
            found[key] = with_parts(table, index) if key in angles else (index,)
    if "date" in found and ("time" not in found or _has_times_in_dates(table, found)):
        found["time"] = found.pop("date")
    if "zone_description" in found and not _takes_zone_description(form, table, found):
        del found["zone_description"]
    if "zenith" in found:
        found["altitude"] = found["zenith"]
    if missing := [
        field.key for field in form.fields if field.default is REQUIRED and field.key not in found
    ]:
        raise InputError(
            _("There is no column for {}. The headings are: {}.").format(
                ", ".join(missing), ", ".join(headings[:15])
            )
        )
    return found


def _qualified(form: LogFormat, table: RawTable, at: tuple[int, ...]) -> tuple[str, str]:
    """A column's heading, and what that says besides the column's name."""
    heading = table.headings[at[0]]
    unit = table.unit(at[0])
    named = next(filter(None, (_match(pattern, heading) for pattern in _patterns(form).values())), None)
    bracketed = re.findall(r"[(\[{]([^)\]}]*)", plain(heading))
    parts = [(named and named["ending"]) or "", *bracketed, unit.strip("()[]")]
    return f"{heading} {unit}".strip(), " ".join({part.casefold(): part for part in parts}.values()).strip()


def _stated_clock(form: LogFormat, table: RawTable, columns: Columns) -> str:
    headings = [_qualified(form, table, columns[key]) for key in ("time", "date") if key in columns]
    clocks = [stated_clock(*each) for each in headings]
    clocks += ["UTC" for heading, _qualifier in headings if re.match(r"(?i)(utc?|gmt)(?![a-z])", heading)]
    return next(filter(None, clocks), "")


def _takes_zone_description(form: LogFormat, table: RawTable, columns: Columns) -> bool:
    """Not if the times already name their clock, or if the values are no zones."""
    cells = [cell for cell in table.sample_of(columns["zone_description"][0]) if not is_missing(cell)]
    return (
        bool(cells)
        and all(map(zone_of_description, cells))
        and not ("zone" in columns or _stated_clock(form, table, columns))
    )


def _complete_times(
    form: LogFormat, table: RawTable, columns: Columns, rows: list[dict[str, str]], notes: list[str]
) -> None:
    heading = _qualified(form, table, columns["time"])[0]
    clock = _stated_clock(form, table, columns)
    if form.has_serial_dates and not any("jd" in table.headings[at[0]].lower() for at in columns.values()):
        spell_out_serial_dates(rows, notes)
    times = whole_times(rows, heading, clock, notes)
    is_zoned = clock or {"zone", "zone_description"} & set(columns)
    if not is_zoned and re.match(r"watch|wt|zonetime|zt", squashed(heading)):
        text = _(
            "“{}” is read on the page's clock, since the log has no ZD. If it is zone time, add a ZD column."
        )
        notes.append(Caution(text.format(heading)))
    for row, time in zip(rows, times, strict=True):
        row["time"] = time


def _switch_off(rows: list[dict[str, str]], notes: list[str]) -> None:
    off = [row for row in rows if not re.fullmatch(_ON, row.get("use", ""), re.I)]
    for row in off:
        row[OFF] = "1"
    if unknown := sorted({row["use"] for row in off if not re.fullmatch(_OFF, row["use"], re.I)}):
        text = _("Rows with “{}” in the use column are switched off, since that is neither yes nor no.")
        notes.append(Caution(text.format("”, “".join(unknown[:5]))))


def _unused_notes(table: RawTable, columns: Mapping[str, tuple[int, ...]]) -> list[str]:
    taken = {index for at in columns.values() for index in at}
    names = [
        heading or _("column {}").format(index + 1)
        for index, heading in enumerate(table.headings)
        if index not in taken and table.sample_of(index) and not re.fullmatch(_EXPORTED, heading)
    ]
    return (
        [_("Not used: {}.").format(", ".join(names[:15]) + ("…" if len(names) > 15 else ""))] if names else []
    )


def _table(form: LogFormat, source: Source, dialect: Dialect | None = None) -> RawTable:
    return (form.own_format and form.own_format(source)) or read_table(
        source, partial(_knows, form), dialect or Dialect(), star_formats=False
    )


def has_headings(form: LogFormat, source: Source) -> bool:
    with suppress(InputError):
        return any(_knows(form, heading) for heading in _table(form, source).headings)
    return False


def read_observations(
    form: LogFormat, source: Source, dialect: Dialect | None = None, passing: list[str] | None = None
) -> ObservationSet:
    """`passing` takes the note that need not be kept where the columns can be seen."""
    table = _table(form, source, dialect)
    columns = _columns(form, table)
    rows = list[dict[str, str]]()
    notes = list(table.notes)
    for number, cells in islice(table.lines(), MOST_OBSERVATIONS + 1):
        if isinstance(cells, str):
            notes += [_("Line {}: {}").format(number, cells)] * (len(notes) < 20)
            continue
        texts = {
            key: joined_angle([cells[i] for i in at]) if len(at) > 1 else cells[at[0]].strip()
            for key, at in columns.items()
        }
        # A dash in the use column is an answer.
        rows.append(
            {
                k: "" if is_missing(text) and k != "use" else text.removeprefix("'")
                for k, text in texts.items()
            }
        )
    if not rows:
        raise InputError(_("{} has no rows.").format(source.name))
    for field in (field for field in form.fields if field.key in columns):
        heading, qualifier = _qualified(form, table, columns[field.key])
        if field.default is REQUIRED and not any(row[field.key] for row in rows):
            name = f"“{heading}”" if heading else columns[field.key][0] + 1
            notes.append(Caution(_("The column {} is empty, and every row needs it.").format(name)))
        steps = rewriters(field, heading, qualifier, notes)
        if field.from_zenith and "zenith" in columns:
            steps.append(from_zenith)
            notes.append(_("The altitudes are 90° less the column “{}”.").format(heading))
        for step in steps:
            for row in rows:
                row[field.key] = row[field.key] and step(row[field.key])
    if "time" in columns:
        _complete_times(form, table, columns, rows, notes)
    _switch_off(rows, notes)
    names = dict.fromkeys(
        row[key] for row in rows for key in ("star", "south", "north", "body") if row.get(key)
    )
    notes += islice((note for name in names for note in cautions_on(name)), _MOST_CAUTIONS)
    if not any(table.headings):
        (notes if passing is None else passing).append(
            _("The table has no headings, so its columns are taken as {}.").format(", ".join(columns))
        )
    keys = [*(field.key for field in form.fields), OFF]
    kept = tuple({key: row[key] for key in keys if row.get(key)} for row in rows)
    return ObservationSet(form.key, kept, source.name, notes=(*notes, *_unused_notes(table, columns)))

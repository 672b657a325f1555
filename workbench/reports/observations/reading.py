"""A method's observations from any table that the shared reader can read."""

import re
from functools import partial
from itertools import islice

from workbench.errors import InputError
from workbench.files.tabular.raw import RawTable
from workbench.files.tabular.reader import Dialect, read_table
from workbench.files.text import Source
from workbench.i18n import _
from workbench.model.lists.cells import is_missing, joined_angle
from workbench.model.lists.columns import with_parts
from workbench.model.lists.vocabulary import squashed, stated_unit
from workbench.model.observations import MOST_OBSERVATIONS, OFF, ObservationSet
from workbench.model.quantities import NUMBER, plain
from workbench.reports.observations.method import REQUIRED, Field, Method

_ENDINGS = (
    "(?:deg(?:rees)?|rad|hours|h|d|hms|dms|arcsec|arcmin|mas|[num]?s|ps|k?m|"
    "utc?|ut1|tt|tai|icrs|j2000|obs|observed)?"
)
_SWITCH, _DATE = "use|used|on", "date|datum|日期"


def _matches(spellings: str, heading: str) -> bool:
    return bool(re.fullmatch(f"(?:{spellings}){_ENDINGS}", squashed(heading)))


def _knows(method: Method, heading: str) -> bool:
    return any(_matches(f"{field.key}|{field.spellings}|{_DATE}", heading) for field in method.fields)


def _columns(method: Method, table: RawTable) -> dict[str, tuple[int, ...]]:
    headings, found = table.headings, dict[str, tuple[int, ...]]()
    if not any(headings):
        if len(headings) > len(method.fields):
            raise InputError(
                _("The table has {} columns and no headings. Add them: {}.").format(
                    len(headings), ", ".join(f.key for f in method.fields)
                )
            )
        return {field.key: (index,) for index, field in enumerate(method.fields[: len(headings)])}
    patterns = {field.key: f"{field.key}|{field.spellings}" for field in method.fields} | {
        "use": _SWITCH,
        "date": _DATE,
    }
    for key, pattern in patterns.items():
        taken = {index for indexes in found.values() for index in indexes}
        if (
            index := next(
                (i for i, heading in enumerate(headings) if i not in taken and _matches(pattern, heading)),
                None,
            )
        ) is not None:
            found[key] = (
                with_parts(table, index)
                if any(f.key == key and f.is_angle for f in method.fields)
                else (index,)
            )
    if "date" in found and "time" not in found:
        found["time"] = found.pop("date")
    if missing := [
        field.key for field in method.fields if field.default is REQUIRED and field.key not in found
    ]:
        raise InputError(
            _("There is no column for {}. The headings are: {}.").format(
                ", ".join(missing), ", ".join(headings[:15])
            )
        )
    return found


def _wording(field: Field, heading: str) -> tuple[str, str]:
    """What to put before and after a bare value so that it says what its heading does."""
    words = re.findall(r"[^\W_]+|['\"]", plain(heading).casefold())[1:]
    if field.key == "time":
        day_count = re.match("m?jd", heading.strip().casefold())
        scale = next(
            (word.upper() for word in words if word in ("tt", "tai", "ut1", "tdb")),
            "UTC" * bool(re.search(r"(?i)\b(utc?|gmt)\b", heading.replace("_", " "))),
        )
        return f"{day_count[0].upper()} " if day_count else "", f" {scale}".rstrip()
    if field.is_angle:
        return "", {"rad": " rad", "hours": "h" * field.key.startswith("ra")}.get(
            stated_unit("ra", " ".join(words)), ""
        )
    return "", next((f" {unit}" for unit in list(field.units)[1:] if plain(unit).casefold() in words), "")


def read_observations(method: Method, source: Source, dialect: Dialect | None = None) -> ObservationSet:
    table = (method.own_format and method.own_format(source)) or read_table(
        source, partial(_knows, method), dialect or Dialect(), star_formats=False
    )
    columns, rows, notes = _columns(method, table), [], list(table.notes)
    wordings = {
        f.key: _wording(f, f"{table.headings[columns[f.key][0]]} {table.unit(columns[f.key][0])}")
        for f in method.fields
        if f.key in columns
    }
    for number, cells in islice(table.lines(), MOST_OBSERVATIONS + 1):
        if isinstance(cells, str):
            notes += [_("Line {}: {}").format(number, cells)] * (len(notes) < 20)
            continue
        texts = {
            key: joined_angle([cells[i] for i in at]) if len(at) > 1 else cells[at[0]].strip()
            for key, at in columns.items()
        }
        row = {
            key: text.removeprefix("'")
            for key, text in texts.items()
            if key in wordings and not is_missing(text)
        }
        if "date" in texts and "time" in row:
            row["time"] = f"{texts['date'].removesuffix(' 00:00:00')} {row['time']}"
        for key, text in row.items():
            if any(wordings[key]) and (
                text[-1].isdigit() and not re.search(r":.*[+-]", text)
                if key == "time"
                else re.fullmatch(NUMBER, plain(text))
            ):
                row[key] = wordings[key][0] + text + wordings[key][1]
        rows.append(
            row | ({OFF: "1"} if texts.get("use", "").casefold() in ("0", "no", "off", "false") else {})
        )
    if not rows:
        raise InputError(_("{} has no rows.").format(source.name))
    if not any(table.headings):
        notes.append(
            _("The table has no headings, so its columns are taken as {}.").format(", ".join(columns))
        )
    return ObservationSet(method.key, tuple(rows), source.name, notes=tuple(notes))

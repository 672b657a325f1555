"""Some thousands of a list's rows, read a column at a time. A bad row is set aside with its cause."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

import erfa
import numpy as np

from workbench.astro.time.instant import Time
from workbench.astro.time.span import require_covered
from workbench.astro.units import DEG, Array
from workbench.errors import InputError
from workbench.i18n import _
from workbench.importing.known_names import find_named
from workbench.importing.lists import cells as parsing
from workbench.importing.lists.layout import Layout
from workbench.importing.lists.places_of_date import reduce_back
from workbench.importing.lists.systems import system_of
from workbench.importing.lists.vocabulary import NUMBERED, ROLES, squashed
from workbench.importing.tabular.positions import PositionFinder, Split
from workbench.importing.tabular.raw import Batch, RawTable
from workbench.model.list_editing import rows_of
from workbench.model.scene import Scene
from workbench.model.star_list import LIMITS, blank_entries
from workbench.progress import checkpoint
from workbench.targets.protocol import Target
from workbench.text.angles import parse_dec, parse_ra, ra_notes
from workbench.text.times import parse_time

_FIELDS = {
    "pm_ra": "pm_ra_cosdec_mas_yr",
    "pm_dec": "pm_dec_mas_yr",
    "parallax": "parallax_mas",
    "rv": "rv_km_s",
    "magnitude": "magnitude",
}
MOST_CAUTIONS = 10
# Over 24, so that the right ascension cannot be hours.
_ENDS_IN_DEGREES = re.compile(r"\s((?:2[4-9]|[3-9]\d|[1-3]\d\d)\.\d+)\s+([+\-−]?\d\d?\.\d+)$")
_NULL_MARKS = (-999, -999.9, -999.99, -9999, -99999, 9999, 99999, 999.99, 9999.99)
_LEAST_MARK = min(map(abs, _NULL_MARKS))


class Block:
    """Some thousands of rows, read a column at a time."""

    def __init__(self, table: RawTable, layout: Layout, batch: Batch, before: int) -> None:
        self.table = table
        self.layout = layout
        self._columns = batch.columns
        self._count = len(batch.line_numbers)
        self.before = before
        self.faults: dict[int, str] = {}
        self.entries = blank_entries(self._count)
        self.objects: dict[int, Target] = {}  # as in a StarList
        self.plain_ras: set[bool] = set()  # for those that are bare numbers, whether they are over 24
        self.null_marks: set[float] = set()
        self.looked_up = 0
        self.cautions: list[str] = []  # on names that were read with a choice

    def fault(self, role: str, row: int, cause: str) -> None:
        self.faults.setdefault(row, f"{ROLES[role].label}: {cause}" if role else cause)

    def cells(self, role: str) -> Sequence[str]:
        columns = self.layout.columns
        if role not in columns and role in ("ra", "dec"):
            pairs = ((parsing.split_position(cell), cell) for cell in self.cells("position"))
            return [pair[role == "dec"] if pair else cell * (role == "ra") for pair, cell in pairs]
        if role not in columns:
            return [""] * self._count
        if len(indexes := columns[role]) > 1:
            parts = map(list, zip(*(self._columns[index] for index in indexes), strict=True))
            return [
                parsing.joined_angle(parsing.unscaled(row, self.table.headings[indexes[-1]])) for row in parts
            ]
        return self._columns[indexes[0]]

    def _names_in(self, index: int, rows: slice = slice(None)) -> list[str]:
        cells = self._columns[index][rows]
        whole = "".join(cells)
        has_spaces = whole.split(maxsplit=1) != [whole]
        names = list(map(" ".join, map(str.split, cells)) if has_spaces else cells)
        if prefix := NUMBERED.get(squashed(self.table.headings[index]), ""):
            return [prefix + name if name[:1].isdigit() else name for name in names]
        return names

    def aliases(self, row: int) -> list[str]:
        found = (self._names_in(i, slice(row, row + 1))[0] for i in self.layout.columns.get("name", ()))
        return [name for name in found if not parsing.is_missing(name)]

    def names(self) -> list[str]:
        names = [""] * self._count
        for index in self.layout.columns.get("name", ()):
            found = self._names_in(index)
            names = [old or new for old, new in zip(names, found, strict=True)] if any(names) else found
            if all(names):
                break
        if all(names) and "'" not in "".join(names):
            return names
        # The apostrophe is what an export puts before a name that looks like a formula.
        return [
            (name[1:] if name[0] == "'" and name[1:2] in tuple("=+-@") else name)
            if name
            else _("Star {}").format(self.before + row + 1)
            for row, name in enumerate(names)
        ]

    def _checked(
        self, role: str, cells: Sequence[str], values: Array, low: float, high: float, limits: str
    ) -> Array:
        for row in np.flatnonzero((values < low) | (values > high)).tolist():
            self.fault(
                role,
                row,
                _("“{}” is not within {}.").format(cells[row].strip(), limits),
            )
        return values

    def angle(self, role: str) -> Array:
        is_round = role in ("ra", "az", "glon")
        size = self.layout.units[role].size
        in_hours = role == "ra" and self.layout.sexagesimal_hours
        parse = partial(
            parsing.angle_deg,
            unit_deg=size,
            sexagesimal_hours=in_hours,
            compass="" if is_round else "NS",
        )
        cells = self.cells(role)
        if self.layout.is_packed:
            cells = [re.sub(r"^\s*([+\-−]?\d\d)(\d\d)(\d\d)", r"\1:\2:\3", cell) for cell in cells]
        values = parsing.simple_angles_deg(cells, in_hours)
        if values is None:
            values = parsing.parse_column(cells, parse, size, partial(self.fault, role))
        if role == "ra" and self.layout.ra_in_doubt:
            for cell, value in zip(cells, values.tolist(), strict=True):
                if parsing.is_plain(cell) and value <= 360:
                    self.plain_ras.add(value > 24)
                    if value > 24:
                        break
        for row in np.flatnonzero(np.isnan(values)).tolist():
            self.fault(role, row, _("It is missing."))
        limits = "0ʰ–24ʰ (0°–360°)" if role == "ra" else "0°–360°" if is_round else "±90°"
        return self._checked(role, cells, values, *((0, 360) if is_round else (-90, 90)), limits)

    def numbers(self) -> None:
        layout = self.layout
        entries = self.entries
        for role, name in _FIELDS.items():
            if role not in layout.columns:
                continue
            # A magnitude such as "var" is no reason to lose the star.
            fault = partial(self.fault, role) if role != "magnitude" else lambda _row, _cause: None
            values = parsing.parse_column(
                self.cells(role), partial(parsing.number, has_points=layout.has_points), 1.0, fault
            )
            if (np.abs(values) >= _LEAST_MARK).any() and (marked := np.isin(values, _NULL_MARKS)).any():
                self.null_marks.update(values[marked].tolist())
                values[marked] = np.nan
            if unit := layout.units.get(role):
                values *= unit.size
                if unit.lacks_cos_dec:
                    values *= np.cos(np.clip(entries["dec_deg"], -90, 90) * DEG)
                self._checked(
                    role,
                    self.cells(role),
                    values,
                    -LIMITS[name],
                    LIMITS[name],
                    f"±{LIMITS[name]:,.0f} {next(iter(ROLES[role].units))}",
                )
            entries[name] = np.where(np.isinf(values), np.nan, values)

    def systems(self) -> Array:
        """Returns which rows are marked as apparent places."""
        layout = self.layout
        known = dict[tuple[str, ...], tuple[int, float, float]]()
        roles = ("frame", "equinox", "epoch")
        if any(role in layout.columns for role in roles):
            given = list(zip(*map(self.cells, roles), strict=True))
            kinds = set(given)
        else:
            given = [("", "", "")] * self._count
            kinds = set(given[:1])
        causes = {}
        apparent = set()
        for texts in kinds:
            frame, equinox, epoch = ("" if parsing.is_missing(text) else text.strip() for text in texts)
            if equinox.upper() == "APP":
                apparent.add(texts)
                equinox = ""
            # A row's own equinox of 1950 means the FK4, whatever the file says of the rest.
            frame = frame or ("" if equinox and layout.frame == "fk5" else layout.frame)
            try:
                known[texts] = system_of(frame, equinox or layout.equinox, epoch or layout.epoch)
            except InputError as error:
                known[texts] = (0, 2000.0, 2000.0)
                causes[texts] = str(error)
        for row, texts in enumerate(given if causes else ()):
            if texts in causes:
                self.fault("", row, causes[texts])
        values = np.array(
            [known[texts] for texts in given] if len(known) > 1 else list(known.values())
        ).reshape(-1, 3)
        self.entries["frame"], self.entries["equinox"], self.entries["epoch"] = values.T
        return np.array([texts in apparent for texts in given] if apparent else np.zeros(len(given)), bool)

    def times(self, scene: Scene) -> Time:
        times = []
        for row, cell in enumerate(self.cells("time")):
            try:
                require_covered(time := parse_time(cell, scene).time)
            except InputError as error:
                self.fault("time", row, str(error))
                time = scene.time
            times.append(time)
        return Time.joined(times)

    def _target(self, row: int, with_hints: bool) -> Target | str:
        """By the first of its names that is known, or else why there is none."""
        causes = list[str]()
        for name in self.aliases(row):
            try:
                target, notes = find_named(name, with_hints and not causes)
            except InputError as error:
                causes.append(str(error))
            else:
                if len(self.cautions) < MOST_CAUTIONS:
                    self.cautions += notes
                return target
        return causes[0] if causes else _("It has no name to look up.")

    def _typed_position(self, row: int) -> bool:
        """A list of names may have a line of coordinates, with or without a name before them."""
        pair: tuple[str, str] | None
        for text in self.aliases(row)[:1]:
            split = PositionFinder([text]).split(text)
            if isinstance(split, Split):
                pair = (split.ra, split.dec)
            elif degrees := _ENDS_IN_DEGREES.search(text):
                pair = (degrees[1], degrees[2])
            else:
                pair = parsing.split_position(text)
            if pair:
                with suppress(InputError):
                    self.entries[["ra_deg", "dec_deg"]][row] = parse_ra(pair[0]), parse_dec(pair[1])
                    self.cautions += ra_notes(pair[0])
                    return True
        return False

    def look_up(self, rows: Sequence[int], with_hints: bool) -> None:
        found = {}
        failures = 0
        for row in rows:
            checkpoint()
            target = self._target(row, with_hints and failures < 20)
            if not isinstance(target, str):
                found[row] = target
                self.faults.pop(row, None)
            elif self.layout.place == "catalogue" and self._typed_position(row):
                self.faults.pop(row, None)
            else:
                lack = "" if self.layout.is_names_only else _("It has no position.") + " "
                self.faults[row] = lack + target
                failures += 1
        if found:
            found_rows = list(found)
            self.entries[found_rows], objects = rows_of(list(found.values()))
            self.objects |= {found_rows[index]: target for index, target in objects.items()}
        self.looked_up += len(found)

    def without_position(self) -> list[int]:
        if not self.faults or "name" not in self.layout.columns:
            return []
        first, second = map(self.cells, self.layout.angle_roles)
        return [
            row for row in self.faults if parsing.is_missing(first[row]) and parsing.is_missing(second[row])
        ]

    def good(self) -> Array:
        good = np.ones(self._count, bool)
        good[list(self.faults)] = False
        return good

    def read_as_given(self) -> Array:
        """Returns which rows are places of date."""
        entries = self.entries
        first, second = map(self.angle, self.layout.angle_roles)
        if "glon" in self.layout.columns:
            first, second = np.degrees(erfa.g2icrs(*np.radians(np.nan_to_num([first, second]))))
        entries["ra_deg"] = first
        entries["dec_deg"] = second
        self.numbers()
        return self.systems() | (self.layout.place != "catalogue")

    def read_places(self, scene: Scene) -> int:
        """Returns how many were reduced back from places of date."""
        layout = self.layout
        entries = self.entries
        is_horizontal = "az" in layout.columns
        of_date = self.read_as_given()
        times = self.times(scene) if "time" in layout.columns else None
        if (of_date := of_date & self.good()).any():
            kind = "horizontal" if is_horizontal else "observed" if layout.place == "observed" else "apparent"
            entries[of_date] = reduce_back(
                entries[of_date], kind, scene.context_at(times[of_date]) if times else scene.context
            )
        return int(of_date.sum())


def sample_block(table: RawTable, layout: Layout) -> Block:
    return Block(table, layout, Batch.of(table.sample, len(table.headings)), 0)

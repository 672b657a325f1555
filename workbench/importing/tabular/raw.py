"""A table as text cells, before any meaning is given to them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple, TypeAlias, TypeVar

from workbench.errors import InputError
from workbench.i18n import _

MOST_ROWS = 5_000_000
SAMPLE_ROWS = 200
BATCH_ROWS = 2000
# A line's number, and its cells, one a heading; or, in their place, why the line cannot be split.
Line: TypeAlias = tuple[int, list[str] | str]
# Says whether a cell is a heading that the caller knows.
Recogniser: TypeAlias = Callable[[str], bool]
T = TypeVar("T")


class Batch(NamedTuple):
    """Some thousands of rows, a column at a time."""

    line_numbers: Sequence[int]
    columns: Sequence[Sequence[str]]
    unsplit: Sequence[tuple[int, str]] = ()  # the other lines, and why each cannot be split

    @classmethod
    def of(cls, lines: Sequence[Line], width: int) -> "Batch":
        rows = [cells for _number, cells in lines if not isinstance(cells, str)]
        return cls(
            [number for number, cells in lines if not isinstance(cells, str)],
            list(zip(*rows, strict=False)) or [()] * width,
            [(number, cause) for number, cause in lines if isinstance(cause, str)],
        )

    def lines(self) -> Iterator[Line]:
        """Those that have cells."""
        return zip(self.line_numbers, map(list, zip(*self.columns, strict=True)), strict=True)


def batches_of(lines: Iterable[Line], width: int) -> Iterator[Batch]:
    source = iter(lines)
    while found := list(islice(source, BATCH_ROWS)):
        yield Batch.of(found, width)


@dataclass(frozen=True, eq=False)
class RawTable:
    format: str  # in words
    headings: Sequence[str]  # empty strings if the file has none
    lines: Callable[[], Iterator[Line]]  # reads the file again
    units: Sequence[str] = ()
    remarks: dict[int, str] = field(default_factory=dict)  # what the file says about a column
    preamble: str = ""  # what it says about itself
    is_formal: bool = True  # False if that is only a title or a comment
    notes: list[str] = field(default_factory=list)
    sheets: Sequence[str] = ()  # of a workbook
    ucds: dict[int, str] = field(default_factory=dict)  # a column's declared meaning, in the IVOA's words
    # Where it could be one of several formats: the name of each, to its units by role.
    rival_units: dict[str, dict[str, str]] = field(default_factory=dict)
    quick_batches: Callable[[], Iterator[Batch]] | None = None  # the same cells as `lines`

    def batches(self) -> Iterator[Batch]:
        return self.quick_batches() if self.quick_batches else batches_of(self.lines(), len(self.headings))

    @cached_property
    def sample(self) -> list[Line]:
        return list(islice(self.lines(), SAMPLE_ROWS))

    @cached_property
    def _sample_columns(self) -> list[list[str]]:
        rows = [cells for _line, cells in self.sample if not isinstance(cells, str)]
        return [[cell for row in rows if (cell := row[i].strip())] for i in range(len(self.headings))]

    def sample_of(self, column: int) -> list[str]:
        """The cells that are not empty."""
        return self._sample_columns[column]

    def unit(self, column: int) -> str:
        return self.units[column] if column < len(self.units) else ""


def require_few_enough(rows: int, name: str) -> None:
    if rows > MOST_ROWS:
        raise InputError(_("{} has over {:,} rows, which is the limit. Split it.").format(name, MOST_ROWS))


def mostly(items: Sequence[T], test: Callable[[T], object]) -> bool:
    return 2 * sum(bool(test(item)) for item in items) > len(items)

"""Text with subscripts, and the search for a clear place to put each label."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from workbench.astro.units import Array
from workbench.ui import theme

# Type is set at this size and then scaled, because a font's size in pixels can only be a whole number.
TYPE_PX = 14
_SMALL_PX = 12
SMALLEST_TYPE = _SMALL_PX / TYPE_PX  # minor labels, notes and subscripts, as a share of the usual size
_SUBSCRIPT_DROP_PX = 3.5
_CELL_PX = 6
_SIDES = np.array([(0, 0), (1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)], dtype=float)
_SIDE_COSTS = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8])
_FURTHER_PX = 15  # a second ring of places, for a crowd
_FURTHER_COST = 3.5
_FORBIDDEN = 1e6


@lru_cache
def font(small: bool = False, bold: bool = False) -> QFont:
    chosen = theme.font(bold=bold)
    chosen.setPixelSize(_SMALL_PX if small else TYPE_PX)
    chosen.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # so that widths scale
    return chosen


class Text(NamedTuple):
    runs: tuple[tuple[str, QFont, float, float], ...]  # each with its offset from the top left corner
    width: float
    height: float

    def paint(self, painter: QPainter, left: float, top: float) -> None:
        for words, run_font, x, y in self.runs:
            painter.setFont(run_font)
            painter.drawText(QPointF(left + x, top + y), words)


@lru_cache(maxsize=2048)
def typeset(text: str, small: bool = False, bold: bool = False) -> Text:
    size = _SMALL_PX if small else TYPE_PX
    runs = []
    width = 0.0
    for index, words in enumerate(re.split(r"(?<=\S)_([A-Za-z0-9]{1,3})\b", text)):
        is_subscript = index % 2 == 1
        run_font = font(small or is_subscript, bold)
        if words:
            runs.append((words, run_font, width, 0.95 * size + (_SUBSCRIPT_DROP_PX if is_subscript else 0)))
            width += QFontMetricsF(run_font).horizontalAdvance(words)
    return Text(tuple(runs), width, 1.25 * size)


class Wish(NamedTuple):
    """Where a label would like to be."""

    text: Text
    anchors: Sequence[int]  # indices of points, best first
    gap: float  # from its anchor; 0 lets it sit on it
    optional: bool


class Place(NamedTuple):
    box: QRectF
    covers_ink: bool
    tether: QPointF | None  # its anchor, if it had to stand far off


def _ink_under(boxes: Array, ink: Array, frame: QRectF) -> Array:
    """How many inked cells each box covers, from a table of running sums."""
    origin = np.array([frame.left(), frame.top()])
    shape = np.array([frame.width(), frame.height()]).astype(int) // _CELL_PX + 2
    cells = (ink - origin) / _CELL_PX
    inside = (cells[:, 0] >= 0) & (cells[:, 1] >= 0) & (cells[:, 0] < shape[0] - 1)
    cells = cells[inside & (cells[:, 1] < shape[1] - 1)].astype(int) + 1
    grid = np.zeros(shape, dtype=np.int16)
    grid[cells[:, 0], cells[:, 1]] = 1
    sums = grid.cumsum(0, dtype=np.int32).cumsum(1, dtype=np.int32)
    edges = np.rint((boxes - origin[[0, 1, 0, 1]]) / _CELL_PX)
    left, top, right, bottom = edges.clip(0, shape[[0, 1, 0, 1]] - 1).astype(int).T
    return sums[right, bottom] - sums[left, bottom] - sums[right, top] + sums[left, top]


class _Choices(NamedTuple):
    """The places that one label could take: all those round its first anchor, then round the next."""

    offsets: Array  # left, top, right and bottom, from the anchor
    costs: Array
    is_further: Array


@lru_cache(maxsize=1024)
def _choices(width: float, height: float, gap: float, is_optional: bool, anchor_count: int) -> _Choices:
    half = np.array([width, height]) / 2
    slant = np.where(np.abs(_SIDES).sum(1) == 2, 0.6, 1.0)[:, None]
    centres = _SIDES * (half + gap * slant)
    costs = _SIDE_COSTS + (0 if gap else 2.0 * _SIDES.any(1))
    if gap:
        centres = centres[1:]
        costs = costs[1:]
    if not is_optional and anchor_count <= 5:
        centres = np.vstack([centres, (_SIDES * (half + (gap + _FURTHER_PX) * slant))[1:]])
        costs = np.concatenate([costs, _SIDE_COSTS[1:] + _FURTHER_COST])
    return _Choices(
        np.tile(np.hstack([centres - half, centres + half]), (anchor_count, 1)),
        (costs + 0.6 * np.arange(anchor_count)[:, None]).ravel(),
        np.tile(costs >= _FURTHER_COST, anchor_count),
    )


class Placer:
    """Holds every place that each label could take, relative to its anchors. Turning only moves those."""

    def __init__(self, wishes: Sequence[Wish]) -> None:
        self._wishes = wishes
        choices = [
            _choices(wish.text.width, wish.text.height, wish.gap, wish.optional, len(wish.anchors))
            for wish in wishes
        ]
        self._ends = list(accumulate((len(each.costs) for each in choices), initial=0))
        self._offsets = np.concatenate([np.zeros((0, 4)), *(each.offsets for each in choices)])
        self._costs = np.concatenate([np.zeros(0), *(each.costs for each in choices)])
        self._further = np.concatenate([np.zeros(0, bool), *(each.is_further for each in choices)])
        anchors = [anchor for wish in wishes for anchor in wish.anchors]
        repeats = [
            len(each.costs) // len(wish.anchors)
            for wish, each in zip(wishes, choices, strict=True)
            for _anchor in wish.anchors
        ]
        self._anchors = np.array(anchors, int).repeat(np.array(repeats, int))

    def place(
        self, xy: Array, hidden: Array, ink: Array, frame: QRectF, taken: Sequence[QRectF]
    ) -> list[Place | None]:
        """Earlier wishes choose first. A label that has no clear place is left out, never overprinted."""
        at = np.fmax(xy[self._anchors], -_FORBIDDEN)  # which is also where NaN goes
        boxes = at[:, [0, 1, 0, 1]] + self._offsets
        inked = _ink_under(boxes, ink, frame)
        outside = (boxes[:, 0] < frame.left()) | (boxes[:, 1] < frame.top())
        outside |= (boxes[:, 2] > frame.right()) | (boxes[:, 3] > frame.bottom())
        behind = hidden[self._anchors]
        costs = self._costs + inked + 12.0 * behind + _FORBIDDEN * outside
        taken = list(taken)
        places: list[Place | None] = []
        for wish, start, end in zip(self._wishes, self._ends, self._ends[1:], strict=False):
            places.append(None)
            for index in (start + costs[start:end].argsort()).tolist():
                if costs[index] >= (6 if wish.optional else _FORBIDDEN):
                    break
                left, top, right, bottom = boxes[index].tolist()
                box = QRectF(left, top, right - left, bottom - top)
                if not any(map(box.intersects, taken)):
                    taken.append(box.adjusted(-4, -1, 4, 1))
                    tether = QPointF(*at[index]) if self._further[index] and wish.gap else None
                    places[-1] = Place(box, inked[index] > 0, tether)
                    break
        return places

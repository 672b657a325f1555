"""Arrays of points as Qt's polylines, made quickly and no finer than a screen can show."""

from typing import Any

import numpy as np
from PySide6.QtGui import QPolygonF
from shiboken6 import VoidPtr

from workbench.astro.units import Array

_UNSEEN_PX = 0.15
_STRIDES = (4, 12)  # each a multiple of the one before
_FEWEST_THINNED = 40


def polygon(xy: Array) -> QPolygonF:
    """The numbers are written straight into its memory, which holds x and y in turn."""
    made = QPolygonF()
    if len(xy):
        made.resize(len(xy))
        numbers = np.ascontiguousarray(xy, float).tobytes()
        pointer: Any = VoidPtr  # whose type stubs leave out this use
        memoryview(pointer(made.data(), len(numbers), True))[:] = numbers
    return made


def runs(chosen: Array) -> list[tuple[int, int]]:
    """The start and end of each stretch of true values."""
    padded = np.zeros(len(chosen) + 2, bool)
    padded[1:-1] = chosen
    edges = (padded[1:] != padded[:-1]).nonzero()[0].tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def worth_drawing(xy_px: Array) -> Array:
    """False for the points that lie on a chord between others, as far as the eye can tell.

    Qt takes about a microsecond for each point of a line wider than a pixel. A gap (NaN) is always kept.
    """
    kept = np.ones(len(xy_px), bool)
    if len(xy_px) < _FEWEST_THINNED:
        return kept
    for stride in _STRIDES:
        ends = xy_px[::stride]
        count = len(ends) - 1
        stretches = xy_px[: count * stride].reshape(count, stride, 2)
        shares = np.arange(stride)[:, None] / stride
        chords = ends[:-1, None] + shares * (ends[1:] - ends[:-1])[:, None]
        is_straight = (np.abs(stretches - chords) < _UNSEEN_PX).reshape(count, -1).all(axis=1)
        kept[: count * stride].reshape(count, stride)[is_straight, 1:] = False
    return kept

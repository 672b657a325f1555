"""Lets a long computation report progress and be cancelled, without knowing who is watching."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


class Cancelled(Exception):
    """Raised inside a computation whose result is no longer wanted."""


@dataclass
class Monitor:
    fraction: float | None = None
    cancelled: bool = False
    share: tuple[float, float] = (0.0, 1.0)  # the start and length of the current stage


_monitor: ContextVar[Monitor | None] = ContextVar("monitor", default=None)


def checkpoint(fraction: float | None = None) -> None:
    """Call this inside a long loop. It does nothing unless a `Monitor` is watching."""
    if monitor := _monitor.get():
        if monitor.cancelled:
            raise Cancelled
        if fraction is not None:
            monitor.fraction = monitor.share[0] + monitor.share[1] * fraction


@contextmanager
def watched(monitor: Monitor) -> Iterator[None]:
    token = _monitor.set(monitor)
    try:
        yield
    finally:
        _monitor.reset(token)


def blocks(count: int, size: int) -> Iterator[slice]:
    """Slices that cover `count` items, with a checkpoint before each. There is always at least one."""
    for start in range(0, max(count, 1), size):
        checkpoint(start / max(count, 1))
        yield slice(start, start + size)


def stages(items: Sequence[T]) -> Iterator[T]:
    """Gives each item an equal share of the progress, within which its own checkpoints count."""
    monitor = _monitor.get() or Monitor()
    start, length = outer = monitor.share
    for index, item in enumerate(items):
        monitor.share = start + length * index / len(items), length / len(items)
        checkpoint(0.0)
        yield item
    monitor.share = outer

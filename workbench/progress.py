"""Lets a long computation report progress and be cancelled, without knowing who is watching."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


class Cancelled(Exception):
    """Raised inside a computation whose result is no longer wanted."""


@dataclass
class Monitor:
    fraction: float | None = None
    cancelled: bool = False


_monitor: ContextVar[Monitor | None] = ContextVar("monitor", default=None)


def checkpoint(fraction: float | None = None) -> None:
    """Call this inside a long loop. It does nothing unless a `Monitor` is watching."""
    if monitor := _monitor.get():
        if monitor.cancelled:
            raise Cancelled
        if fraction is not None:
            monitor.fraction = fraction


@contextmanager
def watched(monitor: Monitor) -> Iterator[None]:
    token = _monitor.set(monitor)
    try:
        yield
    finally:
        _monitor.reset(token)

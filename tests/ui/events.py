"""Waiting for the window, in ways that do not depend on the machine's speed."""

import time

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

# One turn leads to the next: a page computes, a widget is shown, its layout asks for room, a grip follows.
_TURNS = 5
_HUNG_AFTER_S = 300


def handle_events():
    """Counts turns of the event loop. In a span of time a slow machine would make fewer of them."""
    for _turn in range(_TURNS):
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def wait_until(condition):
    """For what a timer or the worker will bring about."""
    deadline = time.monotonic() + _HUNG_AFTER_S
    while not condition():
        assert time.monotonic() < deadline, "the window never got there"
        time.sleep(0.002)  # Qt's own waiting would keep the interpreter from the worker
        QApplication.processEvents()


def settle(window):
    """Until the page is computed, and then shown and laid out."""
    handle_events()
    while window.is_busy:
        wait_until(lambda: not window.is_busy)
        handle_events()

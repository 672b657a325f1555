"""Checks made before Qt is loaded, because Qt aborts where it could explain."""

import builtins
import ctypes
import os
import sys
from functools import cache

from workbench.errors import InputError
from workbench.i18n import _
from workbench.system_libraries import install_command


def require_libraries(for_window: bool) -> None:
    if command := install_command(for_window):
        message = _("Qt needs system libraries that are missing. Install them with:")
        raise InputError(f"{message}\n  sudo {' '.join(command)}")


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # Left open: a server that loses its only client resets, and would refuse Qt meanwhile.
    return not xcb.xcb_connection_has_error(connection)


def require_display() -> None:
    if not sys.platform.startswith("linux"):
        return
    if os.environ.get("QT_QPA_PLATFORM", "xcb") != "xcb" or os.environ.get("WAYLAND_DISPLAY"):
        require_libraries(for_window=False)
        return
    if os.environ.get("DISPLAY"):
        require_libraries(for_window=True)
        if _x_server_answers():
            return
    raise InputError(
        _(
            "There is no display to open the window on. The command line needs none: try “place Vega” or "
            "“--help”."
        )
    )


@cache
def start_for_printing() -> object:
    """A PDF or a picture needs an application for its fonts, but no display."""
    require_libraries(for_window=False)
    from PySide6.QtWidgets import QApplication

    offscreen = ["-platform", "offscreen"] if os.name != "nt" else []  # Windows has no fonts there
    return QApplication.instance() or QApplication(["almanac-workbench", *offscreen])


def remove_import_hook() -> None:
    """Call it once PySide is imported.

    Its hook reads the source of every module that is imported later, to see whether that asks for
    `__feature__`. None of ours does, and the reading costs time and about 30 MB.
    """
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)

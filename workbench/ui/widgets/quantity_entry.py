"""A field for a number with a unit, which stays in the unit that was typed."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QWidget

from workbench.ui.widgets import controls
from workbench.ui.widgets.options import Options


def quantity_entry(
    options: Options,
    key: str,
    text: str,
    parse: Callable[[str], Any],
    show: Callable[[Any], str],
    placeholder: str = "",
) -> QWidget:
    last: dict[Any, str] = {}

    def remember(typed: str) -> Any:
        value = parse(typed)
        last.clear()
        if typed[-1].isalpha():
            last[value] = typed
        return value

    return controls.entry(options, key, text, remember, lambda v: last.get(v) or show(v), placeholder, 9)

"""A page's view options: the keyword arguments of its report."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QObject, Signal


class Options(QObject):
    """Keys that `shared` already holds live there, so that a tab's pages can have them in common."""

    changed = Signal()

    def __init__(
        self, defaults: dict[str, Any], shared: "Options | None" = None, parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self._shared = shared
        # A report takes any collection of keys; here each is a set.
        self.defaults = {
            key: frozenset(value)
            if isinstance(value, tuple) and all(isinstance(v, str) for v in value)
            else value
            for key, value in defaults.items()
        }
        self._values = dict(self.defaults)
        self.choices: dict[str, list[Any]] = {}  # what the controls offer
        if shared is not None:
            shared.changed.connect(self.changed)

    def _home(self, key: str) -> "Options":
        return self._shared if self._shared is not None and key in self._shared.defaults else self

    def __getitem__(self, key: str) -> Any:
        return self._home(key)._values[key]

    def values(self) -> dict[str, Any]:
        return {key: self[key] for key in self.defaults}

    def set(self, **values: Any) -> None:
        homes = {self._home(key) for key, value in values.items() if self[key] != value}
        for key, value in values.items():
            self._home(key)._values[key] = value
        for home in homes:
            home.changed.emit()

    def include(self, key: str, member: Any, included: bool) -> None:
        """For an option that is a set."""
        members = frozenset(self[key])
        self.set(**{key: members | {member} if included else members - {member}})

    def changes(self) -> dict[str, Any]:
        return {key: value for key, value in self.values().items() if value != self.defaults[key]}

    def restore(self, values: Mapping[str, Any]) -> list[str]:
        """Set those that make sense, and return the keys of the rest."""
        usable = {
            key: value for key, value in values.items() if key in self.defaults and self._accepts(key, value)
        }
        self.set(**usable)
        return [key for key in values if key not in usable]

    def _accepts(self, key: str, value: Any) -> bool:
        default = self.defaults[key]
        if key in self.choices:
            members = value if isinstance(value, frozenset) else [value]
            return isinstance(value, frozenset) == isinstance(default, frozenset) and all(
                m in self.choices[key] for m in members
            )
        if default is None or isinstance(default, int | float):
            return isinstance(value, int | float) or (default is None and isinstance(value, tuple | str))
        return isinstance(value, type(default))

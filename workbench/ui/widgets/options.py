"""A page's view options: the keyword arguments of its report."""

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
        self._values, self.defaults = dict(defaults), defaults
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

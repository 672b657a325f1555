"""Room for a widget that is slow to make, and may never be wanted."""

from collections.abc import Callable

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget


class OnDemand(QWidget):
    def __init__(self, make: Callable[[], QWidget]) -> None:
        super().__init__()
        self._make = make
        self._box = QVBoxLayout(self)
        self._box.setContentsMargins(0, 0, 0, 0)
        self._is_built = False

    def build(self) -> None:
        if not self._is_built:
            self._is_built = True
            made = self._make()
            self._box.addWidget(made)
            made.show()  # Qt would do so only on the next turn of its loop, after an empty frame

    def showEvent(self, event: QShowEvent) -> None:
        self.build()

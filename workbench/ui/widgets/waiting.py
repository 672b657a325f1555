"""Waiting for a long job that the user has asked for, with progress and a way to cancel."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QVBoxLayout, QWidget

from workbench.i18n import _
from workbench.progress import Monitor, watched
from workbench.ui.widgets.controls import button
from workbench.ui.widgets.labels import label

T = TypeVar("T")
_UNSEEN_S = 0.25  # a shorter job ends before the dialog could be read


class WaitDialog(QDialog):
    def __init__(self, parent: QWidget, text: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Almanac Workbench")
        self.setMinimumWidth(360)
        self.bar = QProgressBar(maximum=0)
        layout = QVBoxLayout(self)
        for widget in (label(text, wrap=True), self.bar, button(_("Cancel"), self.reject)):
            layout.addWidget(widget)


def with_progress(parent: QWidget, text: str, job: Callable[[], T]) -> T:
    """Runs `job` off the UI thread and returns its result. Raises Cancelled if the user stops it."""
    monitor = Monitor()

    def work() -> T:
        with watched(monitor):
            return job()

    with ThreadPoolExecutor(1, "waiting") as pool:
        future = pool.submit(work)
        if not wait([future], _UNSEEN_S).done:
            dialog = WaitDialog(parent, text)

            def show() -> None:
                dialog.bar.setMaximum(100 if monitor.fraction else 0)
                dialog.bar.setValue(int(100 * (monitor.fraction or 0)))
                if future.done():
                    dialog.accept()

            timer = QTimer(dialog, interval=50)
            timer.timeout.connect(show)
            timer.start()
            monitor.cancelled = not dialog.exec()
            timer.stop()
            dialog.deleteLater()
    return future.result()

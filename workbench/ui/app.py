"""Starting the application."""

import gc
import signal
import sys
from typing import TYPE_CHECKING

from workbench.threads import keep_blas_to_one_thread
from workbench.ui.startup import remove_import_hook, require_display

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

    from workbench.ui.main_window import MainWindow


def create_window() -> tuple["QApplication", "MainWindow"]:
    require_display()
    keep_blas_to_one_thread()
    gc.disable()  # the Session collects on the UI thread instead
    from PySide6.QtWidgets import QApplication

    remove_import_hook()
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Almanac Workbench")
    from workbench.ui.shell.language import load_settings_and_language

    settings = load_settings_and_language(application)  # before any module translates its labels
    from workbench.ui.main_window import MainWindow

    window = MainWindow(settings)
    sys.excepthook = window.report_fault
    window.show()
    gc.freeze()  # so that later collections skip all that start-up made
    return application, window


def run() -> int:
    application, window = create_window()
    signal.signal(signal.SIGINT, lambda *_args: window.close())
    return application.exec()

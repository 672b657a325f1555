"""A dock's title. Qt's own cuts off the feet of Chinese characters, and its cross ignores the theme."""

from PySide6.QtWidgets import QDockWidget, QFrame

from workbench.i18n import _
from workbench.ui import theme
from workbench.ui.widgets.icons import IconButton
from workbench.ui.widgets.labels import label
from workbench.ui.widgets.layouts import row


def add_title(dock: QDockWidget) -> None:
    close = IconButton("close", tip=_("Close"))
    close.clicked.connect(dock.close)
    layout = row(label(dock.windowTitle(), bold=True), None, close)
    layout.setContentsMargins(theme.MARGIN, 1, theme.GAP, 2)
    title = QFrame()
    title.setObjectName("dock_title")
    title.setLayout(layout)
    dock.setTitleBarWidget(title)

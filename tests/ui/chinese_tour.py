"""Visits every page of a window that is set to Chinese, and prints whatever is still English."""

import re
import sys
from pathlib import Path

from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QDialogButtonBox,
    QLabel,
    QLineEdit,
    QMenu,
    QTabBar,
    QWidget,
)

from tests.ui.events import settle
from workbench.ui.app import create_window

_SYMBOLS = "sin cos tan sec cot sinh mas rad ppm min gfc prel"
_NAMES = (
    "Polaris Ceres Vesta And Boo Cas Cen Cyg Lyr Greenwich Block Ctrl Letter Legal astropy iers data "
    "Mallama Hilton "
    "Capitaine Chapront Wallace Jin Newcomb Vondrák Ifadis Marini Murray Mendes Pavlis Niell Saastamoinen"
)
_ON_PURPOSE = "transit Language English"  # a word to type, and the way back to English
ALLOWED = set(f"{_SYMBOLS} {_NAMES} {_ON_PURPOSE}".split())


def english_words(text):
    return set(re.findall(r"(?<![A-Za-z])[A-Za-z][a-zá]{2,}(?![A-Za-z])", text)) - ALLOWED


def window_texts(window):
    for menu in window.menuBar().findChildren(QMenu):
        yield from (menu.title(), *(action.text() for action in menu.actions()))
    for widget in filter(QWidget.isVisible, window.findChildren(QWidget)):
        if isinstance(widget, QLineEdit):
            yield widget.placeholderText()
        elif isinstance(widget, QComboBox):
            yield from map(widget.itemText, range(widget.count()))
        elif isinstance(widget, QTabBar):
            yield from map(widget.tabText, range(widget.count()))
        elif isinstance(widget, QLabel | QAbstractButton) or type(widget).__name__ == "Readout":
            yield widget.text()


def report_texts(report):
    yield from (report.title, *report.notes)
    for table in report.shown_tables:
        yield from (table.title, *(column.heading for column in table.shown_columns))
    for plot in report.plots:
        yield from (plot.title, plot.x.heading, plot.y.heading, *(curve.label for curve in plot.curves))


def stored_names(page):
    """What workspaces and exported files hold, which must not depend on the language."""
    yield repr((page.options.values(), [list(page.kind.choices(name)) for name in page.options.defaults]))
    for table in page.report.tables:
        yield from (table.key, *table.exported_keys)


def pages(window):
    from workbench.ui.widgets.lazy_tabs import LazyTabs

    for tab in window.tabs.keys:
        window.tabs.open([tab])
        for key in window.tabs.currentWidget().findChild(LazyTabs).keys:
            window.tabs.open([tab, key])
            yield f"{tab}/{key}", settled(window)


def settled(window):
    settle(window)
    return window.current_page()


def faults(window):
    from workbench.catalogues import resolver
    from workbench.documents import lessons, workspace
    from workbench.text.times import format_editable, parse_time

    if QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, window).buttons()[0].text()[:2] != "取消":
        yield "Qt's own buttons are not translated"
    for typed in ("火星", "Mars"):
        assert resolver.find_target(typed)[0].name == "火星"
    saved, problems = workspace.load(Path(__file__).parents[1] / "data" / "workspace-1.json")
    yield from problems
    window.session.change(time=parse_time("763 BC-06-15", window.session.scene).time)
    parse_time(format_editable(window.session.scene), window.session.scene)
    window.session.change(time=parse_time("2024-03-01 21:00", window.session.scene).time)
    for path, page in pages(window):
        if page.problem.isVisible():
            yield f"{path}: {page.problem.text()}"
        yield from (f"{path}: stores {name}" for name in stored_names(page) if re.search("[一-鿿]", name))
        for text in {*window_texts(window), *report_texts(page.report)}:
            if words := english_words(text):
                yield f"{path}: {sorted(words)} in {text}"
    for path in lessons.built_in():  # whose rows and curves must not be named by their English labels
        window.lessons.open(path)
        while window.lessons.lesson:
            settled(window)
            if window.lessons.problem.text() or "…" in window.lessons.text.text():
                yield f"{path.name}: {window.lessons.problem.text()}"
            window.lessons.turn(1)
    yield from window.workspaces.show(saved)


if __name__ == "__main__":
    application, window = create_window()
    sys.excepthook = sys.__excepthook__
    try:
        for fault in faults(window):
            print(fault)
    finally:
        window.shut_down()

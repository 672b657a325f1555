"""One page of the almanac: its controls, its table, and the plot of a column."""

from collections.abc import Mapping

import numpy as np
from PySide6.QtWidgets import QComboBox, QLineEdit, QMenu, QPushButton, QWidget

from workbench.compute.almanac.request import CLOCKS, STAR_CHOICES
from workbench.i18n import _, ngettext, pgettext
from workbench.reports.almanac.column_plot import plottable
from workbench.reports.almanac.pages import MOST_DECIMALS, AlmanacPage, Uses, fixed_columns
from workbench.reports.table import Table
from workbench.text.angles import parse_angle
from workbench.text.quantities import parse_quantity
from workbench.text.times import parse_step_s
from workbench.ui import theme
from workbench.ui.tabs.almanac.book import Book, range_controls
from workbench.ui.widgets import controls
from workbench.ui.widgets.labels import Readout
from workbench.ui.widgets.layouts import bar
from workbench.ui.widgets.page import FIRST_TABLE, Page, PageSetup

_SAME_INSTANT_D = 1e-7  # more than the rounding of a Julian Date
_DECIMALS = {None: _("default")} | {count: str(count) for count in range(MOST_DECIMALS + 1)}


class BookPage(Page):
    keeps_controls = True

    def __init__(self, book: Book, page: AlmanacPage, setup: PageSetup) -> None:
        super().__init__(setup)
        self._page = page
        self._scrolled = object()
        self._marked_row: int | None = None
        options = book.options[page.key] = self.options
        self.panel = self.table(FIRST_TABLE, most_rows=5, grows=True, titled=False)
        view = self.panel.view
        view.row_activated.connect(self.go_to_row)
        view.row_chosen.connect(self._follow_row)
        view.column_chosen.connect(lambda key: options.set(plotted="" if key == options["plotted"] else key))
        self._boxes = {
            key: QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
            for key in ("table", "plotted")
        }
        for key, box in self._boxes.items():
            box.setObjectName(key)
            box.activated.connect(lambda index, key=key, box=box: options.set(**{key: box.itemData(index)}))
        self._boxes["table"].setFont(theme.font(bold=True))
        self._boxes["table"].setAccessibleName(_("Table"))
        self._boxes["plotted"].setToolTip(_("Or click a column's heading"))
        columns = QPushButton(_("Columns"), autoDefault=False)
        self.column_menu = QMenu(columns)
        self.column_menu.aboutToShow.connect(self._list_columns)
        columns.setMenu(self.column_menu)
        self._heading = Readout(role=theme.HEADING, bold=True, hugs_text=True)
        self._extent = Readout(role=theme.MUTED)
        self.report_shown.connect(self._follow_report)
        self.arrange(
            bar(*self._content_controls(book)),
            bar(
                controls.labelled("", self._heading, self._boxes["table"]),
                columns,
                controls.choice(options, "decimals", _("Decimals"), _DECIMALS),
                controls.labelled(_("Plot"), self._boxes["plotted"]),
                controls.button(_("Export…"), self.export),
                book.yearbook_button(),
            ),
            (self.plot("chart"), 3),
            (self.panel, 4),
            self._extent,
        )
        self.plots["chart"].hide()
        view.has_page_to_itself = True  # but for a plot that the user may ask for

    def _content_controls(self, book: Book) -> list[QWidget]:
        page = self._page
        options = self.options
        by_angle = Uses.ANGLES in page.uses
        found = list[QWidget]()

        def checked_step(text: str) -> str:
            (parse_angle if by_angle else parse_step_s)(text)
            return text

        if by_angle:
            for key, text in (("first_zd_deg", _("Zenith distance from")), ("last_zd_deg", _("To"))):
                found.append(controls.entry(options, key, text, parse_angle, "{:g}°".format, characters=7))
        else:
            found += range_controls(book.session, options)
        if page.step:
            found.append(step := controls.entry(options, "step", _("Step"), checked_step, str, page.step, 6))
            field = step.findChild(QLineEdit)
            assert field is not None
            field.setToolTip(_("An angle") if by_angle else _("In s, min, h, d or y"))
            options.changed.connect(lambda: field.setPlaceholderText(page.default_step(options["variant"])))
            field.setPlaceholderText(page.default_step(""))
        if Uses.HORIZON in page.uses:
            found += book.horizon_controls()
        elif Uses.CLOCK in page.uses:
            found.append(controls.choice(options, "clock", pgettext("time scale", "Clock"), CLOCKS))
        if page.variants:
            found.append(controls.choice(options, "variant", "", page.variants))
        if Uses.STARS in page.uses:
            faintest = controls.entry(options, "faintest_mag", _("Faintest V"), parse_quantity, characters=4)
            options.changed.connect(lambda: faintest.setVisible(options["stars"] == "bright"))
            faintest.setHidden(options["stars"] != "bright")
            found += [controls.choice(options, "stars", _("Stars"), STAR_CHOICES), faintest]
        return found

    def _offer(self, key: str, items: Mapping[str, str], current: str) -> None:
        box = self._boxes[key]
        if [(box.itemData(i), box.itemText(i)) for i in range(box.count())] != list(items.items()):
            box.clear()
            for value, text in items.items():
                box.addItem(text, value)
        box.setCurrentIndex(max(box.findData(current), 0))

    def _follow_report(self) -> None:
        tables = self.report.tables
        self._boxes["table"].setVisible(len(tables) > 1)
        self._heading.setText(tables[0].title[:60] if len(tables) == 1 else "")
        self._heading.setVisible(len(tables) == 1)
        if not tables:
            self._extent.setText("")
            self._offer("plotted", {"": _("no column")}, "")
            return
        table = tables[0]
        titles = {t.key: t.title for t in tables}
        box = self._boxes["table"]
        # The report puts the chosen table first, but the list keeps its order.
        listed = dict.fromkeys([*map(box.itemData, range(box.count())), *titles])
        self._offer("table", {key: titles[key] for key in listed if key in titles}, table.key)
        self._offer(
            "plotted",
            {"": _("no column")} | {c.key: c.heading for c in plottable(table)},
            self.options["plotted"],
        )
        hint = (
            _("Click a heading to plot it. Double-click a row to go to its time.")
            if "jd_tt" in table.data
            else _("Click a heading to plot it.")
        )
        self._extent.setText(
            " · ".join(
                [self.report.subtitle, ngettext("{:,} row", "{:,} rows", len(table)).format(len(table)), hint]
            )
        )
        self._show_current_row(table)

    def _current_row(self, table: Table) -> int | None:
        """The first row of the latest instant that is not after the shared time, if the table spans that."""
        if not len(table) or "jd_tt" not in table.data:
            return None
        age_d = self.shown_scene.time.jd - np.asarray(table.data["jd_tt"]) + _SAME_INSTANT_D
        if Uses.DAY_ROWS in self._page.uses:
            age_d += 0.5
        if not age_d.min() < 0 < age_d.max():
            return None
        return int(np.where(age_d >= 0, age_d, np.inf).argmin())

    def _show_current_row(self, table: Table) -> None:
        """A new table scrolls to it. The mark follows the time, unless the rows are of several bodies."""
        view = self.panel.view
        is_new = table.data is not self._scrolled
        self._scrolled = table.data
        has_several_series = table.series is not None and table.series.any()
        if not is_new and has_several_series:
            return
        row = self._current_row(table)
        if row is not None and is_new:
            view.scrollTo(view.source.index(row, 0), view.ScrollHint.PositionAtTop)
        if not has_several_series and (is_new or row != self._marked_row):
            self._marked_row = row
            if row is None:
                view.clearSelection()
            else:
                view.mark_row(row)

    def _follow_row(self, row: int) -> None:
        if (series := self.panel.view.source.table.series) is not None:
            self.options.set(series=int(series[row]))

    def _list_columns(self) -> None:
        self.column_menu.clear()
        for table in self.report.tables[:1]:
            for column in table.columns[fixed_columns(table) :]:
                action = self.column_menu.addAction(column.heading.replace("&", "&&"))
                action.setCheckable(True)
                action.setChecked(column.shown)
                action.triggered.connect(
                    lambda _on=False, key=column.key: self.options.set(
                        flipped=self.options["flipped"] ^ {key}
                    )
                )

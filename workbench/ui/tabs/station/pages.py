"""The pages, each with the same choice of editions."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QWidget

from workbench.astro.station.editions import EDITIONS
from workbench.astro.station.geopotential import HIGHEST_DEGREE
from workbench.compute.station.forcing import SPANS_D
from workbench.compute.station.gravity import field_in, ocean_in
from workbench.compute.station.tide_map import AXES
from workbench.errors import InputError
from workbench.i18n import _, pgettext
from workbench.importing.station_formats import parse_blq, read_blq
from workbench.text import quantities
from workbench.text.quantities import Units, parse_quantity, parse_vector
from workbench.ui import theme
from workbench.ui.widgets import controls, saving
from workbench.ui.widgets.labels import heading, label
from workbench.ui.widgets.layouts import bar, column, row
from workbench.ui.widgets.page import Page, PageSetup
from workbench.ui.widgets.quantity_entry import quantity_entry
from workbench.ui.widgets.waiting import with_progress

_LABELS = {key: edition.label for key, edition in EDITIONS.items()}


def _editions(page: Page) -> list[QWidget]:
    found = [
        controls.choice(page.options, "edition", _("Edition"), _LABELS),
        controls.choice(page.options, "minus", _("Difference from"), {"": _("no other edition")} | _LABELS),
    ]
    if "days" in page.options.defaults:
        found.append(controls.choice(page.options, "days", _("Span"), SPANS_D))
    return found


def _number(
    page: Page, key: str, text: str, units: Units | None, tip: str = "", placeholder: str = ""
) -> QWidget:
    show = f"{{:g}} {next(iter(units or ['']))}".rstrip().format
    made = quantity_entry(
        page.options, key, text, lambda typed: parse_quantity(typed, units), show, placeholder
    )
    made.setToolTip(tip)
    return made


def _mean_tide(page: Page) -> QWidget:
    return controls.toggle(
        page.options,
        "mean_tide",
        _("Remove the permanent tide"),
        _("For coordinates in the mean-tide system"),
    )


def _file_button(page: Page, key: str, kind: str, read: Callable[[Path], str], **resets: str) -> QWidget:
    """Opens a file into the option `key`, or forgets it."""

    def act() -> None:
        if page.options[key]:
            page.options.set(**{key: ""}, **resets)
        elif path := saving.choose_file(page, _("Open {}").format(kind)):
            with saving.complaining(page, _("Not opened")):
                page.options.set(
                    **{key: with_progress(page, _("Reading {}…").format(path.name), lambda: read(path))},
                    **resets,
                )

    made = controls.button(_("Open {}…").format(kind), act)
    page.options.typed_keys.append(key)
    page.options.changed.connect(
        lambda: made.setText((_("Forget {}") if page.options[key] else _("Open {}…")).format(kind))
    )
    return made


def _blq_stations(page: Page) -> QWidget:
    box = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
    options = page.options
    box.setObjectName("blq_station")
    box.activated.connect(lambda index: options.set(blq_station=box.itemText(index) if index else ""))
    whole = controls.labelled(
        "", box, controls.toggle(options, "eleven_tides", _("11 tides only"), _("Leave out the minor lines"))
    )

    def show() -> None:
        with suppress(InputError):  # the page says what is wrong
            names = list(parse_blq(options["blq"])[0]) if options["blq"] else []
            box.clear()
            box.addItems([_("the nearest station"), *names])
            box.setCurrentIndex(max(box.findText(options["blq_station"]), 0))
            whole.setVisible(bool(names))

    options.changed.connect(show)
    whole.hide()
    return whole


def displacement(setup: PageSetup) -> Page:
    page = Page(setup)
    options = page.options
    panels = [page.table(key) for key in ("displacement", "solid_tide")]

    def follow() -> None:
        for panel in panels:
            keys = [panel.view.source.key(number) for number in range(len(panel.view.source.table))]
            if options["effect"] in keys:
                panel.view.mark_row(keys.index(options["effect"]))
            else:
                panel.view.clearSelection()

    for panel in panels:
        panel.view.row_chosen.connect(
            lambda number, view=panel.view: options.set(effect=view.source.key(number))
        )
        panel.view.clicked.connect(
            lambda index, view=panel.view: options.set(effect=view.source.key(index.row()))
        )
    page.report_shown.connect(follow)
    rebound = controls.entry(
        options,
        "rebound_mm_yr",
        _("Rebound rate"),
        parse_vector,
        lambda rates: " ".join(f"{rate:g}" for rate in rates),
        _("E N U, mm/yr"),
        13,
    )
    hpa = quantities.PRESSURE_HPA
    metres = quantities.HEIGHT_M
    pressure_tip = _("The ground is loaded by the site's pressure minus this")
    regional_tip = _("The mean pressure anomaly within 2,000 km")
    pole_tip = _("For the pole tide of IERS 2010: the update of 2018, in place of its own mean pole")
    inputs = column(
        heading(_("Inputs for the other effects")),
        bar(
            controls.labelled(_("Ocean loading"), _file_button(page, "blq", "BLQ", read_blq, blq_station="")),
            _blq_stations(page),
        ),
        bar(
            _number(page, "reference_hpa", _("Reference pressure"), hpa, pressure_tip, _("by height")),
            _number(page, "regional_hpa", _("Regional anomaly"), hpa, regional_tip),
        ),
        bar(rebound, _number(page, "rebound_epoch", _("since the year"), None)),
        bar(
            _number(page, "foundation_m", _("Antenna's concrete base"), metres, _("Its height")),
            _number(page, "pillar_m", _("Steel pillar"), metres, _("Its height")),
        ),
        bar(_number(page, "reference_c", _("Antenna's reference temperature"), quantities.TEMPERATURE_C)),
    )
    inputs.setSpacing(4)  # so that the page fits a small screen
    return page.arrange(
        bar(
            *_editions(page),
            _mean_tide(page),
            controls.toggle(options, "secular_pole", _("Secular pole"), pole_tip),
        ),
        (
            row(
                column(*panels, label(_("Click a row to plot it."), theme.MUTED), inputs, None),
                (column(*(page.plot(axis) for axis in ("up", "north", "east"))), 1),
            ),
            1,
        ),
    )


def tide_map(setup: PageSetup) -> Page:
    page = Page(setup)
    return page.arrange(
        bar(*_editions(page), controls.choice(page.options, "axis", _("Show"), AXES), _mean_tide(page)),
        (page.plot("map"), 1),
        row((page.caption, 1), label(_("Play with a step of an hour to see them go round."), theme.MUTED)),
    )


def zonal(setup: PageSetup) -> Page:
    page = Page(setup)
    spans = {days: text for days, text in SPANS_D.items() if days >= 30}
    return page.arrange(
        bar(
            *_editions(page),
            controls.choice(page.options, "long_days", _("Span"), spans),
            controls.choice(
                page.options, "ut1r", _("Series before IERS 2010"), {False: "UT1S", True: "UT1R"}
            ),
        ),
        (page.plot("lod_us"), 3),
        (row(page.plot("ut1_us"), page.plot("spin_e14")), 2),
        page.caption,
    )


def subdaily(setup: PageSetup) -> Page:
    page = Page(setup)
    return page.arrange(
        bar(*_editions(page)),
        (row(page.plot("x_uas"), page.plot("y_uas")), 1),
        (row(page.plot("ut1_us"), page.plot("lod_us")), 1),
        page.caption,
    )


def troposphere(setup: PageSetup) -> Page:
    page = Page(setup)
    return page.arrange(
        bar(*_editions(page)),
        (row(*map(page.plot, ("delay", "laser", "radio"))), 1),
        page.table("troposphere"),
    )


def geopotential(setup: PageSetup) -> Page:
    page = Page(setup)
    options = page.options
    changes = page.table("changes", most_rows=6, grows=True)
    changes.view.row_chosen.connect(lambda number: options.set(coefficient=changes.view.source.key(number)))
    page.report_shown.connect(lambda: changes.view.select_key(options["coefficient"]))

    def checked(read: Callable[[str], object]) -> Callable[[Path], str]:
        def name_of(path: Path) -> str:
            read(name := str(path.resolve()))
            return name

        return name_of

    return page.arrange(
        bar(
            *_editions(page),
            _number(page, "above_km", pgettext("above the ground", "Height"), {"km": (1, 0)}),
            _file_button(page, "gfc_file", ".gfc", checked(field_in)),
            controls.counter(options, "degree", _("to degree"), HIGHEST_DEGREE),
            _file_button(page, "ocean_file", _("ocean model"), checked(ocean_in)),
        ),
        (
            row(
                column((changes, 1), page.table("constants")),
                (column((page.plot("chart"), 1), page.table("acceleration")), 1),
            ),
            1,
        ),
    )


def radiation(setup: PageSetup) -> Page:
    page = Page(setup)
    return page.arrange(
        bar(
            *_editions(page),
            _number(page, "mass_kg", _("Mass"), {"kg": (1, 0)}),
            _number(page, "area_m2", _("Sphere's cross-section"), {"m²": (1, 0)}),
            _number(page, "reflectivity", _("Reflectivity"), None),
        ),
        (row(*map(page.plot, ("x", "z", "size"))), 1),
        page.table("radiation", most_rows=7),
    )

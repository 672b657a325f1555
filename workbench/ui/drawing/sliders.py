"""Sliders that go with drawings: the exaggeration, and those that move the shared scene."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QSizePolicy, QSlider, QToolButton, QWidget

from workbench.astro.earth.site import Site
from workbench.astro.time import clock
from workbench.astro.time.calendar import Date, mjd_of
from workbench.astro.units import DAY_S, YEAR_D
from workbench.errors import InputError
from workbench.i18n import _, pgettext
from workbench.reports.drawing import MOST_EXAGGERATION
from workbench.text.angles import format_clock
from workbench.text.quantities import format_number
from workbench.text.times import format_date, format_year
from workbench.ui import theme
from workbench.ui.widgets.labels import Readout, label
from workbench.ui.widgets.layouts import row
from workbench.ui.widgets.page import Page

_FACTORS = [step * 10.0**power for power in range(13) for step in (1, 2, 5)]
_FRAME_MS = 40


class Scale(NamedTuple):
    """What a slider measures. Its positions are whole numbers."""

    name: str
    low: int
    high: int
    position: Callable[[], float]
    move_to: Callable[[int], object]
    text: Callable[[], str]
    widest_text: str
    pace: int = 0  # positions a frame, if it can be played


def _change(page: Page, **fields: Any) -> None:
    try:
        page.session.change("slide", **fields)
    except InputError as error:
        page.session.say([str(error)])


def _exaggeration(page: Page, key: str = "exaggeration", most: float = MOST_EXAGGERATION) -> Scale:
    """It shows the factor that the drawing really used, which may be less than was asked for."""
    factors = [factor for factor in _FACTORS if factor <= most]

    def used() -> float:
        return page.report.drawings[0].exaggeration if page.report.drawings else 1.0

    return Scale(
        _("Exaggeration"),
        0,
        len(factors) - 1,
        lambda: min(range(len(factors)), key=lambda index: abs(math.log(factors[index] / used()))),
        lambda index: page.options.set(**{key: factors[index]}),
        lambda: f"× {used():,.0f}",
        f"× {min(most, 1e9):,.0f}",
    )


def _latitude(page: Page) -> Scale:
    def move_to(lat_deg: int) -> None:
        site = page.session.scene.site
        _change(page, site=Site(lat_deg, site.lon_deg, site.height_m))

    def lat_deg() -> float:
        return page.session.scene.site.lat_deg

    return Scale(
        _("Latitude"), -90, 90, lat_deg, move_to, lambda: f"{format_number(lat_deg(), 1, True)}°", "+00.0°"
    )


def _temperature(page: Page) -> Scale:
    def move_to(celsius: int) -> None:
        _change(page, weather=replace(page.session.scene.weather, temperature_c=float(celsius)))

    def celsius() -> float:
        return page.session.scene.weather.temperature_c

    return Scale(
        _("Temperature"), -40, 40, celsius, move_to, lambda: f"{format_number(celsius(), 0)} °C", "−00 °C"
    )


def _delta_t(page: Page) -> Scale:
    step_s = 50.0

    def used_s() -> float:
        if not page.report.tables:
            return 0.0
        return float(page.report.table("circumstances").find("delta_t_s").value)

    def move_to(steps: int) -> None:
        page.options.set(delta_t_s=steps * step_s)

    return Scale("ΔT", 0, 400, lambda: used_s() / step_s, move_to, lambda: f"{used_s():,.0f} s", "00,000 s")


def _shift_time(page: Page, position: Callable[[], float], step_d: float, wanted: int) -> None:
    """By whole steps, so that a change of date keeps the time of day."""
    _change(page, time=page.session.scene.time.plus_days((wanted - round(position())) * step_d))


def _local(page: Page) -> tuple[int, float]:
    return clock.local_reading(page.session.scene, page.session.scene.time)


def _hour(page: Page) -> Scale:
    def minutes() -> float:
        return (_local(page)[1] + 0.5) // 60

    move_to = partial(_shift_time, page, minutes, 60 / DAY_S)
    return Scale(_("Day"), 0, 1439, minutes, move_to, lambda: format_clock(minutes() / 60), "00:00", 4)


def _date_text(page: Page) -> str:
    return format_date(_local(page)[0], page.session.scene.calendar)


def _date(page: Page) -> Scale:
    def day() -> float:
        scene = page.session.scene
        return _local(page)[0] - mjd_of(Date(clock.calendar_year(scene), 1, 1), scene.calendar)

    move_to = partial(_shift_time, page, day, 1.0)
    return Scale(
        pgettext("a slider through it", "Year"),
        0,
        364,
        day,
        move_to,
        partial(_date_text, page),
        "0000-00-00",
        1,
    )


def _round_now(name: str, step_d: float, steps: int, text: Callable[[Page], str], page: Page) -> Scale:
    """Runs either way from the instant at which it is made."""
    middle = page.session.scene.time

    def position() -> float:
        return float(page.session.scene.time.days_since(middle)) / step_d

    move_to = partial(_shift_time, page, position, step_d)
    return Scale(name, -steps, steps, position, move_to, partial(text, page), "0000-00-00", 1)


def _epoch(page: Page) -> Scale:
    """For a page that has a year of its own."""

    def century() -> float:
        chosen = page.options["epoch"]
        return (float(page.session.scene.time.epoch) if chosen is None else chosen) / 100

    return Scale(
        _("Year"),
        -110,
        160,
        century,
        lambda wanted: page.options.set(epoch=100.0 * wanted),
        lambda: format_number(100 * century(), 0),
        "−00000",
        1,
    )


def _clock_text(page: Page) -> str:
    return format_clock(_local(page)[1] / 3600, 0)


def _year_text(page: Page) -> str:
    return format_year(clock.calendar_year(page.session.scene))


# By the names in `documents.lessons.SLIDERS`.
SCALES: dict[str, Callable[[Page], Scale]] = {
    "exaggeration": _exaggeration,
    "latitude": _latitude,
    "temperature": _temperature,
    "minutes": partial(_round_now, _("Time"), 4 / DAY_S, 120, _clock_text),
    "day": _hour,
    "year": _date,
    "decades": partial(_round_now, _("Date"), YEAR_D / 12, 300, _date_text),
    "centuries": partial(_round_now, _("Year"), 20 * YEAR_D, 250, _year_text),
    "epoch": _epoch,
    "delta_t_s": _delta_t,
}


class Slider(QWidget):
    def __init__(self, page: Page, scale: Scale, name: str) -> None:
        super().__init__()
        self._page = page
        self._scale = scale
        self.bar = QSlider(Qt.Orientation.Horizontal)
        self.bar.setRange(scale.low, scale.high)
        self.bar.setPageStep(max((scale.high - scale.low) // 12, 1))
        self.bar.setObjectName(name)
        self.bar.setAccessibleName(scale.name)
        self.bar.setMinimumWidth(110)
        self.value = Readout(scale.widest_text)
        self.value.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.play = QToolButton()
        self.play.setText("▶")
        self.play.setCheckable(True)
        self.play.setToolTip(_("Play or pause"))
        self.play.setObjectName(f"play_{name}")
        self.play.setAccessibleName(_("Play or pause"))
        self.setLayout(layout := row(label(scale.name, theme.MUTED), self.play, (self.bar, 1), self.value))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(6)
        self.play.setVisible(bool(scale.pace))
        self._player = QTimer(self, interval=_FRAME_MS)
        self._player.timeout.connect(self._advance)
        self.play.toggled.connect(self._switch)
        self.bar.valueChanged.connect(scale.move_to)
        self.bar.sliderReleased.connect(self._follow)
        page.report_shown.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self.value.setText(self._scale.text())
        self.value.make_room_for_text()
        if not self.bar.isSliderDown():
            with QSignalBlocker(self.bar):
                self.bar.setValue(round(self._scale.position()))

    def _switch(self, playing: bool) -> None:
        self.play.setText("■" if playing else "▶")
        if playing:
            self._player.start()
        else:
            self._player.stop()

    def _advance(self) -> None:
        if self._page.is_busy:
            return
        before = self._scale.position()
        self._scale.move_to(round(before) + self._scale.pace)
        if self._scale.position() == before:  # the scene has refused to go further
            self.play.setChecked(False)

    def hideEvent(self, event: QHideEvent) -> None:
        self.play.setChecked(False)


def slider(page: Page, name: str) -> Slider:
    return Slider(page, SCALES[name](page), name)


def exaggeration_slider(page: Page, key: str = "exaggeration", most: float = MOST_EXAGGERATION) -> QWidget:
    """Sets the option `key`."""
    return Slider(page, _exaggeration(page, key, most), key)

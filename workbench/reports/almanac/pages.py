"""The list of pages, and the one way from a request to a report."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Flag, auto
from functools import lru_cache, partial

from workbench.astro.time.instant import Time
from workbench.compute.almanac.request import CLOCKS, HorizonOptions, Request
from workbench.documents.options import declared
from workbench.errors import require_one_of, require_range
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports import notes
from workbench.reports.almanac import body_pages, earth_pages, event_pages, star_pages
from workbench.reports.almanac.chinese_pages import chinese_calendar_tables, solar_term_tables
from workbench.reports.almanac.column_plot import column_plot
from workbench.reports.almanac.diary import DIARY_KINDS, diary_tables
from workbench.reports.almanac.navigation import NAVIGATION_KINDS, navigation_tables
from workbench.reports.almanac.physical import BODY_CHOICES
from workbench.reports.almanac.polaris import polaris_tables
from workbench.reports.almanac.refraction_tables import refraction_tables
from workbench.reports.almanac.search_notes import series_notes
from workbench.reports.almanac.sheet import Sheet
from workbench.reports.almanac.tonight import tonight_report
from workbench.reports.eclipses.pages import ECLIPSE_PAGES
from workbench.reports.page_kind import PageKind, TabKind
from workbench.reports.report import Report
from workbench.reports.table import Column, Table
from workbench.reports.time_columns import describe_range

MOST_DECIMALS = 12


class Uses(Flag):
    """What a page depends on, and so which controls, flags and notes it has."""

    DATES = auto()
    CLOCK = auto()  # a choice of time scale for its rows
    ANGLES = auto()  # a range of zenith distances, in place of dates
    SITE = auto()
    UT1 = auto()
    STARS = auto()  # the target, or a list of stars
    TARGET = auto()  # it means nothing without one
    HORIZON = auto()
    ZONE = auto()  # its times are for people at the site, so it keeps their clocks
    BODIES = auto()  # the places of the Sun, the Moon or the planets
    INSTANT = auto()  # without a range, it is for the scene's instant
    LAST_DAY = auto()  # a search, which takes in the whole of a last date
    DAY_ROWS = auto()  # each row is a whole day, and its instant is noon


_TIMES = Uses.DATES | Uses.CLOCK
_EVENTS = Uses.DATES | Uses.SITE | Uses.UT1 | Uses.HORIZON | Uses.ZONE
_PLACES = _TIMES | Uses.BODIES
_PHENOMENA = Uses.DATES | Uses.ZONE | Uses.BODIES | Uses.LAST_DAY
_OWN_STEPS = {"ten-day": "10d", "hourly": "1h"}  # by variant


@dataclass(frozen=True, eq=False)
class AlmanacPage:
    key: str
    tab: str
    title: str
    build: Callable[[Sheet], list[Table]]
    step: str = "1d"  # empty if it has none
    variants: Mapping[str, str] = field(default_factory=dict)  # the first is the default
    uses: Uses = _TIMES
    variant_argument: str = ""  # its name, if the command takes the variant as an argument and not as --kind

    def default_step(self, variant: str) -> str:
        return _OWN_STEPS.get(variant or next(iter(self.variants), ""), self.step)


PAGES = {
    page.key: page
    for page in (
        AlmanacPage(
            "phenomena", _("Diary"), _("Diary of phenomena"), diary_tables, "", DIARY_KINDS, _PHENOMENA
        ),
        AlmanacPage(
            "chinese-calendar",
            _("Chinese calendar"),
            _("The Chinese calendar"),
            chinese_calendar_tables,
            "",
            uses=_PHENOMENA,
        ),
        AlmanacPage(
            "time",
            _("Time"),
            _("Universal and sidereal time"),
            earth_pages.time_tables,
            uses=_TIMES | Uses.SITE | Uses.UT1,
        ),
        AlmanacPage(
            "day-numbers",
            _("Day numbers"),
            _("Day numbers"),
            earth_pages.day_number_tables,
            variants={"civil": _("At clock times"), "sidereal": _("At 0h sidereal time")},
        ),
        AlmanacPage(
            "second-order",
            _("J terms"),
            _("Second-order day numbers"),
            earth_pages.second_order_tables,
            "10d",
            {"north": _("North"), "south": _("South")},
        ),
        AlmanacPage(
            "mean-places",
            _("Mean"),
            _("Mean places of stars"),
            star_pages.mean_place_tables,
            "1y",
            uses=Uses.DATES | Uses.STARS,
        ),
        AlmanacPage(
            "apparent-places",
            _("Apparent"),
            _("Apparent places"),
            star_pages.apparent_place_tables,
            variants=star_pages.APPARENT_KINDS,
            uses=_TIMES | Uses.STARS,
        ),
        AlmanacPage("matrices", _("Matrices"), _("Precession and nutation"), earth_pages.matrix_tables),
        AlmanacPage("sun", _("Sun"), _("The Sun"), body_pages.sun_tables, uses=_PLACES),
        AlmanacPage("moon", _("Moon"), _("The Moon"), body_pages.moon_tables, uses=_PLACES),
        AlmanacPage(
            "planets",
            _("Planets"),
            _("The planets"),
            body_pages.planet_tables,
            variants=body_pages.PLANET_CHOICES,
            uses=_PLACES,
            variant_argument="PLANET",
        ),
        AlmanacPage(
            "rise-set",
            _("Rise & set"),
            _("Rising, setting and twilight"),
            event_pages.rise_set_tables,
            uses=_EVENTS | Uses.DAY_ROWS,
        ),
        AlmanacPage(
            "events",
            _("Events"),
            _("Risings, transits and settings"),
            event_pages.event_tables,
            "",
            uses=_EVENTS | Uses.TARGET,
        ),
        AlmanacPage(
            "polaris",
            _("Polaris"),
            _("Pole star tables"),
            polaris_tables,
            "10min",
            uses=Uses.DATES | Uses.SITE,
        ),
        AlmanacPage(
            "refraction",
            _("Refraction"),
            _("Refraction tables"),
            refraction_tables,
            "0.5°",
            uses=Uses.ANGLES | Uses.SITE,
        ),
        AlmanacPage(
            "navigation",
            _("Navigation"),
            _("Tables for navigation"),
            navigation_tables,
            "10d",
            NAVIGATION_KINDS,
            uses=_PLACES | Uses.UT1,
        ),
    )
}
# Commands for tables that the window shows as part of another page.
EXTRACTS = (
    AlmanacPage("solar-terms", "", _("The 24 solar terms"), solar_term_tables, "", uses=_PHENOMENA),
    AlmanacPage(
        "physical",
        "",
        _("Physical ephemeris"),
        body_pages.physical_tables,
        variants=BODY_CHOICES,
        uses=_PLACES | Uses.INSTANT,
        variant_argument="BODY",
    ),
)
USUAL_PAGES = [key for key in PAGES if key not in ("events", "matrices")]  # of a yearbook


@lru_cache(maxsize=2)
def _content(page: AlmanacPage, sheet: Sheet) -> Report:
    scene = sheet.scene
    tables = page.build(sheet)
    ends = Time.joined([sheet.start, sheet.end])
    parts = [notes.describe_site(scene)] if Uses.SITE in page.uses else []
    found = sheet.notes
    if Uses.DATES in page.uses:
        parts.insert(0, describe_range(scene, sheet.start, sheet.end))
        context = scene.context_at(ends)
        found += notes.model_notes(scene, context) + notes.ephemeris_notes(context)
        if Uses.BODIES in page.uses:
            found += series_notes(scene, sheet.start, sheet.end)
        found += notes.range_notes(scene, context, Uses.UT1 in page.uses)
    return Report(page.title, " · ".join(parts), tables, notes=found, footer=notes.versions(scene, ends))


def _arranged(
    columns: Sequence[Column], flipped: frozenset[str], decimals: int | None, fixed: int
) -> list[Column]:
    arranged = []
    for index, column in enumerate(columns):
        if column.key in flipped and index >= fixed:
            column = replace(column, shown=not column.shown, exported=not column.shown)
        if decimals is not None and column.style not in ("text", "general") and index >= fixed:
            column = replace(column, decimals=decimals)
        arranged.append(column)
    return arranged


def fixed_columns(table: Table) -> int:
    """How many leading columns say what a row is, and so are always there."""
    keys = [column.key for column in table.columns]
    return max([1] + [index + 1 for index, key in enumerate(keys[:2]) if key in ("time", "name")])


@lru_cache(maxsize=1)
def _view(content: Report, key: str, flipped: frozenset[str], decimals: int | None) -> Sequence[Table]:
    tables = sorted(content.tables, key=lambda table: table.key != key)
    return [replace(t, columns=_arranged(t.columns, flipped, decimals, fixed_columns(t))) for t in tables]


def on_page_clock(page: AlmanacPage, scene: Scene, request: Request) -> Scene:
    if Uses.ZONE in page.uses and request.clock:
        request = replace(request, clock="zone")
    return request.on_clock(scene)


def almanac_report(page: AlmanacPage, scene: Scene, request: Request) -> Report:
    """The table that the request names comes first."""
    variant = request.variant or next(iter(page.variants), "")
    if variant:
        require_one_of(variant, page.variants)
    require_range(_("The number of decimals"), request.decimals or 0, 0, MOST_DECIMALS)
    request = replace(request, variant=variant, step=request.step or page.default_step(variant))
    scene = on_page_clock(page, scene, request)
    if Uses.INSTANT in page.uses and not (request.first or request.last):
        span = scene.time, scene.time, scene.scale
    else:
        span = request.span(scene, with_last_day=Uses.LAST_DAY in page.uses)
    content = _content(page, Sheet(scene.timeless(), request.content, *span))
    tables = _view(content, request.table, request.flipped, request.decimals)
    return replace(
        content, tables=tables, plots=column_plot(scene, tables[0], request.plotted, request.series)
    )


def _page_kind(page: AlmanacPage) -> PageKind[Request]:
    defaults = Request(clock="utc", variant=next(iter(page.variants), ""))
    choices = {"variant": page.variants or ("",), "clock": CLOCKS, "decimals": range(MOST_DECIMALS + 1)}
    report = partial(almanac_report, page)
    timeless = Uses.DATES not in page.uses
    return PageKind(page.tab, defaults, report, tip=page.title, own_choices=choices, timeless=timeless)


TAB = TabKind(
    {"tonight": PageKind(_("Tonight"), HorizonOptions(), tonight_report)}
    | {key: _page_kind(page) for key, page in PAGES.items()}
    | ECLIPSE_PAGES,
    shared=("period", "first", "last", "clock", "stars", "faintest_mag", *declared(HorizonOptions)),
)

"""The months of the Chinese calendar, and the 24 solar terms."""

from bisect import bisect_right

import numpy as np

from workbench.astro.time.instant import Time
from workbench.compute.almanac.chinese_calendar import (
    CHINA_ZONE,
    RULES_FROM_MJD,
    Month,
    chinese_months,
    solar_terms,
)
from workbench.compute.almanac.request import day_of
from workbench.errors import Caution
from workbench.i18n import _, pgettext, semicolon_list, speaks_chinese
from workbench.model.scene import Scene
from workbench.reports.almanac.search_notes import delta_t_notes
from workbench.reports.almanac.sheet import Sheet
from workbench.reports.table import Cell, Column, Columns, Emphasis, Table, picked
from workbench.reports.time_columns import time_columns, utc_column
from workbench.text.times import format_date

# From the March equinox, 15° apart.
_TERMS = (
    ("春分", "Chūnfēn", _("Spring Equinox")),
    ("清明", "Qīngmíng", _("Pure Brightness")),
    ("谷雨", "Gǔyǔ", _("Grain Rain")),
    ("立夏", "Lìxià", _("Beginning of Summer")),
    ("小满", "Xiǎomǎn", _("Grain Buds")),
    ("芒种", "Mángzhòng", _("Grain in Ear")),
    ("夏至", "Xiàzhì", _("Summer Solstice")),
    ("小暑", "Xiǎoshǔ", _("Minor Heat")),
    ("大暑", "Dàshǔ", _("Major Heat")),
    ("立秋", "Lìqiū", _("Beginning of Autumn")),
    ("处暑", "Chǔshǔ", _("End of Heat")),
    ("白露", "Báilù", _("White Dew")),
    ("秋分", "Qiūfēn", _("Autumn Equinox")),
    ("寒露", "Hánlù", _("Cold Dew")),
    ("霜降", "Shuāngjiàng", _("Frost's Descent")),
    ("立冬", "Lìdōng", _("Beginning of Winter")),
    ("小雪", "Xiǎoxuě", _("Minor Snow")),
    ("大雪", "Dàxuě", _("Major Snow")),
    ("冬至", "Dōngzhì", _("Winter Solstice")),
    ("小寒", "Xiǎohán", _("Minor Cold")),
    ("大寒", "Dàhán", _("Major Cold")),
    ("立春", "Lìchūn", _("Beginning of Spring")),
    ("雨水", "Yǔshuǐ", _("Rain Water")),
    ("惊蛰", "Jīngzhé", _("Awakening of Insects")),
)
_MONTH_NAMES = ("正", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二")
_DAY_NAMES = [
    *(f"初{units}" for units in "一二三四五六七八九十"),
    *(f"十{units}" for units in "一二三四五六七八九"),
    "二十",
    *(f"廿{units}" for units in "一二三四五六七八九"),
    "三十",
]
_STEMS = "甲乙丙丁戊己庚辛壬癸"
_BRANCHES = "子丑寅卯辰巳午未申酉戌亥"
_ANIMALS = _("Rat Ox Tiger Rabbit Dragon Snake Horse Goat Monkey Rooster Dog Pig").split()
_CYCLE_START_YEAR = 1984  # 甲子
_NEAR_MIDNIGHT = Column("near_midnight", _("Near midnight"), shown=False)


def _year_name(year: int) -> str:
    count = year - _CYCLE_START_YEAR
    characters = _STEMS[count % 10] + _BRANCHES[count % 12]
    return pgettext("Chinese year", "{} {}").format(characters, _ANIMALS[count % 12])


def _month_cell(month: Month) -> Cell:
    name = _MONTH_NAMES[month.number - 1] + "月"
    number = str(month.number)
    if month.is_leap:
        name = f"闰{name}"
        number = _("leap {}").format(number)
    return Cell(month.number, name if speaks_chinese() else f"{number} {name}")


def _month_remark(month: Month) -> str:
    remarks = []
    if month.number == 1 and not month.is_leap:
        remarks.append(_("New Year"))
    if month.start_in_doubt:
        remarks.append(_("new Moon near midnight: may be a day out"))
    if month.term_in_doubt:
        remarks.append(_("term near midnight: a leap month may move"))
    return semicolon_list(remarks)


def _remark_columns(remarks: list[str], in_doubt: list[bool]) -> Columns:
    return [(Column("remark", _("Remark"), shown=any(remarks)), remarks), (_NEAR_MIDNIGHT, in_doubt)]


def _flagged(in_doubt: list[bool]) -> dict[int, Emphasis]:
    return {row: "flagged" for row, is_doubtful in enumerate(in_doubt) if is_doubtful}


def _months_table(sheet: Sheet) -> Table:
    scene = sheet.scene.on_clock("utc", CHINA_ZONE)
    first_mjd, last_mjd = sheet.dates_mjd
    months = [
        month
        for month in chinese_months(scene, sheet.start, sheet.end)
        if first_mjd <= month.first_mjd <= last_mjd
    ]
    new_moons = Time(*np.reshape([month.new_moon.parts for month in months], (-1, 2)).T)
    (_heading, readings), julian_dates = time_columns(scene, new_moons, 0)
    in_doubt = [month.start_in_doubt or month.term_in_doubt for month in months]
    columns: Columns = [
        (Column("first_day", _("First day")), [format_date(m.first_mjd, scene.calendar) for m in months]),
        (Column("year", _("Year")), [Cell(m.year, f"{m.year} {_year_name(m.year)}") for m in months]),
        (Column("month", _("Month")), [_month_cell(month) for month in months]),
        (Column("leap", _("Leap month"), shown=False), [month.is_leap for month in months]),
        (Column("length_d", _("Days"), "number", 0), [month.length_d for month in months]),
        (Column("new_moon", _("New Moon"), unit=CHINA_ZONE), readings),
        julian_dates,
        (Column("first_mjd", "MJD", "number", 0, shown=False), [month.first_mjd for month in months]),
        *_remark_columns([_month_remark(month) for month in months], in_doubt),
    ]
    return Table.of_columns("months", _("Months"), columns, emphasis=_flagged(in_doubt))


def describe_chinese_date(months: Table, scene: Scene) -> str:
    """Of the scene's instant; empty if its month is not in the table."""
    china = scene.on_clock("utc", CHINA_ZONE)
    today_mjd = day_of(china, scene.time)
    first_days_mjd = months.data["first_mjd"]
    row = bisect_right(first_days_mjd, today_mjd) - 1
    if row < 0 or today_mjd >= first_days_mjd[row] + months.data["length_d"][row]:
        return ""
    day = today_mjd - first_days_mjd[row] + 1
    return _("{date} in China is day {day} of month {month}, in the year {year}.").format(
        date=format_date(today_mjd, scene.calendar),
        day=_DAY_NAMES[day - 1] if speaks_chinese() else day,
        month=months.data["month"][row].text,
        year=months.data["year"][row].text,
    )


def _terms_table(sheet: Sheet) -> Table:
    scene = sheet.scene.on_clock("utc", CHINA_ZONE)
    terms = solar_terms(scene, sheet.start, sheet.end)
    in_doubt = terms.is_doubtful.tolist()
    remarks = [_("near midnight: may be a day out") if is_doubtful else "" for is_doubtful in in_doubt]
    names = [
        Cell(characters, characters if speaks_chinese() else f"{characters} {pinyin}")
        for characters, pinyin, _meaning in _TERMS
    ]
    longitude = Column("longitude_deg", _("Sun"), "number", 0, "°", _("The Sun's apparent longitude"))
    columns: Columns = [
        *time_columns(scene, terms.time, 0),
        (Column("name", _("Name")), picked(names, terms.division)),
        (Column("meaning", _("Meaning")), picked([term[2] for term in _TERMS], terms.division)),
        (longitude, 15 * terms.division),
        utc_column(scene, terms.time),
        *_remark_columns(remarks, in_doubt),
    ]
    return Table.of_columns("solar_terms", _("The 24 solar terms"), columns, emphasis=_flagged(in_doubt))


def _add_notes(sheet: Sheet, tables: list[Table]) -> list[Table]:
    if sheet.dates_mjd[0] < RULES_FROM_MJD:
        warning = _(
            "Before 1929 the issued calendar may differ: it kept Beijing's local time, and older theories "
            "and rules. Today's rules are used here."
        )
        sheet.notes.append(Caution(warning))
    if any(table.emphasis for table in tables):
        warning = _("A flagged event is nearer to midnight than the doubt in ΔT and in the ephemeris.")
        sheet.notes.append(Caution(warning))
    sheet.notes.append(_("Dates and times in these tables are China's, UTC+8, wherever the site is."))
    sheet.notes.extend(delta_t_notes(sheet.scene, sheet.start, sheet.end))
    return tables


def solar_term_tables(sheet: Sheet) -> list[Table]:
    return _add_notes(sheet, [_terms_table(sheet)])


def chinese_calendar_tables(sheet: Sheet) -> list[Table]:
    sheet.notes.append(
        _(
            "A month begins on the day of a new Moon, and month 11 holds the winter solstice. If there are "
            "13 months from one month 11 to the next, the first in which the Sun's longitude reaches no "
            "multiple of 30° is a leap month."
        )
    )
    return _add_notes(sheet, [_months_table(sheet), _terms_table(sheet)])

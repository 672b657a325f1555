"""What a newcomer types and reads, in either language."""

import re
from dataclasses import replace

import pytest

from tests.helpers import scene_at
from workbench import i18n
from workbench.astro.solar_system.bodies import BODIES
from workbench.catalogues import site_search
from workbench.catalogues.resolver import find_target
from workbench.compute.almanac.request import Request
from workbench.compute.eclipses.ranges import search_range
from workbench.errors import InputError
from workbench.model.list_editing import list_of
from workbench.paths import bundled
from workbench.reports.almanac.chinese_pages import describe_chinese_date
from workbench.reports.almanac.pages import PAGES, almanac_report
from workbench.reports.planning.keck import keck_lines
from workbench.targets.body import BodyTarget
from workbench.text.day_words import Reading, read_day_words
from workbench.text.times import parse_time

SCENE = scene_at("2026-12-20 13:00")
TEN_AM = Reading(100, 600)


@pytest.mark.parametrize(
    ("typed", "days_on", "face"),
    [
        ("今晚9点", 0, "21:00"),
        ("今晚九点半", 0, "21:30"),
        ("今晚十二点", 1, "00:00"),
        ("今晚两点", 1, "02:00"),
        ("今晚凌晨3点", 1, "03:00"),
        ("晚上十一点二十五分", 0, "23:25"),
        ("晚上9:30", 0, "21:30"),
        ("下午3点5分", 0, "15:05"),
        ("下午15点", 0, "15:00"),
        ("中午", 0, "12:00"),
        ("中午1点", 0, "13:00"),
        ("凌晨12点", 0, "00:00"),
        ("21点", 0, "21:00"),
        ("明早六点", 1, "06:00"),
        ("明天早上六点零五分", 1, "06:05"),
        ("明天晚上8点", 1, "20:00"),
    ],
)
def test_times_as_they_are_said_in_chinese(typed, days_on, face):
    hour, minute = map(int, face.split(":"))
    assert read_day_words(typed, TEN_AM, TEN_AM) == (TEN_AM.mjd + days_on, 60 * hour + minute)


def test_a_date_and_time_written_in_chinese():
    assert parse_time("2027年3月5日20点30分15秒", SCENE).time == parse_time("2027-03-05 20:30:15", SCENE).time


def test_a_chinese_time_that_is_in_doubt_is_not_guessed():
    for typed in ("晚上12点", "晚上1点", "上午15点", "9点"):
        assert read_day_words(typed, TEN_AM, TEN_AM) is None, typed
    with pytest.raises(InputError, match="morning or the evening"):
        read_day_words("明天九点", TEN_AM, TEN_AM)


def test_chinese_sets_off_only_a_latin_name(in_chinese):
    assert [i18n._("{} rises").format(name) for name in ("织女", "M 31")] == ["织女升起", "M 31 升起"]
    assert [i18n._("Ephemeris of {}").format(name) for name in ("灶神星", "1P")] == [
        "灶神星的星历表",
        "1P 的星历表",
    ]
    assert i18n._("{month} {day}").format(month="12月", day=20) == "12月20日"
    assert i18n._("Saved as {}.").format("甲 乙{}.json") == "已保存为甲 乙{}.json。"
    assert i18n.comma_list(["木星", "土星"]) == "木星、土星"


@pytest.mark.parametrize(
    ("typed", "start"), [("北京", "北京 · Beijing"), ("紫金", "紫金山 · Purple"), ("Beijing", "Beijing")]
)
def test_a_site_is_offered_under_the_name_that_was_typed(typed, start):
    offered = site_search.matching_sites(typed, prefix=True)
    assert any(site_search.offered_label(each, typed).startswith(start) for each in offered)


def test_the_chinese_date_reads_as_on_a_wall_calendar(in_chinese):
    """2023 had a leap second month, from March 22."""
    scene = scene_at("2023-04-11 04:00")
    months = almanac_report(PAGES["chinese-calendar"], scene, Request()).table("months")
    assert re.search("癸卯.*年闰二月廿一", describe_chinese_date(months, scene))


def test_the_chinese_tutorials_name_what_the_window_shows():
    catalogue = bundled("resources", "translations", "zh_CN.po").read_text("utf-8")
    tutorials = list(bundled("docs", "zh_CN").glob("*.md"))
    assert len(tutorials) == 3
    for path in tutorials:
        text = path.read_text("utf-8")
        for name in re.split(" ▸ ", " ▸ ".join(re.findall(r"“\*\*(.*?)\*\*”", text))):
            assert re.search(rf'msgstr "{re.escape(name)}(\(&.\))?…?"', catalogue), name
        for link in re.findall(r"\]\(([^)#]+)", text):
            assert (path.parent / link).exists(), link


@pytest.mark.parametrize("last", ["2026-03-03", "3 Mar 2026", "2026年3月3日", "20260303"])
def test_a_search_takes_in_the_whole_of_its_last_date(last):
    """The Moon was full, and eclipsed, at about 11:35 UTC on that day."""
    diary = almanac_report(
        PAGES["phenomena"], SCENE, Request(first="2026-03-03", last=last, variant="phases")
    )
    assert {row["event"] for row in diary.tables[0].records()} == {"full_moon", "lunar_eclipse"}
    start, end = search_range(SCENE, "2026-03-03", last)
    assert end.days_since(start) == pytest.approx(1)
    with pytest.raises(InputError, match="ends before it starts"):
        search_range(SCENE, "2026-03-04", last)


def test_the_targets_times_still_end_at_0h_and_say_so():
    report = almanac_report(PAGES["events"], SCENE, Request(first="2026-03-01", last="2026-03-03"))
    assert max(row["utc"] for row in report.tables[0].records()) < "2026-03-03"
    assert any("ends at 0ʰ" in note for note in report.notes)


def test_a_transit_in_the_north_is_never_at_360_degrees():
    scene = scene_at("2026-12-20", target=find_target("Capella")[0], site=replace(SCENE.site, lat_deg=39.9))
    table = almanac_report(PAGES["events"], scene, Request(period="month")).tables[0]
    assert {row["az_deg"] < 0.005 for row in table.records() if "transit" in row["event"]} == {True}


@pytest.mark.parametrize(
    ("name", "kind"), [("Capella", "G"), ("Dubhe", "K0"), ("Almach", "K3"), ("Izar", "K0"), ("Mebsuta", "G8")]
)
def test_a_bright_star_has_its_own_spectrum_and_not_a_companions(name, kind):
    assert f" · {kind}" in find_target(name)[0].identity(SCENE.context)


def test_a_planet_keeps_its_english_name_in_a_keck_starlist():
    jupiter = BodyTarget(replace(BODIES["jupiter"], name="木星"))
    (line,) = keck_lines(SCENE, list_of("", [jupiter]))
    assert line.startswith("Jupiter ")


@pytest.mark.parametrize("number", ["HR 5506", "HD 129989", "HR 5505", "HD 129988"])
def test_a_pair_that_hipparcos_saw_as_one_is_found_by_either_stars_number_and_shows_the_brighters(number):
    star, _notes = find_target(number)
    assert star.name == "Izar" and (star.row["hr"], star.row["hd"]) == (5506, 129989)

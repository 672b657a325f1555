from dataclasses import replace

import pytest

import workbench
from tests.helpers import scene_at
from workbench.errors import InputError
from workbench.importing.scene_inputs import SceneInputs
from workbench.model.scene import Scene
from workbench.text.times import format_editable, parse_time


def read(monkeypatch, text, now="2024-10-05 15:00"):
    """In Chicago, with 2020-06-01 21:00 shown."""
    shown = replace(scene_at("2020-06-02 02:00"), zone="America/Chicago")
    present = parse_time(now, shown).time
    monkeypatch.setattr(Scene, "now", lambda _scene: present)
    return format_editable(shown.at(parse_time(text, shown).time))[:16]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("10pm", "2020-06-01 22:00"),
        ("9.30 p.m.", "2020-06-01 21:30"),
        ("12 am", "2020-06-01 00:00"),
        ("noon", "2020-06-01 12:00"),
        ("midnight", "2020-06-02 00:00"),
        ("2021-03-04 10pm", "2021-03-04 22:00"),
        ("10pm UTC", "2020-06-01 17:00"),
        ("tonight", "2024-10-05 22:00"),
        ("at 10 tonight", "2024-10-05 22:00"),
        ("Tonight, 23:15", "2024-10-05 23:15"),
        ("12 tonight", "2024-10-06 00:00"),
        ("2 tonight", "2024-10-06 02:00"),
        ("05:30 tonight", "2024-10-06 05:30"),
        ("tomorrow 6am", "2024-10-06 06:00"),
        ("tomorrow night", "2024-10-06 22:00"),
        ("今晚10点半", "2024-10-05 22:30"),
    ],
)
def test_everyday_words(monkeypatch, text, meant):
    assert read(monkeypatch, text) == meant


def test_in_the_small_hours_tonight_is_the_present_night(monkeypatch):
    assert read(monkeypatch, "3am tonight", now="2024-10-05 01:00") == "2024-10-05 03:00"


@pytest.mark.parametrize(
    "text", ["10", "13pm", "25 tonight", "tonight tomorrow", "10:75 tonight", "tomorrow 9"]
)
def test_what_is_unclear_is_refused(monkeypatch, text):
    with pytest.raises(InputError):
        read(monkeypatch, text)


@pytest.mark.parametrize(("text", "face"), [("21:30", "21:30"), ("10pm", "22:00"), ("下午十二点半", "12:30")])
def test_with_no_date_shown_a_time_of_day_is_todays(monkeypatch, text, face):
    present = scene_at("2024-10-05 18:00").time
    monkeypatch.setattr(Scene, "now", lambda _scene: present)
    in_shanghai, _notes = SceneInputs(time=text, zone="Asia/Shanghai").scene()
    assert format_editable(in_shanghai) == f"2024-10-06 {face}:00"
    times = [text, f"2024-10-05 {face}"]
    azimuths_deg = workbench.observe("Vega", times, workbench.Observer(site="000")).observed.az_deg
    assert azimuths_deg[0] == pytest.approx(azimuths_deg[1], abs=1e-7)


@pytest.mark.parametrize(
    ("typed", "face"),
    [
        ("2027年3月5日下午3点", "15:00:00"),
        ("2027年3月5号 晚上九点半", "21:30:00"),
        ("2027年3月5号", "00:00:00"),
        ("2027年3月5日凌晨12点整", "00:00:00"),
        ("2027年3月5日下午3点5分7秒", "15:05:07"),
        ("2027年3月5日15时05分07.5秒", "15:05:07.500"),
        ("2027年 3月 5日 15时 5分 7秒", "15:05:07"),
        ("2027年3月5日中午", "12:00:00"),
        ("2027年3月5日中午1点", "13:00:00"),
        ("2027/3/5 下午3:05:07", "15:05:07"),
        ("2027-03-05下午3点 Asia/Shanghai", "07:00:00"),
        ("2027-03-05 noon", "12:00:00"),
        ("2027-03-05 atlantic/azores", "01:00:00"),
        ("5 March 2027 at noon -05:00", "17:00:00"),
        ("March 5, 2027 9.30 p.m.", "21:30:00"),
        ("2027-03-05 12 a.m.", "00:00:00"),
    ],
)
def test_a_time_in_words_after_a_date(typed, face):
    scene = scene_at("2020-06-01")
    assert format_editable(scene.at(parse_time(typed, scene).time)) == f"2027-03-05 {face}"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("2027-03-05 midnight", "start or the end"),
        ("2027年3月5日午夜", "start or the end"),
        ("2027年3月5日晚上12点", "unclear after a date"),
        ("2027年3月5日上午15点", "unclear after a date"),
        ("2027年3月5日下午3点75分", "no time of day"),
        ("2027年3月5日下午3点 2027", "cannot be read"),
        ("2027年3月5日3点155", "cannot be read"),
        ("2027-03-05 下午3:305", "cannot be read"),
        ("2027年3月5日下午3点5 8", "cannot be read"),
    ],
)
def test_unclear_words_after_a_date_are_refused_with_the_cause(typed, cause):
    with pytest.raises(InputError, match=cause):
        parse_time(typed, scene_at("2020-06-01"))

"""Field books as people keep them: what their headings and cells are taken to mean."""

import pytest

from tests.helpers import scene_at
from workbench.astro.units import DEG
from workbench.errors import Caution, InputError
from workbench.files.text import Source
from workbench.importing.observations.formats import DETERMINATION
from workbench.importing.observations.reading import read_observations
from workbench.reports.observations.pages import METHODS


def read(method, text):
    return read_observations(METHODS[method].form, Source("log", text.encode()))


def parsed(method, text, key):
    field = next(field for field in METHODS[method].form.fields if field.key == key)
    return [field.parse(row[key], scene_at("2024-01-01")) for row in read(method, text).rows]


@pytest.mark.parametrize(
    ("heading", "cell", "wanted_deg"),
    [
        ("altitude (gon)", "50", 45),
        ("altitude_gon", "50", 45),
        ("altitude (dd.mmss)", "47.553", 47.925),
        ("altitude (dd.mm)", "36.549", 36.915),
        ("altitude (ddmmss)", "475530.0", 47.925),
        ("altitude [arcmin]", "90", 1.5),
        ("altitude (° ′ ″)", "47 55 30", 47.925),
        ("zenith distance", "42 04 30", 47.925),
        ("z (gon)", "40", 54),
        ("lon (W)", "77.5", -77.5),
        ("lon (deg, west positive)", "-77 30", 77.5),
        ("lon (W)", "77.5 E", 77.5),
        ("lon (gon W)", "50", -45),
        ("lon (E/W)", "77.5", 77.5),
        ("lon (h)", "5 10", 77.5),
        ("ra (hours)", "1.5", 22.5),
        ("ra (d m s)", "10 30 00", 10.5),
        ("ra (hh.mmss)", "1.3", 22.5),
    ],
)
def test_a_heading_gives_the_unit_of_an_angle(heading, cell, wanted_deg):
    method, key, others, cells = {
        "lo": ("stations", "lon", "lat", "10"),
        "ra": ("motion", "ra", "time;dec", "2024-03-15;10"),
    }.get(heading[:2], ("polaris", "altitude", "time", "2024-03-15 21:00"))
    text = f"{others};{heading}\n{cells};{cell}"
    assert parsed(method, text, key) == pytest.approx([wanted_deg * DEG], abs=1e-12)
    assert not any("understood" in note for note in read(method, text).notes)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("time (GPS)", "2024-07-15 21:10:28"),
        ("time (CET)", "2024-07-15 22:10:10"),
        ("time (UTC-3)", "2024-07-15 6:10:10 PM"),
        ("time (UTC-3)", "2024-07-15 21:10:10Z"),
        ("time (America/New_York)", "2024-07-15 17:10:10"),
        ("time_utc (UTC)", "2024-07-15 21:10:10"),
        ("time,zone", "2024-07-15 23:10:10,2"),
        ("date (TAI),time (hh:mm:ss)", "15 Jul 2024,211047"),
    ],
)
def test_a_heading_or_a_column_gives_the_clock(heading, cells):
    (time,) = parsed("equal-altitudes", f"star,{heading}\nVega,{cells}", "time")
    assert time.days_since(scene_at("2024-07-15 21:10:10").time) == pytest.approx(0, abs=1e-11)


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("time (local),altitude", "“local” .* is not a time zone or scale"),
        ("time,altitude (mil)", "more than one size"),
        ("time,altitude (dms)", "two ways"),
    ],
)
def test_a_heading_in_doubt_is_refused(heading, cause):
    with pytest.raises(InputError, match=cause):
        read("polaris", f"{heading}\n2024-03-15 21:00,47.5512")


def test_what_is_not_read_is_named():
    rows = "".join(f"Vega,2024-03-15 21:00,+3,40,-3,{use}\n" for use in ("Y", "", "N", "FALSE", "maybe"))
    found = read("sextant", "body,UT,ZD,Hs (points),IC,use\n" + rows)
    assert ["off" in row for row in found.rows] == [False, False, True, True, True]
    assert "“points”" in found.notes[0] and "“maybe”" in found.notes[1]
    assert found.notes[2] == "Not used: ZD, IC."


def test_a_date_is_carried_over_midnight():
    rows = ("2024-02-29,235800", ",200", ",235900", ",61000", ",30000")
    found = read("equal-altitudes", "star,date,time\n" + "".join(f"Vega,{row}\n" for row in rows))
    assert [row["time"] for row in found.rows] == [
        "2024-02-29 23:58:00",
        "2024-03-01 00:02:00",
        "2024-02-29 23:59:00",
        "2024-03-01 06:10:00",
        "03:00:00",
    ]
    found = read("equal-altitudes", "star,time\nVega,2024-12-31 23:50 MST\nVega,00:10")
    assert found.rows[1]["time"] == "2025-01-01 00:10 MST"


def test_direct_and_reversed_faces_and_decimal_years():
    text = "time,face,reading,mark\n" + "".join(f"2024-03-15 21:00,{face},1,2\n" for face in "DRL")
    assert parsed("azimuth", text, "face") == [1, -1, 1]
    assert parsed("motion", "epoch (yr),ra,dec\n2020.25,1,2", "time")[0].epoch == pytest.approx(2020.25)


def test_a_spreadsheets_day_number_is_named_and_an_abbreviation_is_read():
    text = "body,date,time,Hs,limb\nSun,60384,12:00,30,U."
    assert parsed("sextant", text, "limb") == [-1]
    with pytest.raises(InputError, match="show it as a date"):
        parsed("sextant", text, "time")
    # Outside a navigator's log it could be an MJD of 1983.
    with pytest.raises(InputError, match=r"spreadsheet's 2024-03-15, .* If it is an MJD"):
        parsed("motion", "time,ra,dec\n45366.5,10,20", "time")


def assert_is_the_sight(text):
    (time,) = parsed("sextant", text, "time")
    assert time.days_since(scene_at("2024-03-15 19:30:05").time) * 86400 == pytest.approx(0, abs=0.01)
    assert parsed("sextant", text, "altitude") == pytest.approx([30.5 * DEG])


@pytest.mark.parametrize(
    "text",
    [
        "body,time,Hs\nVega,45366.8125579,30.5",
        "body;date;Hs\nVega;45366,8125579;30,5",
        "body,date,UT,Hs\nVega,45366,19:30:05,30.5",
        "body,date,time,Hs\nVega,45366,0.8125579,30.5",
        "body,date,watch time,ZD,Hs\nVega,45366,143005,+5,30.5",
        "Vega,45366.8125579,30.5",
    ],
)
def test_a_sextant_log_may_have_a_spreadsheets_day_numbers(text):
    assert_is_the_sight(text)
    (caution,) = [note for note in read("sextant", text).notes if isinstance(note, Caution)]
    assert "is 2024-03-15" in caution


def test_short_day_numbers_are_warned_of_and_an_mjd_stays_one():
    assert "rounded by up to 4.3 s" in read("sextant", "body,time,Hs\nVega,45366.8126,30.5").notes[1]
    assert read("sextant", "body,MJD,Hs\nVega,45366.8126,30.5").rows[0]["time"] == "MJD 45366.8126"


@pytest.mark.parametrize(
    "text",
    [
        "Vega,,2024-03-15 19:30:05,30.5",
        ",Vega,2024-03-15 19:30:05,30.5,",
        "Sun,2024-03-15 19:30:05,30.5,,LL",
        "body,time,altitude,Hs\nVega,2024-03-15 19:30:05,,30.5",
        "body,date,time,Hs\nVega,2024-03-15 19:30:05,,30.5",
    ],
)
def test_an_empty_column_is_passed_over(text):
    assert_is_the_sight(text)


def test_an_empty_column_that_is_needed_is_named():
    assert "“time” is empty" in read("sextant", "body,date,time,Hs\nVega,2024-03-15,,30.5").notes[0]
    assert "column 2 is empty" in read("sextant", "Vega,,30.5\nDeneb,,40.5").notes[0]


@pytest.mark.parametrize(
    ("zd", "utc"), [("+4", "2017-07-03 01:30"), ("-5.5", "2017-07-02 16:00"), ("0", "2017-07-02 21:30")]
)
def test_a_zone_description_is_added_to_the_watch_time(zd, utc):
    [time] = parsed("sextant", f"Body,Date,Watch time,ZD,Hs\nVega,2017-07-02,21:30:00,{zd},39 01.0", "time")
    assert time.days_since(scene_at(utc).time) == pytest.approx(0, abs=1e-8)
    assert "no ZD" in read("sextant", "Body,Date,Watch time,Hs\nVega,2017-07-02,21:30:00,39 01.0").notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "field_x,field_y,field_ra,field_dec,index_x,index_y,index_ra,index_dec\n10.5,20.5,1,2,3,4,150.25,2.5",
        "#  1 X_IMAGE x [pixel]\n#  2 Y_IMAGE y [pixel]\n#  3 ALPHA_J2000 a [deg]\n#  4 DELTA_J2000 d [deg]\n"
        "10.5 20.5 150.25 +2.5",
        "AR,rad,x,y,dec,ra\n7,8,10.5,20.5,2.5,150.25",
    ],
)
def test_a_plates_measured_pixels_and_catalogue_places(text):
    assert read("plate", text).rows == ({"x": "10.5", "y": "20.5", "ra": "150.25", "dec": "2.5"},)


_MPC_REST = "  C2017 06 28.50000 01 36 00.00 +10 30 00.0          19.4 Vq~2HB9703"
_ADES = {"permID": "102893", "stn": "703", "obsTime": "2017-06-28T12:00:00Z", "ra": "24.0", "dec": "+10.5"}


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("A2893J98Q55S" + _MPC_REST, "(102893)"),
        ("~AZaz       " + _MPC_REST, "(3140113)"),  # the MPC's own example
        (
            "# version=2017\n# observatory\n! mpcCode 703\n"
            + "|".join(_ADES)
            + "\n"
            + " |".join(_ADES.values()),
            "(102893)",
        ),
        (
            "<ades><obsBlock><obsData><optical>"
            + "".join(f"<{key}>{value}</{key}>" for key, value in _ADES.items())
            + "</optical></obsData></obsBlock></ades>",
            "(102893)",
        ),
    ],
)
def test_one_observation_in_each_of_the_mpcs_formats(text, name):
    found = read_observations(DETERMINATION, Source("log", text.encode()))
    [row] = found.rows
    scene = scene_at("2017-06-28 12:00")
    time, ra, dec = (field.parse(row[field.key], scene) for field in DETERMINATION.fields[:3])
    assert (time.days_since(scene.time), ra / DEG, dec / DEG) == pytest.approx((0, 24, 10.5), abs=1e-8)
    assert (row["name"], row["code"], found.notes) == (name, "703", ())

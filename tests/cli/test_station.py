import json

import numpy as np
import pytest

from tests.astro.test_station import BLQ
from workbench.errors import InputError
from workbench.importing.station_formats import read_ocean_model

HERE = "--lat 57.4 --lon 11.9 --time 2020-06-01T03:00"
GFC = """A field for the test
modelname  TINY
earth_gravity_constant  0.3986004415D+15
radius  6378136.3
max_degree  3
tide_system  tide_free
key  L  M  C  S
end_of_head =======
gfc 0 0 1.0 0.0
gfc 2 0 -4.84165D-04 0.0 1e-12 0
gfc 3 1 2.0e-6 2.5e-7
"""


@pytest.fixture
def write(tmp_path):
    def put(text, encoding="utf-8"):
        (tmp_path / "file").write_bytes(text.encode(encoding))
        return (tmp_path / "file").as_posix()

    return put


def by_name(rows):
    return {next(iter(row.values())): np.array(list(row.values())[1:4]) for row in rows}


def test_the_budget_adds_up_and_editions_subtract(tables, write):
    more = f"--blq {write(BLQ)} --pressure 1033.25 --regional-anomaly 10 --rebound '0 0 4'"
    more += " --foundation 8 --pillar 5 --temperature 20"
    found = tables(f"station displacement {HERE} {more}")
    new, old = (
        by_name(found["displacement"]),
        by_name(tables(f"station displacement {HERE} {more} --conventions 1992")["displacement"]),
    )
    assert list(found["displacement"][0]) == ["effect", "east_mm", "north_mm", "up_mm"]
    assert new["solid_tide"] == pytest.approx(sum(by_name(found["solid_tide"]).values()))
    assert new.pop("total") == pytest.approx(sum(new.values()))
    assert [new[key][2] for key in ("atmospheric_loading", "rebound", "antenna")] == pytest.approx(
        [-12.5, 81.66, 1.4], abs=0.01
    )
    change = by_name(tables(f"station displacement {HERE} {more} --minus 1992")["displacement"])
    assert all(change[key] == pytest.approx(new[key] - old[key]) for key in new)
    series = tables(f"station displacement {HERE} --from 2020-06-01 --to 2020-06-01T06:00")["displacement"]
    assert [row["up_mm"] for row in series if row["effect"] == "solid_tide"][3] == pytest.approx(
        new["solid_tide"][2]
    )


def test_the_map_is_the_tide_at_each_place(tables):
    cell = next(
        r
        for r in tables("station map --time 2020-06-01 --step 10")["map"]
        if (r["lon_deg"], r["lat_deg"]) == (45, 5)
    )
    alone = tables("station displacement --time 2020-06-01 --lat 5.0334 --lon 45")["displacement"][
        0
    ]  # geodetic
    assert cell["up_mm"] == pytest.approx(alone["up_mm"], abs=0.05)


def test_a_far_station_is_used_only_when_chosen(run, write):
    def found(text, more=""):
        printed = json.loads(run(f"station displacement {HERE} --blq {write(text)} {more} --format json"))
        return "ocean_loading" in by_name(printed["tables"]["displacement"]), printed["notes"][0]

    placed = BLQ.replace("  REYKJAVIK\n", "  REYKJAVIK\n$$ lon/lat: 338.04 64.14\n")
    used, note = found(placed)
    assert not used and "is left out" in note
    used, note = found(placed, "--blq-station Reykjavik")
    assert used and "km from the site" in note
    used, note = found(BLQ)
    assert used and "ONSALA" in note and "first station" in note


def test_the_inputs_are_in_the_notes(run):
    note = json.loads(run(f"station displacement {HERE} --pressure 990 --rebound '0 1 4' --format json"))
    assert "Pressure: 990 hPa" in note["notes"][-1] and "1 north and 4 up" in note["notes"][-1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_several_stations_and_a_broken_one(run, write, encoding):
    text = (
        BLQ.replace("  REYKJAVIK\n", "  REYKJAVIK\n$$ lon/lat: 338.04 64.14\n").replace("\n", "\r\n")
        + "  BROKEN\n.001 .002 .003 .004\n"
    )
    notes = json.loads(run(f"station displacement {HERE} --blq {write(text, encoding)} --format json"))[
        "notes"
    ]
    assert "nearest station, REYKJAVIK," in notes[0] and "km from the site" in notes[0]
    assert "“BROKEN” is left out: line 18 has 4 numbers" in notes[1]
    assert "It has ONSALA, REYKJAVIK" in run(
        f"station displacement --blq {write(text)} --blq-station Rome", 2
    )


@pytest.mark.parametrize(
    ("option", "text", "cause"),
    [
        ("displacement --blq", "", "a name and six rows"),
        ("displacement --blq", "\n".join(BLQ.splitlines()[:6]), "4 rows of numbers"),
        ("displacement --blq", "\n".join(BLQ.splitlines()[:8]).replace(".00123", "x"), "line 3 holds"),
        ("displacement --blq", "\n".join(BLQ.splitlines()[:8]).replace(".00352", "3.52"), "0 to 0.5 m"),
        ("geopotential --gfc", "hello", "not an ICGEM field"),
        ("geopotential --gfc", GFC.replace("2.5e-7", ""), "Line 11"),
        ("geopotential --gfc", GFC.replace("key ", "norm unnormalized\nkey "), "not fully normalised"),
        ("geopotential --ocean", "255.555 M2 2 2 1 x 3 4", "Line 1"),
    ],
    ids=range(8),
)
def test_a_broken_file_is_refused_with_its_cause(run, write, option, text, cause):
    assert cause in run(f"station {option} {write(text)}", 2)


def test_a_users_gravity_field_and_ocean(tables, write):
    found = tables(f"station geopotential --lat 90 --lon 0 --above 0 --gfc {write(GFC)} --degree 2")
    pull, polar_m = by_name(found["acceleration"]), 6356752.3142
    assert found["constants"][2]["model"] == "TINY" and found["changes"][0]["permanent_e12"] == 0
    assert pull["central"][2] == pytest.approx(-3.986004415e14 / polar_m**2)
    assert pull["C20"][2] / pull["central"][2] == pytest.approx(
        -3 * 4.84165e-4 * 5**0.5 * (6378136.3 / polar_m) ** 2
    )
    assert not pull["rest"].any()
    # At Greenwich's mean noon and midnight the argument of S2 is zero.
    model = write("Doodson Darw l m DelC+ DelS+ DelC- DelS-\n273.555 S2 3 2 1.5 0.25 0.5 0.125\n")
    changes = {
        row["coefficient"]: row["ocean_e12"]
        for row in tables(f"station geopotential --time 2020-06-01 --ocean {model}")["changes"]
    }
    assert (changes["C32"], changes["S32"], changes["C22"]) == pytest.approx((20, 1.25, 0), abs=0.01)


@pytest.mark.parametrize(
    "row",
    [
        '"273.555","S2","3","2","1.5","0.25","0.5","0.125"',
        "273.555,S2,3,2,1.5,0.25,0.5,0.125,",
        "273,555;S2;3;2;1,5;0,25;0,5;0,125",
    ],
)
def test_an_ocean_model_that_a_spreadsheet_has_saved(tables, write, row):
    changes = tables(f"station geopotential --time 2020-06-01 --ocean {write(row)}")["changes"]
    (c32,) = [change["ocean_e12"] for change in changes if change["coefficient"] == "C32"]
    assert c32 == pytest.approx(20, abs=0.01)


@pytest.mark.parametrize("doodson", ["", "n/a", "#VALUE!", "273.55"])
def test_an_ocean_tide_with_a_damaged_number_is_not_dropped_in_silence(tmp_path, doodson):
    path = tmp_path / "ocean.dat"
    path.write_text(f"255.555 M2 2 2 1 2 3 4\n{doodson} S2 3 2 1.5 0.25 0.5 0.125\n")
    with pytest.raises(InputError, match="Line 2"):
        read_ocean_model(path)


def test_subdaily_tides_reach_the_other_commands(tables):
    tide = tables("station rotation --time 2020-06-01T03:00")["rotation"][0]
    plain, tidal = (
        tables(f"almanac time --from 2020-06-01T03:00 --to 2020-06-01T03:00 {flag}")["time"][0]
        for flag in ("", "--subdaily 2010")
    )
    assert (tidal["dut1_s"] - plain["dut1_s"]) * 1e6 == pytest.approx(tide["subdaily_ut1_us"], abs=1e-6)
    assert (tidal["era_deg"] - plain["era_deg"]) * 240e6 == pytest.approx(
        tide["subdaily_ut1_us"] * 1.00274, abs=1e-3
    )


def test_troposphere_and_radiation(tables):
    (row,) = tables(
        "station troposphere --elevation 10 --lat 45 --lon 0 --height 100 --temperature 20 --pressure "
        "1013.25 --wavelength 0.6943 --minus 1996"
    )["troposphere"]
    assert row["marini_murray_m"] == pytest.approx(13.2611, abs=2e-4)
    assert row["laser_m"] == pytest.approx(row["mendes_pavlis_m"] - row["marini_murray_m"])
    row = tables("station radiation --time 2020-01-05 --mass 500 --area 10 --reflectivity 1")["radiation"][0]
    assert (row["cannonball_z_nm_s2"], row["t20_z_nm_s2"]) == pytest.approx(
        np.array([-91.2, -168.6]) / 0.98324**2, rel=1e-4
    )


@pytest.mark.parametrize(
    "view, named",
    [
        ("displacement", "atmospheric loading"),
        ("map", "terms of IERS 1996"),
        ("rotation --conventions 1996", "UT1S"),
        ("rotation", "libration"),
        ("troposphere", "Ifadis"),
        ("geopotential", "GEM-T3"),
        ("radiation", "T30"),
    ],
)
def test_each_view_names_what_has_one_source(run, view, named):
    notes = json.loads(run(f"station {view} {HERE} --format json"))["notes"]
    assert any("against a second source" in note and named in note for note in notes)

import csv
import json

import erfa
import numpy as np
import openpyxl
import pytest

from tests.helpers import arcsec_apart, assert_printed
from workbench.astro.vectors import direction

WHEN = "--time 2024-03-01T21:00 --lat 40 --lon 10"
STARS = """name,ra,dec,pmra,pmdec,parallax,rv
Arcturus,213.9153,19.1824,-1093.4,-2000.1,88.8,-5.2
still,100,-30,,,,
pole,10,89.9,40,-10,0,
"""


@pytest.fixture
def write(tmp_path):
    def put(text, name="stars.csv"):
        (tmp_path / name).write_text(text, "utf-8")
        return (tmp_path / name).as_posix()

    return put


def vectors(rows, keys=("ra_deg", "dec_deg")):
    return direction(*np.radians([[row[key] for row in rows] for key in keys]))


def test_a_row_is_what_place_gives(tables, write):
    rows = tables(f"reduce {write(STARS)} {WHEN}")["places"]
    star = "--ra 213.9153 --dec 19.1824 --pm-ra -1093.4 --pm-dec -2000.1 --parallax 88.8 --rv -5.2"
    alone = tables(f"place {star} {WHEN}")["places"]
    assert [row["name"] for row in rows] == ["Arcturus", "still", "pole"]
    assert arcsec_apart(vectors(rows[:1]), vectors(alone[2:3])) < 1e-6
    assert arcsec_apart(*(vectors(r, ("az_deg", "alt_deg")) for r in (rows[:1], alone[4:]))) < 1e-4
    at_transit = tables(f"place {star} --lat 40 --lon 10 --time {rows[0]['next_transit']}")["places"][4]
    assert at_transit["az_deg"] == pytest.approx(180, abs=0.01)  # which is one second
    assert rows[0]["air_mass"] == pytest.approx(1 / np.sin(np.radians(rows[0]["alt_deg"])), rel=0.02)


@pytest.mark.parametrize(
    "system",
    ["icrs --to-epoch J2016", "fk5 --to-equinox J1975", "fk4", "fk4 --to-equinox B1900 --to-epoch B1925"],
)
def test_a_converted_list_opens_again_as_the_same_stars(run, tables, write, system):
    converted = write(run(f"reduce {write(STARS)} --to-frame {system} --format csv"), "converted.csv")
    before, after = (tables(f"reduce {path} {WHEN}")["places"] for path in (write(STARS), converted))
    apart = arcsec_apart(vectors(before), vectors(after))
    # A star with no motion is at rest in its own frame, and the FK5 turns 0.001″ a year.
    assert apart[[0, 2]].max() < 0.001 and apart[1] < 0.1


def test_conversion_against_erfa(tables, write):
    path = write("ra,dec,pmra,pmdec,parallax,rv\n213.9153,19.1824,-1093.4,-2000.1,88.8,-5.2\n")
    (row,) = tables(f"reduce {path} --to-frame fk4")["catalogue"]
    ra, dec, mas = np.radians(213.9153), np.radians(19.1824), np.radians(1 / 3.6e6)
    theirs = erfa.fk524(*erfa.h2fk5(ra, dec, -1093.4 * mas / np.cos(dec), -2000.1 * mas, 0.0888, -5.2))
    assert arcsec_apart(vectors([row]), direction(*theirs[:2])) < 0.001
    assert (row["pm_dec_mas_yr"], row["equinox"]) == (pytest.approx(theirs[3] / mas, abs=0.01), "B1950.0")
    # Meeus, example 21.b.
    path = write("RA,Dec,pmRA (s/yr),pmDec (arcsec/yr)\n2:44:11.986,49:13:42.48,0.03425,-0.0895\n")
    (row,) = tables(f"reduce {path} --frame fk5 --to-frame fk5 --to-equinox J2028.86705")["catalogue"]
    assert_printed((row["ra_deg"], row["dec_deg"]), "2 46 11.331", "49 20 54.54")


def test_observed_places_go_back_to_the_catalogue(tables, write):
    lines = ["name,time,azimuth,altitude,pmra,pmdec,parallax"]
    for hour in (21, 23):
        seen = tables(
            f"reduce {write(STARS.replace('-5.2', ''))} --time 2024-03-01T{hour}:00 --lat 40 --lon 10"
        )["places"][0]
        lines.append(f"Arcturus,2024-03-01 {hour}:00,{seen['az_deg']},{seen['alt_deg']},-1093.4,-2000.1,88.8")
    rows = tables(f"reduce {write(chr(10).join(lines))} --lat 40 --lon 10 --to-frame icrs")["catalogue"]
    assert arcsec_apart(vectors(rows), direction(*np.radians([213.9153, 19.1824]))).max() < 0.001


def test_bad_rows_are_reported_and_names_stay_text(run, write, tmp_path):
    path = write('name,ra,dec\n=1+1,30,-20\n-x,40,-10\n@y,50,99\n"<b>&",60,0\n')
    found = json.loads(run(f"reduce {path} {WHEN} --format json"))
    assert found["tables"]["problems"][0]["line"] == 4 and any("Line 4" in note for note in found["notes"])
    rows = list(csv.reader(run(f"reduce {path} {WHEN} --format csv").splitlines()))
    assert [row[0] for row in rows[1:]] == ["'=1+1", "'-x", "<b>&"] and float(rows[1][3]) < -19
    run(f"reduce {path} {WHEN} --to-frame icrs --output {(tmp_path / 'out.xlsx').as_posix()}")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx")["catalogue"]
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["C2"].value) == ("=1+1", "s", pytest.approx(-20))
    assert "=1+1" in run(f"reduce {(tmp_path / 'out.xlsx').as_posix()}")


def test_stars_from_the_catalogue(tables):
    rows = tables("reduce --around Alcyone --radius 1 --brighter-than 4 --sort magnitude")["places"]
    assert [row["name"] for row in rows] == ["Alcyone", "Atlas", "Electra", "Maia"]
    rows = tables(f"reduce --brighter-than 1.5 --above 30 {WHEN} --sort alt_deg --descending")["places"]
    assert rows[0]["name"] == "Pollux" and min(row["alt_deg"] for row in rows) >= 30


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--column ra", "ROLE=COLUMN"),
        ("--column hue=1", "not one of"),
        ("--encoding x", "not an encoding"),
        ("--frame icrs --equinox B1950", "no equinox"),
        ("--around Vega", "cannot go with"),
    ],
)
def test_refusals(run, write, options, cause):
    assert cause in run(f"reduce {write(STARS)} {options}", 2)

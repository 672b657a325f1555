"""Awkward lists are read rightly, or warned of."""

import numpy as np
import pytest

from tests.model.lists import places, read, system
from workbench.errors import Caution, InputError

PLACES = [(83.625, 22.0), (10.5, -0.5)]


def cautions_of(stars):
    return " ".join(note for note in stars.notes if isinstance(note, Caution))


@pytest.mark.parametrize(
    "text",
    [
        "Nome;Ascensão Reta;Declinação\none;05 34 30,0;+22 00 00\ntwo;00 42 00;-00 30 00",
        "Nazwa,Deklinacja,Rektascensja\none,+22:00:00,05:34:30\ntwo,-00:30:00,00:42:00",
        "Stern;Rektaszension [Stunden];Deklination [Grad]\none;5,575;22\ntwo;0,7;-0,5",
        "Nom;AD (heures);Déc (degrés)\none;5,575;22\ntwo;0,7;-0,5",
        "Имя;α (часы);δ (градусы)\none;5.575;22\ntwo;0.7;-0.5",
        "name,RA,Dec,N/S\none,83.625,22,N\ntwo,10.5,0.5,S",
        "name,RAh,RAm,RAs,DEd,DEm,DEs,sign\none,5,34,30,22,0,0,+\ntwo,0,42,0,0,30,0,-",
    ],
)
def test_what_a_file_states_is_read_without_doubt(text):
    stars = read(text)
    assert places(stars) == pytest.approx(np.array(PLACES))
    assert not cautions_of(stars)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("one,83.625,22.000\ntwo,10.500,-0.500", "guessed"),
        ("one 22.000 83.625 8.4\ntwo -0.500 10.500 9.1", "guessed"),
        ("one +22:00:00 05:34:30\ntwo -00:30:00 00:42:00", "guessed"),
        (
            "name,ra_guide,dec_guide,ra_target,dec_target\none,84,23,83.625,22\ntwo,11,-1,10.5,-0.5",
            "ra_guide",
        ),
        ("name,ra,dec,eq\none,83.625,22,1950\ntwo,10.5,-0.5,2000", "--column equinox=4"),
        ("name,ra,dec,notes\none,83.625,22,bright\ntwo,10.5,-0.5,B1950 place", "B1950 place"),
        ("name,ra,dec\none,83.625,22\n# B1950 from here\ntwo,10.5,-0.5", "line 3"),
        ("name,ra,dec\none,83.625,22\ntwo,10.5,-0.5\nname,dec,ra", "Line 4 has new headings"),
        ("name,ra,dec,pm,pa\none,83.625,22,100,90\ntwo,10.5,-0.5,20,10", "Not used: pm"),
    ],
)
def test_a_doubt_is_a_warning(text, warning):
    stars = read(text)
    assert places(stars) == pytest.approx(np.array(PLACES))
    assert warning in cautions_of(stars)


def test_the_sky_ends_the_doubt_about_guessed_columns():
    assert not cautions_of(read("Vega,279.2347,38.7837\nSirius,101.2872,-16.7161"))


def test_an_unknown_heading_can_be_chosen_as_the_equinox():
    stars = read("name,ra,dec,eq\none,83.625,22,1950", columns={"equinox": "4"})
    assert system(stars)[:2] == ("fk4", 1950)
    assert not cautions_of(stars)


def test_radians_are_offered():
    assert "--ra-unit rad" in cautions_of(read("ra,dec\n1.46,0.38\n0.18,-0.01\n5.9,-1.2"))


def test_minutes_after_the_point_are_not_taken_for_decimals():
    with pytest.raises(InputError, match="minutes after the decimal point"):
        read("name,RA (hh.mmss),Dec (dd.mmss)\none,5.3430,22.0000")


@pytest.mark.parametrize(("unit", "mas_yr"), [("mas/yr; no cos dec", 1), ("s/yr; without cos dec", 15000)])
def test_a_motion_said_to_lack_cos_dec_is_given_it(unit, mas_yr):
    stars = read(f"name,ra,dec,pmRA ({unit}),pmDec (mas/yr)\none,83.625,60,0.1,0")
    assert stars.entries["pm_ra_cosdec_mas_yr"][0] == pytest.approx(0.05 * mas_yr)


def test_bars_beside_empty_cells_are_no_frame():
    stars = read("flag|ra|dec|pmRA|pmDE|note\n |deg|deg|arcsec/yr|arcsec/yr| \n|83.625|22|0.1|0.2|")
    assert places(stars) == pytest.approx(np.array(PLACES[:1]))
    assert stars.entries["pm_dec_mas_yr"][0] == pytest.approx(200)


def test_names_and_both_kinds_of_coordinates_mix():
    stars = read("Vega\none 05:34:30 +22:00:00\ntwo 150.1 +2.2\n160.5 -3.25\nM31")
    assert places(stars)[1:4] == pytest.approx(np.array([PLACES[0], (150.1, 2.2), (160.5, -3.25)]))


@pytest.mark.parametrize("headings", ["lon,lat", "longitude,latitude", "x,y"])
def test_numbers_under_headings_of_no_system_are_named(headings):
    text = f"name,{headings}\none,150.1,2.2\ntwo,160.5,-3.25"
    first, second = headings.split(",")
    with pytest.raises(InputError, match=f"no system of coordinates: {first}, {second}"):
        read(text)
    assert places(read(text, columns={"ra": first, "dec": second})).tolist() == [[150.1, 2.2], [160.5, -3.25]]


@pytest.mark.parametrize(
    "above",
    ["", "Vega\n", "Vega\nM 31\nSirius\n", "Vega\n30.5 1.5\n40.5 2.5\n", "one 30.5 22.5\ntwo 50.5 3.5\n"],
)
def test_a_bare_position_among_other_rows(above):
    stars = read(above + "150.1 2.2")
    assert len(stars) == above.count("\n") + 1
    assert places(stars)[-1].tolist() == [150.1, 2.2]


def test_numbers_with_decimals_are_no_asteroids_number():
    stars = read("Vega\nM 31\n1.5 1.1\nSirius")
    assert not stars.moving and places(stars)[2].tolist() == [1.5, 1.1]
    assert "If it is in hours" in cautions_of(stars)
    assert "is called “15.1”" in read("Vega\n15.1").problems[0][1]


@pytest.mark.parametrize(
    "order",
    [[5, 6, 7, 9, 8, 10, 11, 12, 13], [5, 6, 7, 11, 12, 13, 8, 9, 10], [6, 7, 8, 9, 10, 11, 12, 13, 5]],
)
def test_hip_main_with_its_columns_moved_is_not_read_by_their_places(order):
    line = "H|  7| |05 34 30.00|+22 00 00.0| 6.50| |H|083.62500000|+22.00000000| | 4.10| -2.50| -15.00"
    fields = line.split("|")
    stars = read("|".join(fields[:5] + [fields[index] for index in order]))
    assert places(stars) == pytest.approx(np.array(PLACES[:1]))
    assert np.isnan(stars.entries["parallax_mas"][0])
    assert read(line).entries["parallax_mas"][0] == 4.1

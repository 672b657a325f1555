"""Deep-sky objects, asteroids and comets."""

import json
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest
from pyongc import DBPATH

from tests.cli.test_orbit import ASTEROID, comet_line
from workbench.astro.solar_system.bodies import BODIES
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCSEC
from workbench.astro.vectors import separation
from workbench.catalogues import deep_sky, small_bodies, star_search
from workbench.catalogues.proper_names import ASTEROIDS_NAMED_AS_STARS, find_by_proper_name
from workbench.catalogues.resolver import find_target
from workbench.compute.orbits.elements import CERES, OrbitOptions
from workbench.documents.targets import target_from
from workbench.errors import InputError
from workbench.files.text import Source
from workbench.importing.orbit_elements import keep_file, orbit_in_file
from workbench.model.scene import Scene
from workbench.targets.body import BodyTarget


@pytest.mark.parametrize(
    ("texts", "name"),
    [
        ("M31|m 31|Messier 31|NGC 224|NGC0224|the Andromeda Galaxy|仙女座星系", "M 31"),
        ("NGC 651|Little Dumbbell Nebula", "M 76"),
        ("Pleiades|昴星團|Mel 22", "M 45"),
        ("omega Cen|Omega Centauri|C 80", "NGC 5139"),
        ("Flame Nebula", "NGC 2024"),
        ("Vesta|4 Vesta|(4)|asteroid 4|灶神星", "(4) Vesta"),
        ("2003 UB313|eris", "(136199) Eris"),
        ("1P|1P/Halley|Halley's Comet|comet Halley|哈雷彗星", "1P/Halley"),
        ("9P|9P/Tempel|Tempel 1", "9P/Tempel 1"),
        ("Hale-Bopp|C/1995 O1", "C/1995 O1 (Hale-Bopp)"),
        ("134340 Pluto|(134340)", "Pluto"),
    ],
)
def test_names_and_the_stored_form(texts, name):
    for text in texts.split("|"):
        target = find_target(text)[0]
        assert target.name == name, text
        assert target_from(json.loads(json.dumps(target.stored()))) == target


def test_the_crab_nebula_is_at_its_pulsar():
    assert find_target("M1")[0].ra_dec_deg == pytest.approx((83.633, 22.0145), abs=0.005)


@pytest.mark.parametrize(("text", "cause"), [("M 111", "no object numbered"), ("IC 1064", "in error")])
def test_a_number_without_an_object(text, cause):
    with pytest.raises(InputError, match=cause):
        find_target(text)


def test_two_sets_of_elements_agree_on_ceres_only_with_the_planets():
    """The MPC's elements of 2020, and JPL's of 2022, at the end of 2026."""
    context = Scene(time=Time.from_epoch(2027.0)).context
    by_name, first, alone = (
        target.source(context).position
        for target in (find_target("Ceres")[0], *map(BodyTarget.of_orbit, (OrbitOptions().orbit, CERES)))
    )
    assert separation(by_name, first) < 2 * ARCSEC
    assert separation(by_name, alone) > 1000 * ARCSEC


def test_saved_elements_that_made_no_choice_stay_two_bodies():
    assert OrbitOptions(e=0.5).orbit == replace(CERES, e=0.5)


def test_a_body_in_a_file_is_chosen_by_its_whole_name():
    line = comet_line(1)
    source = Source("comets.txt", f"{line[:102]:102}109P/Swift-Tuttle\n".encode())
    assert orbit_in_file(source, "109P")[0].name == "109P/Swift-Tuttle"
    with pytest.raises(InputError, match="no object called “9P”"):
        orbit_in_file(source, "9P")


def test_kept_elements_stand_in_for_the_built_in_ones(monkeypatch, tmp_path):
    monkeypatch.setattr(small_bodies, "kept_path", lambda: tmp_path / "kept.tsv")
    keep_file(Source("mine.dat", ASTEROID.encode()))
    for text in ("Pallas", "智神星"):
        target, notes = find_target(text)
        assert target.body.orbit.e == 0.2299723 and target.body.orbit.perturbed and "mine.dat" in notes[0]
    small_bodies.forget()
    assert "JPL" in find_target("Pallas")[1][0]


@pytest.mark.exhaustive
def test_every_deep_sky_designation_resolves_back():
    with closing(sqlite3.connect(DBPATH)) as database:
        rows = database.execute("SELECT name FROM objects WHERE type NOT IN ('Dup', 'NonEx')").fetchall()
    objects = [deep_sky.DeepSkyObject(key) for (key,) in rows if deep_sky.is_number(key)]
    assert len(objects) > 13_000
    for each in objects:
        assert all(find_target(text)[0] == each for text in {each.name, each.number})
    for named in deep_sky.name_index().values():
        if len(named) == 1:
            name, key = named[0]
            assert find_target(name)[0] == deep_sky.DeepSkyObject(key), name


def test_the_quick_way_to_a_star_finds_what_the_resolver_would():
    for body in BODIES.values():
        for name in (body.key, body.name, *body.aliases.split()):
            assert find_by_proper_name(name) is find_by_proper_name(name.title()) is None
    assert find_by_proper_name(" Vega ") == find_target("Vega")


@pytest.mark.exhaustive
def test_every_small_body_resolves_back():
    orbits = [listed.orbit for listed in small_bodies.built_in()]
    # A body is found by its first key, so each is found if no two share one.
    assert len({small_bodies.keys_of(orbit.name)[0] for orbit in orbits}) == len(orbits) > 10_800
    keys = {key for orbit in orbits if not orbit.is_comet for key in small_bodies.keys_of(orbit.name)}
    assert keys & star_search.name_index().keys() == ASTEROIDS_NAMED_AS_STARS.keys()
    for orbit in orbits[::10]:
        assert find_target(orbit.name)[0].body.orbit == orbit

"""The quick ways for one instant, or for a chart, against the general ones."""

import numpy as np
import pytest

from tests.helpers import scene_at
from workbench.astro.atmosphere.models import REFRACTION_MODELS
from workbench.astro.earth.site import GREENWICH, Site
from workbench.astro.solar_system.aspects import elongation
from workbench.astro.solar_system.bodies import BODIES
from workbench.astro.solar_system.ephemeris import NEEDED
from workbench.astro.time.instant import Time
from workbench.astro.units import ARCMIN, AU_M, DAY_S, DEG, MAS
from workbench.astro.vectors import direction, separation
from workbench.catalogues.observatories import zone_of
from workbench.catalogues.site_search import find_site
from workbench.compute.lists import ListOptions, list_places
from workbench.compute.night import night_of, observed_az_alt_deg
from workbench.compute.place.paths import charted_az_alt
from workbench.compute.planning.limits import Limits
from workbench.compute.planning.night_plan import night_plan
from workbench.compute.planning.sky import Skies
from workbench.files.mapped import release_maps
from workbench.model.built_in_lists import navigational_stars
from workbench.model.list_editing import list_of
from workbench.model.scene import Scene
from workbench.reports.night import minute_texts
from workbench.targets.body import THE_MOON, BodyTarget


@pytest.mark.parametrize("code", NEEDED)
def test_one_instant_of_the_ephemeris_is_jplephems_to_a_centimetre(code):
    kernel = Scene().ephemeris.kernels[0]
    first_jd, last_jd = kernel.links(code)[0][0].start_jd, kernel.links(code)[0][0].end_jd
    rng = np.random.default_rng(code)
    # The file's two ends, the edge between two records, and dates whose second part is large or negative.
    whole = np.array([first_jd, last_jd, first_jd + 64, first_jd + 64, *rng.integers(2300000, 2680000, 20)])
    part = np.array([0, 0, 0, -1e-9, *rng.uniform(-40, 40, 20)])
    together = kernel.state(code, Time(whole, part))
    release_maps()
    singly = np.stack([kernel.state(code, Time(*pair)) for pair in zip(whole, part, strict=True)], axis=1)
    position_m, velocity_m_d = np.abs(singly - together).max(axis=(1, 2)) * AU_M
    assert position_m < 0.01 and velocity_m_d / DAY_S < 1e-6


@pytest.mark.parametrize("key", [key for key in REFRACTION_MODELS if key != "none"])
def test_refraction_of_one_ray_undoes_itself(key):
    model = REFRACTION_MODELS[key]
    air = Scene().air
    for observed in np.linspace(0, model.horizon_zd(air), 201)[:-1].tolist():
        lift = model.from_observed(observed, air)
        assert abs(model.from_true(observed + lift, air) - lift) < 0.005 * MAS


def test_the_chart_has_the_sun_the_moon_and_the_planets_within_a_minute_of_arc():
    bodies = [body for key, body in BODIES.items() if key != "pluto"]
    for when in ("2026-03-01 22:00", "2027-08-11 11:00"):
        scene = scene_at(when, site=Site(-33.9, 18.5))
        charted = direction(*charted_az_alt(bodies, scene.context))
        full = np.array([observed_az_alt_deg(scene, BodyTarget(body), scene.time) for body in bodies]) * DEG
        assert separation(charted, direction(*full.T)).max() < 1.1 * ARCMIN


def test_a_night_cut_from_eight_is_the_night_alone_across_a_change_of_clocks():
    stars = navigational_stars()
    for day in range(24, 32):
        plan = night_plan(scene_at(f"2027-03-{day} 22:00", zone="Europe/London"), stars, Limits())
        alone = Skies(plan.scene, stars, plan.night.start, 1, node_h=1).night(0)
        rows = np.arange(len(stars))
        assert np.abs(plan.sky.local(rows) - alone.local(rows)).max() < 20 * MAS


def test_a_night_at_greenwich_starts_at_noon_whatever_the_sign_of_dut1():
    for when in ("2016-12-20 22:00", "2017-01-20 22:00"):  # −0.4 s and +0.6 s
        night = night_of(scene := scene_at(when))
        assert minute_texts(scene, night.start) == ["12:00"]


def test_minutes_are_rounded_on_the_zones_clock():
    scene = scene_at("2027-01-01", zone="Asia/Kathmandu")
    midnight = scene.eop_table.clock.to_tt(61406, 0.0)
    times = midnight.plus_seconds(np.array([0, 29, 31, 18.25 * 3600 - 10]))
    assert minute_texts(scene, times) == ["05:45", "05:45", "05:46", "00:00"]


def test_a_citys_zone_is_its_own_and_any_other_sites_is_the_maps():
    chicago = find_site("Chicago")[0]
    assert zone_of(chicago) == "America/Chicago" and zone_of(GREENWICH) == "Europe/London"
    assert zone_of(Site(35.7, 139.7, name=chicago.name)) == "Asia/Tokyo"


def test_a_planet_in_a_list_has_a_magnitude_to_be_chosen_by():
    stars = list_of("", [BodyTarget(BODIES[key]) for key in ("neptune", "venus")])
    found = list_places(scene_at("2027-01-01"), stars, ListOptions(faintest_mag=2.0))
    assert found.rows.tolist() == [1] and -4.9 < found.magnitude[1] < -3.8 and 7.6 < found.magnitude[0] < 8.0


@pytest.mark.parametrize("day", range(1, 30, 4))
def test_the_moon_at_midnight_is_that_of_the_full_reduction(day):
    scene = scene_at(f"2027-01-{day:02d} 22:00")
    night = night_of(scene)
    midnight = night.start.plus_days(0.5)
    moon = THE_MOON.source(scene.context_at(midnight))
    assert night.moon_lit_fraction == pytest.approx(moon.illuminated_fraction, abs=1e-5)
    assert night.is_moon_waxing == (elongation(moon) > 0)
    places_deg = [
        observed_az_alt_deg(scene, each, midnight, "topocentric") for each in (THE_MOON, scene.target)
    ]
    apart = separation(*(direction(*place_deg * DEG) for place_deg in places_deg))
    assert night.moon_distance_deg == pytest.approx(apart / DEG, abs=0.1 / 3600)

"""The public functions, against ERFA, Skyfield and astropy."""

import copy
import dataclasses
import datetime
import pickle
from functools import partial
from zoneinfo import ZoneInfo

import astropy.time
import astropy.units as u
import erfa
import numpy as np
import pytest
from skyfield.api import load

import workbench
from workbench import Coordinates, InputError, Observer

SITE = Observer(lat_deg=-30.17, lon_deg=-70.8, height_m=2200, temperature_c=5)
TIMES = ["2024-03-01 03:00", "2024-08-11 07:30"]


def mas_apart(ra1, dec1, ra2, dec2):
    return np.max(erfa.seps(*map(np.radians, (ra1, dec1, ra2, dec2)))) * 206264806


def many_stars(count=24):
    rng = np.random.default_rng(1)
    ra_deg, dec_deg, pm_mas_yr = rng.uniform([0, -90, -900], [360, 90, 900], (count, 3)).T.copy()
    pm_mas_yr[::5] = np.nan
    return Coordinates(ra_deg, dec_deg, pm_dec_mas_yr=pm_mas_yr, parallax_mas=50, epoch="J2016")


@pytest.mark.parametrize("times", [TIMES, TIMES[0]])
def test_places_read_late_are_those_of_the_arrays_as_they_were(times):
    stars = many_stars(20_000)
    rows = [0, 1, 16_000, 19_999]
    few = dataclasses.replace(
        stars, **{name: getattr(stars, name)[rows] for name in ("ra_deg", "dec_deg", "pm_dec_mas_yr")}
    )
    expected = workbench.observe(few, times, SITE).to_dict()
    places = workbench.observe(stars, times, SITE)
    assert np.isnan(stars.pm_dec_mas_yr[0])
    for values in (stars.ra_deg, stars.dec_deg, stars.pm_dec_mas_yr, places.observed.az_deg[2:9]):
        values[:] = 0
    assert list(places.to_dict()) == list(expected)
    for name, values in places.to_dict().items():
        assert values[rows] == pytest.approx(expected[name], abs=1e-8), name
    assert places.apparent is places.apparent


@pytest.mark.parametrize(
    "copied",
    [
        copy.copy,
        copy.deepcopy,
        dataclasses.replace,
        lambda places: pickle.loads(pickle.dumps(places)),
        lambda places: type(places)(**vars(places)),
    ],
)
def test_places_not_yet_read_are_copied_whole(copied):
    places = workbench.observe(many_stars(), TIMES, SITE)
    duplicate = copied(places)
    assert repr(duplicate) == repr(places) and "topocentric_alt_deg" in repr(duplicate)
    assert "apparent" in dir(workbench.observe(many_stars(), TIMES, SITE))
    with pytest.raises(AttributeError, match="'Places' object has no attribute 'mean'"):
        places.mean  # noqa: B018
    with pytest.raises(dataclasses.FrozenInstanceError):
        duplicate.apparent = None


@pytest.mark.parametrize("method", ["rigorous", "besselian"])
def test_observe_is_place_for_each_target_and_time(method):
    names = ["Achernar", "Canopus", *(["Moon"] if method == "rigorous" else [])]
    places = workbench.observe(names, TIMES, SITE, method=method)
    assert places.observed.alt_deg.shape == (len(names), 2)
    for row, name in enumerate(names):
        for column, time in enumerate(TIMES):
            for one in workbench.place(name, time, SITE, method=method).tables["places"][1:]:
                for key, values in getattr(places, one["place"]).to_dict().items():
                    assert values[row, column] == pytest.approx(one[key], abs=1e-9), (name, one["place"], key)


def test_arrays_of_coordinates_against_erfa():
    ra, dec = np.meshgrid([10.0, 130, 250], [-60.0, 20])
    stars = Coordinates(ra, dec, pm_dec_mas_yr=-500, parallax_mas=[[10], [200]], rv_km_s=30)
    places = workbench.observe(stars, ["J2030", "J1990", "J2001.3", "J2010"])
    assert (
        places.apparent.ra_deg.shape == (2, 3, 4)
        and places.to_dict()["apparent_dec_deg"] is places.apparent.dec_deg
    )
    cio_ra, cio_dec, _eo = erfa.atci13(
        *np.radians([ra, dec]), 0, np.radians(-0.5 / 3600), [[0.01], [0.2]], 30, *erfa.epj2jd(2030)
    )
    assert (
        mas_apart(
            places.apparent.ra_cio_deg[..., 0],
            places.apparent.dec_deg[..., 0],
            *np.degrees([cio_ra, cio_dec]),
        )
        < 0.02
    )


@pytest.mark.parametrize(
    "time",
    [
        datetime.datetime(2024, 3, 1, 3, 0, 0, 250000),
        datetime.datetime(2024, 3, 1, 11, 0, 0, 250000, ZoneInfo("Asia/Shanghai")),
        np.datetime64("2024-03-01T03:00:00.25"),
        np.array(["2024-03-01T03:00:00.25"], "datetime64[ns]"),
        astropy.time.Time("2024-03-01T03:01:09.434", scale="tt"),
        astropy.time.Time(["2024-03-01T03:00:37.25"] * 2, scale="tai"),
        load.timescale(builtin=True).utc(2024, 3, 1, 3, 0, [0.25]),
        [
            load.timescale(builtin=True).utc(2024, 3, 1, 3, 0, 0.25),
            "2024-03-01 03:00:00.25",
            np.datetime64("2024-03-01T03:00:00.25"),
        ],
    ],
    ids=lambda time: type(time).__module__.partition(".")[0],
)
def test_every_kind_of_time_is_the_same_instant(time):
    wanted = workbench.observe("Canopus", "2024-03-01 03:00:00.25", SITE).observed.az_deg
    assert workbench.observe("Canopus", time, SITE).observed.az_deg == pytest.approx(wanted, abs=1e-8)


def test_quantities_are_converted_and_results_print():
    plain = workbench.observe(Coordinates(90, -50), TIMES[0], SITE)
    site = Observer(
        lat_deg=-30.17 * u.deg, lon_deg="70 48 W", height_m=2.2 * u.km, temperature_c=278.15 * u.K
    )
    places = workbench.observe(Coordinates(6 * u.hourangle, "-50 00"), TIMES[0], site)
    assert float(places.observed.alt_deg) == pytest.approx(plain.observed.alt_deg, abs=1e-9)
    assert "observed_alt_deg" in repr(places) and "note: No parallax" in repr(places)


BAD = [
    None,
    2460000.5,
    7,
    {},
    [],
    [[1, 2], [3]],
    object(),
    b"x",
    np.nan,
    "",
    np.datetime64("NaT"),
    1j,
    [None],
]


@pytest.mark.parametrize("bad", BAD, ids=lambda bad: type(bad).__name__)
def test_nonsense_raises_input_error(bad):
    calls = [
        lambda: workbench.observe(bad, TIMES),
        lambda: workbench.observe("Vega", bad),
        lambda: workbench.observe("Vega", TIMES, model=bad),
        lambda: workbench.observe(Coordinates(10, 100 if isinstance(bad, int) else bad), TIMES),
        lambda: workbench.place(bad),
        lambda: workbench.place("Vega", bad),
        lambda: workbench.rise_set("Sun", bad, "2024-01-01"),
        lambda: workbench.reverse(10, 100 if isinstance(bad, int) else bad, TIMES[0]),
        lambda: workbench.read_stars(bad),
        *(
            partial(function, bad)
            for function in (
                workbench.time_scales,
                workbench.precession,
                workbench.nutation,
                workbench.gcrs_to_itrs,
                workbench.day_numbers,
            )
        ),
    ]
    for call in calls:
        with pytest.raises(InputError):
            call()


def test_time_scales_rotation_precession_and_nutation_against_erfa():
    times = np.array(["2016-12-31T12:00", "2017-01-01T12:00"], "datetime64[s]")
    scales = workbench.time_scales(times, dut1_s=0.3)
    assert scales.tt_minus_utc_s == pytest.approx([68.184, 69.184])
    utc = np.array([2457754.0, 2457755.0])
    tt, ut1 = (utc, scales.tt_minus_utc_s / 86400), (utc, 0.3 / 86400)
    assert scales.gast_deg == pytest.approx(np.degrees(erfa.gst06a(*ut1, *tt)), abs=1e-9)
    rotation = workbench.gcrs_to_itrs(times, dut1_s=0.3, xp_arcsec=0.1, yp_arcsec=0.4)
    assert rotation.matrix == pytest.approx(erfa.c2t06a(*tt, *ut1, *np.radians([0.1, 0.4]) / 3600), abs=1e-11)
    assert workbench.precession(times, "l77").matrix == pytest.approx(erfa.pmat76(*tt), abs=1e-11)
    assert workbench.nutation(times, "iau1980").deps_arcsec == pytest.approx(
        np.degrees(erfa.nut80(*tt)[1]) * 3600, abs=1e-6
    )
    assert workbench.day_numbers(times).B_arcsec == pytest.approx(
        -np.degrees(erfa.nut06a(*tt)[1]) * 3600, abs=1e-5
    )


def test_reverse_undoes_observe():
    seen = workbench.observe(Coordinates(96.0, -52.7), TIMES, SITE).observed
    back = workbench.reverse(seen.az_deg, seen.alt_deg, TIMES, SITE)
    assert back.ra_deg.shape == (2,) and mas_apart(back.ra_deg, back.dec_deg, 96.0, -52.7) < 0.01


def test_rise_set_has_the_sun_on_the_horizon():
    events = workbench.rise_set("Sun", datetime.date(2024, 6, 21), "2024-06-22", SITE)
    assert len(events.event) == 10 and events.utc.dtype == "datetime64[ms]"
    rising = workbench.observe("Sun", events.utc[events.event == "rise"], SITE).topocentric
    assert rising.alt_deg == pytest.approx([-50 / 60], abs=1e-5) and 0 < rising.az_deg[0] < 90


def test_a_list_is_read_and_observed(tmp_path):
    (path := tmp_path / "list.csv").write_text("name,ra,dec\nfirst,06 24 00,-52 42 00\nbad,1,99\n")
    stars = workbench.read_stars(path, frame="fk4")
    assert (stars.name.tolist(), stars.frame.tolist()) == (["first"], ["fk4"]) and "Line 3" in " ".join(
        stars.notes
    )
    wanted = workbench.observe(Coordinates(96.0, -52.7, frame="fk4"), TIMES).apparent.ra_deg
    assert workbench.observe(stars, TIMES).apparent.ra_deg[0] == pytest.approx(wanted, abs=1e-9)

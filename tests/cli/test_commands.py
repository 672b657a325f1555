import csv
import json
import shlex
import subprocess
import sys

import erfa
import numpy as np
import pytest

import workbench
from tests.helpers import assert_printed
from workbench import system_libraries


def test_place(tables):
    found = tables("place --ra 12:00:00 --dec -00:30:00 --time J2020 --lat 30S --lon 70W --pressure 0")
    assert [row["place"] for row in found["places"]] == [
        "catalogue",
        "astrometric",
        "apparent",
        "topocentric",
        "observed",
    ]
    catalogue, _, apparent, topocentric, observed = found["places"]
    assert (catalogue["ra_deg"], catalogue["dec_deg"], catalogue["az_deg"]) == (180, -0.5, None)
    ra, dec, eo = erfa.atci13(np.pi, np.radians(-0.5), 0, 0, 0, 0, *erfa.epj2jd(2020))
    expected = np.degrees([ra - eo, ra, dec])
    assert [apparent[key] for key in ("ra_deg", "ra_cio_deg", "dec_deg")] == pytest.approx(
        expected, abs=0.02 / 3.6e6
    )
    assert observed["alt_deg"] == pytest.approx(topocentric["alt_deg"], abs=1e-12)
    assert len(found["steps"]) == 13


def test_the_api_gives_what_the_command_gives(run):
    printed = json.loads(
        run("place alpha Lyrae --time '2024-06-01 22:00 Asia/Shanghai' --site 330 --format json")
    )
    result = workbench.place("Vega", "2024-06-01 14:00", workbench.Observer(site="330"))
    assert (result.tables, result.notes) == (printed["tables"], printed["notes"])
    assert (
        workbench.refraction(45, 80).tables
        == json.loads(run("refraction --zenith-distance 45 --zenith-distance 80 --format json"))["tables"]
    )
    typed = workbench.place(workbench.Coordinates("6 00 00", -10, frame="fk4"), "J2000")
    assert typed.row("places", "catalogue")["frame"] == "FK4, equinox B1950.0, epoch B1950.0"
    for bad in (lambda: workbench.place("Vega", model="iau1900"), lambda: workbench.refraction(float("nan"))):
        with pytest.raises(workbench.InputError):
            bad()


@pytest.mark.parametrize("method", ["besselian", "independent"])
def test_place_by_day_numbers(tables, method):
    found = tables(
        "place --ra '14 44 04.382' --dec '+17 04 09.50' --catalogue-year 1975 "
        "--ra-columns '2.8003 0.0028 "
        "0.005 -0.0042' "
        "--dec-columns '-15.179 0.274 0.11 -0.058' "
        f"--time 1986-06-01T11:39 --model iau1976 --method {method} --daily-table"
    )
    assert_printed(
        (found["places"][2]["ra_deg"], found["places"][2]["dec_deg"]), "14 44 37.197", "+17 01 14.21"
    )
    assert "ra_terms" in found


def test_reverse_undoes_place(tables):
    common = "--time 2024-01-01 --site 568 --pm-ra 500 --pm-dec -900 --parallax 200 --epoch J2016"
    seen = tables(f"place --ra 300 --dec 10 {common}")["places"][4]
    back = tables(f"reverse --az {seen['az_deg']} --alt {seen['alt_deg']} {common}")["places"][0]
    assert (back["ra_deg"], back["dec_deg"]) == pytest.approx((300, 10), abs=0.01 / 3.6e6)


def test_day_numbers_as_csv(run):
    rows = list(
        csv.DictReader(
            run("day-numbers --from 1986-06-01 --to 1986-06-03 --model iau1976 --format csv").splitlines()
        )
    )
    keys = (
        "jd_tt tau_yr A_arcsec B_arcsec A_short_arcsec B_short_arcsec C_arcsec D_arcsec "
        "E_s f_s g_arcsec G_deg h_arcsec H_deg i_arcsec"
    )
    assert len(rows) == 3 and set(keys.split()) <= set(rows[0])
    assert float(rows[0]["D_arcsec"]) == pytest.approx(-18.947, abs=0.001)


def test_refraction(tables, run):
    line = (
        "refraction --zenith-distance '70 14 53' --refraction almanac --temperature 22.5 --pressure 762.9mmHg"
    )
    (row,) = tables(line)["refraction"]
    assert row["refraction_arcsec"] == pytest.approx(153.30, abs=0.05)
    (back,) = tables(line.replace("70 14 53", str(row["true_zd_deg"])) + " --true")["refraction"]
    assert back == pytest.approx(row)
    assert tables("refraction --zenith-distance 95")["refraction"][0]["refraction_arcsec"] is None
    assert "Below this model's horizon" in run("refraction --zenith-distance 95")


def test_precession_and_nutation(tables):
    rows = tables("precession --models l77,iau2000,p03 --from J1800 --to J2200 --step 10y")["angles"]
    assert len(rows) == 123 and (rows[-1]["model"], rows[-1]["epoch"]) == ("p03", 2200)
    assert rows[30]["zeta_A_arcsec"] == pytest.approx(2306.2181 + 0.30188 + 0.017998, abs=1e-9)
    assert tables("precession --models vondrak --time J-100000")["angles"][0]["epoch"] == -100000
    (row,) = tables("nutation --time 1987-04-10 --scale tt --models iau1980")["nutation"]
    assert (row["dpsi_arcsec"], row["deps_arcsec"]) == pytest.approx((-3.788, 9.443), abs=0.001)


def test_pole_frames_and_time(tables):
    rows = tables("pole --from J2000 --to J2001 --step 1d")["pole"]
    found = [rows[0][key] for key in ("jd_tt", "X_arcsec", "Y_arcsec", "s_arcsec", "eo_arcsec")]
    assert len(rows) == 366 and found == pytest.approx(
        [2451545, -5.558090, -5.776388, -0.00209028, 12.765751], abs=1e-6
    )
    sofa = "frames --time 2007-04-05T12:00 --dx 0.175 --dy -0.2259"
    sofa += " --dut1 -0.072073685 --xp 0.0349282 --yp 0.4833163"
    first_row = {"x": 0.973104317697535, "y": 0.230363826239128, "z": -0.000703163482198}
    for route in ("cio", "equinox"):
        assert tables(f"{sofa} --route {route}")["gcrs_to_itrs"][0] == pytest.approx(first_row, abs=1e-12)
    readings = {
        row["scale"]: row["reading"] for row in tables("time --time 2016-12-31T23:59:60.5")["time_scales"]
    }
    assert (readings["utc"], readings["tai"]) == ("2016-12-31T23:59:60.500000", "2017-01-01T00:00:36.500000")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("place", "name, or --ra"),
        ("place Vgea", "Vega"),
        ("place Vega --parallax 3", "--parallax"),
        ("place --ra 25:00 --dec 0", "24h"),
        ("place Vega --lat 10", "both latitude"),
        ("place Vega --site 250", "ground"),
        ("place --ra 0 --dec 0 --equinox B1950", "no equinox"),
        ("place Vega --time 2025-06-30T23:59:60", "leap"),
        ("place Vega --humidity 150", "Humidity"),
        ("place Vega --output x.docx", ".pdf"),
        ("place Vega --dx nan", "offset"),
        ("place Vega --output /no/such/folder/x.csv", "Cannot write"),
        ("place Vega --eop-file nothing", "no file"),
        ("pole --from J2000", "--to"),
        ("pole --from J2001 --to J2000", "ends before"),
        ("pole --from J2000 --to J9000 --step 100y", "8000"),
        ("pole --from J2000 --to J2100 --step 1s", "limit"),
        ("pole --from J2000 --to J2001 --step 0", "step"),
        ("precession --models l78", "l77"),
        ("refraction --zenith-distance -1", "Zenith"),
        ("frames --position '1 2'", "three"),
        ("reverse --az 10", "--alt"),
        ("place Vega --model x", "iau2006"),
    ],
)
def test_bad_input_exits_with_two_and_names_the_cause(run, line, cause):
    assert cause in run(line, status=2)


def test_the_extension_decides_the_format(run, tmp_path):
    for name, start in (("a.json", "{"), ("a.CSV", "place,ra_deg"), ("a.txt", "Vega")):
        run(f"place Vega --format csv --output {shlex.quote(str(tmp_path / name))}")
        assert (tmp_path / name).read_text("utf-8-sig").startswith(start)


@pytest.mark.exhaustive
def test_the_place_of_a_named_star_loads_no_search_plot_or_list():
    script = (
        "import atexit, sys; atexit.register(lambda: print(*sys.modules));"
        "from workbench.cli.main import main; main(['place', 'Vega'])"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], encoding="utf-8")
    loaded = {name.removeprefix("workbench.") for name in printed.splitlines()[-1].split()}
    assert "catalogues.stars" in loaded
    assert not loaded & {"catalogues.resolver", "reports.plot", "model.star_list", "compute.night", "scipy"}


@pytest.mark.exhaustive
def test_only_a_pdf_loads_qt(tmp_path):
    script = (
        "import atexit, sys; atexit.register(lambda: print('PySide6' in sys.modules));"
        "from workbench.cli.main import main; main()"
    )
    for name, loads_qt in (("a.csv", "False"), ("a.pdf", "True")):
        command = [sys.executable, "-c", script, "place", "Vega", "--output", str(tmp_path / name)]
        assert subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip() == loads_qt
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_a_missing_library_gives_the_line_that_installs_it(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(system_libraries, "_loads", lambda name: "cursor" not in name)
    monkeypatch.setattr(system_libraries.shutil, "which", lambda name: name == "apt-get")
    assert system_libraries.install_command(for_window=True) == ["apt-get", "install", "-y", "libxcb-cursor0"]
    assert system_libraries.install_command(for_window=False) == []

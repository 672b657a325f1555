import pytest
from PySide6.QtCore import Qt

from tests.helpers import assert_printed
from tests.ui.events import wait_until
from workbench.text.angles import parse_dec, parse_ra

pytestmark = pytest.mark.exhaustive


def shown_place(user):
    return parse_ra(user.answer("ra")[2:]), parse_dec(user.answer("dec")[2:])


def test_it_opens_on_a_finished_answer_for_now(user):
    user.relaunch()
    assert user.answer("name") == "Polaris" and user.answer("dec").startswith("δ +89°")
    assert abs(user.session.scene.now().days_since(user.session.scene.time)) < 60 / 86400
    assert len(user.rows("steps")) == 13 and user.page.plots["chart"].plot.curves


def test_the_sofa_cookbook_typed_into_the_window(user):
    user.click("Coordinates…")
    user.click("Start a new star")
    for name, text in {
        "Right ascension": "14 34 16.81183",
        "Declination": "-12 31 10.3965",
        "μα cos δ (mas/yr)": "-354.45",
        "μδ (mas/yr)": "595.35",
        "Parallax (mas)": "164.99",
        "Time": "2013-04-02 23:15:43.55",
        "Latitude": "15 57 42.8 S",
        "Longitude": "5 41 54.2 W",
        "Height": "625",
        "UT1−UTC": "0.1550675",
        "Pole x": "50.995 mas",
        "Pole y": "0.376723",
        "Pressure": "952",
        "Temperature": "18.5",
        "Humidity": "83",
    }.items():
        assert not user.type(name, text).error
    user.choose("refraction_key", "Two-term")
    assert (user.answer("ra"), user.answer("dec")) == ("α 14ʰ35ᵐ01.773ˢ", "δ −12°34′36.38″")
    user.open("star_place/places")
    places = user.rows("places")
    assert places["Astrometric"][:3] == ["14ʰ34ᵐ16.4960ˢ", "", "−12°31′02.524″"]
    assert places["Topocentric"][1:3] == ["14ʰ34ᵐ20.2570ˢ", "−12°34′36.141″"]
    assert places["Observed"][1:3] == ["14ʰ34ᵐ16.9649ˢ", "−12°34′44.643″"]


def test_a_star_is_found_as_one_types(user, qtbot):
    box = user.type("Target", "alpha Ly", enter=False)
    popup = box.popup_completer.popup()
    assert popup.isVisible() and popup.model().index(0, 0).data().startswith("α Lyr · Vega")
    qtbot.keyClick(popup, Qt.Key.Key_Down)
    qtbot.keyClick(popup, Qt.Key.Key_Return)
    assert (user.answer("name"), box.text()) == ("Vega", "Vega")
    user.type("Target", "天狼")
    assert user.answer("name") == "Sirius"
    user.type("Target", "arctu")
    # A beginning is not taken for a name: the box says so, and lists what it could be.
    popup = box.popup_completer.popup()
    assert user.answer("name") == "Sirius" and box.error and popup.isVisible()
    assert popup.model().index(0, 0).data().startswith("Arcturus")


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("Target", "Vgea", "Did you mean Vega"),
        ("Target", "xi UMa", "Coordinates"),
        ("Latitude", "-99", "90"),
        ("Time", "2024-02-30", "no month 2, day 30"),
        ("Pressure", "ten", "hPa"),
        ("Time zone or scale", "Mars", "zone"),
        ("Temperature", "283", "60 °C"),
        ("Find a site", "zzzzq", "No observatory"),
        ("Height", "", "number"),
    ],
)
def test_a_bad_entry_marks_its_field_and_leaves_the_answer(user, qtbot, name, text, cause):
    before, good_text = user.session.scene, user.field(name).text()
    field = user.type(name, text)
    assert cause in field.error and field.text() == text and user.session.scene == before
    qtbot.keyClick(field, Qt.Key.Key_Escape)
    assert not field.error and field.text() == good_text


def test_results_follow_typing_without_enter(user, qtbot):
    field = user.type("Temperature", "14 F", enter=False)
    wait_until(lambda: user.session.scene.weather.temperature_c == pytest.approx(-10))
    assert field.text() == "14 F"
    qtbot.keyClick(field, Qt.Key.Key_Return)
    assert field.text() == "−10 °C"


def test_switching_an_effect_off_shows_its_cost(user, qtbot):
    size, before = user.rows("steps")["Annual aberration"][1], user.answer("ra")
    position = user.page.mapToGlobal(user.page.pos())
    user.click_cell("steps", "Annual aberration", column=1)
    assert user.page.mapToGlobal(user.page.pos()) == position
    assert f"{size} in the apparent place" in user.answer("cost") and user.answer("ra") != before
    assert user.rows("steps")["Annual aberration"][1] == f"({size})"
    qtbot.keyClick(user.page.tables["steps"].view, Qt.Key.Key_Space)
    assert user.answer("ra") == before and not user.answer("cost")


def test_every_row_explains_itself(user):
    for name in list(user.rows("steps"))[1:]:
        user.click_cell("steps", name)
        assert user.page.tables["step"].title.text() == name and user.page.caption.text()
        assert "=" in user.rows("step")["Now"][0]
        assert ("Textbook shift" in user.rows("step")) == name.endswith(("parallax", "aberration"))


def test_the_parallax_ellipse_can_be_seen_alone(user):
    user.type("Target", "61 Cyg")
    user.choose("chart", "Path")
    for part in ("annual_aberration", "nutation", "precession", "space_motion"):
        user.click(f"path_parts.{part}")
    plot = user.page.plots["chart"].plot
    assert plot.x.unit == "mas" and plot.curves[-1].kind == "marker"
    assert max((plot.curves[0].x ** 2 + plot.curves[0].y ** 2) ** 0.5) == pytest.approx(287, abs=7)


def test_a_circumpolar_star_never_sets(user):
    user.type("Target", "12 00 00 +80 00 00")
    user.type("Latitude", "70")
    user.choose("chart", "Altitude")
    plot = user.page.plots["chart"].plot
    assert plot.title.endswith("never sets")
    (own,) = [curve for curve in plot.curves if curve.label == "Typed star"]
    assert (own.y.min(), own.y.max()) == pytest.approx((60, 80), abs=0.2)


def test_below_the_horizon_is_said(user):
    user.type("Target", "Canopus")
    assert "Below the horizon" in user.answer("observed_remark") and "never rises" in user.notes
    assert user.rows("steps")["Refraction"][1] == "—"


def test_the_way_back_finds_the_star(user):
    user.type("Target", "Regulus")
    az, alt = user.answer("az")[3:], user.answer("alt")[4:]
    user.type("Target", "Vega")
    user.open("star_place/reverse")
    user.click("with_motion")
    user.type("Az or RA", az)
    user.type("Alt or Dec", alt)
    name, cells = next(iter(user.rows("nearest").items()))
    assert name == "Regulus" and cells[-1].endswith("mas")


def test_the_besselian_example_typed_by_hand_gives_the_books_lines(user):
    user.choose("model_key", "IAU 1976")
    user.open("star_place/old_catalogue")
    user.click("Type an old entry…")
    columns = {"Annual variation": ("2.8003", "-15.179"), "Secular variation": ("0.0028", "0.274"),
               "Third term": ("0.005", "0.11"), "Annual proper motion": ("-0.0042", "-0.058")}  # fmt: skip
    user.type("Right ascension", "14 44 04.382")
    user.type("Declination", "+17 04 09.50")
    for name, (ra, dec) in columns.items():
        user.type(f"{name} α", ra)
        user.type(f"{name} δ", dec)
    user.type("Time", "1986-06-01 20:39 Asia/Shanghai")
    assert user.field("Time").text() == "1986-06-01 11:39:00"
    page = user.open("star_place/besselian")
    assert user.rows("mean_place")["Mean, J1986.0"] == ["14ʰ44ᵐ35.187ˢ", "+17°01′22.70″"]
    constants = [row["value"] for row in page.report.table("star_constants").records()]
    assert constants[:4] == pytest.approx([0.13996, -0.01537, -0.05250, -0.04588], abs=1e-5)
    assert constants[4:] == pytest.approx([-0.7530, 0.6580, 0.6072, -0.2205], abs=1e-4)
    assert user.rows("ra_terms")["Apparent α"][-1] == "14ʰ44ᵐ37.197ˢ"
    assert user.rows("dec_terms")["Apparent δ"][-1] == "+17°01′14.21″"


def test_the_independent_example_gives_the_books_lines(user):
    page = user.open("star_place/independent")
    user.click("Example: ι Cas, 1986")
    assert user.rows("mean_place")["Mean, J1987.0"] == ["02ʰ27ᵐ58.864ˢ", "+67°20′41.06″"]
    ra, dec = page.report.table("ra_terms"), page.report.table("dec_terms")
    for term, printed in {"f": -0.8446, "g": -1.6311, "h": 3.3500, "pm": 0.0003, "J": 0.0001}.items():
        assert round(ra.find(term, "product_s").value, 4) == pytest.approx(printed, abs=1.001e-4)
    for term, printed in {"g": 0.807, "h": 4.513, "i": 2.090, "pm": -0.002}.items():
        assert round(dec.find(term, "product_arcsec").value, 3) == pytest.approx(printed, abs=1.001e-3)
    user.bar.transit.trigger()
    user.settle()
    assert user.field("Time").text().startswith("1986-11-10 23:1")
    assert_printed(shown_place(user), "2 27 59.739", "+67 20 48.47")
    assert user.rows("ra_terms")["Apparent α"][-1] == "02ʰ27ᵐ59.739ˢ"


def test_the_refraction_worksheet_example(user):
    user.open("star_place/refraction")
    for name, text in {"Latitude": "32 03", "Temperature": "18.3", "Observed zenith distance": "26 54 33",
                       "Mercury barometer": "754.8", "Barometer's temperature": "19.9"}.items():  # fmt: skip
        user.type(name, text)
    lines = user.rows("worksheet")
    assert (lines["True pressure H"], lines["Refraction ρ"]) == (["753.73 mmHg"], ["28.24″"])
    assert len(user.rows("models")) == 5
    for chart in ("Refraction", "Response to temperature", "Response to pressure", "Dispersion"):
        user.choose("chart", chart)
        assert user.page.plots["chart"].plot.title.startswith(chart)
    blue = user.page.plots["chart"].plot.curves[0]
    assert blue.y[blue.x == 45] == pytest.approx(0.98, abs=0.03)  # 1.8 % of 55″

from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QSlider

from tests.ui.events import wait_until
from workbench.compute.place.reduction import STEP_LABELS
from workbench.model.scene import Scene
from workbench.reports.drawing import Dots, Drawing, View
from workbench.reports.drawings.sphere import SphereOptions, sphere_report
from workbench.ui.drawing.painting import Picture
from workbench.ui.drawing.view import DrawingView
from workbench.ui.theme import load_theme


def painted(picture, theme="light", view=None, size=(500, 400)):
    image = QImage(*size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        picture.paint(painter, QRectF(image.rect()), load_theme(theme), view=view)
    return np.array(image.constBits()).reshape(size[1], size[0], 4)[..., 2::-1].astype(int)


def test_a_point_is_painted_where_the_view_puts_it_and_fainter_behind(qapp):
    def spot(view):
        dot = Dots(np.array([0.6, 0.0, 0.8]), "text", size=12)
        pixels = painted(Picture(Drawing("", "", [dot], globe=1.0, reach=(1, 1))), view=view).sum(axis=2)
        rows, columns = np.nonzero(pixels < pixels.min() + 20)
        return (columns.mean() - 249.5) / 195.5, (200 - rows.mean()) / 195.5, pixels.min()

    assert spot(View(-90, 0))[:2] == pytest.approx((0.6, 0.8), abs=0.01)
    assert spot(View(90, 30))[:2] == pytest.approx((-0.6, 0.8 * np.cos(np.pi / 6)), abs=0.01)
    assert spot(View(180, 0))[2] > spot(View(0, 0))[2] + 100


def test_no_labels_collide_as_the_sphere_turns_and_the_night_theme_stays_red(qapp):
    picture = Picture(sphere_report(Scene(), SphereOptions()).drawing("sphere"))
    for longitude_deg in range(0, 360, 45):
        pixels = painted(picture, "night", View(longitude_deg, 25))
        assert {"Polaris", "Zenith", "Horizon", "N", "A", "h"} <= set(picture.label_boxes)
        assert not any(one.intersects(other) for one, other in combinations(picture.label_boxes.values(), 2))
        assert pixels[..., 2].max() == 0 and pixels[..., 0].max() > 200


@pytest.mark.exhaustive
def test_the_sphere_is_turned_dragged_in_latitude_and_played(user, qtbot):
    view = user.open("star_place/sphere").drawings["sphere"]
    opening = view.as_seen.view
    qtbot.mousePress(view, Qt.MouseButton.LeftButton, pos=QPoint(100, 100))
    qtbot.mouseMove(view, QPoint(200, 100))
    qtbot.mouseRelease(view, Qt.MouseButton.LeftButton)
    qtbot.keyClick(view, Qt.Key.Key_Down)
    turned = View(opening.longitude_deg - 35, opening.latitude_deg + 5)
    assert view.as_seen.view == pytest.approx(turned)

    def bar(name):
        return user.page.findChild(QSlider, name)

    start = user.session.scene.time
    bar("latitude").setValue(-30)
    bar("day").setValue(22 * 60)
    bar("year").setValue(bar("year").value() + 10)
    user.settle()
    assert view.drawing.points("poles")[0, 2] == pytest.approx(-0.5)
    assert user.session.scene.time.days_since(start) == pytest.approx(10 + 1 / 24)
    user.button("play_year").click()  # a page that plays does not settle
    wait_until(lambda: user.session.scene.time.days_since(start) > 12)
    assert view.as_seen.view == pytest.approx(turned)
    user.open("star_place/places")
    assert user.session.scene.time.days_since(start) % 1 == pytest.approx(1 / 24)


@pytest.mark.exhaustive
def test_the_ledger_draws_the_chosen_row(user):
    user.type("Target", "Sirius")
    view = user.page.drawings["effect"]
    user.page.findChild(QSlider, "exaggeration").setValue(6)
    user.settle()
    assert "exaggerated 100 times" in view.drawing.note and not user.page.plots["chart"].isVisible()
    for step in ("nutation", "refraction"):
        user.click_cell("steps", STEP_LABELS[step])
        assert view.isVisible() and view.drawing.title == STEP_LABELS[step]
        assert user.page.options["exaggeration"] is None
    user.choose("chart", "Sizes")
    assert user.page.plots["chart"].isVisible() and not view.isVisible()


@pytest.mark.parametrize(("width", "height"), [(260, 220), (40, 400), (400, 30), (1, 1)])
def test_a_drawing_whose_words_leave_it_no_room_is_still_painted(qapp, width, height):
    picture = Picture(sphere_report(Scene(), SphereOptions()).drawing("sphere"))
    image = QImage(width, height, QImage.Format.Format_RGB32)
    image.fill(0)
    with QPainter(image) as painter:
        picture.paint(painter, QRectF(image.rect()), load_theme("light"), type_px=70, is_screen=True)
    assert image.pixelColor(0, 0).lightness() > 128  # the background, at least, and no fault


def test_a_fault_in_painting_is_reported_and_does_not_reach_qt(qtbot, monkeypatch):
    qtbot.addWidget(view := DrawingView(load_theme("light")))
    view.show_drawing(Drawing("", "", []))
    monkeypatch.setattr(Picture, "paint", lambda *_arguments, **_keywords: 1 / 0)
    with qtbot.captureExceptions() as faults:
        view.grab()
    assert [kind for kind, _fault, _trace in faults] == [ZeroDivisionError]

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMessageBox

from workbench.importing.lists.column_units import HOURS_OR_DEGREES
from workbench.ui.widgets.page import FIRST_TABLE

pytestmark = pytest.mark.exhaustive


LIST = "name;RA;Dec;V\n<b>HR 10</b>;6,7525;-16,716;1,5\nHR 9;18,6156;38,784;0,5\nbad;1;99;0\n"


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    user.window.dropEvent(
        QDropEvent(
            QPointF(),
            Qt.DropAction.CopyAction,
            data,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.NoModifier,
        )
    )
    return user.dialog()


@pytest.fixture
def opened(user, tmp_path):
    (path := tmp_path / "mine.csv").write_text(LIST, "utf-16")
    preview = drop(user, path)
    assert HOURS_OR_DEGREES.text in preview.questions.text.text() and "Line 4" in preview.cautions.text()
    assert preview.boxes["magnitude"].currentText() == "4: V"
    (_degrees, as_degrees), (hours, as_hours) = preview.questions.rows
    assert "00ʰ27ᵐ01ˢ" in as_degrees.text() and "06ʰ45ᵐ09ˢ" in as_hours.text()
    hours.click()
    assert preview.questions.isHidden() and preview.boxes["ra_unit"].currentData() == "hours"
    assert preview.result_table.view.source.texts(0)[1] == "06ʰ45ᵐ09.0000ˢ"
    preview.open_button.click()
    user.settle()
    assert user.window.tabs.current_path() == ["star_list", "places"]
    return user


def test_a_dropped_list_is_live_and_a_click_makes_a_target(opened):
    before = opened.rows("places")["<b>HR 10</b>"]
    assert list(opened.rows("problems")) == ["4"]
    opened.type("Time", "2024-03-01 20:00")
    after = opened.rows("places")["<b>HR 10</b>"]
    assert after[3] != before[3] and after[5].startswith("2.6")
    opened.click_cell("places", "<b>HR 10</b>")
    assert opened.page.tables["places"].view.selectionModel().isRowSelected(0)
    opened.open("star_place/ledger")
    assert (opened.answer("name"), opened.answer("ra")) == ("<b>HR 10</b>", f"α {after[1]}")


def test_sorting_and_filtering(opened, qtbot):
    header = opened.page.tables["places"].view.horizontalHeader()
    for wanted in (["HR 9", "<b>HR 10</b>"], ["<b>HR 10</b>", "HR 9"]):
        qtbot.mouseClick(
            header.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(header.sectionViewportPosition(1) + 9, 9)
        )
        opened.settle()
        assert list(opened.rows("places")) == wanted
    opened.type("Altitude over", "15")
    assert list(opened.rows("places")) == ["<b>HR 10</b>"]
    opened.type("Name has", "hr9")
    assert not opened.rows("places")


def test_converting_closing_and_the_almanac(opened):
    opened.open("star_list/catalogue")
    opened.choose("frame", "FK4")
    assert opened.rows("catalogue")["HR 9"][0].startswith("18ʰ35ᵐ1")
    opened.click("Keep as a new list")
    assert [stars.title for stars in opened.session.scene.star_lists] == [
        "mine.csv in FK4 B1950.0, epoch B1950.0",
        "mine.csv",
    ]
    opened.click("Close list")
    opened.session.undo()
    opened.open("almanac/mean-places")
    opened.choose("stars", "The current star list")
    assert opened.rows(FIRST_TABLE)["J2024.0"][0] == "HR 9"


def test_pasting_names_and_drawing_from_the_catalogue(user):
    user.open("star_list/places")
    assert len(user.rows("places")) == 57
    QGuiApplication.clipboard().setText("Vega\nalpha CMa\n")
    user.click("Paste")
    user.dialog().open_button.click()
    user.settle()
    assert list(user.rows("places")) == ["Vega", "alpha CMa"]
    user.click("From the catalogue…")
    dialog = user.dialog()
    dialog.options.set(faintest_mag=1.0, up=True, above_deg=25.0)
    dialog.buttons.accepted.emit()
    user.settle()
    assert set(user.rows("places")) == {"Aldebaran", "Capella", "Betelgeuse", "Procyon"}


def test_a_file_that_cannot_be_read_says_why(user, tmp_path):
    (path := tmp_path / "old.xls").write_bytes(b"\xd0\xcf\x11\xe0")
    box = drop(user, path)
    assert isinstance(box, QMessageBox) and "Save it as CSV" in box.text()
    box.close()

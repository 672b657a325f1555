"""A plot as PNG, SVG, PDF or CSV."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer, QMarginsF
from PySide6.QtGui import QGuiApplication, QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter

from workbench.files.atomic import replacing
from workbench.i18n import _
from workbench.reports.export import plot_csv, save_text
from workbench.ui.theme import load_theme
from workbench.ui.widgets import saving

if TYPE_CHECKING:
    from workbench.ui.widgets.plot.view import PlotView

_PNG_SCALE = 3


def _render(view: "PlotView", device: QPaintDevice) -> None:
    """For paper, so always in the light theme."""
    shown = view.colours
    view.hovered.emit(None)  # the legend must give the cursor's values, not the pointer's
    view.set_theme(load_theme("light"))
    with QPainter(device) as painter:
        view.paint_for_export(painter)
    view.set_theme(shown)


def picture(view: "PlotView") -> QImage:
    image = QImage(view.viewport().size() * _PNG_SCALE, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_PNG_SCALE)
    _render(view, image)
    return image


def copy(view: "PlotView") -> None:
    QGuiApplication.clipboard().setImage(picture(view))


def save_png(view: "PlotView", path: Path) -> None:
    with replacing(path) as temporary:
        if not picture(view).save(str(temporary)):
            raise OSError(_("the picture could not be stored"))


def save_svg(view: "PlotView", path: Path) -> None:
    from PySide6.QtSvg import QSvgGenerator

    buffer, generator = QBuffer(), QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # 1.1 can clip
    generator.setOutputDevice(buffer)
    generator.setSize(view.viewport().size())
    generator.setViewBox(view.viewport().rect())
    generator.setResolution(view.logicalDpiX())
    generator.setTitle(view.legend.title)
    _render(view, generator)
    with replacing(path) as temporary:
        temporary.write_bytes(buffer.data().data())


def save_pdf(view: "PlotView", path: Path) -> None:
    """As a drawing, on a page of its own size."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer, dpi = QPdfWriter(buffer), view.logicalDpiX()
    writer.setResolution(dpi)
    writer.setPageSize(
        QPageSize(
            view.viewport().size().toSizeF() / dpi,
            QPageSize.Unit.Inch,
            "",
            QPageSize.SizeMatchPolicy.ExactMatch,
        )
    )
    writer.setPageMargins(QMarginsF())
    writer.setTitle(view.legend.title)
    _render(view, writer)
    with replacing(path) as temporary:
        temporary.write_bytes(buffer.data().data())


def ask_and_save(view: "PlotView") -> None:
    if plot := view.plot:
        writers: saving.Writers = {
            ".png": (_("Picture"), lambda path: save_png(view, path)),
            ".svg": (_("Drawing"), lambda path: save_svg(view, path)),
            ".pdf": (_("Drawing for print"), lambda path: save_pdf(view, path)),
            ".csv": (_("Numbers"), lambda path: save_text(path, [plot_csv(plot)])),
        }
        saving.export(view, plot.title, writers)

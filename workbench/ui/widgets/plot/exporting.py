"""A plot as PNG, SVG or CSV."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QGuiApplication, QImage, QPaintDevice, QPainter

from workbench.files.atomic import replacing
from workbench.i18n import _
from workbench.reports.export import plot_csv, save_text
from workbench.ui.widgets import saving

if TYPE_CHECKING:
    from workbench.ui.widgets.plot.view import PlotView

_PNG_SCALE = 3


def _render(view: "PlotView", device: QPaintDevice) -> None:
    view.hovered.emit(None)  # the legend must give the cursor's values, not the pointer's
    with QPainter(device) as painter:
        view.paint_for_export(painter)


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


def ask_and_save(view: "PlotView") -> None:
    if plot := view.plot:
        writers: saving.Writers = {
            ".png": (_("Picture"), lambda path: save_png(view, path)),
            ".svg": (_("Drawing"), lambda path: save_svg(view, path)),
            ".csv": (_("Numbers"), lambda path: save_text(path, [plot_csv(plot)])),
        }
        saving.export(view, plot.title, writers)

"""Pictures on white, made fit for the red night theme."""

from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QWidget


def dimmed_at_night(image: QImage, widget: QWidget) -> QImage:
    """A red negative where the widget's own text is red; otherwise the picture itself."""
    ink = widget.palette().text().color()
    if ink.blue() or not ink.red():
        return image
    negative = image.convertToFormat(QImage.Format.Format_Grayscale8)
    negative.invertPixels()
    negative = negative.convertToFormat(QImage.Format.Format_RGB32)
    with QPainter(negative) as painter:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Multiply)
        painter.fillRect(negative.rect(), ink)
    return negative

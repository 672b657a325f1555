"""The options of `show` that make a figure for a paper."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import click

from workbench.cli.options import Command, start_without_window, text
from workbench.errors import InputError, require_one_of
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.reports.report import Report
from workbench.text.quantities import Units, parse_quantity

_LENGTH_MM: Units = {"mm": (1, 0), "cm": (10, 0), "in": (25.4, 0), "pt": (25.4 / 72, 0)}
_NEED_WIDTH = ("type_size", "panels", "no_title", "no_caption", "cursor")


class FigureRequest(NamedTuple):
    width_mm: float | None  # None asks for the whole page, with its tables
    type_pt: float
    panel_keys: list[str]
    with_titles: bool
    with_caption: bool
    with_cursor: bool


def with_figure_options(command: Command) -> Command:
    options = (
        text(
            "--width", "LENGTH", _("Draw just the plots and drawings, as a figure this wide, such as 88mm.")
        ),
        text("--type-size", "POINTS", _("Of the figure's smallest type; default 8.")),
        text("--panels", "KEYS", _("The figure's panels, in order, such as plot2,plot3; default all.")),
        click.option("--no-title", is_flag=True, help=_("Leave the panels' titles to the caption.")),
        click.option("--no-caption", is_flag=True, help=_("Leave out the figure's caption.")),
        click.option(
            "--cursor", is_flag=True, help=_("Keep the time cursor and its read-outs in the figure.")
        ),
    )
    for option in reversed(options):
        command = option(command)
    return command


def figure_request(given: Mapping[str, Any]) -> FigureRequest:
    for name in _NEED_WIDTH:
        if given[name] and not given["width"]:
            raise InputError(_("--{} goes with --width.").format(name.replace("_", "-")))
    return FigureRequest(
        width_mm=parse_quantity(given["width"], _LENGTH_MM) if given["width"] else None,
        type_pt=parse_quantity(given["type_size"] or "8", {"pt": (1, 0)}),
        panel_keys=(given["panels"] or "").replace(",", " ").split(),
        with_titles=not given["no_title"],
        with_caption=not given["no_caption"],
        with_cursor=given["cursor"],
    )


def draw(report: Report, scene: Scene, path: Path, wanted: FigureRequest, words: str) -> None:
    """`words` are a lesson's, which open the caption."""
    start_without_window()
    from workbench.ui import pdf
    from workbench.ui.figures import files, layout
    from workbench.ui.figures.panels import panels_of, sources_of

    panels = panels_of(report)
    save = files.SAVERS[path.suffix.lower()]
    if wanted.width_mm is None:
        if path.suffix.lower() == ".pdf":
            pdf.save_pdf(report, path, panels)
        else:
            save(layout.page_figure(report, panels, layout.Style(with_cursor=True)), path)
        return
    style = layout.Style(wanted.width_mm, wanted.type_pt, wanted.with_titles, wanted.with_cursor)
    if not panels:
        if wanted.panel_keys:
            raise InputError(_("This page has no plot or drawing."))
        save(layout.page_figure(report, [], style), path)
        return
    by_key = {panel.key: panel for panel in panels}
    for key in wanted.panel_keys:
        require_one_of(key, by_key)
    panels = [by_key[key] for key in wanted.panel_keys or by_key]
    caption = layout.caption_of(report, sources_of(report, scene), panels, style.with_titles)
    caption = f"{' '.join(words.split())} {caption}".strip() if wanted.with_caption else ""
    save(layout.figure_of(report.title, panels, style, caption), path)

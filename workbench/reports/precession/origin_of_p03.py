"""P03 recomputed from its physics."""

from functools import lru_cache

import numpy as np

from workbench.astro.earth.nutation import J2_RATE_PER_CY
from workbench.astro.earth.precession import dynamics
from workbench.astro.earth.precession.models import P03
from workbench.astro.units import ARCSEC, MAS, Array
from workbench.i18n import _
from workbench.model.scene import Scene
from workbench.model.time_text import describe_time
from workbench.reports.plot import Axis, Span, angle_unit, epoch_plot, series_curve
from workbench.reports.precession.quantities import ANGLES, DEFAULT_SPAN, span_notes
from workbench.reports.report import Report
from workbench.reports.table import Cell, Column, Table

J2_RATE_PPM_CY = J2_RATE_PER_CY * 1e6


@lru_cache(maxsize=4)
def _residuals(parameters: dynamics.Parameters, span: Span) -> tuple[Array, dict[str, Array]]:
    epochs = np.linspace(*span, 161)
    t = (epochs - 2000) / 100
    return epochs, {
        name: values - P03.published(name, t) for name, values in dynamics.integrate(t, parameters).items()
    }


def dynamics_report(
    scene: Scene,
    j2_rate_ppm_cy: float = J2_RATE_PPM_CY,
    psi_rate_mas_cy: float = 0.0,
    omega_rate_mas_cy: float = 0.0,
    span: Span = DEFAULT_SPAN,
) -> Report:
    parameters = dynamics.Parameters(j2_rate_ppm_cy / 1e6, psi_rate_mas_cy * MAS, omega_rate_mas_cy * MAS)
    epochs, residuals = _residuals(parameters, span)
    plots = []
    for index, (title, names) in enumerate(
        ((_("In longitude"), ("psi_A", "p_A")), (_("In obliquity"), ("omega_A", "eps_A")))
    ):
        size, unit = angle_unit([residuals[name] for name in names])
        curves = [
            series_curve(4 + i, ANGLES[name].symbol, epochs, residuals[name] / size)
            for i, name in enumerate(names)
        ]
        y = Axis(_("Integrated − P03"), unit)
        plots.append(epoch_plot(f"plot{index}", title, y, curves, scene.time, span, P03.span))
    t = scene.time.centuries
    rates = np.array(
        [dynamics.contribution_rates(c, t, P03.obliquity(t), parameters) for c in dynamics.CONTRIBUTIONS]
    )
    rows = [
        (Cell(term.key, term.label), *(value or None for value in pair))
        for term, pair in zip(dynamics.CONTRIBUTIONS, rates / ARCSEC, strict=True)
    ]
    columns = (
        Column("effect", _("Effect")),
        Column("longitude_arcsec_cy", _("Longitude", "ecliptic"), "signed", 6, _("″/cy")),
        Column("obliquity_arcsec_cy", _("Obliquity"), "signed", 6, _("″/cy")),
    )
    rows.append((Cell("sum", _("Sum")), *rates.sum(0) / ARCSEC))
    return Report(
        _("Where P03 comes from"),
        describe_time(scene),
        [
            Table.of_rows(
                "rates", _("What turns the equator now"), columns, rows, emphasis={len(rows) - 1: "total"}
            )
        ],
        plots,
        span_notes([P03], scene.time.epoch),
        _(
            "The equations of motion are integrated as you watch. With the published constants they return "
            "P03 to microarcseconds."
        ),
    )

"""Stars as the columns of a catalogue, which a long list turns into vectors a part at a time."""

from dataclasses import dataclass

import numpy as np

from workbench.astro.stars.stars import Components, Stars, catalogue_vectors
from workbench.astro.units import DEG, Array, Real
from workbench.astro.vectors import stack


@dataclass(frozen=True, eq=False)
class CatalogueColumns:
    """Single stars as a catalogue prints them. A motion or a parallax that is NaN counts as zero."""

    ra_deg: Array
    dec_deg: Array
    pm_ra_cosdec_mas_yr: Array
    pm_dec_mas_yr: Array
    parallax_mas: Array
    rv_km_s: Array
    epoch: Real  # Julian

    def vectors(self, rows: slice) -> tuple[Components, Components, Real]:
        motions = self.pm_ra_cosdec_mas_yr, self.pm_dec_mas_yr, self.parallax_mas, self.rv_km_s
        known = (_zero_if_unknown(values[rows]) for values in motions)
        return catalogue_vectors(self.ra_deg[rows] * DEG, self.dec_deg[rows] * DEG, *known)

    def epoch_of(self, rows: slice) -> Real:
        return np.asarray(self.epoch)[rows] if np.ndim(self.epoch) else self.epoch

    def stars(self) -> Stars:
        position, motion, parallax = self.vectors(slice(None))
        return Stars(stack(*position), stack(*motion), parallax, self.epoch)


def _zero_if_unknown(values: Array) -> Array:
    is_unknown = np.isnan(values)
    return np.where(is_unknown, 0.0, values) if is_unknown.any() else values

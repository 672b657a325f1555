"""Refraction looked up in a fine table, for many stars at once."""

from functools import lru_cache

import numpy as np

from workbench.astro.atmosphere.air import Air
from workbench.astro.atmosphere.models import RefractionModel
from workbench.astro.units import TURN, UAS, Array

_PIECES = 4096


class RefractionTable:
    """Parabolas in the root of the height above the model's horizon, so that they crowd towards it."""

    def __init__(self, model: RefractionModel, air: Air) -> None:
        horizon_zd = model.horizon_zd(air)
        self._lowest = float(TURN / 4 - horizon_zd - model.from_observed(horizon_zd, air) + 1e-12)
        self._span = TURN / 4 - self._lowest
        altitude = self._lowest + self._span * np.linspace(0, 1, 2 * _PIECES + 1) ** 2
        lift = np.asarray(model.from_true(np.maximum(TURN / 4 - altitude, 0.0), air))
        start = lift[:-1:2]
        middle = lift[1::2]
        end = lift[2::2]
        # Each parabola is counted back from its end. A first piece is for all that is below the horizon,
        # and a last for the zenith itself.
        self._constant = np.concatenate([[0.0], end, end[-1:]])
        self._linear = np.pad(start - 4 * middle + 3 * end, 1)
        self._square = np.pad(2 * (start + end) - 4 * middle, 1)
        # A sixteenth of the third difference bounds the error. A model with a kink has a large one.
        self.is_within_a_microarcsecond = bool(np.abs(np.diff(lift, 3)).max() / 16 < UAS)

    def lift(self, altitude: Array) -> Array:
        """For true altitudes. It is zero below the model's horizon."""
        position = np.maximum(altitude, self._lowest)
        position -= self._lowest
        position *= _PIECES**2 / self._span
        position = np.sqrt(position)
        whole = np.ceil(position)
        piece = whole.astype(np.intp)
        position -= whole
        lift = self._square.take(piece, mode="clip") * position
        lift += self._linear.take(piece, mode="clip")
        lift *= position
        lift += self._constant.take(piece, mode="clip")
        return lift


refraction_table = lru_cache(maxsize=4)(RefractionTable)

"""The spectrum of polar motion, and its Chandler and annual parts."""

import numpy as np

from workbench.astro.units import YEAR_D, Array

# Prograde bands in cycles a year: the Chandler wobble is near 0.843.
CHANDLER_BAND = (0.76, 0.925)
ANNUAL_BAND = (0.925, 1.075)
_PADDING = 8


def _padded_size(count: int) -> int:
    """A length with a large prime factor would take the transform several times the time and memory."""
    from scipy.fft import next_fast_len

    return int(next_fast_len(_PADDING * count))


def _about_mean_pole(x: Array, y: Array) -> Array:
    """x − iy, which turns anticlockwise for prograde motion, less its drift."""
    pole = x - 1j * y
    index = np.arange(len(x))
    return pole - np.polynomial.Polynomial.fit(index, pole, 1)(index)


def spectrum(x: Array, y: Array) -> tuple[Array, Array]:
    """Cycles a year (negative is retrograde) and amplitude, from daily values under a Hann window."""
    window = np.hanning(len(x))
    size = _padded_size(len(x))
    amplitude = np.abs(np.fft.fft(_about_mean_pole(x, y) * window, size)) / window.sum()
    return np.fft.fftshift(np.fft.fftfreq(size, 1 / YEAR_D)), np.fft.fftshift(amplitude)


def band_part(x: Array, y: Array, band: tuple[float, float]) -> tuple[Array, Array]:
    """x and y within one band. The first and last few years are weakened by the ends of the data."""
    size = _padded_size(len(x))
    frequency = np.fft.fftfreq(size, 1 / YEAR_D)
    kept = np.fft.fft(_about_mean_pole(x, y), size) * ((frequency >= band[0]) & (frequency < band[1]))
    part = np.fft.ifft(kept)[: len(x)]
    return part.real, -part.imag

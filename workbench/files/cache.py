"""Parsed tables kept in the user's cache folder, so that start-up only maps them."""

import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

import numpy as np

from workbench.astro.units import Array
from workbench.errors import InputError
from workbench.files.atomic import replacing
from workbench.paths import cache_folder


def cached_array(name: str, dtype: np.dtype, sources: Iterable[Path], build: Callable[[], Array]) -> Array:
    """Rebuilt when a source changes or the copy is damaged; kept in memory when it cannot be written."""
    stamps = [(source.stat().st_size, source.stat().st_mtime_ns) for source in sources]
    path = cache_folder() / f"{name}-{zlib.crc32(repr((stamps, dtype)).encode()):08x}.npy"
    with suppress(OSError, ValueError, EOFError):
        array = np.load(path, mmap_mode="r")
        if array.dtype == dtype:
            return np.asarray(array)
    array = build()
    with suppress(OSError, InputError):
        path.parent.mkdir(parents=True, exist_ok=True)
        for outdated in path.parent.glob(f"{name}-*.npy"):
            outdated.unlink()
        with replacing(path) as temporary:
            np.save(temporary, array)
    return array

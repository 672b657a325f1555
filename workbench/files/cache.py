"""Parsed tables kept in the user's cache folder, so that start-up only maps them."""

import os
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

import numpy as np

from workbench.astro.units import Array
from workbench.errors import InputError
from workbench.files.atomic import replacing
from workbench.files.mapped import releasable
from workbench.paths import cache_folder
from workbench.version import __version__

_PARSING_LAYERS = ("catalogues", "targets", "text", "files", "astro")


@cache
def _code_stamp() -> str:
    """It changes with any module under a parser, since a mended parser must not be served the old array."""
    package = Path(__file__).parents[1]
    modules = [
        os.path.join(folder, name)
        for layer in _PARSING_LAYERS
        for folder, _folders, names in os.walk(package / layer)
        for name in names
        if name.endswith(".py")
    ]
    return repr((__version__, _stamps(sorted(modules))))


def _stamps(paths: Iterable[Path | str]) -> list[tuple[int, int]]:
    return [(status.st_size, status.st_mtime_ns) for status in map(os.stat, paths)]


def cached_array(name: str, dtype: np.dtype, sources: Iterable[Path], build: Callable[[], Array]) -> Array:
    """Rebuilt when a source or the code changes, or the copy is damaged; unsaved if it cannot be written."""
    key = repr((_code_stamp(), _stamps(sources), dtype))
    path = cache_folder() / f"{name}-{zlib.crc32(key.encode()):08x}.npy"
    with suppress(OSError, ValueError, EOFError):
        array = np.load(path, mmap_mode="r")
        if array.dtype == dtype:
            return releasable(np.asarray(array))
    array = build()
    with suppress(OSError, InputError):
        path.parent.mkdir(parents=True, exist_ok=True)
        for outdated in path.parent.glob(f"{name}-*.npy"):
            outdated.unlink()
        with replacing(path) as temporary:
            np.save(temporary, array)
        return releasable(np.asarray(np.load(path, mmap_mode="r")))
    return array

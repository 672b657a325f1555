"""Files that are mapped into memory. What has been read of them counts as the program's until released."""

import mmap
from weakref import ref

from workbench.astro.units import Array

_maps: list[ref[mmap.mmap]] = []  # a list, since another thread may add to it while it is read


def releasable(array: Array) -> Array:
    """Notes the read-only map behind an array, if there is one, and gives the array back."""
    owner: object = array
    while owner is not None and not isinstance(owner, mmap.mmap):
        owner = owner.obj if isinstance(owner, memoryview) else getattr(owner, "base", None)
    if owner is not None:
        _maps.append(ref(owner))
    return array


def release_maps() -> None:
    """The arrays stay as they are: the system brings back whatever is read next."""
    if (advice := getattr(mmap, "MADV_DONTNEED", None)) is not None:  # Windows has none
        for reference in _maps:
            if (mapped := reference()) is not None:
                mapped.madvise(advice)

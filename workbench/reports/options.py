"""Checks on the options that several reports share."""

from collections.abc import Iterable, Mapping
from typing import TypeVar

from workbench.errors import require_one_of

T = TypeVar("T")


def choose(known: Mapping[str, T], keys: Iterable[str]) -> list[T]:
    wanted = dict.fromkeys(keys)
    for key in wanted:
        require_one_of(key, known)
    return [known[key] for key in wanted]

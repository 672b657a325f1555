"""Checks on the options that several reports share."""

from collections.abc import Iterable, Mapping
from typing import TypeVar

from workbench.errors import InputError
from workbench.i18n import _

T = TypeVar("T")


def choose(known: Mapping[str, T], keys: Iterable[str]) -> list[T]:
    try:
        return [known[key] for key in dict.fromkeys(keys)]
    except KeyError as error:
        raise InputError(_("“{}” is not one of {}.").format(error.args[0], ", ".join(known))) from None

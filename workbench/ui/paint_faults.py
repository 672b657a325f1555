"""A fault while painting must not reach Qt: PySide then frees what is still in use, and the program dies."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

Arguments = ParamSpec("Arguments")


def contained(paint: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """For a method that Qt calls to paint results. The fault is reported as any other is."""

    @wraps(paint)
    def guarded(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> None:
        try:
            paint(*arguments, **keywords)
        except Exception as fault:
            sys.excepthook(type(fault), fault, fault.__traceback__)

    return guarded

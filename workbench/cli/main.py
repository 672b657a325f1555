"""The entry point: no arguments open the window, and anything else is a command."""

import atexit
import gc
import sys

from workbench.errors import InputError
from workbench.threads import keep_blas_to_one_thread


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a pipe on Windows would otherwise choke on α and ″
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        if not arguments:
            from workbench.ui.app import run

            sys.exit(run())
        keep_blas_to_one_thread()
        gc.set_threshold(100_000)  # importing makes no garbage, and looking for some is slow
        atexit.register(gc.freeze)
        from workbench.cli.commands import commands

        commands.main(arguments, "almanac-workbench")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)

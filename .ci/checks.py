"""Style, types, layers, and whether a built wheel runs outside the checkout."""

import json
import os
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

_OPEN_THE_WINDOW = """
import pathlib, sys, workbench
from workbench.ui.app import create_window
assert pathlib.Path(workbench.__file__).is_relative_to(sys.argv[1]), workbench.__file__
application, window = create_window()
application.processEvents()
assert window.current_page().report.tables
window.close()
"""


def run(*command: object, **options: object) -> str:
    print("+", str(command[0]) if "-c" in command else " ".join(map(str, command)), flush=True)
    return subprocess.run([str(part) for part in command], check=True, encoding="utf-8", **options).stdout


def check_wheel(folder: Path) -> None:
    """The wheel is built from the source distribution, and installed alone over the dependencies."""
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT, stdout=subprocess.DEVNULL)
    site = folder / "site"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        "--no-deps",
        "--target",
        site,
        next(folder.glob("*.whl")),
    )
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join([str(site), sysconfig.get_path("purelib")]),
        "ALMANAC_WORKBENCH_HOME": str(folder / "home"),
        "QT_QPA_PLATFORM": "offscreen",
    }
    # -S leaves out the link from this environment to the checkout.
    outside = {"cwd": folder, "env": environment, "stdout": subprocess.PIPE}
    answer = run(sys.executable, "-S", "-m", "workbench", "place", "Vega", "--format", "json", **outside)
    assert json.loads(answer)["tables"]["places"][0]["dec_deg"] > 38
    run(sys.executable, "-S", "-c", _OPEN_THE_WINDOW, site, **outside)


def main() -> None:
    os.chdir(ROOT)
    run(sys.executable, "-m", "ruff", "check", ".")
    run(sys.executable, "-m", "ruff", "format", "--check", ".")
    run(sys.executable, "-m", "mypy", "workbench")
    run(Path(sysconfig.get_path("scripts"), "lint-imports"))
    with tempfile.TemporaryDirectory() as folder:
        check_wheel(Path(folder).resolve())


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(error.returncode)

"""Where the program's own files and the user's files live."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).parent
_APP = "almanac-workbench"
HOME_VARIABLE = "ALMANAC_WORKBENCH_HOME"


def bundled(*parts: str) -> Path:
    """Find a file under `data/`, `docs/` or `resources/`, in a checkout or an installed copy."""
    installed = _PACKAGE / "bundled"
    return (installed if installed.is_dir() else _PACKAGE.parent).joinpath(*parts)


def cache_folder() -> Path:
    home = os.environ.get(HOME_VARIABLE)
    return Path(home, "cache") if home else platformdirs.user_cache_path(_APP, appauthor=False)


def settings_folder() -> Path:
    home = os.environ.get(HOME_VARIABLE)
    return Path(home) if home else platformdirs.user_config_path(_APP, appauthor=False)

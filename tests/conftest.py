import os
import socket

import pytest
from hypothesis import settings

from workbench import i18n

os.environ["QT_QPA_PLATFORM"] = "offscreen"
settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_home(tmp_path_factory):
    """Keep the tests away from the user's settings and cache, and off the network."""

    def refuse(*args):
        raise AssertionError("the program must not use the network")

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ALMANAC_WORKBENCH_HOME", str(tmp_path_factory.mktemp("home")))
        patch.setattr(socket.socket, "connect", refuse)
        yield


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the exhaustive tours")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--all") and "exhaustive" not in config.getoption("markexpr"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("exhaustive")])
        items[:] = [item for item in items if not item.get_closest_marker("exhaustive")]


@pytest.fixture
def in_chinese():
    i18n.choose_language("zh_CN")
    yield
    i18n.choose_language("en")

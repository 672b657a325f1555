import json
import shlex

import pytest

from workbench.cli.main import main


@pytest.fixture
def run(capsys):
    def call(line, status=0):
        with pytest.raises(SystemExit) as stop:
            main(shlex.split(line))
        out, err = capsys.readouterr()
        assert stop.value.code == status, err
        return err if status else out

    return call


@pytest.fixture
def tables(run):
    def call(line):
        content = json.loads(run(line + " --format json"))
        assert list(content) == ["tables", "notes"]
        return content["tables"]

    return call

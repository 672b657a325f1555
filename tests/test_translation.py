"""The Chinese catalogue against the code, and the window in Chinese."""

import ast
import json
import os
import re
import subprocess
import sys
from functools import cache
from pathlib import Path
from string import Formatter

import pytest
from PySide6.QtWidgets import QMenu

from workbench import i18n
from workbench.files.settings import SettingsFile
from workbench.model import lessons
from workbench.model.help_text import help_file
from workbench.ui.shell.language import add_language_menu, first_offered

ROOT = Path(__file__).parent.parent
CHINESE = i18n.catalogue("zh_CN")


@cache
def calls():
    """Each `_()` that the window can reach, with where it is."""
    return [
        (f"{path.relative_to(ROOT)}:{node.lineno}", node)
        for path in sorted((ROOT / "workbench").rglob("*.py"))
        if path.parent.name != "cli"
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "_"
    ]


def is_literal(call):
    return not call.keywords and all(isinstance(argument, ast.Constant) for argument in call.args)


def texts_in_data():
    for path in lessons.built_in():
        yield (lesson := lessons.load(path, check_scenes=False)).title
        yield from (step.text for step in lesson.steps)
    yield from (text for tab in help_file("pages").values() for text in tab.values())
    yield from (text for section in help_file("symbols")["section"] for text in section["symbols"].values())


def wanted_texts():
    in_code = {i18n.entry(*(a.value for a in call.args)) for _where, call in calls() if is_literal(call)}
    return in_code | set(texts_in_data())


def placeholders(text):
    fields = [part[1:] for part in Formatter().parse(text) if part[1] is not None]
    assert len({name == "" for name, *_rest in fields if not name.isidentifier()}) < 2, text
    numbers = iter(range(len(fields)))
    return {(name or str(next(numbers)), spec, conversion) for name, spec, conversion in fields}


def test_only_literals_are_translated():
    assert [where for where, call in calls() if not is_literal(call)] == []


def test_every_text_is_translated():
    missing = sorted(text for text in wanted_texts() if not CHINESE.get(text))
    lines = "\n".join(f'{json.dumps(text, ensure_ascii=False)}: "",' for text in missing)
    assert not missing, f"Add to resources/translations/zh_CN.json:\n{lines}"


def test_no_entry_is_stale_or_out_of_order():
    assert sorted(set(CHINESE) - wanted_texts()) == []
    assert list(CHINESE) == sorted(CHINESE)


def test_translations_keep_what_the_code_relies_on():
    for english, chinese in CHINESE.items():
        assert placeholders(chinese) == placeholders(english), english
        if key := re.search(r"&(\w)", english):
            assert f"(&{key[1].upper()})" in chinese, english


def test_standard_terms():
    terms = {
        "Apparent place": "视位置",
        "Besselian day numbers": "贝塞耳日数",
        "Independent day numbers": "独立日数",
        "Refraction": "蒙气差",
        "Precession": "岁差",
        "Nutation": "章动",
        "The celestial intermediate pole": "天球中间极",
    }
    assert {english: CHINESE[english] for english in terms} == terms


@pytest.mark.parametrize(
    ("tags", "language"),
    [
        (["zh-Hans-CN", "en"], "zh_CN"),
        (["zh-SG"], "zh_CN"),
        (["de-DE", "zh-CN"], "zh_CN"),
        (["en-GB", "zh-CN"], "en"),
        (["zh-TW"], "en"),
        (["C"], "en"),
    ],
)
def test_the_system_language(tags, language):
    assert first_offered(tags) == language


@pytest.mark.parametrize("version", [1, 99])
def test_the_menu_stores_the_choice_or_says_why_not(qtbot, tmp_path, version):
    path, menu, said = tmp_path / "settings.json", QMenu(), []
    path.write_text(json.dumps({"version": version, "language": ["damaged"]}))
    add_language_menu(menu, settings := SettingsFile(path), said.extend)
    system, _english, chinese = menu.findChild(QMenu).actions()
    assert system.isChecked() and "模型翻译" in chinese.text()
    chinese.trigger()
    settings.save({"theme": "dark"})
    assert SettingsFile(path).values.get("language") == ("zh_CN" if version == 1 else None)
    assert ("下次启动" if version == 1 else "newer version") in said[0]


def run_python(home, *arguments, **settings):
    (home / "settings.json").write_text(json.dumps({"version": 1, **settings}))
    environment = os.environ | {"ALMANAC_WORKBENCH_HOME": str(home), "LANGUAGE": "zh_CN", "PYTHONUTF8": "1"}
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    return done.stdout


def test_commands_stay_english(tmp_path):
    assert "Apparent" in run_python(tmp_path, "-m", "workbench", "place", "Vega", language="zh_CN")


def test_every_page_is_in_chinese(tmp_path):
    """In a process of its own, since the language is fixed at import."""
    assert run_python(tmp_path, "-m", "tests.ui.chinese_tour", language="zh_CN") == ""

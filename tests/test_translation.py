"""The Chinese catalogue against the code, and the window in Chinese."""

import ast
import json
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path
from string import Formatter
from types import SimpleNamespace

import pytest
from PySide6.QtWidgets import QMenu

from workbench import i18n
from workbench.catalogues import resolver
from workbench.catalogues.stars import CatalogueStar
from workbench.documents.settings import SettingsFile
from workbench.reports import page_search, quoting
from workbench.reports.table import Column, Table
from workbench.ui.shell.language import add_language_menu, first_offered

ROOT = Path(__file__).parent.parent
UPDATE = runpy.run_path(str(ROOT / "resources" / "translations" / "update.py"))
CATALOGUES = sorted(UPDATE["FOLDER"].glob("*.po"))


def entries(catalogue):
    """Each as its sense, its English forms and its translations."""
    for message in catalogue:
        if message.id and message.pluralizable:
            yield message.context, message.id, message.string
        elif message.id:
            yield message.context, (message.id,), (message.string,)


def placeholders(text):
    fields = [part[1:] for part in Formatter().parse(text) if part[1] is not None]
    assert len({name == "" for name, *_rest in fields if not name.isidentifier()}) < 2, text
    numbers = iter(range(len(fields)))
    return {(name or str(next(numbers)), spec, conversion) for name, spec, conversion in fields}


@pytest.mark.exhaustive
def test_only_literals_are_translated():
    """Anything else would escape the catalogue."""
    counts = {"_": 1, "pgettext": 2, "ngettext": 2}
    for path in UPDATE["translated_modules"]():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and (count := counts.get(getattr(node.func, "id", ""))):
                assert all(isinstance(text, ast.Constant) for text in node.args[:count]), (
                    f"{path}:{node.lineno}"
                )


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
def test_a_catalogue_has_every_text_and_no_other(path):
    wanted = {(sense, english) for sense, english, _none in entries(UPDATE["template"]())}
    given = {(sense, english) for sense, english, own in entries(UPDATE["read"](path)) if all(own)}
    assert wanted == given, "Run `python run.py translations`, and translate what it lists."


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
def test_translations_keep_what_the_code_relies_on(path):
    for _sense, english, translations in entries(UPDATE["read"](path)):
        for text in translations:
            assert placeholders(text) == placeholders(english[-1]), english
            assert ("&" in text) >= bool(re.search(r"&\w", english[-1])), english


def test_plurals_and_senses():
    chinese = i18n.translations("zh_CN")
    assert [i18n.ngettext("{:,} row", "{:,} rows", count) for count in (1, 2)] == ["{:,} row", "{:,} rows"]
    assert {chinese.ngettext("{:,} row", "{:,} rows", count) for count in (1, 2)} == {"{:,} 行"}
    assert (chinese.gettext("Longitude"), chinese.pgettext("ecliptic", "Longitude")) == ("经度", "黄经")


def test_standard_terms():
    terms = {
        "Apparent place": "视位置",
        "Besselian day numbers": "贝塞耳日数",
        "Independent day numbers": "独立日数",
        "Refraction": "大气折射",
        "Refraction tables": "蒙气差表",
        "Equation of the equinoxes": "赤经章动",
        "Sphere of influence": "作用范围",
        "Precession": "岁差",
        "Nutation": "章动",
        "The celestial intermediate pole": "天球中间极",
    }
    assert {english: i18n.translations("zh_CN").gettext(english) for english in terms} == terms


@pytest.mark.parametrize(
    ("hip", "shown"), [(91262, "织女"), (11767, "北极星"), (21421, "毕宿五"), (75097, "Pherkad")]
)
def test_a_star_shows_a_chinese_name_that_finds_it_again(in_chinese, hip, shown):
    """Pherkad shares its name, 太子, with 93 Leo."""
    assert CatalogueStar(hip).name == shown
    assert resolver.find_target(shown)[0].hip == hip


def test_a_lesson_finds_a_star_s_row_under_its_chinese_name(in_chinese):
    table = Table.of_columns("stars", "", [(Column("star", ""), ["北极星", "右枢"])])
    step = SimpleNamespace(numbers={"name": "stars/Thuban/star"})
    assert quoting.quoted_cells(step, table) == [(1, "star")]


@pytest.mark.parametrize(
    ("typed", "path"),
    [
        ("蒙气差", "star_place/refraction"),
        ("大气折射", "star_place/refraction"),
        ("日出", "almanac/rise-set"),
        ("闰秒", "pole/time"),
        ("六分仪", "observations/sextant"),
    ],
)
def test_go_to_finds_pages_by_chinese_words(typed, path):
    assert path in page_search.search(typed, page_search.page_texts())[:2]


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
    )
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    return done.stdout


@pytest.mark.exhaustive
def test_commands_stay_english(tmp_path):
    assert "Apparent" in run_python(tmp_path, "-m", "workbench", "place", "Vega", language="zh_CN")


@pytest.mark.exhaustive
def test_every_page_is_in_chinese(tmp_path):
    """In a process of its own, since the language is fixed at import."""
    # In the machine's own zone the window would suggest a city, whose name is not translated.
    assert run_python(tmp_path, "-m", "tests.ui.chinese_tour", language="zh_CN", zone="UTC") == ""

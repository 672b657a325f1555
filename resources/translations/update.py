"""Bring every catalogue into step with the code, the lessons and the help: `python run.py translations`.

A language code as the argument, such as `de`, starts a new catalogue.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from workbench.documents import lessons
from workbench.documents.help_text import help_file

FOLDER = Path(__file__).parent
PACKAGE = FOLDER.parents[1] / "workbench"
_ENGLISH_ONLY = ("cli", "api")


def translated_modules() -> list[Path]:
    modules = sorted(PACKAGE.rglob("*.py"))
    return [path for path in modules if path.relative_to(PACKAGE).parts[0] not in _ENGLISH_ONLY]


def _texts_in_data() -> Iterator[str]:
    for path in lessons.built_in():
        lesson = lessons.load(path, check_scenes=False)
        yield lesson.title
        yield from (step.text for step in lesson.steps)
    yield from (text for tab in help_file("pages").values() for text in tab.values())
    yield from (text for section in help_file("symbols")["section"] for text in section["symbols"].values())


def _add_texts_in_code(wanted: Catalog, path: Path) -> None:
    """From the syntax tree, since Babel's own reader misses calls inside f-strings."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        match node:
            case ast.Call(ast.Name("_"), [ast.Constant(str(text))]):
                wanted.add(text)
            case ast.Call(ast.Name("pgettext"), [ast.Constant(str(sense)), ast.Constant(str(text))]):
                wanted.add(text, context=sense)
            case ast.Call(ast.Name("ngettext"), [ast.Constant(str(one)), ast.Constant(str(many)), _]):
                wanted.add((one, many))


def template() -> Catalog:
    wanted = Catalog()
    for path in translated_modules():
        _add_texts_in_code(wanted, path)
    for text in _texts_in_data():
        wanted.add(text)
    for message in wanted:
        message.flags.discard("python-format")  # "95 % ellipse" is no format
    return wanted


def read(path: Path) -> Catalog:
    with path.open("rb") as stream:
        return read_po(stream)


def write(catalogue: Catalog, path: Path) -> None:
    """Sorted and without line numbers, so that moving code changes nothing here."""
    for message in catalogue:
        message.flags.discard("python-format")
    catalogue.fuzzy = False
    with path.open("wb") as stream:
        write_po(stream, catalogue, width=0, no_location=True, sort_output=True, ignore_obsolete=True)


def main(new_languages: list[str]) -> None:
    catalogues = {path: read(path) for path in FOLDER.glob("*.po")}
    for code in new_languages:
        catalogues.setdefault(FOLDER / f"{code}.po", Catalog(code, project="Almanac Workbench"))
    wanted = template()
    for path, catalogue in catalogues.items():
        catalogue.update(wanted, no_fuzzy_matching=True, update_creation_date=False)
        write(catalogue, path)
        missing = [message.id for message in catalogue if message.id and not any(message.string or "")]
        print(f"{path.name}: {len(missing)} to translate", *missing[:200], sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])

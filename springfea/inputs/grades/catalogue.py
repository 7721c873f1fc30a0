"""Which materials files are looked in, and in what order.

First comes the file that a spring file names, then that of SPRINGFEA_MATERIALS, then ours. Each is
read when it is first needed, and a user's again when it has changed.
"""

import os
import stat
import tomllib
from contextvars import ContextVar
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from springfea.errors import InputError, quote, suggest
from springfea.inputs.document import located, read_document
from springfea.inputs.grades.grade import Grade
from springfea.inputs.grades.names import key_of
from springfea.inputs.grades.reader import GradeFile

VARIABLE = "SPRINGFEA_MATERIALS"
MAY_NAME_FILES = ContextVar("may_name_files", default=True)
"""False where the input comes from a request. Only the file of VARIABLE is then read."""


def find_grade(name: str, file: str | None = None) -> Grade | None:
    """The grade that `name` means, in spellings such as "ASTM A228" or "EN 10270-1-DH".

    A user's grade that has the name of one of ours answers to all the spellings of ours.
    """
    ours = our_grade(name)
    for listing in _own_files(file):
        if own := listing.find(name) or (listing.find(ours.name) if ours else None):
            return own
    return ours


def our_grade(name: str) -> Grade | None:
    """As `find_grade`, without the user's files."""
    return _our_file().find(name)


def all_grades(file: str | None = None) -> list[Grade]:
    """Ours and then the user's, without those that another has replaced."""
    listings = [_our_file(), *reversed(_own_files(file))]
    grades = dict.fromkeys(grade for listing in listings for grade in listing.grades())
    return [grade for grade in grades if find_grade(grade.name, file) == grade]


def why_unknown(name: str, file: str | None = None) -> tuple[str, str]:
    """For a name that means no grade: the cause, to follow the name, and the cure."""
    for entry in _our_document()["ambiguous"]:
        if key_of(name) in map(key_of, entry["names"]):
            return "fits several materials", f"Name one, such as {', '.join(entry['grades'])}."
    grades = all_grades(file)
    cure = suggest(name, [text for grade in grades for text in (grade.name, *grade.aliases)])
    if not cure.startswith("Did"):
        cure = "`springfea materials` lists the names."
    return "is not in the table of materials", cure


def check_file(file: str) -> None:
    """Refuse a user's file that cannot be read."""
    _own_file(file)


@cache
def _our_document() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("materials.toml").read_text(encoding="utf-8"))


@cache
def _our_file() -> GradeFile:
    return GradeFile(_our_document())


def _own_files(file: str | None) -> list[GradeFile]:
    listings = [_own_file(file)] if file else []
    if named := os.environ.get(VARIABLE):
        with located(VARIABLE):
            listings.append(_own_file(named))
    return listings


def _own_file(file: str) -> GradeFile:
    cure = "Name a TOML file of materials."
    if not file.isprintable():
        raise InputError(
            f"{quote(file)} has a control character.\n"
            "In a path, write / for each backslash, or put it in single quotes."
        )
    path = _path_of(file)
    if not MAY_NAME_FILES.get() and path != _path_of(os.environ.get(VARIABLE, "")):
        raise InputError(
            "a request may not name a file on this machine.\n"
            f"Leave it out, and start the server with {VARIABLE} set to that file."
        )
    try:
        status = path.stat()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).\n{cure}") from None
    if not stat.S_ISREG(status.st_mode):
        raise InputError(f"{path}: is not a file.\n{cure}")
    return _read_own(path, (status.st_mtime_ns, status.st_size))


def _path_of(file: str) -> Path:
    return Path(os.path.expanduser(file)).absolute()  # noqa: PTH111, as Path's raises on "~x"


@lru_cache(maxsize=16)
def _read_own(path: Path, version: tuple[int, int]) -> GradeFile:
    """`version` is there for the cache alone."""
    document = read_document(path)[0]
    with located(path):
        own = GradeFile(document, str(path), our_grade)
        own.grades()  # so that any fault is found now, and is given the file's name
    return own

"""TOML files, from bytes to plain tables."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from springfea.errors import InputError, quote
from springfea.inputs.text import LEGACY, decode, encoding_of, read_bytes

LARGEST_FILE = 100_000
_LONGEST_LINE = 5000


def read_document(path: Path) -> tuple[dict[str, Any], bool]:
    """The tables, and whether the encoding had to be guessed."""
    data = read_bytes(path, LARGEST_FILE)
    with located(path):
        return parse_document(data), encoding_of(data) == LEGACY


def parse_document(data: bytes) -> dict[str, Any]:
    """The tables in the content of a file."""
    text = decode(data)
    lines = text.split("\n")
    if any(len(line) > _LONGEST_LINE for line in lines):
        raise InputError(f"has a line of over {_LONGEST_LINE} characters.\nIs it the right file?")
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(_not_toml(str(error), lines)) from None


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put a place in front of the message of any bad input found in the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}" if place else str(error)) from None


def _not_toml(reason: str, lines: list[str]) -> str:
    found = re.search(r"\(at line (\d+),", reason)
    number = int(found[1]) if found else len(lines)
    line = lines[number - 1].strip()
    cure = "Write one key = value to a line; `springfea new compression` prints an example."
    if re.search("[“”‘’]", line):
        cure = 'It has curly quotes: use straight ones, as in "5 mm".'
    elif re.search("[\u00a0\u2000-\u200b\u202f\ufeff]", lines[number - 1]):
        cure = "It has a no-break or invisible space: type the line again with plain spaces."
    elif re.search("overwrite|twice", reason):
        cure = "The key or table is there twice: keep one."
    elif pair := re.fullmatch(r"(\w+)\s*=\s*([^\"'#\[]+?)\s*(?:#.*)?", line[:200]):
        cure = f'Words, units, fractions and decimal commas need quotes: {pair[1]} = "{pair[2]}"'
    return (
        f"line {number} is not valid TOML: {quote(line)} ({reason.split(' (at ')[0][:80]}).\n{cure}"
    )

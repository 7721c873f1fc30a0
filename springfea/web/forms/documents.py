"""From the texts of a form to the tables of a file, and from its errors back to the fields."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from springfea.errors import InputError, quote
from springfea.inputs.keys import Key
from springfea.web.forms.layouts import MEMBERS, keys_by_path
from springfea.web.forms.texts import value_of

Texts = Mapping[str, str]
"""The content of a form, by path."""
_PATH = re.compile(rf"(?:({MEMBERS})\.([1-9]\d?)\.(?:(material)\.)?|([a-z]+)\.)?(.+)", re.DOTALL)
_LACKING = re.compile(r"\b(?:lacks|gives no|has no)\b|not given")
"""Only such a cause is about an empty field."""
_CURES = {
    r"Add a line \w+ = \.\.\.; `springfea new` prints a complete file\.": "Fill it in.",
    r"from `springfea materials`": "from the list",
    r"`springfea materials` lists the names\.": "Empty the field to see the list.",
}
"""Those that speak of a file, and what to say of a form."""


class FieldError(InputError):
    """Bad input, with the paths of the fields that it is about. The likeliest comes first."""

    def __init__(self, message: str, places: list[str]) -> None:
        super().__init__(message)
        self.places = places


def texts_in(request: Mapping[str, Any], name: str = "fields") -> dict[str, str]:
    """The texts of a form that state something, from a request of the page."""
    texts = request.get(name, {})
    if not isinstance(texts, dict) or not all(isinstance(text, str) for text in texts.values()):
        raise InputError(f"The request's {name} are not texts by path.\nLoad the page again.")
    return {path: text.strip() for path, text in texts.items() if text.strip()}


def document_of(texts: Texts) -> dict[str, Any]:
    """The tables, with ours in the order of the form."""
    keys, document = keys_by_path(texts), dict[str, Any]()
    members: dict[int, dict[str, Any]] = {}
    order = {path: place for place, path in enumerate(keys)}
    for path in sorted(texts, key=lambda path: order.get(path, len(order))):
        parts = _PATH.fullmatch(path)
        if not parts:
            raise FieldError(f"{quote(path)} is no field.\nClear it.", [path])
        _, member, material, table_name, name = parts.groups()
        if member:
            document.setdefault(MEMBERS, {})
            table = members.setdefault(int(member), {})
            table = table.setdefault(material, {}) if material else table
        else:
            table = document.setdefault(table_name, {}) if table_name else document
        try:
            table[name] = value_of(texts[path], keys.get(path))
        except InputError as error:
            raise FieldError(f"{name}: {error}", [path]) from None
    if members:
        document[MEMBERS] = [members[number] for number in sorted(members)]
    return document


@contextmanager
def placed(texts: Texts, keys: Mapping[str, Key] | None = None) -> Iterator[None]:
    """Give any bad input found in the block its places among the fields of this form."""
    try:
        yield
    except FieldError:
        raise
    except InputError as error:
        message = str(error)
        paths = [*texts, *(keys_by_path(texts) if keys is None else keys)]
        places = _places(message, list(dict.fromkeys(paths)), texts)
        for pattern, cure in _CURES.items():
            message = re.sub(pattern, cure, message)
        raise FieldError(message, places) from None


def _places(message: str, paths: list[str], filled: Texts) -> list[str]:
    """A message begins with its place: any member, the table, and then the keys that it is about.

    Where its cause names no key, its cure may; and some name a key in words.
    """
    cause, _, cure = message.partition("\n")
    for within in (_in_its_table(cause, paths), paths):
        for text, in_words in ((cause, False), (cure, False), (cause, True)):
            found = {path: _mention(path, text, in_words=in_words) for path in within}
            named = {path: mention.start() for path, mention in found.items() if mention}
            if named:
                stated = [path for path in named if path in filled]
                if stated:
                    return sorted(stated, key=named.__getitem__)
                if _LACKING.search(cause):
                    return list(named)[:1]
    return []


def _in_its_table(cause: str, paths: list[str]) -> list[str]:
    found = re.match(rf"(?:{MEMBERS} (\d+): )?\[+(\w+)\]", cause)
    member, table = found.groups() if found else (None, "")
    if cause.startswith("The tolerance"):
        table = "tolerances"
    starts = [f"{table}."]
    if member and table == MEMBERS:
        starts = [f"{MEMBERS}.{member}."]
    elif member and any(path.startswith(f"{MEMBERS}.{member}.{table}.") for path in paths):
        starts.append(f"{MEMBERS}.{member}.{table}.")
    return [path for path in paths if path.startswith(tuple(starts))]


def _mention(path: str, text: str, *, in_words: bool) -> re.Match[str] | None:
    parts = _PATH.fullmatch(path)
    name = parts[5] if parts else path
    pattern = re.escape(name.replace("_", " ") if in_words else name)
    # In "is a force, not a length", length is no key; but it is one in "or a length".
    before = r"(?<![\w\[-])(?:(?<!\ba )|(?<=or a ))"
    return re.search(rf"{before}{pattern}(?![\w\]])", text, re.IGNORECASE if in_words else 0)

"""One value of a file as the text of a field, and back."""

import re
from collections.abc import Sequence

from springfea.errors import InputError, quote
from springfea.inputs.entries import own_unit
from springfea.inputs.keys import Key

_INTEGER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})")
_FLOAT = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?(?:[eE][+-]?[0-9]{1,2})?")
_SEPARATE = 'Part the values with a comma and a space, as in "10, 8", or with semicolons.'


def value_of(text: str, key: Key | None) -> object:
    """What a file would hold for this text. `key` is None for a name that is not one of ours."""
    if key and key.flag:
        return {"true": True, "false": False}.get(text, text)
    if key and not key.dimension:
        return text
    if text.startswith("[") and text.endswith("]"):
        return [_single(item) for item in re.split(";" if ";" in text else ",", text[1:-1]) if item]
    items = _items(text) if key and key.many else [text]
    return _single(items[0]) if len(items) == 1 else [_single(item) for item in items]


def _items(text: str) -> list[str]:
    """A comma may also be a decimal mark, and a space may group thousands."""
    if ";" in text:
        items = text.split(";")
    elif re.fullmatch(r"[^,]*\d,\d[^,]*", text):
        raise InputError(
            f"{quote(text)} could be one value or two.\nWrite a decimal point. {_SEPARATE}"
        )
    elif re.search(r"\d +\d[\d.]*(?![\d./])", text):
        raise InputError(f"{quote(text)} could be one value or several.\n{_SEPARATE}")
    else:
        items = re.split(r",\s" if re.search(r",\s", text) else ",", text)
    items = [item.strip() for item in items if item.strip()] or [text]
    if len(items) > 1 and own_unit(items[-1]) and own_unit(items[0]) == "":
        raise InputError(
            f"In {quote(text)}, not every value has a unit.\nGive it with each, or with none."
        )
    return items


def _single(text: str) -> object:
    """A number that would lose digits, such as 2.00, stays text: they say how exact it is."""
    text = text.strip()
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1]
    if _INTEGER.fullmatch(text):
        return int(text)
    if _FLOAT.fullmatch(text) and ("e" in text.lower() or repr(float(text)) == text):
        return float(text)
    return text


def text_of(value: object, key: Key | None) -> str:
    """The reverse of `value_of`."""
    if isinstance(value, list | tuple):
        return _joined([text_of(item, None) for item in value], bracketed=not (key and key.many))
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value >= 1e6 and float(f"{value:g}") == value:
        return re.sub(r"e\+0?", "e", f"{value:g}")
    if isinstance(value, str) and key and key.many:
        return _joined([value], bracketed=False)
    return str(value)


def _joined(texts: Sequence[str], *, bracketed: bool) -> str:
    if any(re.search(r",|\d +\d", text) for text in texts):
        joined = "; ".join(texts) + (";" if len(texts) == 1 else "")
    else:
        joined = ", ".join(texts)
    return f"[{joined}]" if bracketed else joined

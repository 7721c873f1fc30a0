"""A seal is a checksum of a file, kept in a comment of the file itself.

It shows that springfea wrote the file and that nobody has changed it since, wherever the file is
copied to. It guards against accidents, not against forgery.
"""

import hashlib
import zlib
from collections.abc import Callable
from pathlib import Path

_LABEL = b"springfea-checksum:"
_DIGITS = 32
_BLANK = _LABEL + b"0" * _DIGITS
_PNG = b"\x89PNG"
_PNG_CHUNK = b"tEXtComment\0"
_PNG_END, _PNG_CRC, _STL_HEADER = 12, 4, 80
"""Sizes in bytes."""
_STEP_END = b"ENDSEC;"
_COMMENTS = {
    ".html": b"\n<!-- %b -->\n",
    ".svg": b"\n<!-- %b -->\n",
    ".vtu": b"<!-- %b -->\n",
    ".inp": b"** %b\n",
    ".msh": b"$Comments\n%b\n$EndComments\n",
}


def checksum(data: bytes) -> str:
    """A digest that survives a change of line ends, such as git makes on Windows."""
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()[:_DIGITS]


def seal(path: Path) -> None:
    """Add a seal to a finished file of any format that springfea writes, by its extension."""
    data, suffix = path.read_bytes(), path.suffix.lower()
    if suffix == ".png":
        data = _sealed_png(data)
    elif suffix == ".stl":
        data = _filled(_BLANK.ljust(_STL_HEADER) + data[_STL_HEADER:])
    elif suffix in (".step", ".stp"):  # a reader may take nothing after the last section
        end = data.rindex(_STEP_END)
        data = _filled(data[:end] + b"/* %b */\n" % _BLANK + data[end:])
    elif suffix == ".json":
        data = _filled(data.rstrip().removesuffix(b"}") + b', "seal": "%b"}\n' % _BLANK)
    else:
        data = _filled(data + _COMMENTS[suffix] % _BLANK)
    path.write_bytes(data)


def sealed_toml(text: str) -> str:
    """The text of a TOML file, with a seal on a last line."""
    return _filled(text.encode() + b"# " + _BLANK + b"\n").decode()


def without_seal(text: str) -> str:
    """The text that was given to `sealed_toml`."""
    return text.partition(f"# {_LABEL.decode()}")[0]


def is_untouched(path: Path, unsealed_is_ours: Callable[[bytes], bool]) -> bool:
    """Whether a file's seal is intact.

    A file without a seal is judged by its content, with `unsealed_is_ours`.
    """
    data = path.read_bytes()
    if _LABEL not in data:
        return unsealed_is_ours(data)
    start = _digits_at(data)
    return data[start : start + _DIGITS] == _expected(data)


def _digits_at(data: bytes) -> int:
    return data.rindex(_LABEL) + len(_LABEL)


def _expected(data: bytes) -> bytes:
    """The checksum of all but the seal's own digits and, in a PNG, the CRC that depends on them."""
    start = _digits_at(data)
    end = start + _DIGITS + (_PNG_CRC if data.startswith(_PNG) else 0)
    return checksum(data[:start] + data[end:]).encode()


def _filled(data: bytes) -> bytes:
    start = _digits_at(data)
    return data[:start] + _expected(data) + data[start + _DIGITS :]


def _sealed_png(data: bytes) -> bytes:
    def with_text(text: bytes) -> bytes:
        body = _PNG_CHUNK + text
        chunk = (len(body) - len(b"tEXt")).to_bytes(4) + body + zlib.crc32(body).to_bytes(_PNG_CRC)
        return data[:-_PNG_END] + chunk + data[-_PNG_END:]

    return with_text(_LABEL + _expected(with_text(_BLANK)))

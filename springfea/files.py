"""Reading text as people save it, and writing outputs whole or not at all."""

import codecs
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from springfea.errors import InputError, quote

LEGACY = "Windows-1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).\nCheck the path and its permissions.") from None
    if len(data) > limit:
        raise InputError(f"{path}: the file is over the limit of {limit // 1000:,} kB.\nIs it the right file?")
    return data


def encoding_of(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32; or else LEGACY, which is only a guess."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    head = data[:400]
    if encoding == "utf-8" and head.count(0) > len(head) // 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return LEGACY
    return encoding


def decode(data: bytes, encoding: str | None = None) -> str:
    """Text with plain line ends."""
    try:
        text = data.decode(encoding or encoding_of(data), errors="strict" if encoding else "replace")
    except (LookupError, ValueError):
        raise InputError(f"cannot be read as {quote(encoding)}.\nName its encoding, such as cp1251.") from None
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """A scratch folder whose files move into `folder` once the block has run to its end.

    An unwritable folder is found on entry, before any work is done.
    """
    try:
        made = not folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
        stage = Path(tempfile.mkdtemp(prefix=".partial-", dir=folder))
    except OSError as error:
        raise _unwritable(folder, error) from None
    try:
        yield stage
        moves = [(file, folder / file.name) for file in sorted(stage.iterdir())]
        for _, target in moves:
            refuse_folder(target)
        for file, target in moves:
            file.replace(target)
    except OSError as error:
        raise _unwritable(folder, error) from None
    finally:
        shutil.rmtree(stage, ignore_errors=True)
        if made and not any(folder.iterdir()):
            folder.rmdir()


def check_writable(folder: Path) -> None:
    with staging(folder):
        pass


def check_replaceable(path: Path) -> None:
    refuse_folder(path)
    check_writable(path.parent)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path that becomes `path` once the block has run to its end."""
    refuse_folder(path)
    with staging(path.parent) as stage:
        yield stage / path.name


def refuse_folder(path: Path) -> None:
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        raise InputError(f"{path}: is a folder, where a file is to be written.\nMove it, or choose another name.")


def _unwritable(folder: Path, error: OSError) -> InputError:
    return InputError(f"{folder}: cannot be written to ({error.strerror}).\nChoose another folder, or make room.")

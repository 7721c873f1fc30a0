"""Files in and out. They travel inside requests and events, as base64, and never by a path."""

import base64
import binascii
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from anyascii import anyascii

from springfea.errors import InputError, quote
from springfea.inputs.document import LARGEST_FILE, located, parse_document
from springfea.output.saved import REPORT
from springfea.output.spring_files import toml_of
from springfea.web.forms.catalogue import EXPORTS, catalogue_of_forms
from springfea.web.forms.documents import document_of, placed, texts_in
from springfea.web.forms.filling import texts_of
from springfea.web.jobs.check import options_in, verified
from springfea.web.worker import Job
from springfea.workflows.exporting import export_spring


def catalogue(job: Job) -> None:
    """The kinds with their forms, and the ready files."""
    job.send(catalogue=catalogue_of_forms())


def open_file(job: Job) -> None:
    """The form of a spring file, or of a file of requirements."""
    name, data = upload_in(job.request(), LARGEST_FILE)
    with located(name):
        job.send(fields=texts_of(parse_document(data)))


def save_file(job: Job) -> None:
    """A form as a file, whether it can be verified yet or not."""
    texts = texts_in(job.request())
    job.send(file=file_event(texts.get("name", ""), ".toml", toml_of(document_of(texts)).encode()))


def download(job: Job) -> None:
    """The report, or an export, by the `suffix` of its name."""
    request = job.request()
    texts, suffix = texts_in(request), request.get("suffix")
    with tempfile.TemporaryDirectory() as scratch:
        if suffix == ".html":
            result = verified(job)
            job.progress("writing the report")
            notes = result.save(scratch)
            path = Path(scratch) / REPORT
        elif suffix in EXPORTS:
            path = Path(scratch) / f"spring{suffix}"
            job.progress(f"writing {EXPORTS[suffix]}")
            with placed(texts):
                accuracy = options_in(request)["accuracy"]
                notes = export_spring(document_of(texts), path, accuracy, job.progress)
        else:
            raise InputError(f"{quote(suffix)} cannot be written.\nUse one of the page's buttons.")
        file = file_event(texts.get("name", ""), path.suffix, path.read_bytes())
    job.send(file=file, notes=notes)


def upload_in(request: Mapping[str, Any], limit: int) -> tuple[str, bytes]:
    """The name of the request's file, for messages only, and its content."""
    try:
        name, data = str(request["file"]["name"]), base64.b64decode(request["file"]["data"])
    except (KeyError, TypeError, binascii.Error):
        raise InputError("The request holds no file.\nChoose one again.") from None
    if len(data) > limit:
        raise InputError(
            f"{name}: the file is over the limit of {limit // 1000:,} kB.\nIs it the right file?"
        )
    return name, data


def file_event(title: str, suffix: str, data: bytes) -> dict[str, str]:
    """A file for the browser to save, under a plain name made of the user's `title`."""
    stem = "-".join(re.findall(r"[a-z0-9]+", anyascii(title).lower()))[:60] or "spring"
    return {"name": stem + suffix, "data": base64.b64encode(data).decode()}

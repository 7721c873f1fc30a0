"""Sizing a spring from the form of requirements."""

import tomllib

from springfea.output.drawing import drawing_svg
from springfea.output.report import parts
from springfea.output.text.answers import Answer
from springfea.output.text.candidates import candidate_cells
from springfea.web.assets import page_parts
from springfea.web.forms.documents import document_of, placed, texts_in
from springfea.web.forms.filling import texts_of
from springfea.web.worker import Job
from springfea.workflows.design import design

_ANSWERS = {
    True: Answer("Requirements", "met", "good"),
    False: Answer("Requirements", "not met", "bad"),
    None: Answer("Requirements", "not confirmed", "open"),
}


def size(job: Job) -> None:
    """The candidates, and the best one's verdict, drawing and form."""
    texts = texts_in(job.request())
    job.progress("trying the sizes")
    with placed(texts):
        found = design(document_of(texts), job.progress)
    result = found.verification
    assert result._case is not None
    html = parts.text_parts(result)
    del html["numbers"]
    html["verdict"] = parts.macros("sheet.html").verdict(
        result, [_ANSWERS[found.met]], list(found.findings)
    )
    cells = candidate_cells(found.candidates, result)
    job.send(
        parts={
            **html,
            "drawing": drawing_svg(result._case),
            "candidates": page_parts().candidates(cells),
        },
        fields=texts_of(tomllib.loads(found.spring_file)),
    )

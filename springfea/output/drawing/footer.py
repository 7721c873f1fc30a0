"""The table and the notes under the views."""

from collections.abc import Sequence
from dataclasses import dataclass

from springfea.descriptions.drawing.figures import Label
from springfea.output.drawing.marks import LINE_HEIGHT, Mark, Segment, Text, text_width

_SPACE = 14.0
"""Between two notes or columns."""
_UNDER_RULE = 3.0


@dataclass(frozen=True)
class Footer:
    """It hangs from the origin, down and to the right. `rules` are the heights of its lines."""

    marks: tuple[Mark, ...]
    rules: tuple[float, ...]
    width: float
    height: float

    def rule_lines(self, corner: complex, width: float) -> list[Segment]:
        """Across a sheet, on which it hangs from `corner`."""
        return [(corner + 1j * rule, corner + 1j * rule + width) for rule in self.rules]


def footer(table: Sequence[Sequence[Label]], notes: Sequence[Label], width: float) -> Footer:
    """The notes run on in lines of this width. A table that needs more makes the footer wider."""
    columns = [max(text_width(cell.text) for cell in column) for column in zip(*table)]
    needed = sum(columns) + _SPACE * (len(columns) - 1)
    width = max(width, needed, *(text_width(note.text) for note in notes))
    marks, rules = [], [0.0]
    top = -_UNDER_RULE
    for row in table:
        left = 0.0
        for cell, column in zip(row, columns):
            marks.append(_mark(cell, complex(left, top)))
            left += column + _SPACE + (width - needed) / len(columns)
        top -= LINE_HEIGHT
    if table:
        rules.append(top - _UNDER_RULE)
        top -= 2 * _UNDER_RULE
    left = 0.0
    for note in notes:
        if left + text_width(note.text) > width:
            left, top = 0.0, top - LINE_HEIGHT
        marks.append(_mark(note, complex(left, top)))
        left += text_width(note.text) + _SPACE
    return Footer(tuple(marks), tuple(rules), width, height=LINE_HEIGHT - top)


def _mark(label: Label, upper_left: complex) -> Mark:
    centre = upper_left + complex(text_width(label.text), -LINE_HEIGHT) / 2
    return Mark(label.keys, Text(label.text, centre, anchor=-1))

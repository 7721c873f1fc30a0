"""The words and numbers on a drawing. A value that the file does not state stands in brackets."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from springfea.descriptions.drawing.figures import Label
from springfea.inputs.numbers import brief
from springfea.inputs.spec import AnyCase
from springfea.inputs.units import COUNT, LENGTH, Dimension

_LONGEST_LIST = 6


@dataclass(frozen=True)
class Labels:
    """For one table of a case, in the case's units."""

    case: AnyCase
    table: str = "spring"

    def is_stated(self, *keys: str) -> bool:
        """Whether the file gives any of these."""
        return any(self.case.stated(key, self.table) is not None for key in keys)

    def size(
        self,
        key: str,
        value: float,
        form: str = "{}",
        *,
        also: tuple[str, ...] = (),
        dimension: Dimension = LENGTH,
    ) -> Label:
        """The value in place of {} in `form`. The keys `also` light it too."""
        is_given = self._gives(key, [value])
        text = form.format(self.number(value, dimension, in_full=is_given))
        return Label(text if is_given else f"({text})", (key, *also))

    def count(self, key: str, value: float, form: str = "{}") -> Label:
        """A plain number."""
        return self.size(key, value, form, dimension=COUNT)

    def sizes(self, key: str, values: Sequence[float], form: str) -> Label:
        """A list of lengths. Of a long one, only the first few and the last."""
        is_given = self._gives(key, values)
        numbers = []
        for number, run in groupby(self.number(value, in_full=is_given) for value in values):
            times = len(list(run))
            numbers += [f"{times} × {number}"] if times > 2 else [number] * times
        if len(numbers) > _LONGEST_LIST:
            numbers = [*numbers[:3], "…", numbers[-1]]
        text = form.format(", ".join(numbers))
        return Label(text if is_given else f"({text})", (key,))

    def number(self, value: float, dimension: Dimension = LENGTH, in_full: bool = False) -> str:
        """To four digits or to a whole number; or `in_full`, if it ends within six."""
        bare = value / dimension.scale(self.case.units)
        ends_soon = math.isclose(float(f"{bare:.6g}"), bare, rel_tol=1e-9)
        whole_digits = len(f"{bare:.0f}")
        return brief(bare, 6 if in_full and ends_soon else max(4, whole_digits))

    def _gives(self, key: str, values: Sequence[float]) -> bool:
        """A stated value does not count if another key overruled it."""
        stated = self.case.stated(key, self.table)
        if stated is None:
            return False
        given = stated if isinstance(stated, Sequence) else [stated]
        if len(given) != len(values):
            return False
        return all(math.isclose(one, other, rel_tol=1e-6) for one, other in zip(given, values))

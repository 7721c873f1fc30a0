"""What a kind of spring tells the readers of files and tables. They know no kind by name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, Literal

from springfea.errors import InputError, quote, suggest
from springfea.inputs.case import Case, Spring
from springfea.inputs.entries import KIND_KEY
from springfea.inputs.keys import Key
from springfea.inputs.load import Action, Load
from springfea.inputs.loading import Extent
from springfea.inputs.material import MATERIAL_KEYS
from springfea.inputs.members import MemberShape
from springfea.inputs.quantities import Quantity
from springfea.inputs.table import Table
from springfea.inputs.vocabulary.choices import find_choice

AnyCase = Case[Any]
"""Of whichever kind."""
Document = Mapping[str, Any]
"""The tables of a file, as TOML gives them."""


def _as_stated(table: Table, spring: object, load: Load) -> Load:
    return load


def always_linear(spring: object) -> float:
    """The `linear_from` of a kind that has one rate from no load upwards."""
    return 0.0


def _not_linear(spring: object) -> None:
    return None


def _no_extent(spring: object) -> None:
    return None


@dataclass(frozen=True, kw_only=True)
class Spec(Generic[Spring]):
    """The keys of a kind, and how its spring is made of them.

    `read` makes the spring from its [spring] table. A kind that is made of other springs has
    `read_file` instead, and its keys go in a table of its own name.

    `governing` is the modulus that matters most. `apply_load` holds the load against the spring,
    and may supply a missing one. `extent` gives the free length, for a load stated as a length. Of
    a load that is stated both ways the effort is applied, unless the kind is `loaded_by_travel`.
    `linear_from` gives the effort above which the spring has one rate, if it has.
    `member` makes it fit for an assembly. `sorts` are other kinds that it is also sold as.

    [hand] may hold the `results` of the kind's models, and the `lines` of its hand calculation.
    """

    name: str
    keys: Mapping[str, Key]
    action: Action
    governing: Literal["shear_modulus", "youngs_modulus"]
    read: Callable[[Table], Spring] | None = None
    read_file: "Callable[[Document, str, Specs], Case[Spring]] | None" = None
    load_keys: Mapping[str, Key] = field(default_factory=dict)
    apply_load: Callable[[Table, Spring, Load], Load] = _as_stated
    extent: Callable[[Spring], Extent | None] = _no_extent
    linear_from: Callable[[Spring], float | None] = _not_linear
    loaded_by_travel: bool = False
    member: Callable[[Spring], MemberShape] | None = None
    sorts: tuple[str, ...] = ()
    results: Mapping[str, Quantity] = field(default_factory=dict)
    lines: Mapping[str, Quantity] = field(default_factory=dict)

    @property
    def fits_a_row(self) -> bool:
        """Whether one row of a table can state it."""
        return self.read is not None

    @cached_property
    def tables(self) -> Mapping[str, Mapping[str, Key]]:
        """The keys that each table of its file may hold."""
        lines = {
            name: Key(line.dimension, many=line.is_list, signed=True, only_by_table=True)
            for name, line in self.lines.items()
        }
        results = {
            name: Key(
                result.dimension, many=result.is_list, signed=True, at_point=not result.is_list
            )
            for name, result in self.results.items()
        }
        hand = results | lines
        return {
            "spring": {**KIND_KEY, **self.keys},
            "material": MATERIAL_KEYS,
            "load": {**self.action.keys, **self.load_keys},
            "hand": hand,
        }


AnySpec = Spec[Any]
"""Of whichever kind."""


@dataclass(frozen=True)
class Specs:
    """The kinds that there are. Each is loaded when it is first needed."""

    names: tuple[str, ...]
    load: Callable[[str], AnySpec]

    def find(self, text: object) -> AnySpec:
        """By any name for the kind."""
        return self.load(kind_name(text, self.names))

    def all(self) -> list[AnySpec]:
        """This loads every kind."""
        return [self.load(name) for name in self.names]


def kind_name(text: object, names: tuple[str, ...]) -> str:
    """Which of `names` the user means."""
    name = find_choice(str(text), names)
    if name is None:
        raise InputError(
            f"kind {quote(text)} is not a kind of spring.\n{suggest(str(text), names)}"
        )
    return name

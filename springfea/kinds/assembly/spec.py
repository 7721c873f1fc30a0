"""What an assembly states. Each member is read as a spring of its own, under the whole load."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from springfea.errors import InputError
from springfea.inputs.case import Case
from springfea.inputs.document import located
from springfea.inputs.entries import meaning_in_file, stated_kind
from springfea.inputs.keys import Key, as_table, plain_key
from springfea.inputs.load import PUSH
from springfea.inputs.loading import Extent, length_keys, read_load
from springfea.inputs.material import material_entries
from springfea.inputs.material_names import with_file_of
from springfea.inputs.members import MemberShape
from springfea.inputs.numbers import brief
from springfea.inputs.spec import AnyCase, Document, Spec, Specs
from springfea.inputs.spring_files import (
    Unloaded,
    case_of,
    check_places,
    load_tables,
    read_spring,
    require_load,
)
from springfea.inputs.table import Table
from springfea.inputs.units import LENGTH

NAME = "assembly"
MOST_MEMBERS = 8


@dataclass(frozen=True)
class Member:
    """It takes load once the assembly has travelled by `slack`."""

    case: AnyCase
    shape: MemberShape
    slack: float


@dataclass(frozen=True)
class Assembly:
    """`notes` are its own, apart from those of its members."""

    arrangement: str
    members: tuple[Member, ...]
    notes: tuple[str, ...] = ()

    @property
    def in_series(self) -> bool:
        """Otherwise its members are side by side, or one inside another."""
        return self.arrangement == "series"

    def nesting(self) -> list[tuple[int, int, float]]:
        """Each outer member, the next one inside it, and their least radial clearance."""
        shapes = [member.shape for member in self.members]
        order = sorted(range(len(shapes)), key=lambda number: -shapes[number].coil.mean_diameter)
        return [(a, b, _clearance(shapes[a], shapes[b])) for a, b in pairwise(order)]


def _clearance(outer: MemberShape, inner: MemberShape) -> float:
    at_bottom = outer.coil.mean_diameter - inner.coil.mean_diameter
    at_top = outer.small_diameter - inner.small_diameter
    return (min(at_bottom, at_top) - outer.coil.wire.width - inner.coil.wire.width) / 2


def member_notes(notes: Iterable[Iterable[str]]) -> Iterator[str]:
    """Those of each member in turn. A note that several share is given once."""
    owners: dict[str, list[str]] = {}
    for number, own in enumerate(notes, start=1):
        for note in dict.fromkeys(own):
            owners.setdefault(note, []).append(str(number))
    for note, (*others, last) in owners.items():
        if others:
            yield f"Springs {', '.join(others)} and {last}: {note}"
        else:
            yield f"Spring {last}: {note}"


def with_members(case: Case[Assembly], cases: Sequence[AnyCase]) -> Case[Assembly]:
    """The case with these for its members, and with their inputs and notes after its own."""
    members = tuple(replace(old, case=new) for old, new in zip(case.spring.members, cases))
    inputs, notes = dict(case.inputs), list(case.spring.notes)
    for number, own in enumerate(cases, start=1):
        inputs |= {f"{table} {number}": own.inputs[table] for table in ("spring", "material")}
    notes += member_notes(own.notes for own in cases)
    notes += [note for note in case.notes if note not in notes]
    spring = replace(case.spring, members=members)
    return replace(case, spring=spring, inputs=inputs, notes=tuple(notes))


def _read_file(top: Document, system: str, specs: Specs) -> Case[Assembly]:
    spec, springs = specs.load(NAME), top.get("spring")
    if not isinstance(springs, list) or not 2 <= len(springs) <= MOST_MEMBERS:
        raise InputError(
            f"an assembly needs 2 to {MOST_MEMBERS} tables [[spring]], in double brackets.\n"
            "`springfea new assembly` prints a complete file."
        )
    own_tables = {name: entries for name, entries in top.items() if name != "spring"}
    check_places(own_tables, dict(spec.tables) | {NAME: spec.keys, "spring": {}}, PUSH)
    table = Table(NAME, top.get(NAME, {}), spec.keys, system)
    load_table, hand = load_tables(top, spec, system)
    material, temperature = top.get("material", {}), load_table.get("temperature")
    unloaded, shapes = [], []
    for number, entries in enumerate(springs, start=1):
        with located(f"spring {number}"):
            member, shape = _read_member(entries, material, system, specs, temperature)
        unloaded.append(member)
        shapes.append(shape)
    if len({shape.pulled for shape in shapes}) > 1:
        raise InputError(
            "[[spring]] mixes springs that push with springs that pull.\nKeep one sort."
        )
    load = read_load(load_table, hand, PUSH, extent=_extent(table, shapes))
    require_load(load_table, load)
    cases = []
    for number, member in enumerate(unloaded, start=1):
        with located(f"spring {number}"):
            cases.append(member.under(load))
    members = tuple(map(Member, cases, shapes, _read_slacks(table, shapes)))
    spring = Assembly(table["arrangement"], members, (*table.notes, *load_table.notes))
    _check_nesting(spring)
    tables = (table, load_table, hand)
    case = case_of(NAME, spring, material=cases[0].material, load=load, tables=tables)
    doubts = [*member_notes(own.doubts for own in cases), *_not_passed_on(material, springs)]
    return with_members(replace(case, doubts=(*case.doubts, *doubts)), cases)


def _own_material(entries: Mapping[str, object]) -> list[str]:
    """The keys under which a member states one."""
    return [name for name in entries if meaning_in_file(name, {"material": Key()}).key]


def _not_passed_on(common: object, springs: Sequence[Mapping[str, object]]) -> Iterator[str]:
    """A member's own material replaces the whole of [material], treatments and all."""
    owners = [str(number) for number, own in enumerate(springs, start=1) if _own_material(own)]
    keys = ["name"]
    if isinstance(common, Mapping):
        keys = [plain_key(key) for key, value in common.items() if value is not False]
    unused = [key for key in keys if key != "file"]
    if len(owners) < len(springs):
        unused = [key for key in unused if key in ("preset", "peened")]
    if owners and unused:
        yield (
            f"Under [material], {', '.join(unused)} will not reach a spring with a material of its "
            f"own: spring {', '.join(owners)}."
        )


def _read_member(
    entries: object, common_material: object, system: str, specs: Specs, temperature: float | None
) -> tuple[Unloaded[object], MemberShape]:
    own, material = dict(as_table(entries, "[[spring]]")), common_material
    for name in _own_material(own):
        material = with_file_of(common_material, material_entries(own.pop(name)))
    spec = specs.find(stated_kind(own, "[[spring]]"))
    if spec.member is None:
        fit = ", ".join(other.name for other in specs.all() if other.member)
        raise InputError(f"this kind cannot be part of an assembly.\nUse one of: {fit}.")
    check_places({"spring": own, "material": material}, spec.tables, spec.action)
    unloaded = read_spring(spec, own, material, system, temperature)
    return unloaded, spec.member(unloaded.spring)


def _extent(table: Table, shapes: Sequence[MemberShape]) -> Extent | None:
    """In series the lengths add. Side by side, it is as long as the member that is loaded first."""
    if not all(shape.has_length for shape in shapes) or "slacks" in table:
        return None
    lengths, pulled = [shape.free_length for shape in shapes], shapes[0].pulled
    if table["arrangement"] == "series":
        return Extent(sum(lengths), pulled)
    if pulled and _differ(lengths):
        return None  # each is anchored at its own length
    return Extent(max(lengths), pulled)


def _differ(lengths: Sequence[float]) -> bool:
    return max(lengths) - min(lengths) > 1e-3 * max(lengths)


def _read_slacks(table: Table, shapes: Sequence[MemberShape]) -> Sequence[float]:
    none = [0.0] * len(shapes)
    if table["arrangement"] == "series":
        if "slacks" in table:
            table.refuse("has slacks, but springs in series all take load at once", "Leave it out.")
        return none
    if "slacks" in table:
        if len(table["slacks"]) != len(shapes) or min(table["slacks"]):
            table.refuse(
                f"{table.said('slacks')} does not fit the {len(shapes)} springs",
                "Give one for each, with 0 for the first to take load.",
            )
        return table["slacks"]
    lengths = [shape.free_length for shape in shapes]
    if shapes[0].pulled:
        if _differ(lengths):
            slacks = [(length - min(lengths)) / LENGTH.scale(table.system) for length in lengths]
            table.notes.append(
                "The members' free lengths differ, but each is taken to be anchored at its own "
                "length. Between common anchors the shortest takes more: for that, give slacks = "
                f"[{', '.join(map(brief, slacks))}] under [assembly]."
            )
        return none
    if not any(shape.has_length for shape in shapes):
        return none
    if not all(shape.has_length for shape in shapes):
        raise InputError(
            "[[spring]] gives a length for some members only.\n"
            "Give free_length for all, or for none."
        )
    return [max(lengths) - length for length in lengths]


def _check_nesting(spring: Assembly) -> None:
    if spring.arrangement != "concentric":
        return
    for outer, inner, gap in spring.nesting():
        if gap < -1e-9 * spring.members[inner].shape.coil.wire.width:
            raise InputError(
                f"[[spring]] {inner + 1} does not fit inside spring {outer + 1}.\n"
                'Check the diameters, or use arrangement = "parallel".'
            )


SPEC = Spec(
    name=NAME,
    keys={
        "arrangement": Key(choices=("series", "parallel", "concentric")),
        "slacks": Key(LENGTH, many=True, zero=True),
    },
    load_keys=length_keys("min"),
    action=PUSH,
    governing="shear_modulus",
    read_file=_read_file,
)

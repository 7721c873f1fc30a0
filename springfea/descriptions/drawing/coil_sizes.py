"""The dimensions and notes that all coils have."""

from collections.abc import Iterator
from itertools import pairwise

from springfea.descriptions.drawing.coils import SideView, Station
from springfea.descriptions.drawing.figures import ABOVE, BELOW, Distance, Label, Leader
from springfea.descriptions.drawing.labels import Labels
from springfea.inputs.coil import Coil, Wire

DIAMETER_KEYS = ("inner_diameter", "mean_diameter", "outer_diameter")


def diameters(
    labels: Labels, wire: Wire, mean: float, keys: tuple[str, str, str] = DIAMETER_KEYS
) -> list[tuple[Label, float]]:
    """Those that are stated, and the outer one in any case. `keys` name inner, mean and outer."""
    inner_key, mean_key, outer_key = keys
    shown = []
    if labels.is_stated(inner_key):
        shown.append((labels.size(inner_key, mean - wire.width, "Ø{}"), mean - wire.width))
    if labels.is_stated(mean_key, "index"):
        also = ("index",) if labels.is_stated("index") else ()
        shown.append((labels.size(mean_key, mean, "Ø{}", also=also), mean))
    shown.append((labels.size(outer_key, mean + wire.width, "Ø{}"), mean + wire.width))
    return shown


def end_crests(view: SideView, side: complex) -> list[Station]:
    """The top and the bottom crest nearest to the LEFT or RIGHT end, as far as it has them."""
    rows = (view.crests(ABOVE), view.crests(BELOW))
    return [row[0 if side.real < 0 else -1] for row in rows if row]


def across_crests(
    view: SideView, sizes: list[tuple[Label, float]], side: complex
) -> list[Distance]:
    """Diameters, dimensioned at the LEFT or RIGHT end.

    An open cone has its end's diameter only at the tip, and so is dimensioned there.
    """
    end = 0 if side.real < 0 else -1
    crests = [crest.centre for crest in end_crests(view, side)]
    places = [crest.real for crest in crests]
    if any(abs(abs(crest.imag) / view.helix.radii[end] - 1) > 1e-3 for crest in crests):
        places = [view.tips[end].real]
    top, bottom = places[0], places[-1]
    return [
        Distance(label, complex(top, size / 2), complex(bottom, -size / 2), side)
        for label, size in sizes
    ]


def wire_label(labels: Labels, wire: Wire) -> Label:
    """Its diameter, or its width by its height."""
    if wire.round:
        return labels.size("wire_diameter", wire.width, "Ø{}")
    width = labels.size("wire_width", wire.width)
    height = labels.size("wire_height", wire.height)
    return Label(f"{width.text} × {height.text}", width.keys + height.keys)


def wire_sizes(
    labels: Labels, wire: Wire, crest: complex, side: complex
) -> tuple[list[Distance], list[Leader]]:
    """At the section round `crest`. The width of rectangular wire stands at the given `side`."""
    outward = ABOVE if crest.imag > 0 else BELOW
    if wire.round:
        toward = outward + 0.6 * side
        return [], [Leader(wire_label(labels, wire), crest, toward, radius=wire.width / 2)]
    edge = crest + outward * wire.width / 2
    flank = crest + side * wire.height / 2
    height = labels.size("wire_height", wire.height)
    width = labels.size("wire_width", wire.width)
    return [
        Distance(height, edge - wire.height / 2, edge + wire.height / 2, outward),
        Distance(width, flank - 0.5j * wire.width, flank + 0.5j * wire.width, side),
    ], []


def pitch_crests(view: SideView, closed_turns: float = 0.0) -> tuple[Station, Station] | None:
    """Two crests, one turn apart, that are clear of the `closed_turns` at each end."""
    last = view.helix.turns[-1] - closed_turns
    for side in (ABOVE, BELOW):
        crests = [one for one in view.crests(side) if closed_turns <= one.turn <= last]
        pairs = [(a, b) for a, b in pairwise(crests) if b.turn - a.turn < 1.5]
        if pairs:
            return pairs[len(pairs) // 4]
    return None


def pitch_distance(label: Label, crests: tuple[Station, Station]) -> Distance:
    """From centre to centre."""
    first, second = crests
    return Distance(label, first.centre, second.centre, ABOVE if first.centre.imag > 0 else BELOW)


def coil_notes(labels: Labels, coil: Coil) -> Iterator[Label]:
    """Its hand, and its index if that is stated."""
    yield Label("Left hand" if coil.left_hand else "Right hand", ("winding",))
    if labels.is_stated("index"):
        yield labels.count("index", coil.index, "Index {}")


def break_notes(view: SideView) -> Iterator[Label]:
    """What is not as it is drawn."""
    if view.shortening:
        yield Label("Middle coils left out: length not to scale")
    elif view.is_broken:
        yield Label("Middle coils left out")


def listed_diameter(labels: Labels, coil: Coil) -> Label:
    """The one diameter that a list of members gives, in the way that the file states it."""
    keys = (*DIAMETER_KEYS, "index")
    for key, wires, form in (("outer_diameter", 1, "{} outer"), ("inner_diameter", -1, "{} inner")):
        if labels.is_stated(key):
            size = coil.mean_diameter + wires * coil.wire.width
            return Label(labels.size(key, size, form).text, keys)
    return Label(labels.size("mean_diameter", coil.mean_diameter, "{} mean").text, keys)

"""The numbered entities of a STEP file (ISO 10303-21), and those that make up a solid."""

import math
from collections.abc import Iterable

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.parts.boundary import (
    Circle,
    Cone,
    Edge,
    Face,
    Patch,
    Plane,
    Spline,
    Vertex,
)

_PER_LINE = 8


class Entities:
    """The lines of a DATA section. Each method adds an entity, and returns its reference."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._shared: dict[object, str] = {}

    def add(self, entity: str) -> str:
        """Any entity, from its text."""
        reference = f"#{len(self.lines) + 1}"
        self.lines.append(f"{reference}={entity};")
        return reference

    def solid(self, name: str, faces: list[Face]) -> str:
        """Bounded by one closed shell."""
        shell = self.add(f"CLOSED_SHELL('',{listed(map(self._face, faces))})")
        return self.add(f"MANIFOLD_SOLID_BREP({text(name)},{shell})")

    def axes(self, origin: Floats, z: Floats, x: Floats | None = None) -> str:
        """A right-handed frame. Without an `x`, any direction at right angles to z is taken."""
        if x is None:
            across = np.eye(3)[np.abs(z).argmin()]
            x = across - (across @ z) * z
        directions = f"{self._direction(z)},{self._direction(x)}"
        return self.add(f"AXIS2_PLACEMENT_3D('',{self._point(origin)},{directions})")

    def _once(self, entity: str) -> str:
        if entity not in self._shared:
            self._shared[entity] = self.add(entity)
        return self._shared[entity]

    def _point(self, point: Floats) -> str:
        return self._once(f"CARTESIAN_POINT('',{_reals(point.round(9))})")

    def _direction(self, vector: Floats) -> str:
        return self._once(f"DIRECTION('',{_reals((vector / np.linalg.norm(vector)).round(14))})")

    def _face(self, face: Face) -> str:
        uses = [
            self.add(f"ORIENTED_EDGE('',*,*,{self._edge(edge)},{_flag(is_forward)})")
            for edge, is_forward in face.loop
        ]
        loop = self.add(f"EDGE_LOOP('',{listed(uses)})")
        bound = self.add(f"FACE_OUTER_BOUND('',{loop},.T.)")
        faces_out = face.surface.faces_out if isinstance(face.surface, Cone) else True
        surface = self._surface(face.surface)
        return self.add(f"ADVANCED_FACE('',({bound}),{surface},{_flag(faces_out)})")

    def _edge(self, edge: Edge) -> str:
        if edge not in self._shared:
            ends = f"{self._vertex(edge.start)},{self._vertex(edge.end)}"
            self._shared[edge] = self.add(f"EDGE_CURVE('',{ends},{self._curve(edge)},.T.)")
        return self._shared[edge]

    def _vertex(self, vertex: Vertex) -> str:
        if vertex not in self._shared:
            self._shared[vertex] = self.add(f"VERTEX_POINT('',{self._point(vertex.point)})")
        return self._shared[vertex]

    def _curve(self, edge: Edge) -> str:
        curve, start = edge.curve, edge.start.point
        if curve is None:
            vector = self.add(f"VECTOR('',{self._direction(edge.end.point - start)},1.)")
            return self.add(f"LINE('',{self._point(start)},{vector})")
        if isinstance(curve, Circle):
            axes = self.axes(curve.centre, curve.axis, x=start - curve.centre)
            return self.add(f"CIRCLE('',{axes},{real(curve.radius)})")
        counts, knots = _knots(curve)
        return self.add(
            f"B_SPLINE_CURVE_WITH_KNOTS('',{curve.degree},{self._poles(curve)},\n"
            f".UNSPECIFIED.,.F.,.F.,{counts},{knots},.UNSPECIFIED.)"
        )

    def _poles(self, spline: Spline) -> str:
        if spline not in self._shared:
            self._shared[spline] = listed(map(self._point, spline.poles))
        return self._shared[spline]

    def _surface(self, surface: Plane | Cone | Patch) -> str:
        if isinstance(surface, Plane):
            return self.add(f"PLANE('',{self.axes(surface.point, surface.normal)})")
        if isinstance(surface, Patch):
            return self._patch(surface)
        widening = np.array([0.0, 0.0, math.copysign(1, surface.slope)])
        axes = self.axes(np.array([0.0, 0.0, surface.height]), widening)
        half_angle = real(math.atan(abs(surface.slope)))
        return self.add(f"CONICAL_SURFACE('',{axes},{real(surface.radius)},{half_angle})")

    def _patch(self, patch: Patch) -> str:
        rail, order = patch.rails[0], len(patch.rails)
        poles = listed(map(self._poles, patch.rails), per_line=1)
        surface = f"{order - 1},{rail.degree},{poles},\n.UNSPECIFIED.,.F.,.F.,.F."
        counts, knots = _knots(rail)
        knotted = f"({order},{order}),{counts},(0.,1.),{knots},.UNSPECIFIED."
        if len(set(patch.weights)) == 1:
            return self.add(f"B_SPLINE_SURFACE_WITH_KNOTS('',{surface},{knotted})")
        rows = [_reals(np.full(len(rail.poles), weight)) for weight in patch.weights]
        return self.add(
            f"(BOUNDED_SURFACE() B_SPLINE_SURFACE({surface})\n"
            f"B_SPLINE_SURFACE_WITH_KNOTS({knotted}) GEOMETRIC_REPRESENTATION_ITEM()\n"
            f"RATIONAL_B_SPLINE_SURFACE({listed(rows, per_line=1)})\n"
            "REPRESENTATION_ITEM('') SURFACE())"
        )


def listed(items: Iterable[str], per_line: int = _PER_LINE) -> str:
    """In brackets, on short lines."""
    words = list(items)
    lines = [",".join(words[at : at + per_line]) for at in range(0, len(words), per_line)]
    return "(" + ",\n".join(lines) + ")"


def text(words: str) -> str:
    """A string in ASCII. All that a reader could take for syntax is given by its code."""
    return "'" + "".join(map(_character, words)) + "'"


def real(value: float) -> str:
    """With the decimal point that the format asks for, also before an exponent."""
    digits, mark, exponent = f"{value + 0.0:.15G}".partition("E")  # the sum has no -0
    return digits + ("" if "." in digits else ".") + mark + exponent


def _character(character: str) -> str:
    code = ord(character)
    if not character.isprintable():
        return " "
    if code < 128 and character not in "'\\;*":
        return character
    if code < 0x10000:
        return f"\\X2\\{code:04X}\\X0\\"
    return f"\\X4\\{code:08X}\\X0\\"


def _reals(values: Floats) -> str:
    return listed(map(real, values.tolist()))


def _flag(value: bool) -> str:
    return ".T." if value else ".F."


def _knots(spline: Spline) -> tuple[str, str]:
    """How often each counts, and the distinct ones."""
    knots, counts = np.unique(spline.knots, return_counts=True)
    return listed(map(str, counts)), _reals(knots)

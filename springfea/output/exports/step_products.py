"""A part as the text of a STEP file, by application protocol 214, in mm.

One solid is one product. Several are an assembly, in which each piece is a product that is stored
once and placed as often as it occurs.
"""

from dataclasses import dataclass
from datetime import UTC, datetime

import springfea
from springfea.geometry.parts.shapes import Part, Piece, Placement
from springfea.geometry.parts.solids import faces_of
from springfea.output.exports.step_entities import Entities, listed, text

_LONGEST_NAME = 200


@dataclass(frozen=True)
class _Product:
    """References to its definition, to its shape, and to the axes in that."""

    definition: str
    shape: str
    origin: str


def step_text(part: Part, name: str) -> str:
    """The whole file. The part's notes are in its description."""
    name, products = name[:_LONGEST_NAME], _Products()
    if [len(piece.placements) for piece in part.pieces] == [1]:
        products.add_solid(name, part.pieces[0])
    else:
        products.add_assembly(name, part.pieces)
    description = listed(map(text, ("A spring in its free state.", *part.notes)), per_line=1)
    program = text(f"springfea {springfea.__version__}")
    now = text(datetime.now(UTC).isoformat(timespec="seconds"))
    lines = [
        "ISO-10303-21;",
        "HEADER;",
        f"FILE_DESCRIPTION({description},'2;1');",
        f"FILE_NAME({text(name)},{now},(''),(''),{program},{program},'');",
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
        "ENDSEC;",
        "DATA;",
        *products.lines,
        "ENDSEC;",
        "END-ISO-10303-21;",
    ]
    return "\n".join(lines) + "\n"


class _Products(Entities):
    def __init__(self) -> None:
        super().__init__()
        application = self.add(
            "APPLICATION_CONTEXT('core data for automotive mechanical design processes')"
        )
        self.add(
            "APPLICATION_PROTOCOL_DEFINITION"
            f"('international standard','automotive_design',2000,{application})"
        )
        self._discipline = self.add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self._stage = self.add(
            f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"
        )
        self._units = [
            self.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"),
            self.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
            self.add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"),
        ]

    def add_solid(self, name: str, piece: Piece) -> _Product:
        solid = self.solid(name, faces_of(piece.shape))
        return self._product(name, "ADVANCED_BREP_SHAPE_REPRESENTATION", [solid])

    def add_assembly(self, name: str, pieces: tuple[Piece, ...]) -> None:
        copies = []
        for piece in pieces:
            product = self.add_solid(piece.name, piece)
            for number, placement in enumerate(piece.placements, start=1):
                own_name = f"{piece.name} {number}" if len(piece.placements) > 1 else piece.name
                copies.append((own_name, product, self._placed(placement)))
        whole = self._product(name, "SHAPE_REPRESENTATION", [axes for _, _, axes in copies])
        for own_name, product, axes in copies:
            self._add_copy(text(own_name), product, whole, axes)

    def _placed(self, placement: Placement) -> str:
        return self.axes(placement.shift, z=placement.turn[:, 2], x=placement.turn[:, 0])

    def _space(self) -> str:
        """The coordinates of one product."""
        uncertainty = self.add(
            "UNCERTAINTY_MEASURE_WITH_UNIT"
            f"(LENGTH_MEASURE(1.E-06),{self._units[0]},'distance_accuracy_value','')"
        )
        return self.add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)\n"
            f"GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT({listed(self._units)}) REPRESENTATION_CONTEXT('','3D'))"
        )

    def _product(self, name: str, representation: str, items: list[str]) -> _Product:
        origin = self._placed(Placement())
        shape = self.add(f"{representation}('',{listed([origin, *items])},{self._space()})")
        product = self.add(f"PRODUCT({text(name)},{text(name)},'',({self._discipline}))")
        self.add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        version = self.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = self.add(f"PRODUCT_DEFINITION('design','',{version},{self._stage})")
        aspect = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({aspect},{shape})")
        return _Product(definition, shape, origin)

    def _add_copy(self, name: str, product: _Product, whole: _Product, axes: str) -> None:
        usage = self.add(
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE"
            f"({name},{name},'',{whole.definition},{product.definition},$)"
        )
        aspect = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{usage})")
        move = self.add(f"ITEM_DEFINED_TRANSFORMATION('','',{product.origin},{axes})")
        relation = self.add(
            f"(REPRESENTATION_RELATIONSHIP('','',{product.shape},{whole.shape})\n"
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})\n"
            "SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        self.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{aspect})")

"""The form for correction factors, and the point that it states."""

from collections.abc import Mapping

from springfea.errors import InputError
from springfea.inputs.profile import SHAPED_BY, SHAPES, parse_polygon
from springfea.inputs.study.points import FACTORS, PARAMETERS
from springfea.inputs.units import NUMBER
from springfea.web.forms.documents import FieldError

SWEEPS = {"index": "index", "helix angle": "helix_degrees", "Poisson's ratio": "poisson_ratio"}
"""The parameters against which the factor can be plotted."""


def _slider(
    name: str, label: str, start: float, steps: tuple[float, float, float]
) -> dict[str, object]:
    """`steps` are its least value, its greatest, and one step. Others can be typed."""
    return {"name": name, "label": label, "start": f"{start:g}", "slider": steps}


def _choice(name: str, label: str, choices: tuple[str, ...]) -> dict[str, object]:
    return {"name": name, "label": label, "start": choices[0], "choices": choices}


_SHAPE = [
    _slider("aspect", "Height over width", 1, (0.25, 4, 0.05)),
    _slider("corner", "Corner radius over side", 0, (0, 0.5, 0.01)),
    _slider("bore", "Bore over diameter", 0.5, (0.05, 0.95, 0.05)),
    {"name": "polygon", "label": "Corners x,y", "start": "0,0 2,0.25 2,1.25 0,1.5", "wide": True},
]
_GROUPS = {
    "Section": [
        _choice("section", "Shape", SHAPES),
        *(field | {"sections": SHAPED_BY[str(field["name"])]} for field in _SHAPE),
    ],
    "Helix": [
        _slider("index", "Index C", 6, (2, 20, 0.1)),
        _slider("helix_degrees", "Helix angle α, °", 0, (0, 40, 0.5)),
        _slider("poisson_ratio", "Poisson's ratio ν", 0.3, (0, 0.49, 0.01)),
        _choice("ends", "Ends", ("free", "held")),
        _choice("plane", "Plane of the section", ("normal", "axial")),
    ],
    "Comparison": [
        _choice("factor", "Factor", FACTORS),
        _choice("against", "Plot against", tuple(SWEEPS)),
        {
            "name": "formula",
            "label": "Your expression",
            "wide": True,
            "example": "1 + 1.25/C + 0.875/C^2",
            "hint": "in C, alpha (in radians), nu, aspect, corner and bore",
        },
    ],
}
LAYOUT = [
    {"table": "", "title": title, "fields": [field | {"usual": True} for field in fields]}
    for title, fields in _GROUPS.items()
]
FIELDS = {str(field["name"]): field for fields in _GROUPS.values() for field in fields}
_PLAIN = {"aspect": 1.0, "corner": 0.0, "bore": 0.0}
"""Of a section that does not have the parameter. Its field is hidden."""


def numbers_of(texts: Mapping[str, str]) -> dict[str, float]:
    """The value of each of the PARAMETERS."""
    numbers = dict(_PLAIN)
    for name in PARAMETERS:
        if name in SHAPED_BY and texts.get("section") not in SHAPED_BY[name]:
            continue
        if name not in texts:
            raise FieldError(f"{FIELDS[name]['label']} is empty.\nFill it in.", [name])
        try:
            numbers[name] = NUMBER.read(
                texts[name].removesuffix("°" if "degrees" in name else ""), "mm"
            )
        except InputError as error:
            raise FieldError(str(error), [name]) from None
    return numbers


def corners_of(texts: Mapping[str, str]) -> tuple[tuple[float, float], ...]:
    """Those of a polygon; none for any other section."""
    if texts.get("section") not in SHAPED_BY["polygon"]:
        return ()
    try:
        return parse_polygon(texts.get("polygon", ""))
    except InputError as error:
        raise FieldError(str(error), ["polygon"]) from None


def choice_of(texts: Mapping[str, str], name: str) -> str:
    """One of the field's choices."""
    choices = FIELDS[name]["choices"]
    assert isinstance(choices, tuple)
    if texts.get(name) not in choices:
        raise FieldError(f"{FIELDS[name]['label']} is not chosen.\nChoose one.", [name])
    return texts[name]


def place_of(message: str) -> list[str]:
    """The field that a refusal of a point is about."""
    words = {"polygon": "polygon", "Poisson": "poisson_ratio", "helix angle": "helix_degrees"}
    words |= {name: name for name in ("index", "aspect", "corner", "bore")}
    cause = message.partition("\n")[0]
    return [name for word, name in words.items() if word in cause][:1]

"""Units: a closed list for each dimension. Inside, everything is N, mm, MPa, rad, s and tonne.

A general unit library reads `lb` as a mass, `Nm` as a yarn count and `mil` as an angle, and takes
longer to load than a spring takes to solve. The tests hold this list against pint.
"""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from springfea.errors import InputError, quote
from springfea.inputs.numbers import brief, fraction_of, split_number

SYSTEMS = ("mm", "inch")
_METRIC = (
    "mm",
    "metric",
    "metrisch",
    "métrique",
    "si",
    "millimetre",
    "millimeter",
    "millimetres",
    "millimeters",
)
_IMPERIAL = (
    "inch",
    "in",
    "inches",
    "us",
    "imperial",
    "english",
    "zoll",
    "pouces",
    "pulgadas",
    "pollici",
)
INCH = 25.4
GRAVITY = 9.80665
POUND = 0.45359237e-3
POUND_FORCE = POUND * GRAVITY * 1000
PSI = POUND_FORCE / INCH**2


def _spelled(*rows: tuple[str, float]) -> dict[str, float]:
    return {name: size for names, size in rows for name in names.split()}


def _times(first: Mapping[str, float], second: Mapping[str, float]) -> dict[str, float]:
    return {
        name: x * y for a, x in first.items() for b, y in second.items() for name in (a + b, b + a)
    }


def _per(top: Mapping[str, float], bottom: Mapping[str, float], power: int = 1) -> dict[str, float]:
    divisors = {
        f"/{name}{power if power > 1 else ''}": size**power for name, size in bottom.items()
    }
    return {a + b: x / y for a, x in top.items() for b, y in divisors.items()}


_LENGTHS = _spelled(("mm мм", 1), ("cm", 10), ("m", 1e3), ("in inch", INCH), ("ft", 12 * INCH))
_LONG_LENGTHS = _spelled(
    ("μm um micron microns", 1e-3),
    ("millimeter millimeters millimetre millimetres", 1),
    ("centimeter centimeters centimetre centimetres", 10),
    ("meter meters metre metres", 1e3),
    ("inches ins \" '' zoll pouce pouces pulgada pulgadas pollice pollici", INCH),
    ("thou mil mils", INCH / 1000),
    ("foot feet", 12 * INCH),
)
_FORCES = _spelled(
    ("n н newton newtons", 1),
    ("kn", 1e3),
    ("dan", 10),
    ("kgf kg kp", GRAVITY),
    ("gf", GRAVITY / 1000),
    ("lbf lb lbs pound pounds", POUND_FORCE),
    ("ozf oz", POUND_FORCE / 16),
    ("kip kips", POUND_FORCE * 1000),
)
_STRESSES = _spelled(
    ("pa", 1e-6),
    ("kpa", 1e-3),
    ("mpa мпа", 1),
    ("gpa", 1e3),
    ("psi", PSI),
    ("ksi kpsi", PSI * 1e3),
    ("mpsi msi", PSI * 1e6),
)
_ANGLES = _spelled(
    ("rad radian radians", 1),
    ("° deg degs degree degrees grad degré degrés grado grados gradi", math.pi / 180),
    ("turn turns rev revs revolution revolutions 360°", 2 * math.pi),
)
_MASSES = _spelled(("t tonne", 1), ("kg", 1e-3), ("g", 1e-6), ("lb lbs lbm", POUND))
_COUNTS = _spelled(
    ("coils coil turns turn leaves cycles pc pcs stk stück nombre unidades", 1),
    ("million mio", 1e6),
)
_TORQUES = _times(_FORCES, _LENGTHS)
_HALVINGS = (2, 4, 8, 16, 32, 64)
_PREFIXED = {"mN": 1e-3, "MN": 1e6, "GN": 1e9, "mJ": 1e-3}


_INCH_UNITS = re.compile(
    r"(?<!m)in|f(?:oo|ee)?t|lb|oz|pound|si$|kip|[\"']|^mils?$"
    r"|thou|zoll|pouce|pulg|polli|^(?:°|deg)?f$"
)


@lru_cache(maxsize=4096)
def _spelling(unit: str) -> str:
    """The same for all ways to write one unit."""
    return re.sub(
        r"[\s\-·⋅*.^()×]",
        "",
        unit.lower().replace(" per ", "/").replace("²", "2").replace("³", "3"),
    )


def is_inch_unit(unit: str) -> bool:
    """Whether a unit that we know belongs with inches and pounds."""
    return bool(_INCH_UNITS.search(_spelling(unit)))


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity: its unit inside, that of bare numbers in each system, and all others."""

    name: str
    internal: str
    metric: str
    inch: str
    sizes: Mapping[str, float] = field(repr=False, compare=False)

    def label(self, system: str) -> str:
        """The unit of a bare number in this system."""
        return self.inch if system == "inch" else self.metric

    def size(self, unit: str) -> float | None:
        """One `unit` in internal units, or None if it is no unit of this dimension."""
        scale = 1.0
        if unit[:2] in _PREFIXED and unit not in (
            "MNM",
            "MNMM",
        ):  # the one place where letter case matters
            scale, unit = _PREFIXED[unit[:2]], unit[1:]
        key = _spelling(unit)
        return scale * self.sizes[key] if key in self.sizes else None

    def scale(self, system: str) -> float:
        """The size of a bare 1 in internal units."""
        return self.size(self.label(system)) or 1.0

    def show(self, value: float, system: str, digits: int = 4) -> str:
        """A value in the system's unit, with that unit."""
        label = self.label(system)
        return (
            f"{brief(value / self.scale(system), digits)}{'' if label in ('', '°') else ' '}{label}"
        )

    def read(self, raw: object, system: str) -> float:
        """A bare number, or text with a number and perhaps a unit, in internal units."""
        if isinstance(raw, bool) or not isinstance(raw, int | float | str):
            raise InputError(
                f"{quote(raw)} is not a number.\n"
                f"Give a {self.name}, such as {self._example(system)}."
            )
        value, unit = split_number(raw) if isinstance(raw, str) else (raw, "")
        if not abs(value) < 1e30:
            raise InputError(
                f"{quote(raw)} is not a finite, ordinary number.\n"
                f"Give a {self.name} of a real spring."
            )
        size = self.size(unit) if unit else self.scale(system)
        if size is None and re.match(r"(?:[-–…]|\.\.\.?|to )\s*\d", unit):
            raise InputError(f"{quote(raw)} is a range.\nGive one value; of a strength, the least.")
        if size is None:
            other = next((d.name for d in DIMENSIONS if d.size(unit)), None)
            cause = (
                f"{quote(raw)} is a {other}, not a {self.name}"
                if other
                else f"{quote(unit)} is no known unit"
            )
            raise InputError(f"{cause}.\nGive a {self.name}, such as {self._example(system)}.")
        if isinstance(raw, str) and (fraction := fraction_of(raw)):
            self._check_fraction(raw, fraction, unit, system)
        return value * size

    def _check_fraction(
        self, text: str, fraction: tuple[int, int, int], unit: str, system: str
    ) -> None:
        """A slash more often parts two values, except in inches, pounds and turns."""
        whole, top, bottom = fraction
        is_inch = is_inch_unit(unit or self.label(system))
        if self.name == "length" and is_inch and (top < bottom or bottom in _HALVINGS):
            return
        is_simple = top < bottom and math.gcd(top, bottom) == 1 and bottom in (2, 3, 4, 8, 16)
        has_no_system = self.metric == self.inch
        if is_simple and (is_inch or has_no_system or (unit and (whole or "/" not in text))):
            return
        if self.name == "length" and bottom in _HALVINGS and not unit:
            raise InputError(
                f"{quote(text)} would be a fraction of a millimetre.\n"
                f'For inches, write "{text} in".'
            )
        raise InputError(
            f"{quote(text)} could be two values, or a fraction that is not of an inch.\n"
            "Give one number, in decimals. The two ends of a cycle go in two keys, "
            "such as min_force and force."
        )

    def _example(self, system: str) -> str:
        return f'"5 {self.label(system)}"' if self.label(system) else "5"


class Temperature(Dimension):
    """In °C. Its scales do not share a zero."""

    def show(self, value: float, system: str, digits: int = 4) -> str:
        """A value in the system's unit, with that unit."""
        return (
            f"{brief(value * 1.8 + 32 if system == 'inch' else value, digits)} {self.label(system)}"
        )

    def read(self, raw: object, system: str) -> float:
        """In internal units."""
        value = super().read(raw, system)
        unit = ((isinstance(raw, str) and split_number(raw)[1]) or self.label(system)).lower()
        return value - (32 / 1.8 if "f" in unit else 273.15 if "k" in unit else 0)


NUMBER = Dimension("plain number", "", "", "", {"%": 0.01})
COUNT = Dimension("count", "", "", "", _COUNTS)
LENGTH = Dimension("length", "mm", "mm", "in", _LENGTHS | _LONG_LENGTHS)
AREA = Dimension(
    "area", "mm2", "mm2", "in2", {f"{name}2": size**2 for name, size in _LENGTHS.items()}
)
VOLUME = Dimension(
    "volume", "mm3", "mm3", "in3", {f"{name}3": size**3 for name, size in _LENGTHS.items()}
)
FORCE = Dimension("force", "N", "N", "lbf", _FORCES)
STRESS = Dimension("stress", "MPa", "MPa", "psi", _STRESSES | _per(_FORCES, _LENGTHS, 2))
RATE = Dimension("force per length", "N/mm", "N/mm", "lbf/in", _per(_FORCES, _LENGTHS))
TORQUE = Dimension("torque", "N mm", "N mm", "lbf in", _TORQUES)
ENERGY = Dimension("quantity of energy", "N mm", "N mm", "lbf in", _TORQUES | {"j": 1e3, "kj": 1e6})
ANGLE = Dimension("turning angle", "rad", "°", "°", _ANGLES)
TORSION_RATE = Dimension(
    "torque per angle", "N mm/rad", "N mm/°", "lbf in/°", _per(_TORQUES, _ANGLES)
)
DENSITY = Dimension("density", "t/mm3", "kg/m3", "lb/in3", _per(_MASSES, _LENGTHS | {"dm": 100}, 3))
MASS = Dimension("mass", "t", "kg", "lb", _MASSES)
SPECIFIC_ENERGY = Dimension(
    "energy per mass", "N mm/t", "J/kg", "lbf in/lb", _per(ENERGY.sizes, _MASSES)
)
SPEED = Dimension(
    "speed", "mm/s", "m/s", "in/s", _per(_LENGTHS, {"s": 1}) | {"km/h": 1e6 / 3600, "mph": 447.04}
)
FREQUENCY = Dimension(
    "frequency",
    "Hz",
    "Hz",
    "Hz",
    _spelled(
        ("hz /s 1/s cps", 1),
        ("khz", 1e3),
        ("rpm cpm /min 1/min u/min r/min rev/min tr/min", 1 / 60),
        ("rad/s", 0.5 / math.pi),
    ),
)
TEMPERATURE = Temperature(
    "temperature", "°C", "°C", "°F", _spelled(("°c c degc k", 1), ("°f f degf", 1 / 1.8))
)
DIMENSIONS = (
    TEMPERATURE,
    LENGTH,
    FORCE,
    STRESS,
    RATE,
    TORQUE,
    ENERGY,
    ANGLE,
    TORSION_RATE,
    DENSITY,
    MASS,
    SPECIFIC_ENERGY,
    SPEED,
    FREQUENCY,
    NUMBER,
    COUNT,
)
BY_INTERNAL_UNIT = {dimension.internal: dimension for dimension in DIMENSIONS}


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """Whether `text` is a unit of any dimension."""
    return any(dimension.size(text) for dimension in DIMENSIONS)


def find_system(text: str) -> str | None:
    """`mm` or `inch`, from any usual name for them or a list of their units, as in "N, mm"."""
    words = (
        re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).lower())
        if len(text) < 40
        else []
    )
    if words and all(word in (*_METRIC, "n", "mpa") for word in words) and words != ["n"]:
        return "mm"
    if (
        words
        and all(word in (*_IMPERIAL, "lb", "lbf", "lbs", "psi") for word in words)
        and set(words) & set(_IMPERIAL)
    ):
        return "inch"
    return None


def read_system(raw: object) -> str:
    """The system of units that a file or a row names."""
    system = find_system(str(raw))
    if system is None:
        raise InputError(f'units {quote(raw)} is not a system of units.\nUse "mm" or "inch".')
    return system

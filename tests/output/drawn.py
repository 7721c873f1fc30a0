"""A drawing read back from its SVG, with nothing of the code that made it.

Points are complex, as in the file: y runs down.
"""

import cmath
import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import numpy as np
from PIL import ImageFont

SVG = "{http://www.w3.org/2000/svg}"


@cache
def widest_usual_font():
    return ImageFont.truetype(Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf"), 1000)


def polylines(path):
    """Each is (points,), and ends at its start if it is closed."""
    for part in path.get("d").split("M")[1:]:
        points = [complex(*map(float, pair.split(","))) for pair in part.strip("Z").split()]
        yield np.array(points + points[:1] if part.endswith("Z") else points)


@dataclass
class Box:
    """Of a text: from `origin` in the unit `direction`, and `size` along and across that."""

    origin: complex
    direction: complex
    size: complex

    @property
    def outline(self):
        corners = np.array([0, self.size.real, self.size, 1j * self.size.imag, 0])
        return self.origin + self.direction * corners

    def is_entered(self, starts, ends):
        """By any of these segments: whether something is left when they are clipped to it."""
        start, step = (starts - self.origin) / self.direction, (ends - starts) / self.direction
        enters, leaves = 0.0, 1.0
        for part in (np.real, np.imag):
            rate = np.where(part(step) == 0, 1e-12, part(step))
            low = -part(start) / rate
            high = (part(self.size) - part(start)) / rate
            enters = np.maximum(enters, np.minimum(low, high))
            leaves = np.minimum(leaves, np.maximum(low, high))
        return bool(np.any(enters < leaves))


def text_box(text, font_size):
    width = widest_usual_font().getlength(text.text) * font_size / 1000
    turn = re.match(r"rotate\((\S+)", text.get("transform", "rotate(0"))
    direction = cmath.rect(1, math.radians(float(turn[1])))
    behind = {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")] * width
    anchor = complex(float(text.get("x")), float(text.get("y")))
    origin = anchor - direction * complex(behind, 0.78 * font_size)
    return Box(origin, direction, complex(width, 0.95 * font_size))


@dataclass
class Dimension:
    keys: list
    text: str
    box: Box
    lines: list

    @property
    def numbers(self):
        return [float(number) for number in re.findall(r"\d+\.?\d*(?:e[-+]?\d+)?", self.text)]

    @property
    def is_distance(self):
        return len(self.lines) == 3

    @property
    def span(self):
        """Between its extension lines."""
        first, second, (start, end) = self.lines
        return abs(((second[0] - first[0]) * (end - start).conjugate()).real) / abs(end - start)

    def places(self, part):
        """The x or the y of its two extension lines."""
        return sorted(part(line[0]) for line in self.lines[:2])


class Drawn:
    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        self.size = complex(*map(float, self.root.get("viewBox").split()[2:]))
        self.views = self.root.findall(f"{SVG}g[@class='view']")
        self.dimensions = []
        for group in self.root.findall(f"{SVG}g[@class='dimension']"):
            text = group.find(f"{SVG}text")
            box = text_box(text, float(self.root.get("font-size")))
            lines = [line for path in group.findall("*[@stroke]") for line in polylines(path)]
            self.dimensions.append(Dimension(group.get("data-keys").split(), text.text, box, lines))

    def showing(self, key):
        return [dimension for dimension in self.dimensions if key in dimension.keys]

    def faces(self, view=0):
        """The filled outlines of a view, from the back to the front."""
        return [line for path in self.views[view].findall("*[@fill]") for line in polylines(path)]

    def bands(self, view=0):
        """The middle line and the width of each, between the middles of its outlines."""
        outline = float(self.views[view].get("stroke-width"))
        paths = [path for path in self.views[view] if not {"fill", "stroke"} & set(path.attrib)]
        return [
            (next(polylines(path)), float(path.get("stroke-width")) - outline) for path in paths
        ]

    def extremes(self, part, view=0):
        """The least and the largest x or y of the faces."""
        values = part(np.concatenate(self.faces(view)))
        return [values.min(), values.max()]

    def segments(self):
        """The starts, the ends and the half widths of all that are drawn."""
        lines, margins = [], []
        for path in self.root.iter(f"{SVG}path"):
            for line in polylines(path):
                lines.append(line)
                margins += [float(path.get("stroke-width", 1)) / 2] * (len(line) - 1)
        starts = np.concatenate([line[:-1] for line in lines])
        return starts, np.concatenate([line[1:] for line in lines]), np.array(margins)

    def faults(self):
        """Each text that meets a line or another text, and whatever leaves the frame."""
        starts, ends, margins = self.segments()
        aside = margins * 1j * np.exp(1j * np.angle(ends - starts))
        starts, ends = (np.concatenate([at, at + aside, at - aside]) for at in (starts, ends))
        outlines = [dimension.box.outline for dimension in self.dimensions]
        found = []
        for number, dimension in enumerate(self.dimensions):
            if dimension.box.is_entered(starts, ends):
                found.append(f"a line crosses {dimension.text}")
            others = np.delete(outlines, number, axis=0)
            if dimension.box.is_entered(others[:, :-1].ravel(), others[:, 1:].ravel()):
                found.append(f"a text overlaps {dimension.text}")
        points = np.concatenate([starts, ends, *outlines])
        room = np.minimum(points.view(float), (self.size - points).view(float))
        return [*found, "it is clipped"] if room.min() < 0.5 else found

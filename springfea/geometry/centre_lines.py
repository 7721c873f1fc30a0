"""A wire's centre line: exact curves, end to end, cut into slices.

A place on the line counts slices from its start, so 2.5 is the middle of the third slice. The line
is smooth within each slice. Its curvature may jump at the joints, which are the whole places.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import accumulate

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.paths import REFLECTION, Path, helix

Curve = Callable[[Floats], Path]
"""Gives the points at any values (points,) of its own parameter."""

_NUDGE = 1e-4
"""Of a central difference: as a part of a slice, and at most in the curve's own parameter."""
_ABOUT_X = np.diag([1.0, -1.0, -1.0])


@dataclass(frozen=True, eq=False)
class _Piece:
    """A curve between the values `joints` of its parameter, turned and then shifted in space.

    Its frames are also multiplied from the right by `relabel`.
    """

    curve: Curve
    joints: Floats
    turn: Floats = field(default_factory=lambda: np.eye(3))
    shift: Floats = field(default_factory=lambda: np.zeros(3))
    relabel: Floats = field(default_factory=lambda: np.eye(3))

    @property
    def slices(self) -> int:
        return len(self.joints) - 1

    def at(self, places: Floats) -> Path:
        own = self.curve(np.interp(places, np.arange(len(self.joints)), self.joints))
        return Path(own.origins @ self.turn.T + self.shift, self.turn @ own.frames @ self.relabel)


@dataclass(frozen=True, eq=False)
class CentreLine:
    """Make one with `along` or `coiled`, and go on with `then` or `join`."""

    pieces: tuple[_Piece, ...]

    @cached_property
    def slices(self) -> int:
        """Their number."""
        return sum(piece.slices for piece in self.pieces)

    def at(self, places: Floats) -> Path:
        """The points and frames at `places` (points,)."""
        if len(self.pieces) == 1:
            return self.pieces[0].at(places)
        starts = [0, *self.breaks()]
        owners = np.searchsorted(starts[1:], places, side="right")
        origins, frames = np.empty((len(places), 3)), np.empty((len(places), 3, 3))
        for number in np.flatnonzero(np.bincount(owners)):
            own = owners == number
            path = self.pieces[number].at(places[own] - starts[number])
            origins[own], frames[own] = path.origins, path.frames
        return Path(origins, frames)

    def with_rates(self, places: Floats) -> tuple[Path, Floats]:
        """Also how fast the frame moves and turns from place to place: (points, 6), in itself.

        The places must lie inside slices.
        """
        spans = np.abs(np.concatenate([np.diff(piece.joints) for piece in self.pieces]))
        nudges = _NUDGE / np.maximum(spans[places.astype(int)], 1)
        around = self.at(np.concatenate([places - nudges, places, places + nudges]))
        behind, origins, ahead = around.origins.reshape(3, -1, 3)
        frames_behind, frames, frames_ahead = around.frames.reshape(3, -1, 3, 3)
        moving = np.einsum("pij,pi->pj", frames, ahead - behind)
        turn = frames_behind.swapaxes(1, 2) @ frames_ahead
        turning = (turn - turn.swapaxes(1, 2))[:, [2, 0, 1], [1, 2, 0]] / 2
        return Path(origins, frames), np.hstack([moving, turning]) / (2 * nudges[:, None])

    def moved(self, rotation: Floats, shift: Floats) -> "CentreLine":
        """Turned about the origin by `rotation` (3, 3), then moved by `shift` (3,)."""
        return CentreLine(
            tuple(
                replace(piece, turn=rotation @ piece.turn, shift=rotation @ piece.shift + shift)
                for piece in self.pieces
            )
        )

    def mirrored(self) -> "CentreLine":
        """The other hand: reflected in the plane y = 0, with the frames kept right-handed."""
        pieces = self.moved(REFLECTION, np.zeros(3)).pieces
        return CentreLine(tuple(replace(own, relabel=own.relabel @ REFLECTION) for own in pieces))

    def backwards(self) -> "CentreLine":
        """The same line from its other end. The section keeps its x."""
        return CentreLine(
            tuple(
                replace(piece, joints=piece.joints[::-1], relabel=piece.relabel @ _ABOUT_X)
                for piece in reversed(self.pieces)
            )
        )

    def part(self, slices: range) -> "CentreLine":
        """Of these slices only."""
        kept, start = [], 0
        for piece in self.pieces:
            first, last = max(slices.start - start, 0), min(slices.stop - start, piece.slices)
            if first < last:
                kept.append(replace(piece, joints=piece.joints[first : last + 1]))
            start += piece.slices
        return CentreLine(tuple(kept))

    def uncut(self) -> "CentreLine":
        """With each of its curves as one slice."""
        return CentreLine(tuple(replace(own, joints=own.joints[[0, -1]]) for own in self.pieces))

    def breaks(self) -> list[int]:
        """The joints at which one curve ends and the next begins."""
        return list(accumulate(piece.slices for piece in self.pieces[:-1]))

    def longer(self, parts: Floats) -> "CentreLine":
        """With one more slice of its curve at each end: these `parts` (2,) of the one there."""
        pieces = list(self.pieces)
        for end, part in zip((0, -1), parts):
            joints = pieces[end].joints
            further = joints[end] + part * (joints[end] - joints[1 if end == 0 else -2])
            longer = np.append(further, joints) if end == 0 else np.append(joints, further)
            pieces[end] = replace(pieces[end], joints=longer)
        return CentreLine(tuple(pieces))

    def onward(self, line: "CentreLine") -> "CentreLine":
        """The other line, moved so that it begins where this one ends."""
        last = self.pieces[-1]
        end, start = last.at(np.array([last.slices])), line.pieces[0].at(np.zeros(1))
        rotation = end.frames[0] @ start.frames[0].T
        return line.moved(rotation, shift=end.origins[0] - rotation @ start.origins[0])

    def then(self, line: "CentreLine") -> "CentreLine":
        """Continued by the other line."""
        return join(self, self.onward(line))


def along(curve: Curve, joints: Floats) -> CentreLine:
    """A curve, cut at these values (slices + 1,) of its parameter."""
    return CentreLine((_Piece(curve, joints),))


def coiled(angles: Floats, radius: float, pitch: float, growth: float = 0.0) -> CentreLine:
    """`paths.helix`, cut at these angles."""
    return along(partial(helix, radius=radius, pitch=pitch, growth=growth), angles)


def join(*lines: CentreLine) -> CentreLine:
    """Lines that each begin where the one before ends."""
    return CentreLine(tuple(piece for line in lines for piece in line.pieces))

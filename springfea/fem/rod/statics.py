"""Equilibrium of a rod in restraints that move with a travel.

The total energy is the rod's, plus k gap²/2 for each closed restraint. Newton's method minimises
it, and the active set of closed contacts is updated in each iteration. With G = ∂gaps/∂u:

    (K_rod + K_geometric + Gᵀ k G) Δu = -(f_rod + Gᵀ k gaps)

An equilibrium is stable if that tangent is positive definite. The effort is the derivative of the
energy by the travel, and the rate is that of the effort.

A step starts along the path's tangent. The active set and K_geometric are those of the gaps and
wrenches that the last linearisation predicts. The true ones are off to second order, which in so
stiff a wire and contact is more than the load itself. The residual has the true ones, and a state
is accepted only where the two have met.

Two stable states do not make the path between them stable. Where a contact opens, the tangent loses
stiffness at a stroke, and the next contact to close may restore it. But a contact only adds
stiffness. So a step is taken as stable if the tangents at both its ends are definite with only the
contacts that last through it. Any other step is bisected, until it passes or meets the instability.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Flags, Floats, SparseFactors
from springfea.fem.bands import SymmetricBlocks
from springfea.fem.poses import exponential
from springfea.fem.rod.elements import Linearised, Rod
from springfea.fem.rod.restraints import Restraints, Slopes
from springfea.fem.rod.tangent import Tangent, factorise_tangent
from springfea.fem.roots import root_between
from springfea.fem.stepping import LoadPath, StepError

MOST_ITERATIONS = 300
"""Where a long coil goes solid, a thousand contacts settle a few at a time.

A shorter step does not help with that.
"""
_CAUTIOUS_ITERATIONS = 8
"""In these, a stretch that overlaps closes only at its deepest. Later ones search along a line."""
_MOST_UNSTABLE_ITERATIONS = 10
"""If so many find no equilibrium, stable or not, then none is near and the rod snaps."""
_PRESTRESS_SHARES = (0.97, 0.9, 0.7, 0.4, 0.0)
"""The parts of K_geometric that are tried in turn, for a definite tangent during a snap."""
_FINEST_STEP = 1 / 256
"""Of the short step: where bisection ends, and the rod may snap.

An unstable stretch that is narrower than that may be missed.
"""
_SETTLED = 1e-12
"""The energy that a further iteration could release, over that stored."""
_MOST_SOFTENING = 0.1
"""The part of the rate that a long step may lose."""
_LEAST_KEPT = 0.99
"""The part of the effort that must outlast a snap. A larger drop is taken for buckling."""
_BUCKLES = "the spring turns unstable there, and buckles"
_NOT_CONVERGED = "the iterations did not converge"

Moving = Callable[[float], Restraints]
"""Gives the restraints at a travel."""


@dataclass(frozen=True, eq=False)
class _Trial:
    """`poses` (nodes, 4, 4), with the predicted `gaps` (gaps,) and `wrenches` (elements, 6)."""

    poses: Floats
    gaps: Floats
    wrenches: Floats


@dataclass(frozen=True, eq=False)
class _Line:
    """A direction from `start`: `twists` (nodes, 6), and what they change to first order."""

    start: _Trial
    twists: Floats
    gap_changes: Floats
    wrench_changes: Floats

    def at(self, distance: float) -> _Trial:
        """Raises StepError if a node turns by a radian or more, or by what is not a number."""
        if not distance * np.abs(self.twists[:, 3:]).max() < 1:
            raise StepError(_NOT_CONVERGED)
        return _Trial(
            poses=self.start.poses @ exponential(distance * self.twists),
            gaps=self.start.gaps + distance * self.gap_changes,
            wrenches=self.start.wrenches + distance * self.wrench_changes,
        )


@dataclass(frozen=True, eq=False)
class RodState:
    """`effort` does work on `travel`, and `rate` is its slope there.

    `poses` is (nodes, 4, 4). `forces` and `closed` (gaps,) are those of the restraints.
    `onward` is the path's tangent, for a unit of travel, and `tangent` is the stiffness.
    At rest they are not known.
    """

    travel: float
    effort: float
    rate: float
    energy: float
    poses: Floats
    forces: Floats
    closed: Flags
    onward: _Line | None
    tangent: Tangent | None


def rod_path(rod: Rod, restraints: Moving, short_step: float = math.inf) -> LoadPath[RodState]:
    """A new load path from rest, where the contacts that just touch count as closed.

    A rate that falls fast is a sign of buckling, so such a step is cut until it is no longer than
    `short_step`. That also scales the search for unstable stretches; without it there is none.
    """
    at_rest = restraints(0.0)
    touching = at_rest.gaps(rod.rest) < 1e-9 * rod.lengths.mean()
    start = RodState(
        travel=0.0,
        effort=0.0,
        rate=0.0,
        energy=0.0,
        poses=rod.rest,
        forces=np.zeros(len(touching)),
        closed=at_rest.pulls | touching,
        onward=None,
        tangent=None,
    )
    return LoadPath(start, _Stepper(rod, restraints, at_rest.pulls, short_step).step)


class _SnapError(StepError):
    """No equilibrium is near, and the step was too long to look for a farther one."""


class _Stepper:
    """Takes the steps of one path, and bisects those that may hide an instability."""

    def __init__(self, rod: Rod, moving: Moving, pulls: Flags, short_step: float) -> None:
        self._rod, self._moving, self._pulls, self._short_step = rod, moving, pulls, short_step
        self._buckles_at = math.inf

    def step(self, start: RodState, travel: float) -> RodState:
        """Raises StepError if the step must be cut, as must any past a known instability."""
        if start.travel < self._buckles_at <= travel:
            raise StepError(_BUCKLES)
        length = travel - start.travel
        is_finest = length <= _FINEST_STEP * self._short_step
        try:
            end = _step(self._rod, self._moving, start, travel, may_snap=is_finest)
        except _SnapError:
            return self.step(self.step(start, start.travel + length / 2), travel)
        except StepError as error:
            if str(error) == _BUCKLES and is_finest and math.isfinite(self._short_step):
                self._buckles_at = travel
            raise
        has_softened = start.rate - end.rate > _MOST_SOFTENING * abs(start.rate)
        if has_softened and length > self._short_step:
            raise StepError("the rate falls too fast to be followed")
        if is_finest or _is_stable_between(start, end, self._pulls):
            return end
        middle = self.step(start, start.travel + length / 2)
        return end if _is_stable_between(middle, end, self._pulls) else self.step(middle, travel)


def _is_stable_between(start: RodState, end: RodState, pulls: Flags) -> bool:
    """Whether both ends of a step are stable on just the contacts that last through it.

    A contact lasts if it is closed at both ends, unless the path's tangents from both ends open it:
    a gap that rises and falls again stays under each of the two.
    Those that `pulls` (gaps,) marks always last. A step from rest has no tangent to be judged by.
    """
    if not (start.onward and start.tangent and end.onward and end.tangent):
        return True
    length = end.travel - start.travel
    ahead = start.onward.start.gaps + length * start.onward.gap_changes
    behind = end.onward.start.gaps - length * end.onward.gap_changes
    lasting = start.closed & end.closed & (pulls | (np.minimum(ahead, behind) < 0))
    return all(
        np.array_equal(lasting, closed) or tangent.is_definite_with(lasting)
        for closed, tangent in ((end.closed, end.tangent), (start.closed, start.tangent))
    )


@dataclass(frozen=True, eq=False)
class _Iteration:
    """The rod and its `closed` restraints about one trial, and Newton's `step` from there.

    `release` is twice the energy that the step would set free.
    """

    restraints: Restraints
    about: Linearised
    hessian: SymmetricBlocks
    slopes: Slopes
    closed: Flags
    factors: SparseFactors
    stable: bool
    energy: float
    release: float
    step: _Line


def _step(rod: Rod, moving: Moving, start: RodState, travel: float, *, may_snap: bool) -> RodState:
    restraints = moving(travel)
    if start.onward:
        trial = start.onward.at(travel - start.travel)
    else:
        unloaded = _Trial(rod.rest, np.zeros_like(start.forces), np.zeros_like(rod.rest_twists))
        trial = _iterate(rod, restraints, unloaded, start.closed, start.closed).step.at(1)
    closed = start.closed
    unstable_iterations = 0
    for number in range(MOST_ITERATIONS):
        is_cautious = number < _CAUTIOUS_ITERATIONS
        closed_before, closed = closed, restraints.closed(trial.gaps)
        if is_cautious:
            closed = _deepest_only(closed, closed_before, trial.gaps)
        now = _iterate(rod, restraints, trial, closed, closed_before)

        has_changed = bool((closed != closed_before).any())
        unstable_iterations += not now.stable
        if not now.stable and unstable_iterations > _MOST_UNSTABLE_ITERATIONS:
            # An unstable equilibrium that a snap comes by is not on the path, so it is passed.
            if not may_snap:
                raise _SnapError(_NOT_CONVERGED)
            now = _downhill(rod, restraints, trial, closed, closed_before)
        elif _has_settled(now, has_changed):
            state = _equilibrium(rod, moving, travel, now)
            has_collapsed = unstable_iterations > 0 and state.effort < _LEAST_KEPT * start.effort
            if has_collapsed or not now.stable:
                raise StepError(_BUCKLES)
            return state
        trial = now.step.at(_line_search(now) if now.stable and not is_cautious else 1.0)
    raise StepError(_NOT_CONVERGED)


def _downhill(
    rod: Rod, restraints: Restraints, trial: _Trial, closed: Flags, closed_before: Flags
) -> _Iteration:
    """An iteration with so much less of K_geometric that its step lowers the energy.

    Where an end turn rocks over onto another contact, Newton's own steps run in a circle.
    """
    for share in _PRESTRESS_SHARES:
        relieved = _Trial(trial.poses, share * trial.gaps, share * trial.wrenches)
        now = _iterate(rod, restraints, relieved, closed, closed_before)
        if now.stable:
            break
    return now


def _has_settled(now: _Iteration, has_changed: bool) -> bool:
    """Next to no energy may be left to release, nor lie in contacts that are wrongly set."""
    restraints, gaps = now.restraints, now.step.start.gaps
    mistaken = restraints.closed(gaps) != now.closed
    misplaced = restraints.stiffness[mistaken] @ gaps[mistaken] ** 2
    tolerance = _SETTLED * now.energy
    if has_changed or mistaken.any():
        tolerance *= 1e-3
    return bool(abs(now.release) + misplaced < tolerance)


def _deepest_only(closed: Flags, closed_before: Flags, gaps: Floats) -> Flags:
    """`closed`, less the new contacts that have a new and deeper one next to them in the list.

    Where a step drives a stretch of wire into its neighbour, a push at the deepest place mostly
    clears it all. Were it all closed, it would peel off again by a few contacts an iteration.
    """
    depths = np.where(closed & ~closed_before, -gaps, 0)
    is_outdone = np.zeros_like(closed)
    is_outdone[1:] = depths[:-1] > depths[1:]
    is_outdone[:-1] |= depths[1:] > depths[:-1]
    return closed & (closed_before | ~is_outdone)


def _iterate(
    rod: Rod, restraints: Restraints, trial: _Trial, closed: Flags, closed_before: Flags
) -> _Iteration:
    """`closed_before` are the restraints with which the trial was predicted."""
    poses = trial.poses
    gaps = restraints.gaps(poses)
    penalties = restraints.stiffness * closed
    slopes = restraints.slopes(poses, closed)
    about = rod.linearised(poses, carried=trial.wrenches)
    predicted_forces = -restraints.stiffness * closed_before * trial.gaps
    hessian = about.hessian + restraints.curvature(poses, predicted_forces)
    residual = about.gradient + slopes.to_nodes(penalties * gaps, len(poses))
    try:
        factors, stable = factorise_tangent(hessian, slopes, penalties)
    except RuntimeError as singular:
        raise StepError(_NOT_CONVERGED) from singular
    twists = -factors.solve(residual.ravel()).reshape(-1, 6)
    step = _Line(
        start=_Trial(poses, gaps, about.wrenches),
        twists=twists,
        gap_changes=restraints.gap_changes(poses, twists),
        wrench_changes=rod.wrench_changes(about, twists),
    )
    return _Iteration(
        restraints=restraints,
        about=about,
        hessian=hessian,
        slopes=slopes,
        closed=closed,
        factors=factors,
        stable=stable,
        energy=float(about.energy + penalties @ gaps**2 / 2),
        release=-float(np.vdot(twists, residual)),
        step=step,
    )


def _equilibrium(rod: Rod, moving: Moving, travel: float, last: _Iteration) -> RodState:
    """The state at which the iterations have settled, with its derivatives by the travel."""
    restraints, settled = last.restraints, last.step.start
    penalties = restraints.stiffness * last.closed
    forces = -penalties * (settled.gaps + last.step.gap_changes)
    gap_rates = _gap_rates(moving, settled.poses, travel)
    force_rates = last.slopes.to_nodes(penalties * gap_rates, len(settled.poses))
    velocities = -last.factors.solve(force_rates.ravel()).reshape(-1, 6)
    onward = _Line(
        start=settled,
        twists=velocities,
        gap_changes=gap_rates + restraints.gap_changes(settled.poses, velocities),
        wrench_changes=rod.wrench_changes(last.about, velocities),
    )
    return RodState(
        travel=travel,
        effort=float(-forces @ gap_rates),
        rate=float(penalties @ gap_rates**2 + np.vdot(force_rates, velocities)),
        energy=last.energy,
        poses=settled.poses,
        forces=forces,
        closed=last.closed,
        onward=onward,
        tangent=Tangent(last.hessian, last.slopes, penalties),
    )


def _gap_rates(moving: Moving, poses: Floats, travel: float) -> Floats:
    """(gaps,): their derivative by the travel with the rod held still, by central differences."""
    nudge = 1e-4 * travel
    ahead = moving(travel + nudge).gaps(poses)
    behind = moving(travel - nudge).gaps(poses)
    return (ahead - behind) / (2 * nudge)


def _line_search(now: _Iteration) -> float:
    """The part of Newton's step at which the linearised energy is least.

    It stops contacts from opening and closing by turns.
    """
    restraints, step = now.restraints, now.step
    rod_slope = np.vdot(now.about.gradient, step.twists)
    rod_curvature = now.hessian.quadratic_form(step.twists)

    def slope_at(part: float) -> float:
        gaps = step.start.gaps + part * step.gap_changes
        penalty_slope = (restraints.stiffness * restraints.closed(gaps) * gaps) @ step.gap_changes
        return float(rod_slope + rod_curvature * part + penalty_slope)

    if not slope_at(0) < 0 < slope_at(1):
        return 1.0
    return root_between(slope_at, 0, 1, tolerance=1e-9)

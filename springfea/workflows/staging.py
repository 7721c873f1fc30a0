"""The solids of a verification, each with the staging that its kind gives it."""

from collections.abc import Iterator, Mapping

from springfea.compare.result import Result
from springfea.descriptions.staging import Staging, Subject, staged, staging_of, tracks_of
from springfea.fem.field import Field
from springfea.inputs.spec import AnyCase
from springfea.kinds import load_optional


class StagedSolids(Mapping[str, Field]):
    """Each is staged when it is first wanted. A result without a `case` has `saved` stagings."""

    def __init__(
        self,
        result: Result,
        case: AnyCase | None,
        solids: Mapping[str, Field],
        saved: Mapping[str, Staging],
    ) -> None:
        self._result, self._case, self._solids = result, case, solids
        self._saved = saved
        self._made: dict[str, Field] = {}

    def __getitem__(self, name: str) -> Field:
        if name not in self._made:
            field = self._solids[name]
            self._made[name] = staged(field, self._saved.get(name) or self._stage(name, field))
        return self._made[name]

    def __contains__(self, name: object) -> bool:
        return name in self._solids

    def __iter__(self) -> Iterator[str]:
        return iter(self._solids)

    def __len__(self) -> int:
        return len(self._solids)

    def _stage(self, name: str, field: Field) -> Staging:
        stage = load_optional(self._case.kind, "staging", "stage") if self._case else None
        if self._case is None or stage is None:
            return Staging()
        if name == "modes":  # it has no load, and supports of its own
            return Staging(attitude=staging_of(self["ideal"]).attitude)
        action, is_mounted = self._case.load.action, name == "mounted"
        model = name if is_mounted else None
        heights = field.points[:, 2]
        subject = Subject(
            is_mounted=is_mounted,
            effort=self._result.estimate(action.effort, model).value,
            travel=self._result.estimate(action.travel, model).value,
            tracks=tracks_of(field),
            heights=(float(heights.min()), float(heights.max())),
        )
        return stage(self._case.problem, subject)

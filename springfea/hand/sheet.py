"""One run of a hand calculation, in which any line can be given another value or another way."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from springfea.hand.steps import Step, Way


@dataclass
class Sheet:
    """A line is worked out when it is first asked for.

    `values` stand in place of lines and givens, `ways` in place of the default ones, and `factors`
    multiply the outcome.
    """

    steps: Mapping[str, Step]
    givens: Mapping[str, float]
    values: Mapping[str, float] = field(default_factory=dict)
    ways: Mapping[str, Way] = field(default_factory=dict)
    factors: Mapping[str, float] = field(default_factory=dict)
    _found: dict[str, float] = field(default_factory=dict, init=False, repr=False)

    def __contains__(self, name: str) -> bool:
        return name in self.steps or name in self.givens

    def __getitem__(self, name: str) -> float:
        if name not in self._found:
            way = self.way_of(name)
            if way:
                value = way.formula.function(**self.arguments_of(way))
            else:
                value = self.values[name] if name in self.values else self.givens[name]
            self._found[name] = value * self.factors.get(name, 1.0)
        return self._found[name]

    def value_of(self, name: str) -> float | None:
        """None where the formula has no value, as for the buckling of a spring that is stable."""
        try:
            value = self[name]
        except (ArithmeticError, ValueError):
            return None
        return None if isinstance(value, complex) else float(value)

    def with_values(self, values: Mapping[str, float]) -> "Sheet":
        """Another run, with these values too in place of lines."""
        return Sheet(self.steps, self.givens, {**self.values, **values}, self.ways, self.factors)

    def with_ways(self, ways: Mapping[str, Way]) -> "Sheet":
        """Another run, with these steps taken in other ways."""
        return Sheet(self.steps, self.givens, self.values, {**self.ways, **ways}, self.factors)

    def way_of(self, name: str) -> Way | None:
        """None for a given, and for a line with a value in its place."""
        if name in self.values:
            return None
        if name in self.ways:
            return self.ways[name]
        if name in self.givens:
            return None
        step = self.steps[name]
        return step.default or step.ways[0]

    def arguments_of(self, way: Way) -> dict[str, float]:
        """The numbers that go into its formula."""
        return {
            parameter: self[argument] if isinstance(argument, str) else argument
            for parameter, argument in way.arguments.items()
        }

    def lines_behind(self, name: str) -> list[str]:
        """The lines and givens that this one rests on, each before its use, and then itself."""
        found: dict[str, None] = {}

        def visit(line: str) -> None:
            if line not in found:
                way = self.way_of(line)
                for earlier in way.lines if way else ():
                    visit(earlier)
                found[line] = None

        visit(name)
        return list(found)

    def ways_behind(self, name: str) -> list[Way]:
        """Those by which this line and all that it rests on were found."""
        return [way for way in map(self.way_of, self.lines_behind(name)) if way]

    def naming_ways(self, name: str) -> list[Way]:
        """The way of this line, then that after which it is named, and so on."""
        way = self.way_of(name)
        if way is None:
            return []
        return [way, *(self.naming_ways(way.after) if way.after else ())]

    def formula_of(self, name: str) -> tuple[str, str]:
        """The key and the title of the formula that gives a line."""
        ways = self.naming_ways(name)
        if not ways:
            return "given", "As given"
        prefixes = [way.prefix for way in ways if way.prefix]
        key = "_".join([*(prefix.lower().replace(" ", "_") for prefix in prefixes), ways[-1].key])
        return key, ", ".join([*prefixes, ways[-1].title])

    def outside(self, name: str) -> tuple[str, ...]:
        """The ranges that the spring breaks, of the formulas that name a line."""
        broken = []
        for way in self.naming_ways(name):
            for limits in way.formula.valid:
                line = way.arguments.get(limits.name, way.ranges.get(limits.name, limits.name))
                if isinstance(line, str) and line in self and not limits.holds(self[line]):
                    broken.append(str(limits))
        return tuple(dict.fromkeys(broken))

    def variants(self, name: str, *, only_usual: bool = False) -> Iterator["Sheet"]:
        """A run for each named formula by which the line is listed, or for that of this run."""
        usual = self.formula_of(name) if only_usual else None
        for ways in self._listed_ways(name):
            sheet = self.with_ways(ways)
            if usual and sheet.formula_of(name) != usual:
                continue
            if sheet.value_of(name) is not None:
                yield sheet

    def _listed_ways(self, name: str) -> Iterator[dict[str, Way]]:
        if name in self.givens:
            yield {}
            return
        for way in self.steps[name].ways:
            if way.listed:
                earlier = self._listed_ways(way.after) if way.after else iter([{}])
                yield from ({name: way, **ways} for ways in earlier)

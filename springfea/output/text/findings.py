"""The answer in sentences: what leads the table, the report and a row's message alike."""

from collections.abc import Iterator

from springfea.compare.result import Result
from springfea.compare.rows import GEOMETRY, STATIC_CRITERIA, Check, HandStep, Safety, governing_of
from springfea.compare.second_opinion import KEY as SECOND_OPINION
from springfea.hand.steps import NO_CURVATURE
from springfea.inputs.numbers import brief, figures
from springfea.inputs.standards import EN_COILS, TEXTBOOK
from springfea.output.text import wording

MOST_SENTENCES = 3
"""With more values than this, only what is amiss gets a sentence in the `verdicts`."""
_MARKS = {"correct": "right", "slip": "slip", "carried": "carried", "unmatched": "no formula"}


def headlines(result: Result) -> list[str]:
    """Doubts and limits, a sentence for each hand value, the FE result, and a factor that fails."""
    lines = [*warnings(result), *(step_sentence(result, step) for step in steps_of(result))]
    lines += [*on_the_peak(result), *second_opinion(result, agreeing=True)]
    return [*lines, *on_strength(result, if_it_holds=bool(result.standard))]


def on_the_peak(result: Result) -> list[str]:
    """A sentence with the main stress and the rate, if a model applies."""
    stress = result.appearance.main_stress
    if not result.has_stress or result.applicable(stress).outside:
        return []
    peak = result.applicable(stress)
    where = f" at {peak.where}" if peak.where else ""
    rate = wording.stated(result, result.applicable("rate"))
    when = " at small loads" if stress in result.instead and "rate" not in result.instead else ""
    return [
        f"FE gives a peak {wording.label(result, stress)} of {wording.stated(result, peak)}"
        f"{where}, and a rate of {rate}{when}."
    ]


def verdicts(result: Result) -> Iterator[str]:
    """On the user's values, in few sentences however many they are; and on the strength."""
    steps = steps_of(result)
    if len(steps) > MOST_SENTENCES:
        amiss = [step for step in steps if not is_in_order(result, step)]
        if not amiss and any(check.model != GEOMETRY for check in result.hand_checks):
            yield f"All {len(steps)} of your lines are right, and those that FE has agree with it."
        elif not amiss:
            yield f"All {len(steps)} of your lines are right. FE has none of them to compare."
        first_wrong = [step for step in amiss if step.is_wrong and step.arithmetic != "carried"]
        others = [step for step in amiss if not step.is_wrong]
        steps = (*first_wrong, *others)[:MOST_SENTENCES]
    yield from (step_sentence(result, step) for step in steps)
    yield from second_opinion(result, agreeing=True)
    yield from on_strength(result, if_it_holds=True)


def second_opinion(result: Result, *, agreeing: bool) -> list[str]:
    """On the peaks that scikit-fem solved again, if all agree with ours or else if any does not."""
    gaps = result.details.get(SECOND_OPINION, {})
    if not gaps or all(own["agrees"] for own in gaps.values()) != agreeing:
        return []
    found = " and ".join(
        f"a {wording.label(result, own['of'])} of {wording.stated(result, result.fe[name])} "
        f"({wording.percent(own['gap'], 2)} on ours)"
        for name, own in gaps.items()
    )
    if agreeing:
        return [f"scikit-fem agrees, within the two errors. It finds {found}."]
    if all(own["converged"] for own in gaps.values()):
        return [
            f"scikit-fem differs by more than the two errors. It finds {found}. "
            "Allow for that gap, or try a finer --accuracy."
        ]
    return [
        "scikit-fem neither confirms nor refutes our stress: it differs by more than the two "
        f"errors, but its mesh reached the limit on size first. It finds {found}."
    ]


def on_strength(result: Result, *, if_it_holds: bool) -> list[str]:
    """The governing factor, that in fatigue, a broken rule, and all that qualifies them."""
    factor, broken = result.governing, map(wording.requirement, result.broken_requirements)
    in_fatigue = governing_of(one for one in result.safety if one.criterion not in STATIC_CRITERIA)

    def told(one: Safety | None) -> list[str]:
        return [safety_sentence(one)] if one and (if_it_holds or one.verdict != "holds") else []

    further = told(in_fatigue) if in_fatigue != factor else []
    return [*told(factor), *result.opinions, *further, *broken, *result.unjudged]


def on_practice(result: Result) -> list[str]:
    """A sentence that names the rules of good practice which are not met, if there are any."""
    broken = [rule.name for rule in result.rules if not rule.met and not rule.standard]
    return [f"Against good practice: {', '.join(broken)}."] if broken else []


def warnings(result: Result) -> list[str]:
    """All that changes how the rest is to be read."""
    partial = [f"This result is partial. {result.failure}"] if result.failure else []
    return [*partial, *result.doubts, *result.limits, *second_opinion(result, agreeing=False)]


def safety_sentence(factor: Safety) -> str:
    """With as many digits as it takes to tell the factor from the required one."""
    title, required = wording.safety_title(factor), f"the {factor.required:g} required"
    if factor.standard != TEXTBOOK:
        title += f", by {factor.standard}"
    if factor.reason:
        return f"{title}: undecided, since {factor.reason}; it would give {figures(factor.fe, 2)}."
    counts = (count for count in (3, 4, 5) if float(figures(factor.fe, count)) != factor.required)
    digits = next(counts, 6)
    against = {"holds": "over", "fails": "under", "undecided": "too near to tell from"}
    text = f"{title}: the safety factor is {figures(factor.fe, digits)}, "
    text += f"{against[factor.verdict]} {required}"
    if factor.overturned:
        text += f"; the formula's stress gives {figures(factor.formula, digits)}"
    return f"{text}."


def steps_of(result: Result) -> tuple[HandStep, ...]:
    """A result of format 1 has only checks."""
    return result.steps or tuple(
        HandStep(check.quantity, check.value, "unmatched", item=check.item)
        for check in result.hand_checks
    )


def check_of(result: Result, step: HandStep) -> Check | None:
    """The same value against FE, if FE has it."""
    place = (step.quantity, step.item)
    return next((one for one in result.hand_checks if (one.quantity, one.item) == place), None)


def is_in_order(result: Result, step: HandStep) -> bool:
    """Whether there is nothing to be said against a value."""
    check = check_of(result, step)
    return not step.is_wrong and (check is None or check.verdict == "agrees")


def step_cells(result: Result, step: HandStep) -> tuple[str, str, str, str, str]:
    """Its heading, the user's value and the expected one, its mark, and its verdict against FE."""
    scale = result.quantities[step.quantity].dimension.scale(result.units)
    expected = "" if step.expected is None else brief(step.expected / scale)
    against_fe = ""
    if (check := check_of(result, step)) and check.model != GEOMETRY:
        has_size = not check.reason and check.quantity not in result.beyond
        against_fe = check.verdict + (f" {wording.percent(check.deviation, 1)}" if has_size else "")
    heading = wording.heading(result, step.quantity, step.item)
    return heading, brief(step.value / scale, 5), expected, _MARKS[step.arithmetic], against_fe


def step_sentence(result: Result, step: HandStep) -> str:
    """Both answers on one value: whether its arithmetic is right, and how it stands to FE."""
    check = check_of(result, step)
    start = f"Your {wording.label(result, step.quantity, step.item)} of "
    start += _shown(result, step, step.value, 5)
    against_fe = _against_fe(result, check) if check else ""
    if step.arithmetic == "correct":
        return f"{start} {_right_arithmetic(result, step, check)}."
    if step.expected is None:
        diagnosis = f" It {check.diagnosis}." if check and check.diagnosis else ""
        return f"{start} {against_fe or 'has no formula here'}.{diagnosis}"
    if step.arithmetic == "slip":
        fault = f"has a slip: {step.diagnosis}"
    elif step.arithmetic == "carried":
        fault = f"follows rightly from your {wording.label(result, step.follows or '')}"
    else:
        fault = "is not what any formula here gives" if step.title else "is wrong"
    if check and check.verdict == "agrees" and step.arithmetic != "carried":
        return f"{start} {against_fe}, but {fault}; {_should_be(result, step)}."
    if check:
        return f"{start} {against_fe}, and {fault}; {_should_be(result, step)}."
    return f"{start} {fault}; {_should_be(result, step)}."


def _right_arithmetic(result: Result, step: HandStep, check: Check | None) -> str:
    right = f"is right arithmetic by {step.title}" if step.title else "is right"
    if check is None or check.model == GEOMETRY:
        return right
    if check.verdict == "agrees":
        return f"{right}, and {_against_fe(result, check)}"
    is_of_formula = check.verdict != "undecided" and check.quantity in result.fe and step.title
    if not is_of_formula:
        is_off = check.verdict != "undecided" and check.quantity in result.derived
        return f"{right}, but {_against_fe(result, check)}{', going by FE' if is_off else ''}"
    side = ", on the unsafe side" if check.unsafe else ""
    is_by_en = any(factor.standard.startswith(EN_COILS) for factor in result.safety)
    if is_by_en and NO_CURVATURE in (step.title or "") and check.unsafe:
        side = f". {EN_COILS} asks for that stress in its static limits, but it is not the peak"
    return f"{right}, but that formula is {_off(check.deviation)} for this spring{side}"


def _against_fe(result: Result, check: Check) -> str:
    """The predicate of a sentence on the value."""
    reference = "the table of ends" if check.model == GEOMETRY else "FE"
    if check.reason:
        return f"is undecided against FE, since {check.reason}"
    if bound := result.beyond.get(check.quantity):
        verdict = "agrees with FE" if check.verdict == "agrees" else "is too low"
        return f"{verdict} (the spring {bound.where})"
    is_size = check.value * result.applicable(check.quantity).item(check.item)[0] < 0
    in_size = " in size" if is_size and check.deviation > -1 else ""
    if check.verdict == "agrees":
        return f"agrees with {reference}{in_size} ({wording.percent(check.deviation, 1)})"
    if check.verdict == "undecided":
        return f"is {wording.percent(check.deviation)} off FE, too near the tolerance to decide"
    side = ", on the unsafe side" if check.unsafe else ""
    return f"is {_off(check.deviation)}{in_size}{side}"


def _should_be(result: Result, step: HandStep) -> str:
    """What the line should be, and how that stands to FE."""
    expected = _shown(result, step, step.expected or 0.0, 4)
    text = f"{step.title} gives {expected}" if step.title else f"it should be {expected}"
    if step.title and step.formula_verdict == "agrees":
        return f"{text}, which agrees with FE"
    if step.title and step.formula_verdict in ("high", "low"):
        return f"{text}, which is {_off(step.formula_deviation or 0.0)} for this spring"
    return text


def _off(deviation: float) -> str:
    if abs(deviation) >= 9.99:
        return f"{deviation + 1:.3g} times too {'high' if deviation > 0 else 'low'}"
    return f"{abs(deviation) * 100:.1f} % {'high' if deviation > 0 else 'low'}"


def _shown(result: Result, step: HandStep, value: float, digits: int) -> str:
    return result.quantities[step.quantity].dimension.show(value, result.units, digits)

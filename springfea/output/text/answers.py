"""The three questions, each answered in a few words: the arithmetic, FE, and the strength."""

from dataclasses import dataclass
from typing import Literal

from springfea.compare.result import Result
from springfea.compare.rows import GEOMETRY, HandStep
from springfea.output.text import findings

Tone = Literal["good", "bad", "open"]
_TONES: dict[str, Tone] = {"holds": "good", "fails": "bad", "undecided": "open"}


@dataclass(frozen=True)
class Answer:
    """Its `tone` gives the colour. An open one is no verdict."""

    question: str
    words: str
    tone: Tone


def answers(result: Result) -> list[Answer]:
    """Without hand values there is only that on the strength. The last points to any warning."""
    found = [_on_arithmetic(result), _against_fe(result), _on_strength(result)]
    if findings.warnings(result):
        found.append(Answer("Warning", "read it first", "open"))
    return [answer for answer in found if answer]


def on_no_strength(result: Result) -> list[str]:
    """What it takes to get a safety factor, if there is none and nothing else says why."""
    if result.safety or result.unjudged or result.failure or result.doubts:
        return []
    return [
        "There is no safety factor without the strength: give tensile_strength or yield_strength."
    ]


def tone_of_step(result: Result, step: HandStep) -> Tone:
    """Good only if a formula or FE bears the value out, and neither speaks against it."""
    check = findings.check_of(result, step)
    if step.is_wrong and step.arithmetic == "carried":
        return "open"
    if step.is_wrong or (check and check.verdict in ("high", "low")):
        return "bad"
    if check:
        return "good" if check.verdict == "agrees" else "open"
    return "good" if step.arithmetic == "correct" else "open"


def _on_arithmetic(result: Result) -> Answer | None:
    question = "Your arithmetic"
    marked = [step for step in result.steps if step.is_wrong or step.arithmetic == "correct"]
    if not marked:
        return None
    if wrong := [step for step in marked if step.is_wrong and step.arithmetic != "carried"]:
        return Answer(question, f"{len(wrong)} of {len(result.steps)} wrong", "bad")
    if all(step.arithmetic == "correct" for step in result.steps):
        return Answer(question, "right", "good")
    right = sum(step.arithmetic == "correct" for step in marked)
    return Answer(question, f"{right} of {len(result.steps)} confirmed", "open")


def _against_fe(result: Result) -> Answer | None:
    question = "Against FE"
    verdicts = [check.verdict for check in result.hand_checks if check.model != GEOMETRY]
    if not verdicts:
        return None
    if off := sum(verdict in ("high", "low") for verdict in verdicts):
        return Answer(question, f"{off} of {len(verdicts)} off", "bad")
    if "undecided" in verdicts or result.failure:
        return Answer(question, "undecided", "open")
    return Answer(question, f"within {100 * result.tolerance:g} %", "good")


def _on_strength(result: Result) -> Answer:
    if result.failure or not (result.safety or result.broken_requirements):
        return Answer("Strength", "not judged", "open")
    return Answer("Strength", result.strength_verdict, _TONES[result.strength_verdict])

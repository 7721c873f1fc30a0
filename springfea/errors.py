"""The two ways in which a run can fail, each with its exit status."""

import difflib
from collections.abc import Iterable
from typing import Any


class SpringfeaError(Exception):
    """A failure whose message is meant for the user."""

    exit_status = 3


class InputError(SpringfeaError, ValueError):
    """The input is wrong. The message gives the place, the cause and the cure."""

    exit_status = 2


class AnalysisError(SpringfeaError, RuntimeError):
    """The input is valid, but no trustworthy answer could be computed.

    If a load path broke off, `partial` is the Verification as far as it got.
    """

    partial: Any = None


def quote(value: object) -> str:
    """The user's own text, short and on one line, for use in a message."""
    text = str(value) if not isinstance(value, int) or abs(value) < 10**40 else "a huge number"
    return repr(text if len(text) <= 60 else text[:57] + "...")


def suggest(word: str, choices: Iterable[str]) -> str:
    """The cure for an unknown word: its nearest neighbour if it has one, else the whole list."""
    known = list(choices)
    close = difflib.get_close_matches(word[:100], known, n=1, cutoff=0.7)
    if word.startswith(("not", "un")):  # "not-ground" is nearest to its opposite
        close = [choice for choice in close if choice[:2] == word[:2]]
    return f"Did you mean {close[0]}?" if close else f"Use one of: {', '.join(known)}."

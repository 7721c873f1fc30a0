import math

import pytest
from scipy.optimize import brentq

from springfea.fem.roots import root_between

SMOOTH = [
    (lambda x: x**3 - 2 * x - 5, 2, 3),
    (lambda x: math.cos(x) - x, 0, 1),
    (lambda x: math.exp(x) - 1e4, 0, 20),
    (lambda x: 1 / x - 7, 1, 0.01),
    (lambda x: x + 1e-3 * x**2 - 200, 150, 260),
]
ROUGH = [
    (lambda x: (x - 0.3) ** 9, -1, 4),
    (lambda x: -1 if x < math.pi else 50, 0, 10),
    (lambda x: max(x - 1, 1e4 * (x - 2)) - 1.5, 0, 5),
    (lambda x: math.log(x) if x else -math.inf, 0, 3),
]


def recorded(function):
    places = []

    def recording(x):
        places.append(x)
        return function(x)

    return recording, places


@pytest.mark.parametrize("tolerance", [1e-3, 1e-7, 1e-12])
@pytest.mark.parametrize(("function", "low", "high"), SMOOTH + ROUGH)
def test_the_root_is_brents_within_the_tolerance(function, low, high, tolerance):
    recording, places = recorded(function)
    root = root_between(recording, low, high, tolerance)
    brents = brentq(function, low, high, xtol=1e-14, maxiter=500)
    assert root == pytest.approx(brents, rel=0, abs=tolerance)
    assert root in places
    assert (min(places), max(places)) == (min(low, high), max(low, high))


@pytest.mark.parametrize(("function", "low", "high"), SMOOTH)
def test_a_smooth_function_is_evaluated_about_as_often_as_by_brent(function, low, high):
    recording, places = recorded(function)
    root_between(recording, low, high, 1e-9)
    _, brents = brentq(function, low, high, xtol=1e-9, full_output=True)
    assert len(places) <= brents.function_calls + 2


def test_without_a_tolerance_it_ends_at_the_last_digits():
    assert root_between(lambda x: x**2 - 2, 0, 2, 0) == pytest.approx(math.sqrt(2), rel=1e-15)


def test_an_end_may_be_the_root():
    assert root_between(lambda x: x - 1, 1, 2, 1e-9) == 1
    assert root_between(lambda x: x - 2, 1, 2, 1e-9) == 2


def test_no_change_of_sign_and_no_number_are_refused():
    with pytest.raises(ValueError, match="same sign"):
        root_between(math.exp, 0, 1, 1e-9)
    with pytest.raises(ValueError, match="not a number"):
        root_between(lambda x: x if abs(x) == 1 else math.nan, -1, 1, 1e-9)


@pytest.mark.parametrize("high", [3, 4.5, 7, 20])
def test_of_several_roots_it_finds_the_one_that_brent_does(high):
    def wavy(x):
        return x**2 - 4 + 3 * math.sin(25 * x)

    assert root_between(wavy, 0, high, 1e-9) == pytest.approx(brentq(wavy, 0, high), abs=1e-9)

import numpy as np
from numpy.polynomial import Polynomial
from pytest import approx

from loadingcomputer.model.numerics.curve import Curve


def curve_of(polynomial, heels):
    heels = np.array(heels, dtype=float)
    return Curve(np.column_stack([heels, polynomial(heels), polynomial.deriv()(heels)]))


def test_crossings_and_the_peak_are_solved_between_two_knots():
    curve = curve_of(-Polynomial.fromroots([11, 17]), [0, 10, 20, 30])
    assert curve.equilibrium() == approx(11)
    assert curve.range_end(11, 90) == approx(17)
    assert curve.peak(0, 30) == approx((14, 9))
    assert curve.area(11, 17) == approx(np.radians(6**3 / 6))


def test_a_list_to_the_other_side_is_a_negative_equilibrium():
    assert curve_of(Polynomial([7, 1]), [-30, 0, 30]).equilibrium() == approx(-7)


def test_a_balanced_but_unstable_ship_lolls_to_the_positive_side():
    assert curve_of(Polynomial.fromroots([-12, 0, 12]), [-30, 0, 30]).equilibrium() == approx(12)


def test_a_curve_that_never_rights_the_ship_has_no_equilibrium():
    assert curve_of(Polynomial([-1, -1]), [0, 90]).equilibrium() is None

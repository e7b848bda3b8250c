"""What operators make of their other operand, against Python's integers and numpy."""

import operator
import pickle

import numpy as np
import pytest

import rank_metric as rm

pytestmark = pytest.mark.filterwarnings("error::rank_metric.AmbiguityWarning")

F, G, K = rm.GF(2, 8), rm.GF(2, 9), rm.GF(7)
ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.truediv]


def test_a_matrix_product_in_place():
    integers, M = np.arange(12).reshape(3, 2, 2) % 7, np.array([[1, 2], [3, 5]])
    S = K(integers)
    for b in S:
        b @= M
    assert S.tolist() == (integers @ M % 7).tolist()
    S @= S
    assert S.tolist() == (integers @ M @ integers @ M % 7).tolist()


@pytest.mark.parametrize("other", [K([[1], [1]]), K([1, 1]), rm.GF(7, 2).identity(2)], ids=repr)
def test_a_product_that_does_not_fit_in_place_warns(other):
    first = b = K([1, 2])
    with pytest.warns(rm.AmbiguityWarning, match="a = a @ b"):
        b @= other
    assert first.tolist() == [1, 2] and repr(b) == repr(first @ other)


def test_strangers_are_unequal():
    polynomials = [rm.SkewPolynomial(F([1, 1]), twist) for twist in (0, 1, 2)]
    constants = [rm.SkewPolynomial(G([1]), twist) for twist in (0, 1)]
    strangers = [G(1), K(1), 300, -3, 1.0, 1j, "b", None, *polynomials, *constants]
    for one in (F(1), rm.SkewPolynomial(F([1]))):
        for stranger in strangers:
            assert (one == stranger, stranger == one, one != stranger) == (False, False, True)
        assert one in [*strangers, 1]
    assert len({F(1), G(1), K(1), *polynomials}) == 6 and len(set(constants)) == 2
    assert polynomials[0] != F([1, 1])
    assert F(1) == F.base(1) == G(1)


def test_arrays_are_unequal_where_they_meet_strangers():
    x = F([1, 0, 44])
    for other in ([1, -5, 300], np.array([1, -5, 300]), [F(1), G(0), None], (1, "b", 2**70)):
        assert (x == other).tolist() == [True, False, False]
        assert (other != x).tolist() == [False, True, True]
        assert not np.array_equal(x, other)
    assert (x == G([[1], [0]])).tolist() == [[False] * 3] * 2
    assert (x == 300).tolist() == [False] * 3 and 300 not in x and G(1) not in x
    assert not np.array_equal(x, G([1, 0, 44])) and not np.array_equal(x, [x])
    assert np.array_equal([1, 0, 44], x)


def test_small_negative_operands(field):
    x, p = field.random(3, seed=1), field.characteristic
    for c in {1, p - 1}:
        for minus in (-c, np.int64(-c), [-c] * 3, np.full(3, -c), [-c, -field(c), np.int32(-c)]):
            assert np.array_equal(minus * x, -(x * field(c)))
            assert np.array_equal(x + minus, x - field(c))
            assert np.all(-field(c) == minus)
        f = rm.SkewPolynomial(x)
        assert -c * f == -(field(c) * f) and f - f - c == -c
    assert field.zero != -p
    for refused in (lambda: field([-1]), lambda: x * -p, lambda: x.__setitem__(0, -1)):
        with pytest.raises(ValueError, match="outside"):
            refused()


def test_negative_operands_are_pythons():
    integers = np.arange(-6, 7, dtype=np.int8)
    assert (K(3) * integers).tolist() == (3 * integers % 7).tolist()
    assert (rm.GF(251).one * integers).tolist() == [c % 251 for c in range(-6, 7)]


@pytest.mark.parametrize("operation", [*ARITHMETIC, operator.imul])
@pytest.mark.parametrize("three", [3, np.uint8(3), np.array(3)], ids=repr)
def test_a_lone_integer_of_p_or_more_warns(operation, three):
    field = rm.GF(3, 5)
    x = field([1, 5])
    with pytest.warns(rm.AmbiguityWarning, match=r"write F\(n\).* n % 3") as caught:
        assert np.array_equal(operation(x.copy(), three), operation(x.copy(), field.gen))
        if operation in ARITHMETIC:
            assert np.array_equal(operation(three, x), operation(field.gen, x))
    assert [each.filename for each in caught] == [__file__] * (1 + (operation in ARITHMETIC))


@pytest.mark.parametrize("operation", ARITHMETIC[:3])
def test_it_warns_with_polynomials_too(operation):
    f = rm.SkewPolynomial(F([1, 5]))
    with pytest.warns(rm.AmbiguityWarning) as caught:
        assert operation(f, 2) == operation(f, F.gen) and operation(2, f) == operation(F.gen, f)
    assert len(caught) == 2


def test_nothing_else_warns():
    x = F([1, 2])
    x[0] = 3
    assert (x * [2, 2]).tolist() == (x * F(2)).tolist() == (x * "a").tolist() == [6, 4]
    assert (x**2 * 1 == 4).tolist() == [False, True] and 6 * K(6) == 1


def test_a_label_keeps_a_field_apart():
    copy = rm.GF(2, 8, label="copy")
    assert copy is not F and copy.modulus == F.modulus and copy(1) != F(1)
    assert copy is pickle.loads(pickle.dumps(copy)) is eval(repr(copy), vars(rm))
    with pytest.raises(TypeError, match="label='copy'"):
        copy.one + F.one

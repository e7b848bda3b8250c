"""Fields and arrays, against Python's integers and numpy."""

import copy
import operator
import random

import numpy as np
import pytest

import rank_metric as rm

F = rm.GF(2, 127)
P = 251


def test_integers_of_any_size_go_in_and_out(field):
    draw = random.Random(1)
    integers = [0, 1, field.order - 1] + [draw.randrange(field.order) for _ in range(20)]
    x = field(integers)
    assert x.tolist() == [int(each) for each in x] == integers
    digits = [[each // field.q**i % field.q for i in range(field.m)] for each in integers]
    assert x.coordinates().tolist() == digits
    assert x.to_bytes() == b"".join(each.to_bytes(field.bytes, "little") for each in integers)
    ways_back = [
        field(x.to_numpy()),
        field(x.to_text()),
        field(list(x)),
        field.from_bytes(x.to_bytes()),
    ]
    for y in [*ways_back, field.from_coordinates(digits), eval(repr(x), vars(rm))]:
        assert y.tolist() == integers


def test_a_field_has_many_spellings():
    spellings = [rm.GF(8), rm.GF("GF(2**3)"), rm.GF(np.int8(2), np.int64(3)), rm.GF(rm.GF(8))]
    spellings += [rm.GF(2, 3, modulus) for modulus in (11, "0xb", "x^3+x+1", [1, 1, 0, 1])]
    assert all(each is rm.GF(2, 3) for each in spellings)
    assert rm.GF(2, 3, modulus=13) != rm.GF(2, 3)
    assert len({rm.GF(16), rm.GF(4, 2), rm.GF(16, 1)}) == 3


@pytest.mark.parametrize(
    "key",
    [
        1,
        -1,
        (1, 2, 3),
        (..., 0),
        (slice(None, None, -2), None, 1),
        ([0, 1], slice(None), [3, 0]),
        np.array([True, False]),
        np.arange(24).reshape(2, 3, 4) % 5 == 0,
        (),
        ...,
    ],
    ids=repr,
)
def test_indexing_and_assignment_are_numpys(key):
    integers = np.arange(24, dtype=object).reshape(2, 3, 4) << 100
    x = F(integers)
    assert x[key].tolist() == np.asarray(integers[key]).tolist()
    x[key] = integers[key] = 7
    assert x.tolist() == integers.tolist()


def test_slices_are_views_and_elements_are_values():
    x = F([[1, 2], [3, 4]])
    row, element, clone = x[0], x[0, 0], copy.copy(x)
    x[0, 0], x[1, 1] = x[1, 1], x[0, 0]
    row += 8
    element += 1
    assert x.tolist() == [[12, 10], [3, 1]] and element == 0
    assert clone.tolist() == [[1, 2], [3, 4]]
    F(x)[0] = 0
    assert x[0, 0] == 12
    assert f"{x[0, 0]:#x} {x[0]}" == "0xc [12 10]"
    assert {F(5): "five"}[F([5])[0]] == "five"


SHAPES = [((), ()), ((3,), ()), ((), (3,)), ((2, 1), (3,)), ((1,), (2, 3)), ((0, 3), (1, 3))]


@pytest.mark.parametrize("shapes", [*SHAPES, ((300, 1), (400,))], ids=str)
@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul])
def test_broadcasting_is_numpys(shapes, operation):
    a, b = (np.random.default_rng(i).integers(P, size=shape) for i, shape in enumerate(shapes))
    K, expected = rm.GF(P), (operation(a, b) % P).tolist()
    for x, y in [(K(a), K(b)), (K(a), b), (a, K(b)), (K(a.T).T, K(b.T).T)]:
        assert operation(x, y).tolist() == expected


@pytest.mark.parametrize(
    "shapes",
    [
        ((3,), (3,)),
        ((2, 3), (3,)),
        ((3,), (3, 4)),
        ((5, 2, 3), (3, 4)),
        ((2, 3), (5, 3, 4)),
        ((5, 1, 2, 3), (4, 3, 2)),
        ((3,), (5, 3, 4)),
        ((2, 0), (0, 3)),
        ((0, 2), (2, 3)),
        ((3, 2), (2, 0)),
        ((301, 70), (70, 90)),
    ],
    ids=str,
)
@pytest.mark.parametrize("p", [2, P, 65521])
def test_matrix_products_are_numpys(shapes, p):
    a, b = (np.random.default_rng(i).integers(p, size=shape) for i, shape in enumerate(shapes))
    assert (rm.GF(p)(a) @ b).tolist() == (a @ b % p).tolist()


def test_shapes_and_joins_are_numpys():
    a = np.arange(24).reshape(2, 3, 4)
    for change in [
        lambda x: x.T,
        lambda x: x.transpose(1, -1, 0).reshape(-1, 8),
        lambda x: x.T.flatten(),
        lambda x: x.sum(1),
        lambda x: x.sum(),
        lambda x: np.concatenate([x, x[..., :1]], axis=-1),
        lambda x: np.stack([x, x], axis=-1),
        lambda x: np.hstack([x[0], x[1]]),
        lambda x: np.vstack([x[0], x[1, 0]]),
        lambda x: -x,
    ]:
        assert change(rm.GF(P)(a)).tolist() == (change(a) % P).tolist()


def test_powers_and_quotients(field):
    x = field.random(70, seed=1)
    x[x == 0] = 1
    assert np.array_equal(x**3, x * x * x)
    assert (x**-2 * x * x == 1).all() and (1 / x * x == 1).all()
    assert np.array_equal(x[:3] ** (field.order * 2**70), x[:3] ** 2**70)
    assert np.array_equal(x[:3] ** field.q, x[:3].frobenius())
    assert (field.zero ** [0, 1, field.order - 1]).tolist() == [1, 0, 0]


def test_the_base_field_mixes_with_its_extension(extension):
    x, scalars = extension.random(4, seed=1), extension.base.random((4, 4), seed=2)
    assert np.array_equal(scalars @ x, (extension(scalars.tolist()) * x).sum(1))
    assert (x * scalars).field is (scalars * x).field is extension
    assert rm.concatenate([scalars[0], x]).tolist() == scalars[0].tolist() + x.tolist()


def test_seeds():
    assert F.random(3000, seed=1).tolist()[:5] == F.random(5, seed=1).tolist()
    assert len(set(F.random(30000, seed=1).tolist() + F.random(5, seed=2).tolist())) == 30005
    assert F.random() != F.random()
    first, second = np.random.default_rng(1), np.random.default_rng(1)
    assert F.random(seed=first) == F.random(seed=second) != F.random(seed=first)


def test_a_field_holds_its_elements():
    K = rm.GF(3, 2)
    assert K.elements.tolist() == [int(x) for x in K] == list(range(9))
    assert all(x in K for x in (K.gen, K.base.one, 8, "a + 1")) and 2**126 in F
    assert not any(x in K for x in (F.one, K.ones(1), 9, -1, 1.0, "b", None))
    assert K.gen not in K.base
    with pytest.raises(ValueError, match="at most"):
        F.elements  # noqa: B018

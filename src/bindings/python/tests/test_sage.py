"""Arithmetic, linear algebra, skew polynomials and codes on SageMath's objects, against its own."""

import itertools
import math
import subprocess
import sys

import pytest
from sage_support import (
    FIELDS,
    PRIME_FIELDS,
    TOWERS,
    each,
    error_of_rank,
    original,
    sage,
    seeded_and_limited,  # noqa: F401
    time_limit,
)

import rank_metric as rm

pytestmark = pytest.mark.filterwarnings("ignore:.*marked as experimental:FutureWarning")

ring = each(FIELDS | PRIME_FIELDS)
tower = each(TOWERS)
skew_field = each(
    {name: FIELDS[name] for name in ("givaro AES", "givaro 3^5", "NTL 2^16", "PARI 251^3")}
)


def integer(x):
    return int(x if x.parent().degree() == 1 else x.to_integer())


def assert_same(ours, theirs):
    assert (ours.parent(), ours) == (theirs.parent(), theirs)


def test_neither_peer_is_imported_unasked():
    script = """
import sys, numpy, rank_metric as rm
rm.rank_weight(rm.GF(2, 8)([numpy.uint8(1), 2]) * numpy.int64(3))
assert not {"sage", "galois"} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_modulus_and_the_integers_are_sagemaths(ring):
    F = rm.GF(ring)
    assert (F.q, F.m) == (ring.characteristic(), ring.degree())
    assert F.m == 1 or list(F.modulus) == ring.modulus().list()
    # More than one batch of PARI's.
    elements = [ring.zero(), ring.one(), -ring.one(), *sage.random_vector(ring, 300)]
    assert F(elements).tolist() == [integer(x) for x in elements]
    assert F(elements).like(ring).list() == elements


def test_a_generator_with_a_name_that_pari_reserves():
    ring = sage.GF(3**12, "theta")
    assert (rm.GF(ring)(ring.gen()) ** 100).like(ring) == ring.gen() ** 100


@pytest.mark.parametrize("name", ["givaro 3^5", "NTL 2^16", "PARI 257^2"])
def test_what_goes_in_comes_out(name):
    ring = FIELDS[name]()
    F, A = rm.GF(ring), sage.random_matrix(ring, 2, 3)
    for value in (A[0, 0], A[0], A, A[:0], A[:, :0], sage.vector(ring, [])):
        assert_same(F(value).like(value), value)
    for value in (A.rows(), [row.list() for row in A], A.sparse_matrix()):
        assert_same(F(value).like(ring), A)
    assert F([A, 2 * A]).like(ring) == [A, 2 * A]
    assert F([0, ring.gen(), sage.ZZ(1)]).tolist() == [0, F.q, 1]


def test_arithmetic(ring):
    F = rm.GF(ring)
    u = sage.random_vector(ring, 6)
    v = sage.vector(x or ring.one() for x in sage.random_vector(ring, 6))
    a, b = F(u), F(v)
    results = [a + b, a - b, a * b, a / b, b**-77, a.frobenius(), a * v[0], a.trace(), a.norm()]
    for i, (x, y) in enumerate(zip(u, v, strict=True)):
        expected = [x + y, x - y, x * y, x / y, y**-77, x**F.q, x * v[0], x.trace(), x.norm()]
        assert [result[i].like(ring) for result in results] == expected


def test_linear_algebra(ring):
    F = rm.GF(ring)
    square = next(A for _ in range(99) if (A := sage.random_matrix(ring, 5)).is_invertible())
    thin = sage.random_matrix(ring, 5, 3) * sage.random_matrix(ring, 3, 6)
    target = sage.random_vector(ring, 5)
    assert_same((F(square) @ thin).like(ring), square * thin)
    assert_same(rm.linalg.det(square), square.determinant())
    assert_same(rm.linalg.inverse(square), square.inverse())
    assert_same(rm.linalg.solve(square, target), square.solve_right(target))
    assert rm.linalg.rank(thin) == thin.rank()
    assert_same(rm.linalg.echelon_form(thin), thin.echelon_form())
    assert_same(rm.linalg.right_kernel(thin), thin.right_kernel_matrix(basis="echelon"))
    assert_same(rm.linalg.left_kernel(thin), thin.left_kernel().basis_matrix())


def test_rank_metric(ring):
    prime_field = ring.prime_subfield()
    rank = min(2, ring.degree())
    word = error_of_rank(ring, prime_field, 4, rank)
    matrix = original.to_matrix_representation(word)
    assert rm.rank_weight(word) == rm.rank_distance(2 * word, word) == rank
    assert_same(rm.to_matrix(word), matrix)
    assert_same(rm.from_matrix(matrix, ring), word)
    assert_same(rm.row_support(word), matrix.echelon_form()[:rank])
    assert rm.to_matrix(rm.support(word)).column_space() == matrix.column_space()


@pytest.mark.parametrize("twist", [1, 2])
def test_skew_polynomials(skew_field, twist):
    S = skew_field["X", skew_field.frobenius_endomorphism(twist)]
    common = S.random_element(2)
    f, g = (common * S.random_element(degree) * common for degree in (4, 2))
    ours, other = (rm.SkewPolynomial(h.list(), twist) for h in (f, g))

    def back(*polynomials):
        return tuple(S(h.coefficients.like(skew_field).list()) for h in polynomials)

    assert back(ours + other, ours * other) == (f + g, f * g)
    assert back(*ours.right_divide(other)) == f.right_quo_rem(g)
    assert back(*ours.left_divide(other)) == f.left_quo_rem(g)
    for name in ("right_gcd", "left_gcd", "left_lcm", "right_lcm"):
        assert back(getattr(ours, name)(other)) == (getattr(f, name)(g),)
    x = skew_field.random_element()
    assert_same(ours(x), f.operator_eval(x))


def test_annihilator_and_interpolation(skew_field):
    S = skew_field["X", skew_field.frobenius_endomorphism()]
    points = error_of_rank(skew_field, skew_field.prime_subfield(), 3, 3)
    values = sage.random_vector(skew_field, 3)
    pairs = [
        (rm.SkewPolynomial.annihilator(points), S.minimal_vanishing_polynomial(points.list())),
        (
            rm.SkewPolynomial.interpolate(points, values),
            S.lagrange_polynomial(list(zip(points, values, strict=True))),
        ),
    ]
    for ours, theirs in pairs:
        assert ours.coefficients.like(skew_field).list() == theirs.list()


# SageMath's tests of irreducibility raise an error on NTL's fields.
@pytest.mark.parametrize("name", ["givaro 2^8", "givaro 3^5", "PARI 251^3"])
def test_factoring(name):
    skew_field = FIELDS[name]()
    S = skew_field["X", skew_field.frobenius_endomorphism()]
    f = math.prod(S.random_element(degree) for degree in (1, 2, 3))
    unit, factors = rm.SkewPolynomial(f.list()).factor()
    factors = [S(h.coefficients.like(skew_field).list()) for h in factors]
    assert math.prod(factors, start=unit.like(skew_field)) == f
    assert all(h.is_irreducible() for h in factors)
    try:
        with time_limit(2):
            theirs = [h.degree() for h, times in f.factor() for _ in range(times)]
    except TimeoutError:
        pytest.skip("SageMath's factor() hangs")
    assert sorted(h.degree() for h in factors) == sorted(theirs)


def test_codes():
    ring = FIELDS["givaro 3^5"]()
    points = error_of_rank(ring, sage.GF(3), 5, 5)
    twist = ring.frobenius_endomorphism(2)
    theirs = sage.codes.GabidulinCode(ring, 5, 2, sage.GF(3), twist, points.list())
    ours = rm.Gabidulin(ring, k=2, points=points, twist=2)
    messages = sage.random_matrix(ring, 4, 2)
    codewords = messages * theirs.generator_matrix()
    words = codewords + sage.matrix([error_of_rank(ring, sage.GF(3), 5, 1) for _ in range(4)])
    assert_same(ours.encode(messages), codewords)
    assert_same(ours.decode(words), messages)
    assert_same(ours.decode(words[0], output="codeword"), theirs.decode_to_code(words[0]))
    assert ours.H.like(ring).row_space() == theirs.parity_check_matrix().row_space()
    (entry,) = ours.list_decode(words[1])
    assert_same(entry.message, messages[1])


def test_a_field_over_a_subfield(tower):
    flat, sub_field = tower
    ring = flat.over(sub_field)
    F = rm.GF(ring)
    assert (F.q, F.order) == (sub_field.order(), flat.order())
    assert F(ring(flat.gen())) == F.gen

    word = error_of_rank(flat, sub_field, 4, 2)
    wrapped = sage.vector(ring, word.list())
    x, y = wrapped[0], wrapped[1]
    assert_same((F(x) * F(y) + F(x)).like(ring), x * y + x)
    assert rm.rank_weight(wrapped) == 2
    matrix = original.to_matrix_representation(word, sub_field)
    assert_same(rm.to_matrix(wrapped), matrix)
    assert_same(rm.from_matrix(matrix, ring), wrapped)


def test_the_plain_field_stands_for_its_tower():
    flat, sub_field = TOWERS["9^7"]()
    code = rm.Gabidulin(flat.over(sub_field), n=5, k=1)
    codeword = sage.codes.GabidulinCode(flat, 5, 1, sub_field).random_element()
    word = codeword + error_of_rank(flat, sub_field, 5, 2)
    assert_same(code.decode(word, output="codeword"), codeword)


def test_a_tower_with_a_generator_of_its_own():
    flat = sage.GF(2**6)
    generator = flat.gen() ** 5
    for sub_field in (sage.GF(2), sage.GF(4)):
        ring = flat.over(sub_field, gen=generator, name="g")
        F = rm.GF(ring)
        assert F(ring(generator)) == F.gen
        assert (F.gen**11).like(ring) == generator**11


def test_extensions_of_degree_one():
    base = sage.GF(4)
    for ring in (base.over(base), base["y"].quotient(base["y"].gen() + 1)):
        F, x = rm.GF(ring), ring(base.gen())
        assert F is rm.GF(4, 1)
        assert_same((F(x) ** 2).like(ring), x**2)


def test_a_tower_past_our_limits_as_one_step():
    flat = sage.GF(2**260, "a")
    with pytest.raises(ValueError, match="at most 256"):
        rm.GF(flat)
    sub_field, embedding = flat.subfield(4, map=True)
    ring = flat.over(embedding)
    F, x, y = rm.GF(ring), ring(flat.random_element()), ring(flat.random_element())
    assert (F.q, F.m) == (sub_field.order(), 65)
    assert (F(x) * F(y)).like(ring) == x * y


@pytest.mark.parametrize("modulus", [None, [1, 0, 1]])
def test_a_quotient_of_a_polynomial_ring(modulus):
    base = sage.GF(9, "b", modulus=modulus)
    ring = base.extension(base["y"].irreducible_element(3), "w")
    F, u = rm.GF(ring), sage.random_vector(ring, 3)
    assert (F.q, F.m) == (9, 3)
    assert_same((F(u) * u[0]).like(ring), u * u[0])
    assert_same(rm.to_matrix(u), sage.matrix(base, [x.list() for x in u]).T)


def test_sagemaths_integers_are_integers():
    two, eight = sage.ZZ(2), sage.ZZ(8)
    F = rm.GF(two, eight)
    assert F([eight, two]).tolist() == [8, 2]
    assert rm.Gabidulin(F, n=eight, k=two).d == 7


def test_refusals():
    ring, other = FIELDS["givaro 2^8"](), FIELDS["givaro AES"]()
    F, a = rm.GF(ring), ring.gen()
    for value in (other.gen(), [a, other.gen()], [a, 0.5], sage.QQ(1) / 2, sage.Zmod(8)(3)):
        with pytest.raises(TypeError):
            F(value)
    with pytest.raises(TypeError):
        F.gen.like(other)
    with pytest.raises(ValueError, match="ambiguous"):
        F([a, 2])
    with pytest.raises(ValueError, match="shapes"):
        F([sage.vector([a]), sage.vector([a, a])])
    with pytest.raises(ValueError, match="65536"):
        rm.GF(sage.GF(65537))


@pytest.mark.parametrize("q", [3, 9])
def test_a_tower_whose_generator_is_a_conjugate(q):
    flat = sage.GF(81)
    x, tower = flat.gen(), flat.over(sage.GF(q), gen=flat.gen() ** q, name="w")
    F, plain = rm.GF(tower), rm.GF(flat.over(sage.GF(q)))
    assert F.modulus == plain.modulus and plain(x) == q
    assert F(tower.gen()) == F.gen and F(tower(x)) == F.gen.frobenius(-1)
    assert F(tower(x)).like(tower) == x
    for call in (lambda: F(x), lambda: F.gen.like(flat), lambda: plain(tower(x))):
        with pytest.raises(TypeError, match="label"):
            call()


@pytest.mark.filterwarnings("error::rank_metric.AmbiguityWarning")
def test_operators():
    ring = FIELDS["givaro 3^5"]()
    F, M, v = rm.GF(ring), sage.random_matrix(ring, 2), sage.vector([ring.gen(), 1])
    for a, b in itertools.product([M, v], [F(M), F(v), F([M, M])]):
        with pytest.warns(rm.AmbiguityWarning, match="write `@`") as caught:
            assert (a * b == F(a) * b).all() and (b * a == F(a) * b).all()
        assert len(caught) == 2
    assert_same((v @ F(M)).like(ring), v * M)
    assert_same((ring.gen() * F(M) + M).like(ring), ring.gen() * M + M)
    assert_same((v - F(v) * sage.ZZ(-1)).like(ring), 2 * v)
    assert (F(v) * F(v) / v == v).all() and F(v)[1] not in [sage.GF(4).one(), sage.QQ(1) / 2]
    with pytest.warns(rm.AmbiguityWarning, match="n % 3"):
        assert sage.ZZ(3) * F.one == F.gen


@pytest.mark.parametrize(
    "order", [2, 3, 251, 257, 65521, 4, 8, 2**5, 2**8, 2**9, 2**16, 9, 2**17, "AES"]
)
def test_large_matrices_keep_their_entries(order):
    ring = FIELDS["givaro AES"]() if order == "AES" else sage.GF(order)
    F = rm.GF(ring)
    x = F.random((5, 67), seed=1)
    x[0, 0] = F.order - 1
    for ours in (x, x.T, x[:1, :1]):
        theirs = sage.matrix(ring, [[each.like(ring) for each in row] for row in ours])
        assert_same(ours.like(ring), theirs)
        assert ours.like(ring).is_mutable() and ours.like(ring).rank() == theirs.rank()
        assert F(theirs).tolist() == [[integer(each) for each in row] for row in theirs]


def test_a_sub_field_in_sagemaths_place_is_named():
    ring = sage.GF(2**8)
    v = sage.vector(ring, [1, ring.gen()])
    for field in sage.GF(2), rm.GF(2):
        for call, arguments in [
            (rm.rank_weight, [v]),
            (rm.rank_weight, [sage.matrix([v, v])]),
            (rm.rank_distance, [v, v]),
            (rm.Gabidulin, [ring, 8, 4]),
        ]:
            with pytest.raises(TypeError, match="sub_field.*rank_metric.sage"):
                call(*arguments, field)

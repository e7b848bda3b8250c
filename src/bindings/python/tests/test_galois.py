"""Arithmetic, linear algebra, polynomials and codes on galois's arrays, against its own."""

import operator

import numpy as np
import pytest

import rank_metric as rm

galois = pytest.importorskip("galois")

# p, m and the modulus. Between them they have each kind of dtype.
FIELDS = {
    "7": (7, 1, None),
    "2^8": (2, 8, None),
    "AES": (2, 8, 0x11B),
    "3^5": (3, 5, None),
    "2^61": (2, 61, None),
    "2^127": (2, 127, None),
    "257^2": (257, 2, None),
}


def field_named(name):
    """In pure Python, since compiling takes seconds for each field."""
    p, m, modulus = FIELDS[name]
    galois.GF(p, compile="python-calculate")
    return galois.GF(p, m, irreducible_poly=modulus, compile="python-calculate")


@pytest.fixture(params=FIELDS)
def G(request):
    return field_named(request.param)


def assert_same(ours, theirs):
    assert (type(ours), ours.shape, ours.tolist()) == (type(theirs), theirs.shape, theirs.tolist())


def test_the_modulus_and_the_integers_are_the_same(G):
    F = rm.GF(G)
    assert (F.q, F.m) == (G.characteristic, G.degree)
    assert F.m == 1 or list(F.modulus) == G.irreducible_poly.coeffs[::-1].tolist()
    assert F(G([0, 1, G.order - 1])).tolist() == [0, 1, G.order - 1]


def test_what_goes_in_comes_out(G):
    F, x = rm.GF(G), G.Random((2, 3, 4), seed=1)
    for value in (x, x.T, x[0, ::2], x[0, 0], x[0, 0, 0], x[:0]):
        back = F(value).like(value)
        assert_same(back, value)
        assert back.dtype == value.dtype
    assert_same(F(list(x)).like(G), x)
    assert_same(F([[0, x[0, 0, 0]]]).like(G), G([[0, x[0, 0, 0]]]))


def test_no_memory_is_shared(G):
    array = rm.GF(G)([1, 2])
    theirs = array.like(G)
    copy = rm.GF(G)(theirs)
    theirs[0] = 0
    assert array.tolist() == copy.tolist() == [1, 2]


def test_arithmetic(G):
    x, y = G.Random((2, 3), seed=1), G.Random(3, low=1, seed=2)
    a, b = rm.GF(G)(x), rm.GF(G)(y)
    pairs = [
        (a + b, x + y),
        (a - y, x - y),
        (x * b, x * y),
        (a / b, x / y),
        (b**-77, y**-77),
        (a.frobenius(), x**G.characteristic),
        (a.trace(), x.field_trace()),
        (b.norm(), y.field_norm()),
    ]
    for ours, theirs in pairs:
        assert_same(ours.like(G), theirs)


def test_linear_algebra(G):
    square, target = G.Random((4, 4), seed=3), G.Random(4, seed=4)
    thin = G.Random((4, 2), seed=5) @ G.Random((2, 5), seed=6)
    assert_same((rm.GF(G)(square) @ thin).like(G), square @ thin)
    assert_same(rm.linalg.det(square), np.linalg.det(square))
    assert_same(rm.linalg.inverse(square), np.linalg.inv(square))
    assert_same(rm.linalg.solve(square, target), np.linalg.solve(square, target))
    assert rm.linalg.rank(thin) == np.linalg.matrix_rank(thin)
    assert_same(rm.linalg.echelon_form(thin), thin.row_reduce())
    assert_same(rm.linalg.right_kernel(thin), thin.null_space())
    assert_same(rm.linalg.left_kernel(thin), thin.left_null_space())


def test_rank_metric(G):
    word = G.Random(2, seed=1) @ G(G.prime_subfield.Random((2, 5), seed=2).tolist())
    # Its coordinates come highest first.
    matrix = word.vector().T[::-1]
    assert rm.rank_weight(word) == np.linalg.matrix_rank(matrix)
    assert_same(rm.to_matrix(word), matrix)
    assert_same(rm.from_matrix(matrix, G), word)


@pytest.mark.parametrize("name", ["7", "AES"])
def test_ordinary_polynomials(name):
    G = field_named(name)
    common = galois.Poly.Random(2, seed=1, field=G)
    f, g = (common * galois.Poly.Random(degree, seed=degree, field=G) for degree in (5, 3))
    ours, other = (rm.SkewPolynomial(h.coeffs[::-1], twist=0) for h in (f, g))

    def back(*polynomials):
        return tuple(galois.Poly(h.coefficients.like(G), order="asc") for h in polynomials)

    assert back(ours * other, ours.right_gcd(other)) == (f * g, galois.gcd(f, g))
    assert back(*divmod(ours, other)) == divmod(f, g)
    assert_same(ours(G([0, 1, 5])), f(G([0, 1, 5])))
    factors, multiplicities = (f // f.coeffs[0]).factors()
    expected = [
        int(h) for h, times in zip(factors, multiplicities, strict=True) for _ in range(times)
    ]
    assert sorted(map(int, back(*ours.factor()[1]))) == sorted(expected)


@pytest.mark.parametrize("name", ["AES", "3^5", "2^127"])
def test_codes(name):
    G = field_named(name)
    p = G.characteristic
    points = G(p) ** np.arange(5)
    messages = G.Random((3, 2), seed=1)
    codewords = messages[:, :1] * points + messages[:, 1:] * points**p
    words = codewords + G.Random((3, 1), low=1, seed=2) * G([1, 0, 1, 1, 0])
    code = rm.Gabidulin(G, k=2, points=points)
    assert_same(code.encode(messages), codewords)
    assert_same(code.decode(words[0], output="codeword"), codewords[0])
    decoded, ranks = code.decode(words, errors=True)
    assert_same(decoded, messages)
    assert ranks.tolist() == [1, 1, 1]
    assert_same(code.syndrome(words), words @ code.H.like(G).T)


def test_a_field_of_galois_as_the_base_of_a_tower():
    G, F = field_named("2^8"), rm.GF(256, 4)
    matrix, scalar = G.Random((4, 3), seed=1), G(0x53)
    assert_same(rm.to_matrix(rm.from_matrix(matrix, F) * scalar).like(G), matrix * scalar)
    with pytest.raises(TypeError):
        rm.from_matrix(field_named("AES")(matrix.tolist()), F)


def test_mixed_fields_are_refused():
    G, other = field_named("2^8"), field_named("AES")
    for value in (other(1), [G(1), other(1)], [G(1), 0.5]):
        with pytest.raises(TypeError):
            rm.GF(G)(value)
    with pytest.raises(TypeError):
        rm.rank_distance(G([1, 2]), other([1, 2]))
    with pytest.raises(ValueError, match="65536"):
        rm.GF(galois.GF(65537, compile="python-calculate"))


def test_what_galois_would_read_otherwise_warns():
    G = field_named("AES")
    coefficients, C = G.irreducible_poly.coeffs, rm.Gabidulin(G, k=2)
    for modulus in (coefficients, list(coefficients)):
        with pytest.warns(rm.AmbiguityWarning, match="galois.Poly"):
            F = rm.GF(2, 8, modulus=modulus)
        assert F(0x57) * F(0x83) == 141
    with pytest.warns(rm.AmbiguityWarning, match="galois.Poly"):
        rm.multiply_modulo(F.ones(8), F.ones(8), coefficients)
    with pytest.warns(rm.AmbiguityWarning, match="n % 2"):
        assert (2 * (G([1, 2]) @ C.G)).any()


@pytest.mark.filterwarnings("error::rank_metric.AmbiguityWarning")
def test_an_operator_works_with_galois_on_its_left():
    G = field_named("AES")
    x, y = G([3, 2]), G([5, 2])
    for operation in (operator.add, operator.sub, operator.mul, operator.truediv, operator.matmul):
        assert_same(operation(x, rm.GF(G)(y)).like(G), operation(x, y))
    assert_same((x[0] * rm.GF(G)(y)).like(G), x[0] * y)
    assert (x == rm.GF(G)(y)).tolist() == [False, True]
    assert (x != rm.GF(2, 8)([3, 2])).tolist() == (rm.GF(2, 8)([3, 2]) != x).tolist() == [True] * 2


@pytest.mark.parametrize("name", ["7", "AES", "3^5"])
def test_numpys_algebra(name):
    G = field_named(name)
    theirs = G.Random((4, 4), seed=3), G.Random((4, 2), seed=5), G.Random(4, low=1, seed=4)
    for function in [
        lambda A, B, v: np.dot(A, B),
        lambda A, B, v: np.matmul(v, B),
        lambda A, B, v: np.inner(v, v),
        lambda A, B, v: np.outer(v, B),
        lambda A, B, v: np.kron(B, A),
        lambda A, B, v: np.prod(A, axis=1, keepdims=True),
        lambda A, B, v: np.trace(A),
        lambda A, B, v: np.linalg.det(A),
        lambda A, B, v: np.linalg.inv(A),
        lambda A, B, v: np.linalg.solve(A, B),
        lambda A, B, v: np.linalg.solve(A, v),
        lambda A, B, v: np.linalg.matrix_power(A, -3),
    ]:
        assert_same(function(*map(rm.GF(G), theirs)).like(G), function(*theirs))
    thin = theirs[1] @ theirs[1].T
    assert np.linalg.matrix_rank(rm.GF(G)(thin)) == np.linalg.matrix_rank(thin)


@pytest.mark.parametrize("name", ["7", "AES", "2^127"])
def test_polynomials_go_in_and_come_out(name):
    G = field_named(name)
    f, g = galois.Poly([3, 0, 1, 2], G), galois.Poly([1, 5], G)
    ours = rm.SkewPolynomial(f)
    assert (ours.twist, ours.coefficients.tolist()) == (0, [2, 1, 0, 3]) and ours == f
    assert (ours * g).like(f) == f * g and (ours % g).like(G) == f % g
    assert (ours - f).like(G) == galois.Poly.Zero(G) and ours.coefficients.like(g) == f


def test_a_polynomial_as_a_modulus():
    G = field_named("AES")
    F = rm.GF(2, 8, modulus=G.irreducible_poly)
    assert F is rm.GF(G) and F(0x57) * F(0x83) == 193
    assert rm.GF(4, 3, modulus=galois.Poly.Str("x^3 + x + 1")).modulus == (1, 1, 0, 1)
    a, b, modulus = G([1, 2, 3]), G([0, 9, 7]), galois.Poly([1, 0, 1, 1], G)
    product = galois.Poly(a, order="asc") * galois.Poly(b, order="asc") % modulus
    assert_same(rm.multiply_modulo(a, b, modulus), product.coefficients(3, "asc"))


def test_polynomials_of_another_ring_are_refused():
    G = field_named("AES")
    f, skew = galois.Poly([1, 2], G), rm.SkewPolynomial(G([2, 1]))
    assert skew != f
    for call, cause in [
        (lambda: skew * f, "twist"),
        (lambda: skew.like(f), "twist"),
        (lambda: rm.Gabidulin(G, k=2).encode(f), "twist"),
        (lambda: rm.SkewPolynomial(f, field=rm.GF(2, 8)), "modulus"),
        (lambda: rm.GF(3, 8, modulus=G.irreducible_poly), r"over GF\(3\)"),
    ]:
        with pytest.raises(TypeError, match=cause):
            call()


@pytest.mark.filterwarnings("error::rank_metric.AmbiguityWarning")
def test_a_polynomial_is_not_taken_for_an_integer():
    theirs = galois.Poly([1, 2, 3], galois.GF(7))
    ours = rm.SkewPolynomial(theirs)
    assert ours * theirs == theirs**2 and ours + theirs == theirs + theirs
    assert ours.right_gcd(theirs) == theirs and pow(ours, 2, theirs) == 0
    assert [theirs**2] in rm.MinimalBasis([[theirs]], [0])

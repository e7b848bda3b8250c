"""SageMath's polynomials and quotient rings, in and out."""

import pytest
from sage_support import FIELDS, each, sage, seeded_and_limited  # noqa: F401

import rank_metric as rm

pytestmark = pytest.mark.filterwarnings("ignore:.*marked as experimental:FutureWarning")

ring = each({name: FIELDS[name] for name in ("givaro 3^5", "NTL 2^16", "PARI 251^3")})


def polynomials(ring, power):
    return ring["X", ring.frobenius_endomorphism(power)] if power else ring["X"]


@pytest.mark.parametrize("twist", [0, 1, 2])
def test_polynomials_go_in_and_come_out(ring, twist):
    S = polynomials(ring, twist)
    f, g = S.random_element(4), S.random_element(2)
    ours = rm.SkewPolynomial(f)
    assert ours == rm.SkewPolynomial(f.list(), twist) and ours == f and ours != g
    assert (ours * g).like(S) == f * g and (g * ours - f).like(f) == g * f - f
    assert (ours - f).like(S) == rm.SkewPolynomial(S.zero()).like(S) == S.zero()
    assert rm.SkewPolynomial(ours.like(ring)) == ours
    assert rm.stack([ours.coefficients] * 2).like(S) == [f, f]
    other = polynomials(ring, (twist + 1) % 3)
    for call in (lambda: ours.like(other), lambda: ours + other.gen()):
        with pytest.raises(TypeError, match="twist"):
            call()


def test_the_twist_counts_over_the_base_of_a_tower():
    flat = sage.GF(2**10)
    F, f = rm.GF(flat.over(sage.GF(4))), polynomials(flat, 4).random_element(2)
    ours = rm.SkewPolynomial(f, field=F)
    assert ours.twist == 2 and (ours * ours).like(flat).list() == (f * f).list()
    with pytest.raises(TypeError, match="not linear"):
        rm.SkewPolynomial(polynomials(flat, 1).gen(), field=F)


def test_a_derivation_is_refused():
    ring = sage.GF(8)
    derivation = ring.derivation(1, twist=ring.frobenius_endomorphism())
    with pytest.raises(TypeError, match="derivation"):
        rm.SkewPolynomial(ring["X", derivation].gen())


def test_a_polynomial_is_a_message(ring):
    C, S = rm.Gabidulin(ring, n=3, k=2, twist=-1), polynomials(ring, ring.degree() - 1)
    messages = [S.random_element(1), S.one(), S.zero()]
    points = C.points.like(ring)
    expected = sage.matrix(ring, [[f.operator_eval(x) for x in points] for f in messages])
    assert C.encode(messages) == expected and C.encode(messages[1]) == expected[1]
    assert C.encode(rm.SkewPolynomial(messages[0])).like(ring) == expected[0]
    assert C.decode(C.field(expected)).like(S) == messages
    with pytest.raises(ValueError, match="below k = 2"):
        C.encode(S.gen() ** 2)
    with pytest.raises(TypeError, match="twist"):
        C.encode(polynomials(ring, 1).gen())


def test_a_polynomial_as_a_modulus():
    for base in (sage.GF(2), sage.ZZ, sage.Zmod(2)):
        assert rm.GF(2, 3, modulus=base["x"]([1, 0, 1, 1])).modulus == (1, 0, 1, 1)
    base = sage.GF(9, "b", modulus=[1, 0, 1])
    modulus = base["y"].irreducible_element(3)
    assert rm.GF(9, 3, modulus=modulus) is rm.GF(base.extension(modulus, "w"))


# The quotient is a field that is too large for a base, a field that would do, and no field.
@pytest.mark.parametrize("m", [43, 5, 6])
def test_an_element_of_a_quotient_ring_is_a_word(m):
    ring = sage.GF(2**m)
    modulus = ring["x"]([1, 1, 0, 1])
    R, F, C = ring["x"].quotient(modulus), rm.GF(ring), rm.Gabidulin(ring, n=3, k=1)
    a, b, error = R.random_element(), R.random_element(), R([1, 1])
    assert F(a).like(ring).list() == a.list() and F(a).like(R) == a
    assert F(sage.vector([a, b])).like(R) == F([a, b]).like(a) == [a, b]
    assert rm.multiply_modulo(a, b, modulus) == a * b
    assert rm.rank_weight(error) == rm.rank_distance(a + error, a) == 1
    assert rm.support(error) == sage.vector(ring, [1])
    assert C.decode(C.encode([1]).like(R) + error) == sage.vector(ring, [1])
    with pytest.warns(rm.AmbiguityWarning, match="multiply_modulo"):
        assert (F(a) * b == F(a) * F(b)).all()
    with pytest.raises(ValueError, match="3 entries"):
        F.ones(4).like(R)

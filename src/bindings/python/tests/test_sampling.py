"""Random matrices of a rank, words with a support, and powers modulo a polynomial."""

import collections

import pytest

import rank_metric as rm


@pytest.mark.parametrize("sizes", [(2, 1), (2, 70), (9, 3)])
@pytest.mark.filterwarnings("ignore:without `rank`")
def test_a_random_matrix_has_its_rank(sizes):
    F = rm.GF(*sizes)
    for shape, rank in [((4, 4), None), ((3, 5), None), ((5, 3), 2), ((2, 2), 0), ((0, 3), None)]:
        matrices = F.random_matrix((6, *shape), rank, seed=1)
        assert matrices.shape == (6, *shape)
        assert rm.linalg.rank(matrices).tolist() == [min(shape) if rank is None else rank] * 6
    with pytest.raises(ValueError, match="at most 3"):
        F.random_matrix((3, 4), 4)


def test_a_random_matrix_without_a_rank_warns():
    with pytest.warns(rm.AmbiguityWarning, match=r"write F.random\(shape\)"):
        matrices = rm.GF(2).random_matrix((50, 3, 3), seed=1)
    assert (matrices == rm.GF(2).random_matrix((50, 3, 3), 3, seed=1)).all()


@pytest.mark.parametrize(("rank", "count"), [(1, 21), (2, 42)])
def test_random_matrices_are_uniform(rank, count):
    matrices = rm.GF(2).random_matrix((100 * count, 2, 3), rank, seed=1)
    counts = collections.Counter(map(str, matrices.tolist())).values()
    assert len(counts) == count and min(counts) > 60 and max(counts) < 140


def test_random_words_have_their_support():
    F = rm.GF(3, 7)
    a, b = F.random(2, rank=2, seed=1)
    words = F.random((20, 2), support=[a, b, a + b, 0], seed=1)
    assert all((rm.support(word) == rm.support([a, b])).all() for word in words)
    assert len(set(map(tuple, words))) > 10
    with pytest.raises(ValueError, match="dimension of the support is 2"):
        F.random(1, support=[a, b])
    with pytest.raises(TypeError, match="not both"):
        F.random(4, rank=1, support=[a])


@pytest.mark.filterwarnings("error::rank_metric.AmbiguityWarning")
def test_a_support_of_several_rows_is_pooled_with_a_warning():
    F = rm.GF(2, 8)
    rows = F([[1, 2], [4, 8]])
    with pytest.warns(rm.AmbiguityWarning, match="supports="):
        words = F.random((2, 6), support=rows, seed=1)
    assert (words == F.random((2, 6), support=rows.flatten(), seed=1)).all()
    assert rm.rank_weight(words).tolist() == [4, 4]
    assert rm.rank_weight(F.random(6, support=rows)) == 4


def test_each_word_can_have_its_own_support(extension):
    F = extension
    spans = rm.stack([F.random(5, rank, seed=rank) for rank in range(3)])
    words = F.random((40, 3, 2), supports=spans, seed=1)
    for i, span in enumerate(spans):
        assert all(rm.support(word).tolist() == rm.support(span).tolist() for word in words[:, i])
    assert len(set(map(tuple, words[:, 2]))) > 3
    assert F.random((0, 2), supports=spans[:0]).shape == (0, 2)
    assert not F.random((3, 2), supports=spans[:, :0]).any()
    with pytest.raises(ValueError, match="dimension of the support is 2"):
        F.random((3, 1), supports=spans)
    with pytest.raises(ValueError, match="broadcast"):
        F.random((2, 4), supports=spans)
    with pytest.raises(TypeError, match="not both"):
        F.random((3, 4), support=spans[0], supports=spans)


@pytest.mark.parametrize("twist", [0, 1, 2])
def test_a_power_modulo_is_the_remainder_of_the_power(twist):
    F = rm.GF(3, 4)
    f, g = (rm.SkewPolynomial(F.random(length, seed=length), twist) for length in (3, 4))
    for modulus in g, g * rm.SkewPolynomial(F([0, 1]), twist), 1:
        assert [pow(f, e, modulus) for e in range(14)] == [f**e % modulus for e in range(14)]
    with pytest.raises(ZeroDivisionError):
        pow(f, 2, 0)


def test_a_power_modulo_takes_any_exponent():
    X = rm.SkewPolynomial(rm.GF(2)([0, 1]), twist=0)
    assert pow(X, 2**127, X**127 + X + 1) == X

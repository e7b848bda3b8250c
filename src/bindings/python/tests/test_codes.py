"""Codes of every family, with planted errors and against brute force."""

import itertools
import math
import warnings

import numpy as np
import pytest

import rank_metric as rm


def twists(field):
    return {1, max(s for s in range(1, min(field.m, 6)) if math.gcd(s, field.m) == 1)}


def test_plain_and_twisted_codes(extension):
    F, n = extension, min(extension.m, 9)
    for twist in twists(F):
        C = rm.Gabidulin(F, k=max(1, n - 4), points=F.random(n, rank=n, seed=1), twist=twist)
        messages = F.random((2, 3, C.k), seed=2)
        codewords = C.encode(messages)
        assert np.array_equal(codewords[1, 2], rm.SkewPolynomial(messages[1, 2], twist)(C.points))
        assert np.array_equal(codewords, messages @ C.G)
        assert np.array_equal(C.unencode(codewords), messages)
        words = codewords + F.random((2, 3, n), rank=C.t, seed=3)
        found, ranks = C.decode(words, output="codeword", errors=True)
        assert np.array_equal(found, codewords) and ranks.tolist() == [[C.t] * 3] * 2
        assert (C.detect(words) == (C.t > 0)).all() and not C.detect(codewords[0, 0])
        assert rm.linalg.rank(C.H) == n - C.k and not np.any(C.G @ C.H.T)
        assert np.array_equal(C.dual().G, C.H)


@pytest.mark.parametrize("count", [0, 1, 2, 257, 5000])
@pytest.mark.parametrize("m", [8, 43])
def test_a_batch_marks_just_the_words_that_fail(m, count):
    F = rm.GF(2, m)
    C, messages = rm.Gabidulin(F, n=8, k=1), F.random((count, 1), seed=1)
    errors = F.random((count, 8), rank=3, seed=2)
    errors[1::7] = F.random(8, rank=4, seed=3)
    found, ranks = C.decode(C.encode(messages) + errors, errors=True)
    messages[1::7] = 0
    assert np.array_equal(found, messages)
    assert ranks.tolist() == [-1 if i % 7 == 1 else 3 for i in range(count)]
    if count > 1:
        with pytest.raises(rm.DecodingError, match=r"word \[1\]"):
            C.decode(errors)


def test_extended_and_interleaved_codes_pass_half_the_distance():
    F = rm.GF(2, 43)
    augmented = rm.concatenate([F.gen ** range(43), F.zeros(61)])
    for C, rank in [
        (rm.Gabidulin(F, k=3, points=augmented, extended=True, twist=2), 36),
        (rm.Gabidulin(F, n=20, k=4, interleave=3, twist=5), 11),
    ]:
        rows = (C.interleave,) * (C.interleave > 1)
        messages = F.random((4, *rows, C.k), seed=1)
        errors = F.random((4, *rows, C.n), rank=rank, seed=2, interleaved=bool(rows))
        found, ranks = C.decode(C.encode(messages) + errors, errors=True)
        assert rank > C.t and np.array_equal(found, messages) and ranks.tolist() == [rank] * 4
        assert C.H.shape == (C.n - C.k, C.n) and not np.any(C.syndrome(C.encode(messages)))
        assert C.detect(errors).tolist() == [True] * 4


@pytest.mark.parametrize("F", [rm.GF(2, 16), rm.GF(3, 20), rm.GF(256, 16)], ids=repr)
def test_erasures_of_every_kind_for_each_word(F):
    C, messages = rm.Gabidulin(F, n=14, k=4, twist=3), F.random((5, 4), seed=1)
    values, patterns = F.random((5, 2), seed=2), F.base.random((5, 2, 14), seed=3)
    lost = np.eye(5, 14, dtype=bool) | np.eye(5, 14, 7, dtype=bool)
    words = C.encode(messages) + F.random((5, 14), rank=2, seed=4)
    words += (values[:, None] @ F.base.random((2, 14), seed=5))[:, 0]
    words += (F.random((5, 1, 2), seed=6) @ patterns)[:, 0]
    words[lost] = 0
    known = {"erased_values": values, "erased_patterns": patterns}
    found, ranks = C.decode(words, lost, errors=True, **known)
    assert np.array_equal(found, messages)
    assert np.array_equal(ranks, rm.rank_distance(words, C.encode(messages)))
    assert C.decode(words, errors=True)[1].tolist() == [-1] * 5
    assert C.decode(words, range(11), errors=True)[1].tolist() == [-1] * 5
    with pytest.raises(rm.DecodingError):
        C.decode(words[0], set(range(11)))


def test_lists_are_those_of_brute_force():
    F = rm.GF(2, 5)
    C, word = rm.Gabidulin(F, k=2, twist=2), F.random(5, seed=1)
    messages = F(list(itertools.product(range(32), repeat=2)))
    distances = rm.rank_distance(C.encode(messages), word).tolist()
    within = sorted(pair for pair in zip(distances, messages.tolist(), strict=True) if pair[0] <= 3)

    def pairs(**options):
        return [(e.distance, e.message.tolist()) for e in C.list_decode(word, 3, **options)]

    for cost in C.list_cost(3):
        assert pairs(search=cost.search) == within
    shards = [pairs(shard=(index, 3), search="exhaustive") for index in range(3)]
    assert sorted(itertools.chain(*shards)) == within and all(shards)
    assert [len(each) for each in C.list_decode([word, C.points], 0)] == [0, 1]
    assert C.weight_distribution() == np.bincount(rm.rank_weight(C.encode(messages))).tolist()
    for budget in [{"max_list": len(within) - 1}, {"max_candidates": 1}]:
        with pytest.raises(rm.BudgetError):
            pairs(**budget)


def test_a_long_search_warns_of_a_list_that_will_not_fit():
    C = rm.Gabidulin(rm.GF(2, 20), k=10)
    with warnings.catch_warnings(), pytest.raises(RuntimeWarning, match="max_list is 20"):
        warnings.simplefilter("error")
        C.list_decode(C.field.random(20, seed=1), 6, max_candidates=10**30, max_list=20)


def test_a_published_failure_rate():
    F = rm.GF(2, 5)
    C = rm.Gabidulin(F, k=2, points=F.random(7, rank=5, seed=1), extended=True)
    result = C.simulate(2, trials=20000, seed=1)
    low, high = result.interval
    assert low < 0.0579 < high < low + 0.01
    assert C.simulate([2], trials=20000, seed=1) == [result] != C.simulate([2], 20000, seed=2)


def test_a_simulation_has_the_counts_of_the_program():
    # rank-metric simulate --field 2^5 --k 2 --interleave 2 --rank 2..3 --trials 2000 --seed 1
    results = rm.Gabidulin(rm.GF(2, 5), k=2, interleave=2).simulate([2, 3], 2000, seed=1)
    assert results == [(2, 2000, 1935, 65, 0), (3, 2000, 0, 1735, 265)]


def test_progress(capsys):
    C, seen = rm.Gabidulin(rm.GF(2, 8), k=4), []
    C.simulate(2, trials=2000, progress=lambda done, total: seen.append((done, total)))
    assert seen[-1] == (2000, 2000) and seen == sorted(seen)
    C.list_decode(C.field.random(8, seed=1), 3, progress=True)
    assert "100%" in capsys.readouterr().err

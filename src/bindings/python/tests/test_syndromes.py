"""Horizontal interleaving, parity points and syndromes."""

import pickle

import pytest

import rank_metric as rm

F = rm.GF(3, 9)
H = F.random(8, rank=8, seed=1)
KINDS = [{}, {"interleave": 3}, {"interleave": 3, "horizontal": True}]


def errors_of(code, count, rank):
    rows = (code.interleave,) * (code.interleave > 1)
    if code.horizontal:
        return F.random((count, code.interleave * code.n), rank, 2).reshape(count, *rows, code.n)
    return F.random((count, *rows, code.n), rank, 2, interleaved=bool(rows))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("source", ["points", "parity_points"])
def test_a_syndrome_gives_its_error(kind, source):
    code = rm.Gabidulin(F, k=2, twist=2, **kind, **{source: H})
    assert not (code.H @ code.G.T).any()
    assert (rm.moore_matrix(H, 6, 2) == code.H).all() == (source == "parity_points")
    rank = 4 if kind else 3
    errors = errors_of(code, 5, rank)
    assert (code.decode_syndrome(errors @ code.H.T) == errors).all()
    assert (code.decode_syndrome(code.syndrome(errors[0])) == errors[0]).all()

    errors[1] = errors_of(code, 1, 6)[0]
    with pytest.raises(rm.DecodingError, match=r"\[1\].*1 of 5 fail"):
        code.decode_syndrome(code.syndrome(errors))
    found, ranks = code.decode_syndrome(code.syndrome(errors), errors=True)
    assert ranks.tolist() == [rank, -1, rank, rank, rank] and not found[1].any()


def test_without_checks_the_error_is_zero():
    code = rm.Gabidulin(F, k=8, parity_points=H)
    assert code.decode_syndrome(F.zeros((2, 0))).tolist() == [[0] * 8] * 2


@pytest.mark.parametrize("kind", KINDS)
def test_the_options_pickle(kind):
    code = rm.Gabidulin(F, k=2, parity_points=H, **kind)
    for clone in pickle.loads(pickle.dumps(code)), eval(repr(code), vars(rm).copy()):
        assert clone == code and (clone.H == code.H).all() and clone.horizontal == code.horizontal
    assert code != rm.Gabidulin(F, k=2, points=code.points, **kind)
    assert code.dual().horizontal == code.horizontal


def test_simulations_follow_the_kind():
    code = rm.Gabidulin(rm.GF(2, 16), n=8, k=2, interleave=3, horizontal=True)
    assert [each.decoded for each in code.simulate([4, 5, 16], 20, seed=1)] == [20, 0, 0]
    with pytest.raises(ValueError, match="at most 16"):
        code.simulate(17)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: rm.Gabidulin(F, k=1, parity_points=[1, 2]), "dependent"),
        (lambda: rm.Gabidulin(F, k=1, points=H, parity_points=H), "not both"),
        (lambda: rm.Gabidulin(F, k=1, parity_points=H).decode_syndrome(H), r"shape \(7,\)"),
        (lambda: rm.Gabidulin(F, 2, 1, [1, 2], True).decode_syndrome([0]), "dependent"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()

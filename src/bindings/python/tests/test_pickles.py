"""Pickles are a format: what a release wrote opens in every later one."""

import base64
import copy
import pickle

import pytest

import rank_metric as rm

AES, TOWER = rm.GF(2, 8, modulus=0x11B), rm.GF(9, 3)
VALUES = [
    AES,
    TOWER.base([[0, 8]]),
    rm.GF(2, 127)([1, 2**126]),
    rm.GF(3, 41)(3**41 - 1),
    rm.SkewPolynomial(TOWER([5, 0, 728]), twist=2),
    rm.Gabidulin(AES, k=2, points=[1, 2, 3, 9], extended=True, interleave=2, twist=3),
    rm.ListEntry(AES([1]), AES([1, 2]), 1),
    rm.ListCost("puncturing", 8, 3.0, 100),
    rm.Simulation(3, 100, 90, 8, 2),
]

# VALUES, as release 0.1.0 pickled them. Never write this anew.
STORED = """
gASVOAMAAAAAAABdlCiMC3JhbmtfbWV0cmljlIwCR0aUk5RLAksIKEsBSwFLAEsBSwFLAEsASwBLAXSUh5RSlIwIYnVpbHRp
bnOUjAdnZXRhdHRylJOUaANLCUsBToeUUpSMCmZyb21fYnl0ZXOUhpRSlEMCAAiUSwFLAoaUhpRSlGgJaANLAkt/KEsBSwFL
AEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBL
AEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBL
AEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBL
AEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwBLAEsASwF0lIeUUpRoDIaUUpRDIAEAAAAAAAAAAAAAAAAAAAAAAAAAAAAA
AAAAAAAAAABAlEsChZSGlFKUaAloA0sDSykoSwFLAksBSwJLAEsASwBLAksBSwBLAEsBSwJLAEsBSwBLAEsASwFLAEsASwFL
AEsASwBLAksCSwFLAUsCSwJLAEsBSwBLAEsASwBLAEsASwFLAUsBdJSHlFKUaAyGlFKUQwliuF979hwq+gGUKYaUUpRoAYwO
U2tld1BvbHlub21pYWyUk5RoCWgDSwlLAyhLBUsHSwRLAXSUh5RSlGgMhpRSlEMGBQAAANgClEsDhZSGlFKUSwKGlFKUaAGM
CUdhYmlkdWxpbpSTlChoBksESwIoSwFLAksDSwl0lIhLAksDdJRSlGgBjAlMaXN0RW50cnmUk5RoCWgGaAyGlFKUQwEBlEsB
hZSGlFKUaAloBmgMhpRSlEMCAQKUSwKFlIaUUpRLAYeUgZRoAYwITGlzdENvc3SUk5QojApwdW5jdHVyaW5nlEsIR0AIAAAA
AAAAS2R0lIGUaAGMClNpbXVsYXRpb26Uk5QoSwNLZEtaSwhLAnSUgZRlLg==
"""


# A basis, and a code with the last two options, in the same way.
STORED_LATER = """
gASV7QAAAAAAAABdlCiMC3JhbmtfbWV0cmljlIwMTWluaW1hbEJhc2lzlJOUaAGMDlNrZXdQb2x5bm9taWFslJOUjAhidWls
dGluc5SMB2dldGF0dHKUk5RoAYwCR0aUk5RLAksEKEsBSwFLAEsASwF0lIeUUpSMCmZyb21fYnl0ZXOUhpRSlEMDAAABlEsD
hZSGlFKUSwGGlFKUaAVoCGgNaA6GlFKUQwICAZRLAoWUhpRSlEsBhpRSlIaUhZRLAEr/////hpSGlFKUaAGMCUdhYmlkdWxp
bpSTlChoDUsDSwFOiUsCSwGISwNLBEsIh5R0lFKUZS4=
"""


def test_stored_bases_and_horizontal_codes_open():
    basis, code = pickle.loads(base64.b64decode(STORED_LATER))
    assert [entry.coefficients.tolist() for entry in basis.rows[0]] == [[0, 0, 1], [2, 1]]
    assert basis.weights == [0, -1] and basis.field is code.field is rm.GF(2, 4)
    assert (code.H[0].tolist(), code.k, code.interleave, code.horizontal) == ([3, 4, 8], 1, 2, True)


def test_stored_pickles_open():
    assert list(map(repr, pickle.loads(base64.b64decode(STORED)))) == list(map(repr, VALUES))


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles_come_back(protocol):
    values = [*VALUES, AES.zeros((0, 3)), AES(range(6)).reshape(2, 3).T]
    for clones in [pickle.loads(pickle.dumps(values, protocol)), copy.deepcopy(values)]:
        assert list(map(repr, clones)) == list(map(repr, values))
        assert clones[0] is AES and len({*clones[3:6], *values[3:6]}) == 3


# Release 0.1.0 pickled functions and methods by these modules.
STORED_NAMES = {
    "_array Array.tolist": rm.Array.tolist,
    "_field GF.random": rm.GF.random,
    "_gabidulin Gabidulin.decode": rm.Gabidulin.decode,
    "_joining stack": rm.stack,
    "_rank rank_weight": rm.rank_weight,
    "_skew SkewPolynomial.factor": rm.SkewPolynomial.factor,
    "linalg solve": rm.linalg.solve,
}


@pytest.mark.parametrize(("name", "function"), STORED_NAMES.items(), ids=STORED_NAMES)
def test_stored_functions_open(name, function):
    stored = "\x80\x04crank_metric.{}\n{}\n.".format(*name.split()).encode("latin-1")
    assert pickle.loads(stored) is function is pickle.loads(pickle.dumps(function))

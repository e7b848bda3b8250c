"""Every file of tests/data and tests/module_data, whose READMEs say where each comes from."""

import json
import math
from pathlib import Path

import pytest

import rank_metric as rm

TESTS = Path(__file__).parents[4] / "tests"
FILES = {path.name: path for path in [*TESTS.glob("data/*"), *TESTS.glob("module_data/*")]}
READ = {"README.md"}


def lines(file):
    READ.add(file)
    return FILES[file].read_text(encoding="utf-8").splitlines()


def each_line(*files):
    cases = [
        pytest.param(line, id=f"{file}-{number}-{line['field']}")
        for file in files
        for number, line in enumerate(map(json.loads, lines(file)), 1)
    ]
    return pytest.mark.parametrize("line", cases)


def table(file):
    return pytest.mark.parametrize("rows", [[line.split() for line in lines(file)]], ids=[file])


def integers(texts):
    return [int(text, 16) for text in texts]


@each_line("fields.jsonl")
def test_fields(line):
    F = rm.GF(line["field"])
    assert (F.characteristic, F.q, F.m) == (line["p"], line["q"], line["m"])
    assert list(F.modulus) == line["modulus"]
    assert rm.SkewPolynomial(line["modulus"], twist=0, field=F)(F.gen) == 0
    if line["base_modulus"]:
        assert rm.SkewPolynomial(line["base_modulus"], twist=0, field=F.base)(line["p"]) == 0


@table("binary-moduli.txt")
def test_binary_moduli(rows):
    for m, modulus in rows:
        assert sum(c << i for i, c in enumerate(rm.GF(2, int(m)).modulus)) == int(modulus, 16)


@table("odd-moduli.txt")
def test_odd_moduli(rows):
    for p, m, *modulus in rows:
        assert rm.GF(int(p), int(m)).modulus == tuple(map(int, modulus))


@table("searched-moduli.txt")
def test_searched_moduli(rows):
    # Only the library has towers over the field of AES.
    for q, m, *modulus in (row for row in rows if row[0] != "aes"):
        assert rm.GF(int(q), int(m)).modulus == tuple(map(int, modulus))


@table("binary-not-conway.txt")
def test_the_generator_of_sagemath_is_read_only_for_conway_moduli(rows):
    others = set(map(int, rows[0]))
    for m in range(2, 257):
        F = rm.GF(2, m)
        if m in others:
            with pytest.raises(ValueError):
                F(f"z{m}")
        else:
            assert F(f"z{m}") == F.gen


@table("normal-elements.txt")
def test_normal_elements_have_independent_conjugates(rows):
    for name, element in rows:
        F = rm.GF(name)
        assert rm.rank_weight(rm.moore_matrix(F([element]), F.m)[:, 0]) == F.m


@each_line("arithmetic.jsonl")
def test_arithmetic(line):
    a, b = rm.GF(line["field"])(integers([line["a"], line["b"]]))
    found = [a + b, a - b, a * b, a / b, a.frobenius(), a.trace(), a.norm()]
    keys = ["sum", "difference", "product", "quotient", "frobenius", "trace", "norm"]
    assert list(map(int, found)) == integers(line[key] for key in keys)
    assert a.frobenius().frobenius(-1) == a


@each_line("skew.jsonl")
def test_skew(line):
    F = rm.GF(line["field"])
    a, b, points = (
        rm.SkewPolynomial(F(line["a"])),
        rm.SkewPolynomial(F(line["b"])),
        F(line["points"]),
    )
    found = {
        "a_after_b": a * b,
        "right_quotient": a // b,
        "right_remainder": a % b,
        "left_quotient": a.left_divide(b)[0],
        "left_remainder": a.left_divide(b)[1],
        "right_gcd": a.right_gcd(b),
        "left_gcd": a.left_gcd(b),
        "left_lcm": a.left_lcm(b),
        "right_lcm": a.right_lcm(b),
        "annihilator": rm.SkewPolynomial.annihilator(points),
        "lagrange": rm.SkewPolynomial.interpolate(points, line["values"]),
    }
    for key, polynomial in found.items():
        assert polynomial.coefficients.tolist() == integers(line[key]), key
    assert a(points).tolist() == integers(line["a_at_points"])


@each_line("norms.jsonl")
def test_norms(line):
    f = rm.SkewPolynomial(line["f"], field=line["field"])
    assert f.reduced_norm().coefficients.tolist() == line["reduced_norm"]
    unit, factors = f.factor()
    assert sorted(factor.degree for factor in factors) == line["factor_degrees"]
    assert math.prod(factors, start=unit) == f
    assert f.is_irreducible() == (len(factors) == 1)


@each_line("decode.jsonl", "general.jsonl", "other-fields.jsonl")
def test_decode(line, **kind):
    F, s = rm.GF(line["field"], modulus=line.get("modulus")), line.get("interleave", 1)
    points, k, cases = F(line["points"]), line["k"], line["cases"]
    is_extended = rm.rank_weight(points) < len(points)
    C = rm.Gabidulin(F, k=k, points=points, extended=is_extended, interleave=s, **kind)
    words = F([case["received"] for case in cases]).reshape(len(cases), *[s] * (s > 1), C.n)
    messages, distances = C.decode(words, errors=True)
    for case, word, message, distance in zip(cases, words, messages, distances, strict=True):
        if case["message"] is None:
            assert distance == -1 and message.flatten().tolist() == [0] * (s * k)
            with pytest.raises(rm.DecodingError):
                C.decode(word)
        else:
            assert distance == case["distance"]
            assert message.flatten().tolist() == integers(case["message"])
            assert C.decode(word).tolist() == message.tolist()
    if line.get("default_modulus"):
        assert F is rm.GF(line["field"])
    if closest := line.get("closest"):
        found = [(e.message.tolist(), e.distance) for e in C.list_decode(closest["received"])]
        assert found == [(integers(each), closest["distance"]) for each in closest["messages"]]


@each_line("horizontal.jsonl")
def test_horizontal(line):
    test_decode(line, horizontal=True)


@each_line("modules.jsonl")
def test_modules(line):
    F, twist, weights = (
        rm.GF(line["field"], modulus=line["modulus"]),
        line["twist"],
        line["weights"],
    )
    popov, generators = (
        [tuple(rm.SkewPolynomial(entry, twist, F) for entry in row) for row in line[key]]
        for key in ("popov", "generators")
    )
    basis = rm.MinimalBasis.interpolate(F(line["values"]), weights, line["multipliers"], twist)
    assert basis.rows == popov
    assert basis.degrees == [row[i].degree + weights[i] for i, row in enumerate(popov)]
    basis = rm.MinimalBasis(generators, weights)
    assert basis.rows == [popov[i] for i in line["kept"]]
    assert [i for i, row in enumerate(popov) if row in basis] == line["kept"]


@each_line("lists.jsonl")
def test_lists(line):
    C = rm.Gabidulin(line["field"], k=line["k"], points=line["points"])
    within = [(integers(entry["message"]), entry["distance"]) for entry in line["within"]]
    closest = [entry for entry in within if entry[1] == within[0][1]]
    for radius, expected in [(line["radius"], within), (None, closest)]:
        found = C.list_decode(line["received"], radius)
        assert [(entry.message.tolist(), entry.distance) for entry in found] == expected
        assert all((C.encode(entry.message) == entry.codeword).all() for entry in found)


def test_no_file_is_left_out():
    assert set(FILES) == READ

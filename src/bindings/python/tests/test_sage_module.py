"""`rank_metric.sage` against the code of SageMath that it stands in for."""

import doctest
import inspect
import os
import pickle
from pathlib import Path

import pytest
from sage_support import (
    FIELDS,
    TOWERS,
    each,
    error_of_rank,
    original,
    sage,
    seeded_and_limited,  # noqa: F401
)

import rank_metric as rm
import rank_metric.sage as fast

DecodingError = pytest.importorskip("sage.coding.decoder").DecodingError
parallel = pytest.importorskip("sage.parallel.decorate").parallel

pytestmark = pytest.mark.filterwarnings("ignore:.*marked as experimental:FutureWarning")

FUNCTIONS = [
    "rank_weight",
    "rank_distance",
    "to_matrix_representation",
    "from_matrix_representation",
]

extension = each(
    {name: lambda f=f: (f(), f().prime_subfield()) for name, f in FIELDS.items()} | TOWERS
)


def outcome(function, *args):
    """A result with its type and parent, or an error with its message."""
    try:
        result = function(*args)
    except Exception as error:
        return type(error), str(error)
    return result, type(result), sage.parent(result)


def assert_same(name, *args):
    assert outcome(getattr(fast, name), *args) == outcome(getattr(original, name), *args)


def random_independent(field, sub_field, count):
    return error_of_rank(field, sub_field, count, count).list()


def both_codes(*args, **kwargs):
    return fast.GabidulinCode(*args, **kwargs), sage.codes.GabidulinCode(*args, **kwargs)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_signatures(name):
    def parameters(function):
        return [(p.name, p.default) for p in inspect.signature(function).parameters.values()]

    assert parameters(getattr(fast, name)) == parameters(getattr(original, name))


def test_rank_functions(extension, monkeypatch):
    field, sub_field = extension
    m = field.degree() // sub_field.degree()
    word, other = error_of_rank(field, sub_field, 3, 2), sage.random_vector(field, 3)
    # A triangular change keeps the powers independent.
    basis = [field.gen() ** i + (i > 0) for i in reversed(range(m))]
    matrix = sage.random_matrix(sub_field, m, 3)
    calls = [
        ("rank_weight", word),
        ("rank_weight", word, sub_field),
        ("rank_distance", word + other, other, sub_field),
        ("to_matrix_representation", word, sub_field),
        ("to_matrix_representation", word, sub_field, basis),
        ("from_matrix_representation", matrix, field),
        ("from_matrix_representation", matrix, field, basis),
    ]
    expected = [outcome(getattr(original, name), *args) for name, *args in calls]
    for name in FUNCTIONS:
        monkeypatch.delattr(original, name)
    assert [outcome(getattr(fast, name), *args) for name, *args in calls] == expected


def test_rank_functions_on_unusual_and_bad_arguments():
    F, K = sage.GF(64), sage.GF(4)
    word = sage.random_vector(F, 4)
    vectors = [
        word.sparse_vector(),
        word.list(),
        sage.vector(F, []),
        sage.vector(sage.GF(7), [1, 3]),
        sage.vector([1, 2]),
        sage.random_matrix(F, 2, 3),
    ]
    for name in ("rank_weight", "to_matrix_representation"):
        for v in vectors:
            assert_same(name, v)
        for sub_field in (F, sage.GF(16), sage.GF(3), sage.GF(4, "b")):
            assert_same(name, word, sub_field)
        for basis in ([1, 1, F.gen()], [1, F.gen()], F.gen().powers(4), (1, F.gen(), F.gen() ** 5)):
            assert_same(name, word, K, basis)
    for other in (word[:3], word.list(), sage.random_vector(K, 4), word.sparse_vector()):
        assert_same("rank_distance", word, other)
    for shape in ((3, 2), (1, 2), (3, 0)):
        matrix = sage.random_matrix(K, *shape)
        assert_same("from_matrix_representation", matrix)
        assert_same("from_matrix_representation", matrix, F)
    assert_same("from_matrix_representation", word)


@pytest.mark.parametrize("twisted", [False, True])
def test_codes(extension, twisted):
    field, sub_field = extension
    m = field.degree() // sub_field.degree()
    n = min(m, 5)
    k = 2 if n == 5 else 1
    twist = field.frobenius_endomorphism(sub_field.degree() * (m - 1)) if twisted else None
    points = random_independent(field, sub_field, n) if twisted else None
    ours, theirs = both_codes(field, n, k, sub_field, twist, points)
    assert ours._fast
    assert (ours, repr(ours)) == (theirs, repr(theirs))
    assert ours.generator_matrix() == theirs.generator_matrix()
    assert ours.parity_evaluation_points() == theirs.parity_evaluation_points()
    H = theirs.parity_check_matrix()
    assert ours.parity_check_matrix() == H

    message = sage.random_vector(field, k)
    codeword = theirs.encode(message)
    assert outcome(ours.encode, message) == outcome(theirs.encode, message)
    assert codeword in ours
    assert ours.unencode(codeword) == message

    word = codeword + error_of_rank(field, sub_field, n, (n - k) // 2)
    assert outcome(ours.decode_to_message, word) == outcome(theirs.decode_to_message, word)
    assert ours.decode_to_code(word) == codeword
    assert ours.syndrome(word) == H * word
    assert (word in ours) == (word == codeword)

    polynomial = ours.decoder().decode_to_message(word)
    assert polynomial == theirs.decoder().message_space()(message.list())
    assert ours.encode(polynomial, "PolynomialEvaluation") == codeword
    assert ours.unencode(codeword, "PolynomialEvaluation") == polynomial


@pytest.mark.parametrize("power", [1, 3])
def test_random_words_decode_or_fail_as_in_sagemath(power):
    F = sage.GF(2**7)
    ours, theirs = both_codes(F, 7, 3, sage.GF(2), F.frobenius_endomorphism(power))
    decoded = 0
    for _ in range(60):
        word = sage.random_vector(F, 7)
        try:
            codeword = theirs.decode_to_code(word)
        except (DecodingError, ValueError):  # The second is from a quotient of too high a degree.
            for decode in (ours.decode_to_code, ours.decode_to_message):
                with pytest.raises(DecodingError):
                    decode(word)
        else:
            assert ours.decode_to_code(word) == codeword
            decoded += 1
    assert 0 < decoded < 60


def test_a_twist_given_by_the_image_of_the_generator():
    F = sage.GF(2**7)
    ours = fast.GabidulinCode(F, 7, 3, sage.GF(2), F.hom([F.gen() ** 8]))
    theirs = sage.codes.GabidulinCode(F, 7, 3, sage.GF(2), F.frobenius_endomorphism(3))
    assert ours._fast
    assert ours.generator_matrix() == theirs.generator_matrix()


def test_other_methods_and_bad_arguments():
    F, K = sage.GF(2**8), sage.GF(4)
    ours, theirs = both_codes(F, 4, 2, K)
    word, codeword = sage.random_vector(F, 4), theirs.random_element()
    polynomial = theirs.unencode(codeword, "PolynomialEvaluation")
    calls = [
        lambda C: (C.encoders_available(), C.decoders_available(), repr(C.decoder())),
        lambda C: (C.systematic_generator_matrix(), C.information_set(), C.dual_code()),
        lambda C: (C.rank_weight_of_vector(word), C.rank_distance_between_vectors(word, codeword)),
        lambda C: (C.rank_support_of_vector(word), C.rank_support_of_vector(word.list(), K)),
        lambda C: C.rank_support_of_vector(word, sage.GF(8)),
        lambda C: C.vector_form_of_matrix(C.matrix_form_of_vector(word)),
        lambda C: (word[:3] in C, word.list() in C, sage.zero_vector(K, 4) in C),
        lambda C: C.encode(sage.random_vector(F, 0)),
        lambda C: C.encode(sage.vector(K, [1, K.gen()])),
        lambda C: C.encoder("PolynomialEvaluation").encode(polynomial, "matrix"),
        lambda C: C.encode(polynomial**2, "PolynomialEvaluation"),
        lambda C: C.unencode(word),
        lambda C: C.unencode(word, nocheck=True),
        lambda C: C.unencode(word, "PolynomialEvaluation", nocheck=True),
        lambda C: C.decode_to_message(sage.vector(K, [1, 0, 0, 1])),
        lambda C: C.decode_to_message(codeword, "Berlekamp"),
    ]
    for call in calls:
        assert outcome(call, ours) == outcome(call, theirs)

    for args in [(F, 9, 2), (F, 2, 1, K, None, [1, K.gen()]), (F, 2, 1, sage.GF(8))]:
        refusal = outcome(sage.codes.GabidulinCode, *args)
        assert refusal[0] is ValueError
        assert outcome(fast.GabidulinCode, *args) == refusal


@pytest.mark.parametrize(("n", "k"), [(3, 3), (3, 0), (1, 1)])
def test_trivial_codes(n, k):
    F = sage.GF(8)
    word = sage.random_vector(F, n)
    ours, theirs = both_codes(F, n, k)
    for method in ("__contains__", "syndrome", "decode_to_code", "decode_to_message"):
        assert outcome(getattr(ours, method), word) == outcome(getattr(theirs, method), word)
    assert outcome(ours.parity_check_matrix) == outcome(theirs.parity_check_matrix)


@pytest.mark.parametrize(("p", "degree", "sub_degree"), [(65537, 3, 1), (2, 257, 1), (2, 51, 17)])
def test_sagemath_works_past_our_limits(p, degree, sub_degree):
    F = sage.GF(p**degree, "a" if sub_degree == 1 else None)
    K = sage.GF(p**sub_degree)
    code = fast.GabidulinCode(F, 3, 1, K)
    assert code._fast is None
    message, error = sage.random_vector(F, 1), F.gen() * sage.vector(F, [1, 0, 1])
    assert code.decode_to_message(code.encode(message) + error) == message
    assert fast.rank_weight(error, K) == 1
    assert fast.from_matrix_representation(fast.to_matrix_representation(error, K), F) == error


def test_a_pickle_keeps_the_subfield_and_the_twist():
    F, K = TOWERS["4^5"]()
    code = fast.GabidulinCode(F, 5, 2, K, F.frobenius_endomorphism(6))
    codeword = code.random_element()
    word = codeword + error_of_rank(F, K, 5, 1)
    assert code.decode_to_code(word) == codeword
    stored = pickle.dumps(code)
    assert b"rank_metric.sage._" not in stored, "a private name would become part of the format"
    for copy in (pickle.loads(stored), sage.loads(sage.dumps(code))):
        assert isinstance(copy, fast.GabidulinCode)
        assert copy._fast
        assert copy.decode_to_code(word) == codeword


@pytest.mark.skipif(not hasattr(os, "fork"), reason="SageMath's @parallel forks")
def test_parallel_forks_after_threads_have_run():
    F = sage.GF(2**43)
    code = fast.GabidulinCode(F, 40, 8)
    batch = rm.Gabidulin(F, n=40, k=8)
    words = batch.encode(batch.field.random((2000, 8), seed=1))
    messages = batch.decode(words)

    @parallel(ncpus=2, timeout=60)
    def decode(i):
        return code.decode_to_message(words[i].like(F)), batch.decode(words)[i].like(F)

    results = {args[0]: result for (args, _), result in decode([0, 1, 2])}
    assert results == {i: (messages[i].like(F),) * 2 for i in range(3)}


def assert_examples_run(tests):
    runner = doctest.DocTestRunner()
    for test in tests:
        assert test.examples, f"{test.name} has no example"
        assert runner.run(test).failed == 0
    assert runner.tries


@pytest.mark.parametrize("name", fast.__all__)
def test_docstrings(name):
    # The methods of a coder have SageMath's own docstrings.
    finder = doctest.DocTestFinder(exclude_empty=name.endswith("coder"))
    tests = finder.find(getattr(fast, name), module=False, globs=vars(fast))
    assert_examples_run(test for test in tests if "._" not in test.name)


def test_the_manual():
    manual = (Path(__file__).parents[4] / "docs" / "sagemath.md").read_text(encoding="utf-8")
    texts = {"sagemath.md": manual.replace("```", ""), "rank_metric.sage": fast.__doc__}
    parse = doctest.DocTestParser().get_doctest
    assert_examples_run(parse(text, {}, name, name, 0) for name, text in texts.items())


def test_a_method_that_sagemath_lacks_is_named(monkeypatch):
    code = fast.GabidulinCode(sage.GF(8), 3, 1)
    monkeypatch.setattr(code, "evaluation_points", lambda: sage.GF(8).no_such_method())
    with pytest.raises(RuntimeError, match="no_such_method"):
        code.decode_to_code(sage.zero_vector(sage.GF(8), 3))


@pytest.mark.parametrize("name", [name for name in fast.__all__ if name.endswith("coder")])
def test_the_coders_under_sagemaths_names(name):
    ours, theirs = both_codes(sage.GF(2**7), 7, 3)
    reference = getattr(sage.codes.decoders if "Decoder" in name else sage.codes.encoders, name)
    codeword, expected = theirs.random_element(), reference(theirs)
    word = codeword + error_of_rank(sage.GF(2**7), sage.GF(2), 7, 2)
    for code in (ours, theirs):
        coder = getattr(fast, name)(code)
        assert coder._fast and repr(coder) == repr(expected)
        if "Decoder" in name:
            assert coder.decode_to_message(word) == expected.decode_to_message(word)
        else:
            assert coder.unencode(codeword) == expected.unencode(codeword)
            assert coder.encode(expected.unencode(codeword)) == codeword
        assert pickle.loads(pickle.dumps(coder))._fast


def test_stored_coders_open():
    names = ["Decoder", "PolynomialEncoder", "VectorEncoder"]
    stored = [pickle.loads(f"crank_metric.sage._coders\n{name}\n.".encode()) for name in names]
    assert stored == [getattr(fast, name) for name in fast.__all__ if name.endswith("coder")]

"""What the manual says of porting a SageMath script, against SageMath."""

import re
from pathlib import Path

import numpy as np
import pytest
from sage_support import original, sage, seeded_and_limited  # noqa: F401

import rank_metric as rm

PAGE = (Path(__file__).parents[4] / "docs" / "sagemath.md").read_text(encoding="utf-8")
TABLE = PAGE.split("| SageMath | arrays |\n| --- | --- |\n")[1].split("\n\n")[0]
IDIOMS = [
    pair
    for row in TABLE.splitlines()
    for pair in zip(*(re.findall("`(.*?)`", cell) for cell in row.split(" | ")), strict=True)
]


def test_the_script_gives_the_same_before_and_after():
    before, after = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    for script in before, after:
        exec(script, names := {})
        # The code is MRD, so each of the 40 spaces of dimension 3 supports 3^4 - 1 codewords.
        assert names["ranks"] == {0: 1, 3: 40 * 80, 4: 81**2 - 1 - 40 * 80}


@pytest.mark.parametrize(("theirs", "ours"), IDIOMS)
def test_an_idiom(theirs, ours):
    K = sage.GF(3**5)
    F = rm.GF(K)
    A, B = F.random_matrix((2, 4, 4), rank=4, seed=1)
    arrays = {"A": A, "B": B, "u": B[0], "v": B[1], "x": B[2, 2]}
    objects = {name: array.like(K) for name, array in arrays.items()}
    common = {"K": K, "F": F, "q": 3, "n": 4, "np": np, "rm": rm}
    expected = eval(theirs, vars(sage) | vars(original) | common | objects)
    found = eval(ours, common | arrays)
    if "random" in ours:
        assert found.shape == F(expected).shape
    else:
        assert np.array_equal(F(found), F(expected))


def test_the_silent_differences_and_their_cures():
    K = sage.GF(3**2)
    F = rm.GF(K)
    M = F([[2, 3], [4, 8]])
    theirs, v = M.like(K), sage.vector(sage.GF(3), [1, 2])
    for same_text, cure, expected in [
        (M**-1, np.linalg.matrix_power(M, -1), theirs**-1),
        (M + 1, M + F.identity(2), theirs + 1),
        (M / M.T, M @ rm.linalg.inverse(M.T), theirs / theirs.T),
        (F(v), F.from_coordinates(v), K(v)),
        (np.sum([M[0], M[1]], 0), rm.stack([M[0], M[1]]).sum(0), theirs[0] + theirs[1]),
    ]:
        assert cure.tolist() == F(expected).tolist() != same_text.tolist()

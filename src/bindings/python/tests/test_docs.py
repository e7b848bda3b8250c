"""Each public name has an example, and every example runs."""

import doctest
import inspect
import re
import runpy
import sys
from pathlib import Path

import pytest

import rank_metric as rm

DOCS = Path(__file__).parents[4] / "docs"
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE

pytestmark = pytest.mark.filterwarnings("error::rank_metric.AmbiguityWarning")


def public(owner, path):
    """The documented things from `owner` down, by name."""
    yield pytest.param(owner, id=path)
    if inspect.ismodule(owner):
        names = owner.__all__
    elif inspect.isclass(owner):
        ours = [base for base in owner.__mro__ if base.__module__.startswith("rank_metric")]
        fields = getattr(owner, "_fields", ())
        names = [name for base in ours for name in vars(base) if name not in fields]
    else:
        return
    for name in names:
        if not name.startswith("_"):
            yield from public(getattr(owner, name), f"{path}.{name}")


def run(text, name, names):
    examples = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert attempted and not failed


@pytest.mark.parametrize("thing", list(public(rm, "rm")))
def test_docstring(thing):
    run(inspect.getdoc(thing), repr(thing), {"rm": rm})


def test_the_manual():
    run((DOCS / "python.md").read_text(encoding="utf-8").replace("```", ""), "python.md", {})


def test_the_example_of_failure_rates(tmp_path, monkeypatch, capsys):
    plot = tmp_path / "rates.svg"
    monkeypatch.setattr(sys, "argv", ["failure_rates.py", "--trials", "4000", "--plot", str(plot)])
    runpy.run_path(str(DOCS / "examples" / "failure_rates.py"), run_name="__main__")
    rows = re.findall(r"\((\S+) to (\S+)\), published (\S+)", capsys.readouterr().out)
    assert len(rows) == 5 and "published" in plot.read_text(encoding="utf-8")
    for low, high, published in (map(float, row) for row in rows):
        assert abs((low + high) / 2 - published) < high - low

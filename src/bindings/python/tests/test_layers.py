"""The package has layers, and its public modules show only their own names."""

import ast
import graphlib
import importlib
import inspect
from importlib.util import resolve_name
from pathlib import Path

import pytest

import rank_metric as rm

ROOT = Path(rm.__file__).parent

# Each file or folder uses only those above it.
LAYERS = """
_errors _native _core
_foreign _convert _polynomials _operands _operators _numpy _protocols _array _field
_joining _linalg linalg _rank _skew _modules _codes _gabidulin
__init__ sage
""".split()  # noqa: SIM905


def name_of(path):
    return ".".join(path.relative_to(ROOT.parent).with_suffix("").parts).removesuffix(".__init__")


FILES = {name_of(path): path for path in [*ROOT.rglob("*.py"), ROOT / "_native.pyi"]}


def imports(path):
    """The modules of the package that a file imports anywhere, if only for an annotation."""
    package = name_of(path.with_name("__init__.py"))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            names = (f"{source}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else source for name in names)


GRAPH = {name: set(imports(path)) & FILES.keys() for name, path in FILES.items()}


def test_no_files_import_each_other_in_a_circle():
    assert "rank_metric._foreign" in GRAPH["rank_metric._convert"], "it is inside a function"
    graphlib.TopologicalSorter(GRAPH).prepare()


def test_each_layer_uses_only_those_above_it():
    def layer(name):
        return LAYERS.index([*name.split("."), "__init__"][1])

    assert not [(a, b) for a in GRAPH for b in GRAPH[a] if layer(b) > layer(a)]


@pytest.mark.parametrize("name", ["rank_metric", "rank_metric.linalg", "rank_metric.sage"])
def test_a_public_module_shows_only_its_own_names(name):
    if name.endswith("sage"):
        pytest.importorskip("sage.all__sagemath_modules")
    module = importlib.import_module(name)
    shown = {each for each in vars(module) if not each.startswith("_")} - {"sage"}
    assert shown == set(module.__all__) - {"__version__"}
    things = [getattr(module, each) for each in shown]
    assert {thing.__module__ for thing in things if not inspect.ismodule(thing)} == {name}

"""Imports run one way, inside functions too."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
# Highest first. A module may import from its own package and from any lower line.
LAYERS = [
    ["league.urls"],
    ["league.views"],
    ["league.forms"],
    ["league.services"],
    ["league.models", "league.solving"],
    ["league.sheets"],
    ["league.report"],
    ["league.records"],
    ["allocation"],
]
PLAIN = ["league.solving", "league.sheets", "league.report", "league.records"]
BARRED = {"allocation": ["django", "league"]} | dict.fromkeys(
    PLAIN, ("django.db", "django.conf", "league.models")
)


def within(module, package):
    return f"{module}.".startswith(f"{package}.")


def imports(source, package):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def wrong_way(layer, source, package):
    level = next(index for index, line in enumerate(LAYERS) if layer in line)
    above = [name for line in LAYERS[: level + 1] for name in line if name != layer]
    barred = [*above, "league.cli", *BARRED.get(layer, ())]
    return [name for name in imports(source, package) if any(within(name, one) for one in barred)]


@pytest.mark.parametrize("layer", [name for line in LAYERS for name in line])
def test_no_module_imports_from_above(layer):
    found = {}
    for path in ROOT.joinpath(*layer.split(".")).rglob("*.py"):
        package = ".".join(path.parent.relative_to(ROOT).parts)
        found[str(path.relative_to(ROOT))] = wrong_way(layer, path.read_text(encoding="utf-8"), package)
    assert found
    assert {path: names for path, names in found.items() if names} == {}


def test_a_wrong_import_would_be_seen():
    source = "import allocation\ndef f():\n    from .. import services\n    from django.db import models"
    assert wrong_way("league.sheets", source, "league.sheets") == ["league.services", "django.db.models"]

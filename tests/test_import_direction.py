"""Imports run one way, inside functions too, and a class name means one thing."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
# For each package, its parts from highest to lowest. A part may import only from itself and from later lines.
ORDERS = {
    "league": (
        "cli frames, urls, views, forms, services, models solving, proposals exporter, importer, report, "
        "english, records"
    ),
    "league.importer": (
        "whole_league finished_roster overview, result load_sheets, "
        "details, teams, players, columns, tables, files, common"
    ),
    "league.services": (
        "upkeep, archive columns night pickup raters proposals, deleting, releases, runs links uploads, "
        "drafts, league, accounts, mail receipts link_mail"
    ),
    "league.views": "leagues upload check make review share accounts, public, common",
    "allocation": (
        "advice completion, best openings, incremental, methods, properties, cp_sat, instance, "
        "compiled, rules"
    ),
}
# Modules of `league` that stand beside its layers. They are held only to having no circle.
BESIDE = "disk environment locking logs middleware once request_limits settings tasks templatetags wsgi"
BESIDE += " migrations __main__"
PLAIN = ("frames", "solving", "proposals", "exporter", "importer", "report", "english", "records")
BARRED = {"allocation": ("django", "league")} | {
    f"league.{name}": ("django.db", "django.conf") for name in PLAIN
}


def within(module, package):
    return f"{module}.".startswith(f"{package}.")


def imports(source, package):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


PATHS = [path for package in ("allocation", "league") for path in (ROOT / package).rglob("*.py")]
IMPORTS = {
    module_name(path): set(imports(path.read_text("utf-8"), module_name(path.parent / "__init__.py")))
    for path in PATHS
}


def levels(package):
    lines = enumerate(ORDERS[package].split(","))
    return {f"{package}.{part}": level for level, line in lines for part in line.split()}


def wrong_way(package, found):
    level = levels(package)
    return {
        (module, name)
        for own in level
        for module in found
        if within(module, own)
        for name in found[module]
        if any(within(name, part) for part in level if part != own and level[part] <= level[own])
    }


@pytest.mark.parametrize("package", ORDERS)
def test_no_module_imports_from_above(package):
    assert levels(package).keys() <= IMPORTS.keys()
    assert wrong_way(package, IMPORTS) == set()


@pytest.mark.parametrize("package", [name for name in ORDERS if within(name, "league")])
def test_every_part_has_its_place_in_the_order(package):
    parts = {module for module in IMPORTS if module.rpartition(".")[0] == package}
    assert parts - {f"league.{name}" for name in BESIDE.split()} == levels(package).keys()


@pytest.mark.parametrize("package", BARRED)
def test_plain_code_needs_no_database(package):
    names = {name for module in IMPORTS if within(module, package) for name in IMPORTS[module]}
    assert {name for name in names if any(within(name, barred) for barred in BARRED[package])} == set()


def test_no_modules_import_each_other_in_a_circle():
    def source_of(name):
        return name if name in IMPORTS else name.rpartition(".")[0]

    graph = {module: set(map(source_of, names)) - {module} for module, names in IMPORTS.items()}
    assert set(TopologicalSorter(graph).static_order()) >= IMPORTS.keys()


def test_a_wrong_import_would_be_seen():
    found = {
        "league.importer.files.xls": set(
            imports("def f():\n from .. import teams, common", "league.importer.files")
        )
    }
    assert wrong_way("league.importer", found) == {("league.importer.files.xls", "league.importer.teams")}


def test_a_class_name_has_one_meaning():
    trees = [ast.parse(path.read_text("utf-8")) for path in PATHS if path.parent.name != "migrations"]
    names = Counter(node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and not name.startswith("_")] == []

"""What a new machine is told to install is what Evenside needs."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
NEEDED = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["postgres"]
FOR_TESTS = PROJECT["optional-dependencies"]["dev"]


def names(requirements):
    return {re.match(r"[\w-]*", line)[0].lower().replace("_", "-") for line in requirements}


def undeclared(paths, requirements):
    imported = set()
    for path in paths:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module)
    known = {*sys.stdlib_module_names, "allocation", "league", "tests"}
    packages, sources = {name.partition(".")[0] for name in imported} - known, packages_distributions()
    assert "django" in packages
    return {package for package in packages if not names(sources.get(package, [])) & names(requirements)}


def test_every_import_is_declared():
    source = [*ROOT.glob("allocation/**/*.py"), *ROOT.glob("league/**/*.py")]
    assert undeclared(source, NEEDED) == set()
    # The benchmarks install the programs that they compare with.
    tests = set(ROOT.glob("tests/**/*.py")) - set(ROOT.glob("tests/benchmarks/**/*.py"))
    assert undeclared(tests, NEEDED + FOR_TESTS) == set()


def test_every_dependency_has_a_lowest_and_an_exact_version():
    pinned = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    assert [line for line in NEEDED if ">=" not in line] == []
    assert names(NEEDED + FOR_TESTS) - names(pinned) == set()


def test_the_range_of_pythons_is_the_same_everywhere():
    first, beyond = map(int, re.fullmatch(r">=3\.(\d+),<3\.(\d+)", PROJECT["requires-python"]).groups())
    assert f"(3, {first}) <= sys.version_info < (3, {beyond})" in (ROOT / "Makefile").read_text("utf-8")
    for name in ("Makefile", "README.md", "CONTRIBUTING.md", ".ci/run"):
        ranges = re.findall(r"Python 3\.(\d+) to 3\.(\d+)", (ROOT / name).read_text("utf-8"))
        assert set(ranges) == {(str(first), str(beyond - 1))}, name

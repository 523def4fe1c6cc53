"""Loading a solver uses up no time limit."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
# In a new process, time passes only while a heavy library loads: an hour for each of its modules.
COLD_THEN_WARM = """
import sys, time
from allocation import *

time.monotonic = lambda: 3600.0 * sum(name.startswith(("scipy", "ortools")) for name in list(sys.modules))
ratings = [9, 8, 8, 7, 7, 6, 6, 6, 5, 5, 5, 5, 4, 4, 4, 3, 3, 3, 2, 2, 2, 1, 1, 20]
league = Instance([ratings] * 4)
for _ in ("cold", "warm"):
    print({call})
"""
CALLS = {
    "best": "allocate(league, seconds=1)",
    "audit": "audit(Instance([[5, 2, 2], [6, 2, 2]]), [0, 1, 1], only='pareto_optimal')",
}


@pytest.mark.parametrize("call", CALLS)
def test_a_first_call_gives_the_same_answer_as_a_second(call):
    script = COLD_THEN_WARM.format(call=CALLS[call])
    cold, warm = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).splitlines()
    assert cold == warm
    assert "stopped_by_clock=True" not in cold and "holds=None" not in cold


def test_every_import_inside_a_function_is_off_the_clock():
    holders = {
        ast.unparse(node.items[0]) if isinstance(node, ast.With) else f"{path.name}:{node.lineno}"
        for path in (ROOT / "allocation").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if not isinstance(node, ast.Module)
        and not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING")
        and any(isinstance(child, ast.Import | ast.ImportFrom) for child in ast.iter_child_nodes(node))
    }
    assert holders == {"off_the_clock()"}

"""Loading the compiled libraries that make teams, and saying what to do when one will not load."""

import sys
from collections.abc import Iterable
from importlib import import_module

LIBRARIES = (
    "numpy",
    "scipy.optimize",
    "scipy.sparse.csgraph",
    "ortools.graph.python.min_cost_flow",
    "ortools.sat.python.cp_model",
)
REDISTRIBUTABLE = "https://aka.ms/vs/17/release/vc_redist.x64.exe"
REINSTALL = "delete Evenside's .venv folder and install it again, as its README says. Your leagues are kept."


class CannotLoad(Exception):
    """Names the cause and the remedy. It comes before any league's data, so it is safe to show and to log."""


def load(modules: Iterable[str] = LIBRARIES) -> None:
    """Import the modules, or raise `CannotLoad`."""
    for module in modules:
        try:
            import_module(module)
        except Exception as error:
            # A missing DLL is an OSError, and a clash of versions can be anything. NumPy's reason comes last.
            reason = str(error).strip().rpartition("\n")[2].rstrip(".") or type(error).__name__
            cause = f"importing {module} failed ({reason})"
            raise cannot_load(cause, missing=isinstance(error, ModuleNotFoundError)) from error


def cannot_load(cause: str, *, missing: bool = False) -> CannotLoad:
    """The error for this cause. `missing` says that a package is not installed at all."""
    remedy = f"To mend it, {REINSTALL}"
    if sys.platform == "win32" and not missing:
        remedy = (
            f"Install the latest Microsoft Visual C++ Redistributable from {REDISTRIBUTABLE} and try again. "
            f"If that does not help, {REINSTALL}"
        )
    return CannotLoad(f"The solver that makes teams cannot load. {remedy} The cause: {cause}.")

import pytest

from allocation.best import budget


@pytest.fixture(autouse=True)
def no_clock(monkeypatch):
    """Only the budget of steps ends a run, so results do not depend on the machine's speed."""
    monkeypatch.setattr(budget, "CLOCK_SHARE", 1000)

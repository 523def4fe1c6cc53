"""The manual's examples and tables, held to what the code does."""

import doctest
import math
from pathlib import Path

import pytest

from allocation import METHODS, Instance, Lock, allocate, audit
from allocation.properties import QUICK, SLOW
from league.report.badge_titles import WORDING
from tests.allocation import literal

DOCS = Path(__file__).parents[2] / "docs"
TEAMS = ["Hawks", "Owls"]


def rows(page, *header):
    """The rows of every table on the page whose header starts with these cells."""
    found = []
    for block in (DOCS / page).read_text(encoding="utf-8").split("\n\n"):
        table = [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in block.strip().splitlines()]
        if tuple(table[0][: len(header)]) == header:
            found += table[2:]
    assert found
    return found


def example(page):
    table = {row[0]: row[1:] for row in rows(page, "Player")}
    ranks = [[1 if team == wanted else 2 for team in TEAMS] for wanted in table["Wants"]]
    return Instance([map(int, table["Rating"]) for _ in TEAMS], ranks), table


def word(answer):
    return {True: "yes", False: "no"}[answer]


@pytest.mark.parametrize("page", ["python.md", "aims.md"])
def test_the_python_examples_run(page):
    outcome = doctest.testfile(str(DOCS / page), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_the_methods_page_lists_the_table():
    assert rows("methods.md", "Name", "On the page") == [
        [one.name, one.title, one.summary] for one in METHODS.values()
    ]


def test_the_methods_page_has_each_promise_and_each_refusal():
    listed = rows("methods.md", "Name", "Guarantees")
    assert [row[0] for row in listed] == list(METHODS)
    for name, guarantees, _, *accepts in listed:
        teams = 3 if name == "three-teams" else 2
        tables = [[1, 2, 3]] * teams, [[1, 2, 2][:teams]] * 3
        settings = {"quotas": [2] * teams}, {"weights": [2, 1, 1][:teams]}, {"rules": [Lock(0, 0)]}
        method, leagues = METHODS[name], [Instance(*tables, **setting) for setting in settings]
        assert accepts == [word(method.refusal(league) is None) for league in leagues], name
        promised = method.promises(leagues[1] if name == "weighted" else Instance(*tables))
        assert guarantees == ", ".join(WORDING[key].term for key in promised), name


def test_the_methods_example():
    league, _ = example("methods.md")
    for name, *stated in rows("methods.md", "Method", "Hawks' total"):
        roster = allocate(league, name, seconds=60).teams
        figures = [*literal.totals(league, roster), literal.ranks_of(league, roster).count(1)]
        assert stated == [*map(str, figures), word(literal.holds(league, roster, "ef1"))], name


def test_the_badges_page_has_every_key_under_its_name():
    listed = {key: (title, term) for title, term, key, _ in rows("badges.md", "Badge", "Term")}
    assert listed == {key: (WORDING[key].title, WORDING[key].term) for key in QUICK + SLOW}


def test_the_badges_example():
    league, table = example("badges.md")
    verdicts = audit(league, map(TEAMS.index, table["Is on"]), seconds=math.inf)
    answers = {WORDING[key].title: word(verdict.holds) for key, verdict in verdicts.items()}
    for title, stated, _ in rows("badges.md", "Badge", "Holds"):
        assert stated == answers[title], title

import json
import random
import re
from dataclasses import replace
from datetime import date

import pytest

from allocation import EvenAverage, Grouped, Instance, Move, Verdict, audit
from allocation.properties import QUICK, SLOW
from league.records import RuleKind, RuleRecord
from league.records.problem import build_problem
from league.report import WORDING, Review, verdicts_from_json, verdicts_to_json
from league.report.team_table import team_table
from league.report.unhappy import Complaint, unhappy
from tests import records
from tests.league.report.leagues import badge, review


def test_every_verdict_has_words():
    assert set(WORDING) == {*QUICK, *SLOW}


@pytest.mark.parametrize(
    ("ratings", "options", "leading"),
    [
        ([3, 2, 1], {}, ["ef1", "balanced", "aims", "swap_stable"]),
        ([3, -2, 1], {}, ["ef11", "balanced", "aims", "swap_stable"]),
        ([3, 2, 1], {"sizes": [1, 2]}, ["quota_ef1", "quota_balanced", "swap_stable"]),
        ([3, 2, 1], {"sizes": [9, 9]}, ["ef1", "balanced", "aims", "swap_stable"]),
        ([3, 2, 1], {"weights": [1, 2]}, ["weighted_ef1", "swap_stable"]),
        (
            [3, 2, 1],
            {"rules": [RuleRecord(RuleKind.APART, 0, 1)]},
            ["rules", "ef1", "balanced", "aims", "no_better_swap"],
        ),
    ],
)
def test_the_form_that_applies_leads(ratings, options, leading):
    assert [shown.key for shown in review(ratings, [0, 1, 1], "best", **options).lead_badges] == leading


def test_only_a_broken_promise_is_an_alarm():
    promised, unpromised = (
        badge(review([5, 4, 1], [0, 0, 1], name), "ef1") for name in ("balanced", "snake")
    )
    assert (promised.state, promised.alarm, promised.tone) == ("fails", True, "bad")
    assert (unpromised.state, unpromised.alarm, unpromised.tone) == ("fails", False, "bad")
    assert badge(review([5, 4, 1], [0, 0, 1], "snake"), "envy_free").tone == "info"
    assert promised.participants == (0,)
    assert promised.sentence == (
        "The total is 1 for Owls and 9 for Hawks. That leaves Owls behind by 8. "
        "Even without Ana (rated 5) on Hawks, a gap of 3 remains."
    )


def test_an_overfull_team_is_an_alarm_whatever_made_it():
    overfull = badge(review([1, 1, 1], [0, 0, 1], sizes=[1, 2]), "quota_balanced")
    assert overfull.alarm
    assert overfull.sentence == "This roster has 2 players on Hawks, where the max size is 1."


def test_an_unproved_optimum_promises_no_pareto_optimality():
    made = review([1, 1], [0, 1], "nash")
    assert badge(replace(made, proved=True), "pareto_optimal").promised
    assert not badge(replace(made, proved=False), "pareto_optimal").promised


def test_slow_badges_are_never_yes_or_no_before_they_are_known():
    waiting = review([1, 1], [0, 1])
    assert waiting.checking and badge(waiting, "pareto_optimal").state == "checking"
    timed_out = replace(waiting, slow=dict.fromkeys(SLOW, Verdict(None)))
    assert not timed_out.checking and badge(timed_out, "pareto_optimal").label == "Undecided"


def test_a_stored_verdict_cannot_override_a_quick_check():
    stale = replace(review([5, 4, 1], [0, 0, 1]), slow={"ef1": Verdict(True)})
    assert badge(stale, "ef1").state == "fails"


def test_a_helpful_swap_comes_with_its_moves():
    swap = badge(review([(1, 3), (2, 3)], [0, 1], ranks={0: {1: 1}}), "swap_stable")
    assert swap.moves == (Move(0, 0, 1), Move(1, 1, 0))
    assert swap.sentence == (
        "Swapping Ana (Hawks) and Ben (Owls) would give Ana a better choice (1st choice), and raise the "
        "total for Hawks by 1. No player or team would be worse off."
    )


def test_a_better_roster_is_a_list_of_moves():
    made = review(
        [1, 1, 1], [0, 1, 2], teams="ABC", ranks={0: {1: 1, 0: 2}, 1: {2: 1, 1: 2}, 2: {0: 1, 2: 2}}
    )
    better = badge(replace(made, slow=audit(made.problem.instance, made.teams, only=SLOW)), "pareto_optimal")
    assert better.details == ("Move Ana from A to B.", "Move Ben from B to C.", "Move Cy from C to A.")
    assert better.sentence.startswith("Making these 3 moves together would give Ana, Ben and Cy a better")


def test_being_passed_over():
    passed = badge(review([7, 2], [0, 1], ranks={0: {1: 1}}), "justified_envy_free")
    assert passed.sentence == (
        "Ana is on Hawks but would rather be on Owls, and is rated 7 there. "
        "Ben got a place on Owls with a rating of 2."
    )


@pytest.mark.parametrize("seed", range(60))
def test_any_roster_gets_whole_sentences_and_survives_json(seed):
    draw = random.Random(seed)
    teams, players = draw.randint(1, 3), draw.randint(2, 7)
    low = draw.choice([0, -3])
    rules = [
        RuleRecord(RuleKind.APART, 0, 1),
        RuleRecord(RuleKind.BAN, 1, team=0),
        RuleRecord(RuleKind.TIERS),
        RuleRecord(RuleKind.NEVER_ALONE, column="Gender", category="F"),
        RuleRecord(RuleKind.EVEN, column="Gender"),
        RuleRecord(RuleKind.GROUP, column="Gender"),
        RuleRecord(RuleKind.WISH, 1, 0),
    ]
    made = review(
        [tuple(draw.randint(low, 3) for _ in range(teams)) for _ in range(players)],
        [draw.randrange(teams) for _ in range(players)],
        "best",
        teams=["Hawks", "Blue", "The Owls"][:teams],
        ranks={who: {team: draw.randint(1, 2) for team in range(teams)} for who in range(players)},
        rules=draw.sample(rules, draw.randint(0, 2)),
        sizes=draw.choice([None, [players, draw.randint(0, 2), 1]]),
        weights=draw.choice([None, None, [1, 3, 7]]),
        genders=draw.choices("FM", k=players),
    )
    verdicts = audit(made.problem.instance, made.teams, seconds=0)
    stored = {key: verdict for key, verdict in verdicts.items() if key != "aims"}
    assert verdicts_from_json(json.loads(json.dumps(verdicts_to_json(stored)))) == stored
    made = replace(made, slow=verdicts)
    for shown in made.badges:
        assert shown.state == {True: "holds", False: "fails", None: "undecided"}[verdicts[shown.key].holds]
        assert bool(shown.sentence) == (shown.state != "holds")
    pairs = [made.envy.explain(team, other) for team in range(teams) for other in range(teams)]
    friends = [str(one) for complaint in Complaint for one in unhappy(made, complaint)]
    assert all(
        len(cells) == len(table.columns)
        for table in [team_table(made, date.today())]
        for *_, cells in table.rows
    )
    for text in filter(
        None, [made.headline.text, *pairs, *friends, *(shown.sentence for shown in made.badges)]
    ):
        assert re.fullmatch(r"[A-Z0-9].*\.\)?", text), text
        assert not re.search(r"\b(he|she|her|his|None|1 players|the The)\b| [.,]|  |\d\.\d{3}", text), text
    assert made.envy.largest == max(cell.envy for row in made.envy.rows for cell in row.cells)
    beyond = [cell for row in made.envy.rows for cell in row.cells if cell.state == "beyond"]
    assert len(beyond) == made.summary.unfair_pairs


def test_missed_aims_are_named_with_their_teams_and_players():
    problem = build_problem(records.division(2, 4))
    aims = [EvenAverage([1, 2, 3, 7], 1, "age"), Grouped([[0, 1, 2]], label="school")]
    problem = replace(problem, instance=Instance([[0] * 4] * 2, aims=aims))
    badges = {badge.key: badge for badge in Review(problem, [0, 0, 1, 1]).lead_badges}
    assert list(badges) == ["ef1", "balanced", "aims", "no_better_swap"]
    assert (badges["aims"].sentence, badges["aims"].participants) == ("2 aims are past their limits.", (2,))
    assert badges["aims"].details == (
        "Age: 1.5 on Hawks and 5.0 on Owls. That is 3.5 apart, and the limit is 1.",
        "This roster leaves Céline Cruz with no teammate of the same “school”.",
    )

import pytest

from league.records import RuleKind, RuleRecord
from league.report import conflict, record_texts
from tests.league.report.leagues import review, tiny


@pytest.mark.parametrize(
    ("record", "told"),
    [
        (RuleRecord(RuleKind.LOCK, 0, team=1), "Ana must be on Owls. This roster has Ana on Hawks."),
        (RuleRecord(RuleKind.BAN, 0, team=0), "Ana must not be on Hawks. This roster has Ana on Hawks."),
        (
            RuleRecord(RuleKind.TOGETHER, 0, 3),
            "Ana and Di must be on the same team. This roster has them on Hawks and Owls.",
        ),
        (
            RuleRecord(RuleKind.APART, 0, 1),
            "Ana and Ben must be on different teams. This roster has both on Hawks.",
        ),
        (
            RuleRecord(RuleKind.SPREAD, column="Gender"),
            "The 2 players with “Gender: F” must be spread evenly across the teams. "
            "This roster has 2 on Hawks and none on Owls.",
        ),
        (
            RuleRecord(RuleKind.TIERS),
            "The 2 strongest players must be spread evenly across the teams. "
            "This roster has 2 on Hawks and none on Owls.",
        ),
        (
            RuleRecord(RuleKind.NEVER_ALONE, column="Gender", category="m"),
            "No team may have exactly one of the 2 players with “Gender: M”. "
            "This roster has Cy alone on Hawks and Di alone on Owls.",
        ),
    ],
)
def test_a_broken_rule_says_what_it_asks_and_what_happened(record, told):
    [note] = review([4, 3, 2, 1], [0, 0, 0, 1], rules=[record], genders="FFMM").broken_rules
    assert (str(note), note.record) == (told, record)


def test_every_kind_of_record_has_words_and_braces_stay_text():
    division = tiny(
        [1, 1], teams=["{who}"], rules=[RuleRecord(kind, 0, 1, 0, "Age", "9") for kind in RuleKind]
    )
    texts = record_texts(division)
    assert texts[0] == "Ana must be on {who}." and len(set(texts)) == len(RuleKind)


def test_unmet_requests_list_a_mutual_pair_once_and_first():
    wishes = [RuleRecord(RuleKind.WISH, *pair) for pair in ((0, 3), (2, 1), (1, 2), (0, 1))]
    made = review([1] * 4, [0, 0, 1, 1], rules=wishes)
    assert [request.text for request in made.unmet_requests] == [
        "Ben (Hawks) and Cy (Owls) asked for each other.",
        "Ana (Hawks) asked for Di (Owls).",
    ]
    assert (made.summary.requests_met, made.summary.requests) == (1, 4)


def test_a_conflict_leads_back_to_the_stored_rules():
    rules = [RuleRecord(RuleKind.TOGETHER, 0, 1, key=7), RuleRecord(RuleKind.APART, 0, 1, key=8)]
    problem = review([1, 1], [0, 1], rules=rules).problem
    told = conflict(problem, problem.instance.rules)
    assert told.text == "These two rules cannot both be kept with 2 teams. Remove or change one of them."
    assert [note.record.key for note in told.rules] == [7, 8]

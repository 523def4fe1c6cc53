import json

from django.urls import reverse

from league.models import OpenRequest
from league.records import RuleKind, RuleRecord
from league.services.league.store import division_record
from tests import records


def post(web, route, division, **data):
    return web.post(reverse(route, args=[division.pk]), data)


def test_player_rules_are_added_once_and_a_new_lock_replaces_the_old(web, division):
    ada, bo = [one.pk for one in division.participants.all()[:2]]
    hawks, owls = [team.pk for team in division.teams.all()[:2]]
    for rule in (
        {"kind": "together", "participant": ada, "other": bo, "team": hawks},
        {"kind": "together", "participant": bo, "other": ada},
        {"kind": "lock", "participant": ada, "team": hawks},
        {"kind": "lock", "participant": ada, "team": owls},
    ):
        post(web, "add-player-rule", division, **rule)
    rules = division_record(division).rules
    assert rules == [RuleRecord(RuleKind.TOGETHER, ada, bo), RuleRecord(RuleKind.LOCK, ada, team=owls)]
    post(web, "remove-rule", division, rule=rules[0].key)
    assert division_record(division).rules == rules[1:]


def test_a_rule_cannot_name_one_player_twice_or_a_stranger(web, division, make_league):
    ada = division.participants.first().pk
    stranger = make_league(records.division()).divisions.get().participants.first().pk
    for other, reason in ((ada, "Choose another player."), (stranger, "Select a valid choice.")):
        assert (
            reason in post(web, "add-player-rule", division, kind="apart", participant=ada, other=other).text
        )
    assert not division.rules.exists()


def test_a_spread_can_go_to_every_division(web, make_league):
    young, old = make_league(records.division(name="U8"), records.division(name="U10")).divisions.all()
    post(web, "add-spread", young, spread=json.dumps(["spread", "Gender", ""]), everywhere="on")
    post(web, "add-spread", young, spread=json.dumps(["never_alone", "Gender", "F"]))
    spread = RuleRecord(RuleKind.SPREAD, column="Gender")
    assert division_record(old).rules == [spread]
    assert division_record(young).rules == [
        spread,
        RuleRecord(RuleKind.NEVER_ALONE, column="Gender", category="F"),
    ]


def test_siblings_are_offered_but_kept_together_only_when_ticked(web, make_league):
    division = make_league(records.division(players=13)).divisions.get()
    offered = web.get(reverse("rules", args=[division.pk])).context["families"]
    assert [[one.name for one in family] for family in offered] == [
        ["Ada Abara", "Lotte Abara"],
        ["Bo Brandt", "Milo Brandt"],
    ]
    post(web, "add-siblings", division, family=offered[1][0].key)
    assert division_record(division).rules == [
        RuleRecord(RuleKind.TOGETHER, *(one.key for one in offered[1]))
    ]
    assert web.get(reverse("rules", args=[division.pk])).context["families"] == offered[:1]


def test_an_open_request_is_confirmed_or_dismissed(web, division):
    ada, bo = division.participants.all()[:2]
    near = ada.open_requests.create(text="Bobby", suggestion=bo)
    unknown = bo.open_requests.create(text="Pat Nobody")
    assert "It’s Bo Brandt" in web.get(reverse("rules", args=[division.pk])).text
    post(web, "answer-request", division, request=near.pk, meant=bo.pk)
    post(web, "answer-request", division, request=unknown.pk, drop="1")
    assert division_record(division).rules == [RuleRecord(RuleKind.WISH, ada.pk, bo.pk)]
    assert not OpenRequest.objects.exists()


def test_choices_and_requests_can_be_turned_off_without_losing_them(web, division):
    ranks = division_record(division).participants[0].ranks
    post(web, "switches", division, use_wishes="on")
    division.refresh_from_db()
    record = division_record(division)
    assert (record.use_choices, record.use_wishes, record.participants[0].ranks) == (False, True, ranks)


def test_only_columns_with_a_few_repeated_answers_can_be_spread(web, make_league):
    record = records.division()
    for one in record.participants:
        one.attributes |= {
            "Email": f"{one.key}@example.org",
            "Club": "Riverside",
            "Helper": "Yes" * (one.key < 3),
        }
    league = make_league(record)
    league.columns += ["Email", "Club", "Helper"]
    league.save()
    form = web.get(reverse("rules", args=[league.divisions.get().pk])).context["spread_form"]
    even = dict(form.fields["spread"].choices)["Spread evenly"]
    assert [label for _, label in even] == ["Gender", "Helper", "The strongest and the weakest players"]

import json
from decimal import Decimal

import pytest
from django.urls import reverse

from league.records import RuleKind, RuleRecord
from league.services.league.edit import add_division
from league.services.league.store import division_record
from tests import records
from tests.league.views.check.test_rules import post


@pytest.fixture
def divisions(make_league):
    young, old = records.division(name="U8"), records.division(name="U10")
    for player in young.participants:
        player.attributes |= {"Born": f"2017-{player.key + 1:02}-20", "Email": f"{player.key}@example.org"}
    league = make_league(young, old)
    league.columns += ["Born", "Email"]
    league.save()
    return list(league.divisions.all())


def add_aim(web, division, kind, column, **fields):
    fields["aim"] = json.dumps([kind, column, ""])
    return post(web, "add-aim", division, **{f"aims-{name}": value for name, value in fields.items()})


def test_each_column_is_offered_for_what_it_can_do(web, divisions):
    form = web.get(reverse("rules", args=[divisions[0].pk])).context["aim_form"]
    assert [label for _, options in form.fields["aim"].choices[1:] for _, label in options] == [
        "Average Born",
        "Average Rating",
        "Strength within each Gender",
        "Group by Gender",
    ]


def test_an_aim_is_added_once_with_its_latest_limit_and_says_where_it_does_nothing(web, divisions):
    young, old = divisions
    add_aim(web, young, "even", "Born", everywhere="on")
    add_aim(web, young, "even", "Born", limit="1,5")
    assert division_record(young).rules == [RuleRecord(RuleKind.EVEN, column="Born", limit=Decimal("1.5"))]
    remark = "Nobody has an answer under “Born”"
    assert remark in web.get(reverse("rules", args=[old.pk])).text
    assert f"U10: {remark}" in web.get(reverse("make", args=[old.league_id])).text


@pytest.mark.parametrize(
    ("kind", "column", "limit"), [("even", "Born", "-1"), ("group", "Gender", "1.5"), ("even", "Email", "")]
)
def test_a_bad_aim_is_refused(web, divisions, kind, column, limit):
    response = add_aim(web, divisions[0], kind, column, limit=limit)
    assert response.status_code == 422 and response.context["aim_form"].errors
    assert not divisions[0].rules.exists()


def test_strength_and_mutual_requests_are_saved_and_a_new_division_takes_them(web, divisions):
    young, old = divisions
    post(web, "strength", young, strength="totals")
    post(web, "strength", old, strength="line-ups")
    post(web, "switches", young, use_wishes="on", requests=["all", "mutual"])
    # As a client of release 1.0 sends it.
    post(web, "switches", young, use_wishes="on")
    add_division(young.league, "U12")
    assert list(young.league.divisions.values_list("strength", "requests")) == [
        ("totals", "mutual"),
        ("", "all"),
        ("totals", "mutual"),
    ]
    post(web, "strength", old, strength="line-ups", everywhere="1")
    assert list(young.league.divisions.values_list("strength", flat=True)) == ["line-ups", "", "line-ups"]

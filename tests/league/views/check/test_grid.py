from decimal import Decimal

import pytest
from django.urls import reverse

from league.models import League, Participant
from league.records import RuleKind, RuleRecord
from league.services.league.store import division_record
from tests import records


def save(web, row, key, text):
    route = "player-cell" if isinstance(row, Participant) else "team-cell"
    response = web.post(reverse(route, args=[row.pk]), {"key": key, "text": text})
    return response.status_code, response.content.decode()


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("7", "7"),
        (" -2.50 ", "-2.5"),
        ("7,5", "7.5"),
        ("−3", "-3"),
        ("0.6799999999999999", "0.68"),
        ("0", "0"),
        ("-0", "0"),
    ],
)
def test_a_rating_is_saved_exactly(web, division, typed, shown):
    player, team = division.participants.first(), division.teams.first()
    assert save(web, player, "value", typed) == (200, shown)
    assert save(web, player, f"value:{team.pk}", typed) == (200, shown)
    saved = division_record(division).participants[0]
    assert (saved.value, saved.values) == (Decimal(shown), {team.pk: Decimal(shown)})


@pytest.mark.parametrize(
    "typed", ["good", "NaN", "1e5", "1,234", "1000001", "1.2.3", "٣", "9" * 500, "7\x00"]
)
def test_a_bad_rating_is_refused_and_the_old_one_kept(web, division, typed):
    before = division_record(division)
    status, reason = save(web, division.participants.first(), "value", typed)
    assert status == 422
    assert reason.startswith(("Enter a number", "Write 1234 or 1.234"))
    assert division_record(division) == before


def test_ranks_can_tie_and_be_cleared(web, division):
    player, (hawks, owls, foxes) = division.participants.first(), division.teams.all()
    for team, text in ((hawks, "1"), (owls, "1"), (foxes, "")):
        assert save(web, player, f"rank:{team.pk}", text) == (200, text)
    assert division_record(division).participants[0].ranks == {hawks.pk: 1, owls.pk: 1}
    assert "Hawks = Owls" in web.get(reverse("players", args=[division.pk])).text


def test_a_cell_cannot_name_another_leagues_team(web, division, make_league):
    foreign = make_league(records.division()).divisions.get().teams.first()
    assert save(web, division.participants.first(), f"value:{foreign.pk}", "3")[0] == 422
    assert not foreign.valuations.exists()


def test_renaming_keeps_the_parts_of_the_name_that_still_fit(web, division):
    player = division.participants.first()
    Participant.objects.filter(pk=player.pk).update(name="Jo van Dijk", first_name="Jo", last_name="van Dijk")
    save(web, player, "name", "Mary  Jo van Dijk")
    player.refresh_from_db()
    assert (player.name, player.first_name, player.last_name) == ("Mary Jo van Dijk", "Mary Jo", "van Dijk")
    assert save(web, player, "name", " ") == (422, "A name cannot be blank.")


def test_team_cells(web, division):
    hawks = division.teams.first()
    assert save(web, hawks, "name", "owls") == (422, "There is already a team called owls.")
    assert save(web, hawks, "weight", "0")[0] == save(web, hawks, "max_size", "-1")[0] == 422
    assert save(web, hawks, "division_id", "1")[0] == 422
    for key, text in (("max_size", "0"), ("weight", "1.5"), ("coach", "Sam")):
        assert save(web, hawks, key, text) == (200, text)
    hawks.refresh_from_db()
    assert (hawks.name, hawks.coach, hawks.max_size, hawks.weight) == ("Hawks", "Sam", 0, Decimal("1.5"))


def test_a_league_is_made_with_no_file(web):
    web.post(reverse("new-league"))
    division = League.objects.get().divisions.get()
    web.post(reverse("teams", args=[division.pk]), {"names": "Reds\r\n\r\nBlues"})
    web.post(reverse("teams", args=[division.pk]), {"names": "2"})
    web.post(reverse("players", args=[division.pk]), {"names": "Ana\nBen\nAna"})
    web.post(reverse("add-column", args=[division.pk]), {"name": "Age: years"})
    assert save(web, division.participants.first(), "column:Age: years", "9") == (200, "9")
    web.post(reverse("team-up", args=[division.teams.get(name="Blues").pk]))
    web.post(reverse("team-delete", args=[division.teams.get(name="Team 3").pk]))
    record = division_record(division)
    assert [team.name for team in record.teams] == ["Blues", "Reds", "Team 4"]
    assert [(one.name, one.attributes) for one in record.participants] == [
        ("Ana", {"Age: years": "9"}),
        ("Ben", {}),
        ("Ana", {}),
    ]


def test_a_repeated_team_name_adds_nothing_and_keeps_what_was_typed(web, division):
    response = web.post(reverse("teams", args=[division.pk]), {"names": "Eagles\nHAWKS"})
    assert "There is already a team called HAWKS." in response.text
    assert "Eagles" in response.text
    assert division.teams.count() == 3


def test_a_withdrawn_player_comes_back_whole(web, make_league):
    record = records.division()
    record.rules = [RuleRecord(RuleKind.TOGETHER, 0, 1)]
    division = make_league(record).divisions.get()
    before, address = division_record(division), reverse("player", args=[division.participants.first().pk])
    web.post(address, {"action": "withdraw"})
    assert (len(division_record(division).participants), division_record(division).rules) == (11, [])
    web.post(address, {"action": "restore"})
    assert division_record(division) == before


def test_a_player_who_changes_division_keeps_an_average_rating(web, make_league):
    young, old = make_league(
        records.division(name="U8", per_team=True), records.division(name="U10")
    ).divisions.all()
    values = division_record(young).participants[0].values.values()
    web.post(reverse("player", args=[young.participants.first().pk]), {"action": "move", "division": old.pk})
    moved = division_record(old).participants[-1]
    assert (moved.value, moved.values, moved.ranks) == (round(sum(values) / 3, 2), {}, {})


def test_the_grid_pages_and_searches_without_accents(web, make_league, django_assert_max_num_queries):
    division = make_league(records.division(24, 400, per_team=True)).divisions.get()
    address = reverse("players", args=[division.pk])
    with django_assert_max_num_queries(14):
        grid = web.get(address, {"view": "ratings", "page": 4}).context["grid"]
    assert (len(grid.rows), len(grid.columns), grid.page.has_next()) == (100, 25, False)
    found = web.get(address, {"q": "celine cruz"}).context["grid"].rows
    assert found
    assert all("Céline" in row.participant.name for row in found)


def test_missing_ratings_are_reported(web, division):
    save(web, division.participants.first(), "value", "")
    response = web.get(reverse("players", args=[division.pk]), {"unrated": 1})
    assert "1 player is missing a rating" in response.text
    assert [row.participant.name for row in response.context["grid"].rows] == ["Ada Abara"]


def test_divisions_are_added_renamed_and_deleted(web, league):
    address = reverse("league-settings", args=[league.pk])
    web.post(address, {"action": "add-division", "name": "U12"})
    first, second = league.divisions.all()
    assert (first.name, second.name) == ("Main", "U12")
    refused = web.post(
        address, {"action": "rename-division", "division": first.pk, "name": "u12"}, follow=True
    )
    assert "There is already a division called u12." in refused.text
    for doomed in (second, first):
        web.post(address, {"action": "delete-division", "division": doomed.pk})
    assert list(league.divisions.all()) == [first]


@pytest.mark.parametrize("line", ["Cy\t5", "Bob Ray, 7"])
def test_cells_pasted_as_names_are_refused(web, division, line):
    response = web.post(reverse("players", args=[division.pk]), {"names": f"Ray, Bob\n{line}"})
    assert "looks like more than a name" in response.text
    assert division.participants.count() == 12


def test_a_name_typed_twice_gets_a_warning(web, division):
    response = web.post(reverse("players", args=[division.pk]), {"names": "ada abara"}, follow=True)
    assert "More than one player is now called ada abara." in response.text

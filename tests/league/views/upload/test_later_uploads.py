"""A later upload joins the league, and keeps what the organizer did meanwhile."""

import pytest

from league.exporter.league_workbook import coach_workbook, league_workbook
from league.models import Draft, OpenRequest, Participant, Team
from league.records import RuleKind, RuleRecord
from league.services.deleting import erasure
from league.services.drafts.store import open_draft
from league.services.league import edit
from league.services.league.rules import add_rule, settle_request
from league.services.league.store import league_record
from tests import records
from tests.league.importer.fixtures import rules
from tests.league.views.upload import journey

HEADER = "ID,Player,Division,Rating,Gender,Choice 1,Friend request\n"
ADA = "1,Ada Gill,10U,5,F,Hawks,Bo Fong\n"
BO = "2,Bo Fong,10U,3,M,Owls,Cy\n"
CY = "3,Cy Haas,10U,7,M,Owls,Pat Quill\n"
DEV = "4,Dev Imai,10U,2,F,Hawks,\n"
EMI = "5,Emi Joshi,12U,9,F,Bears,\n"
REPORT = HEADER + ADA + BO + CY + DEV + EMI


@pytest.fixture
def league(start):
    return start(REPORT)


def player(name):
    return Participant.objects.get(name__startswith=name)


def playing():
    return sorted(
        name.split()[0] for name in Participant.objects.filter(withdrawn=False).values_list("name", flat=True)
    )


def test_the_same_report_again_changes_nothing(league, update):
    before = league_record(league)
    changes = update(league, REPORT)
    assert (changes.added, changes.changed, changes.kept, changes.absent, changes.other) == (
        [],
        {},
        {},
        [],
        [],
    )
    assert league_record(league) == before and OpenRequest.objects.count() == 2


def test_added_changed_and_withdrawn(league, update, make_draft):
    draft = make_draft(league.divisions.first())
    placed = open_draft(draft).placed
    newer = HEADER + "1,Ada Gill-Cruz,10U,6,F,Owls,Cy Haas\n" + BO + CY + EMI + "6,Pat Quill,10U,1,M,,\n"
    changes = update(league, newer)
    assert (changes.added, changes.absent) == (["Pat Quill (10U)"], ["Dev Imai (10U)"])
    assert sorted(line for lines in changes.changed.values() for line in lines) == [
        "asks for Cy Haas",
        "asks for Pat Quill",
        "choices: Hawks → Owls",
        "name: Ada Gill → Ada Gill-Cruz",
        "no longer asks for Bo Fong",
        "rating: 5 → 6",
    ]
    assert list(changes.changed) == ["Ada Gill (10U)", "Cy Haas (10U)"]
    assert playing() == ["Ada", "Bo", "Cy", "Emi", "Pat"]
    assert rules(league_record(league)) == {
        ("wish", "Ada Gill-Cruz", "Cy Haas"),
        ("wish", "Cy Haas", "Pat Quill"),
    }
    assert open_draft(Draft.objects.get()).placed == placed
    update(league, newer + DEV)
    assert "Dev" in playing()


def test_the_organizers_edits_and_rules_stay(league, update, web, send):
    division = league.divisions.first()
    Participant.objects.filter(pk=player("Ada").pk).update(name="Ada G.", value=8)
    Participant.objects.filter(pk=player("Dev").pk).update(withdrawn=True)
    Team.objects.filter(name="Owls").update(name="Night Owls")
    league.divisions.filter(name="10U").update(name="Under tens")
    edit.add_participants(division, ["Walk In"])
    division.rules.all().delete()
    add_rule(division, RuleRecord(RuleKind.APART, player("Bo").pk, player("Cy").pk))
    settle_request(OpenRequest.objects.get(text="Cy"), player("Cy").pk)
    settle_request(OpenRequest.objects.get(), None)
    before = league_record(league)

    newer = REPORT.replace("10U,5,", "10U,6,")
    assert web.get(send(newer, to=f"/leagues/{league.pk}/upload/")).context["name_questions"] == []
    changes = update(league, newer)
    assert league_record(league) == before and not OpenRequest.objects.exists()
    assert "rating is 8; the file says 6" in changes.kept["Ada G. (Under tens)"]

    update(league, newer, overwrite="yes")
    assert (player("Ada").name, player("Ada").value, player("Dev").withdrawn) == ("Ada Gill", 6, False)


@pytest.mark.parametrize(
    "partial",
    [
        HEADER + "7,Late Comer,10U,4,M,,\n",
        HEADER + EMI,
        "Player,Rating\nAda Gill,1\nBo Fong,2\nCy Haas,3\n",
        "Timestamp,Player,Choice 1\n1,Ada Gill,Owls\n1,Bo Fong,Owls\n1,Cy Haas,Owls\n",
        "Name,Division,Shirt size\nAda Gill,10U,S\nBo Fong,10U,M\nCy Haas,10U,M\n",
    ],
)
def test_a_partial_sheet_withdraws_nobody_and_erases_nothing(league, update, partial):
    update(league, partial)
    assert {"Ada", "Bo", "Cy", "Dev", "Emi"} <= set(playing())
    ada = player("Ada")
    assert ada.value and ada.source_id == "1" and ada.attributes["Gender"] == "F" and ada.rankings.exists()
    assert ("wish", "Ada Gill", "Bo Fong") in rules(league_record(league))


def test_a_later_rating_sheet_says_who_is_still_unrated(start, send, finish):
    league = start("Player\nAda\nBo\n")
    shown = finish(send("Player,Rating\nada,3\n", to=f"/leagues/{league.pk}/upload/"))
    assert [one.message[:13] for one in shown["warnings"]["shown"]] == ["Bo is unrated"]


def test_withdrawing_can_be_declined(league, update):
    update(league, HEADER + ADA + BO + CY, withdraw="no")
    assert "Dev" in playing()


def test_a_cancellation_in_the_report_withdraws(start, update):
    league = start("Player,Status\nAda,Active\nBo,Active\n")
    assert update(league, "Player,Status\nAda,Active\nBo,Cancelled\n").withdrawn == ["Bo: Cancelled"]
    assert playing() == ["Ada"]


def test_a_move_to_another_division_leaves_the_old_teams_behind(league, update):
    update(league, REPORT.replace(BO, "2,Bo Fong,12U,3,M,Bears,Emi Joshi\n"))
    bo = player("Bo")
    assert (bo.division.name, [one.team.name for one in bo.rankings.all()]) == ("12U", ["Bears"])
    assert rules(league_record(league)) == {("wish", "Bo Fong", "Emi Joshi")}


def test_a_late_sign_up_is_suggested_for_an_open_request(league, update):
    update(league, "Player,Division\nPat Quill,10U\n")
    assert OpenRequest.objects.get(text="Pat Quill").suggestion == player("Pat")


def test_a_coachs_workbook_and_a_list_of_teams(league, update):
    division = league_record(league).divisions[0]
    owls = division.teams[1]
    division.participants[1].values[owls.key] = 9
    assert update(league, coach_workbook(division, owls.key)).changed == {
        "Bo Fong (10U)": ["rating by Owls: 9"]
    }
    assert list(player("Bo").valuations.values_list("team", "value")) == [(owls.key, 9)]
    changes = update(league, "Team,Division,Max size\nOwls,10U,3\nFoxes,10U,\n", "Rule,Column\nSpread,gender")
    assert changes.changed == {"Owls": ["max size: 3"]} and "New teams in 10U: Foxes." in changes.other
    assert ("spread", "Gender", "") in rules(league_record(league))
    assert list(league.divisions.first().teams.values_list("name", "max_size")) == [
        ("Hawks", None),
        ("Owls", 3),
        ("Foxes", None),
    ]


def test_a_league_made_by_hand_takes_its_own_export_edited(make_league, update):
    league = make_league(records.division(per_team=True))
    record = league_record(league)
    one = record.divisions[0].participants[0]
    one.values[next(iter(one.values))], one.attributes["Gender"] = 99, "X"
    update(league, league_workbook(record))
    assert league_record(league) == record


def test_an_empty_league_takes_the_files_divisions(make_league, update):
    league = make_league()
    update(league, REPORT)
    assert [division.name for division in league.divisions.all()] == ["10U", "12U"]


def test_nothing_is_applied_that_was_not_shown(league, web, send):
    address = send(REPORT.replace("10U,5,", "10U,6,"), to=f"/leagues/{league.pk}/upload/")
    shown = web.get(address).context["changes"].fingerprint
    player("Dev").delete()
    response = web.post(address, {"apply": shown})
    assert "no longer what you saw" in response.content.decode()
    assert player("Ada").value == 5 and "Dev" not in playing()


@pytest.mark.parametrize(
    "junk",
    [
        {"name": 1, "mark": [], "requests": {"a": 2}, "lists": {}},
        {
            "name": "x",
            "requests": {"wish friend request": {"a": "b"}},
            "lists": [[]],
            "columns": {"Rating": "no"},
        },
    ],
)
def test_odd_stored_notes_do_no_harm(league, update, junk):
    Participant.objects.update(imported=junk)
    Team.objects.update(imported=junk)
    type(league).objects.update(mapping=junk)
    assert update(league, REPORT).added == []


@pytest.mark.parametrize("report", [REPORT, HEADER + ADA + BO + CY + DEV], ids=["two divisions", "one"])
def test_the_leagues_own_roster_workbook_changes_nothing(web, start, update, make_draft, report):
    league = start(report)
    for division in league.divisions.all():
        make_draft(division)
    before = league_record(league)
    update(league, ("rosters.xlsx", web.get(f"/leagues/{league.pk}/rosters.xlsx").content))
    assert league_record(league) == before


def test_a_deleted_player_goes_from_notes_that_spell_the_name_plainly(start):
    league = start(
        "Player,Carpool\nŁukasz Sørensen,\nAda Gill,Rides with Lukasz Sorensen's dad\nBo Fong,\n",
        **{"map:Carpool": "keep"},
    )
    erasure.delete_participant(Participant.objects.get(division__league=league, name="Łukasz Sørensen"))
    assert Participant.objects.get(name="Ada Gill").attributes == {"Carpool": "Rides with (removed)'s dad"}


def test_a_lock_to_several_teams_follows_its_cell(start, update):
    def locked_to(cell):
        return f"Player,Locked to\nAda Gill,{cell}\nBo Fong,\n"

    league = start(locked_to("Hawks; Owls"), "Team\nHawks\nOwls\nFoxes\n")
    for cell, expected in [
        ("Owls; Foxes", "ban Hawks"),
        ("Hawks", "lock Hawks"),
        ("Hawks; Owls", "ban Foxes"),
        ("", ""),
    ]:
        update(league, locked_to(cell))
        assert journey.facts(league)["Ada Gill"] == expected


def test_ranks_by_row_are_recognised_under_another_name_and_do_not_spoil_other_ranks(start, update):
    ranks = "Player,Team,Rank\nAda,Hawks,1\nAda,Owls,2\nBo,Hawks,2\nBo,Owls,1\n"
    league = start(ranks)
    # This is also what release 1.0 remembered of such a file.
    assert league.mapping["columns"] == {"Rank": "team-rank:"}
    assert update(league, ("copy.csv", ranks)).is_empty
    update(league, ("tryout.csv", "Player,Rank\nAda,1\nBo,2\n"))
    assert journey.facts(league) == {"Ada": "rating 2; picks Hawks>Owls", "Bo": "rating 1; picks Owls>Hawks"}


def test_remembered_corrections_are_told_and_can_be_changed(web, start, send, finish):
    marks = ("marks.csv", "Player,Rating\nAda,1\nBo,2\n")
    corrections = {"map:marks.csv::@team": "Hawks", "map:marks.csv::Rating": "reversed-rating"}
    league = start(marks, "Team\nHawks\nOwls\n", **corrections)
    address = send(marks, to=f"/leagues/{league.pk}/upload/")
    page = web.get(address).text
    assert "Your earlier choice of whose ratings these are" in page
    assert "1 is best, as this header was in an earlier upload" in page
    assert "The league already holds what was read" in page
    finish(address, **{"map:marks.csv::@team": "Owls", "map:marks.csv::Rating": "rating"})
    assert journey.facts(league) == {"Ada": "Hawks 2; Owls 1", "Bo": "Hawks 1; Owls 2"}


def test_turning_choices_off_is_shown_as_a_change(start, update):
    league = start("Player,Choice 1\nAda,Hawks\nBo,Owls\n")
    assert update(league, "Rule,Column\nIgnore team choices,\n").other == ["Team choices are turned off."]

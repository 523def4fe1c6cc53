"""A page that was opened before someone else's change does not undo that change unawares."""

import pytest

from league.models import Division, Release, Team
from league.services.league import edit
from league.services.links import manage, replies
from tests.forms import hidden_fields

CELLS = ["name", "source_id", "value", "value:TEAM", "rank:TEAM", "column:Gender"]


@pytest.mark.parametrize(
    ("row", "key"),
    [
        *(("players", key) for key in CELLS),
        *(("teams", key) for key in ("name", "coach", "max_size", "weight")),
    ],
)
def test_a_cell(web, division, row, key):
    team = division.teams.first()
    path = f"/{row}/{(team if row == 'teams' else division.participants.first()).pk}/cell/"

    def save(text, **was):
        response = web.post(path, {"key": key.replace("TEAM", str(team.pk)), "text": text} | was)
        return response.status_code, response.text

    assert save("11") == (200, "11")
    assert save("12", was="11") == (200, "12")
    assert save("13", was="11") == (409, "12")
    assert save("12", was="11") == (200, "12")
    assert save("13", was="12") == (200, "13")


def test_a_cell_with_line_breaks_or_nothing_in_it(web, division):
    player = division.participants.first()
    edit.save_cell(player, "column:Gender", "two\r\nlines", None)
    for was, text, answer in (
        ("two\nlines", "", (200, "")),
        ("two\nlines", "F", (409, "")),
        ("", "F", (200, "F")),
    ):
        response = web.post(f"/players/{player.pk}/cell/", {"key": "column:Gender", "text": text, "was": was})
        assert (response.status_code, response.text) == answer


@pytest.mark.parametrize("by_request", [False, True])
def test_a_lock(web, division, by_request):
    player, (hawks, owls, _) = division.participants.first(), division.teams.all()
    page = f"/divisions/{division.pk}/rules/"
    if by_request:
        player.open_requests.create(kind="lock", text="Owlz")
        action, typed = f"{page}answer/", {"meant": owls.pk}
    else:
        action, typed = f"{page}player/", {"participant": player.pk, "kind": "lock", "team": owls.pk}
    stale = hidden_fields(web, page, action)
    web.post(f"{page}player/", {"participant": player.pk, "kind": "lock", "team": hawks.pk})
    refused = web.post(action, stale | typed, follow=True)
    assert "Someone else has just said that Ada Abara must be on Hawks" in refused.text
    assert player.rules.get().team == hawks
    replaced = web.post(action, hidden_fields(web, page, action) | typed, follow=True)
    assert "That replaces the rule that this player must be on Hawks." in replaced.text
    assert player.rules.get().team == owls


@pytest.mark.parametrize("kind", ["league", "division", "draft"])
def test_a_name(web, league, division, draft, kind):
    edit.add_division(league, "Under 12")
    settings = f"/leagues/{league.pk}/settings/"
    thing, page, action, pressed = {
        "league": (league, settings, settings, {}),
        "division": (division, settings, settings, {"action": "rename-division"}),
        "draft": (draft, f"/drafts/{draft.pk}/history/", f"/drafts/{draft.pk}/change/", {"action": "rename"}),
    }[kind]
    first, second = (hidden_fields(web, page, action, was=str(thing)) | pressed for _ in range(2))
    web.post(action, first | {"name": "Theirs"})
    assert (
        "Someone else changed this to “Theirs”"
        in web.post(action, second | {"name": "Mine"}, follow=True).text
    )
    thing.refresh_from_db()
    assert thing.name == "Theirs"


def test_what_counts(web, division):
    page = f"/divisions/{division.pk}/rules/"
    first, second = (hidden_fields(web, page, f"{page}switches/") for _ in range(2))
    web.post(f"{page}switches/", first | {"use_wishes": "on"})
    refused = web.post(f"{page}switches/", second | {"use_choices": "on"}, follow=True)
    assert "team choices off, friend requests on" in refused.text
    assert Division.objects.values_list("use_choices", "use_wishes").get() == (False, True)


def test_addresses_and_settings_for_links(web, league):
    manage.make_links(league, manage.COACHES)
    page, (hawks, owls, _) = f"/leagues/{league.pk}/collect/", league.links.all()
    drawn = {"last_day": "", "lowest": "1", "highest": "10", f"email-{hawks.pk}": "", f"email-{owls.pk}": ""}
    first, second, third = (hidden_fields(web, page) | drawn for _ in range(3))
    web.post(page, first | {f"email-{hawks.pk}": "theirs@example.org", "last_day": "2100-01-01"})
    web.post(page, second | {f"email-{owls.pk}": "owls@example.org", "highest": "20"})
    refused = web.post(page, third | {f"email-{hawks.pk}": "mine@example.org"}, follow=True)
    assert "Someone else changed this to “theirs@example.org”" in refused.text
    assert [link.email for link in league.links.all()] == ["theirs@example.org", "owls@example.org", ""]
    collection = manage.collection_of(league)
    assert (str(collection.last_day), collection.highest) == ("2100-01-01", 20)


MEANWHILE = {
    "choices": lambda player, team: replies.save_choices(player.link, {team.pk: 1}, None),
    "an unknown friend": lambda player, team: replies.save_choices(player.link, None, "Nobody Known"),
    "a rating": lambda player, team: replies.save_ratings(team.link, {player.pk: 99}),
    "a sign-up": lambda player, team: edit.add_participants(team.division, ["New Comer"]),
    "a division": lambda player, team: edit.add_division(team.division.league, "Under 12"),
    "a name": lambda player, team: edit.save_cell(player, "name", "Another Name", None),
    "a coach": lambda player, team: Team.objects.update(coach="Sam"),
}


@pytest.mark.parametrize("change", MEANWHILE)
def test_publishing_waits_until_a_new_warning_or_name_has_been_seen(web, league, division, draft, change):
    for audience in (manage.COACHES, manage.FAMILIES):
        manage.make_links(league, audience)
    page, action = f"/leagues/{league.pk}/share/", f"/leagues/{league.pk}/publish/"
    stale = hidden_fields(web, page, action)
    MEANWHILE[change](division.participants.first(), division.teams.first())
    assert "so nothing was published" in web.post(action, stale, follow=True).text
    assert not Release.objects.exists()
    web.post(action, hidden_fields(web, page, action))
    assert Release.objects.exists()

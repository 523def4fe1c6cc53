import copy
import gzip
import io
import json
import random

import pytest

from league.models import League, Link, Participant, Team, User
from league.records.changes import changes_between
from league.services import archive
from league.services.deleting import erasure
from league.services.drafts import history
from league.services.drafts.store import open_draft
from league.services.league.store import division_record
from tests.season import play_season, story
from tests.tables import every_table


@pytest.fixture
def season(owner):
    owner.first_name = "Noor"
    owner.save()
    return play_season(owner)


@pytest.fixture
def data(season):
    return json.loads(gzip.decompress(archive.write(season)))


def packed(data):
    return io.BytesIO(gzip.compress(json.dumps(data).encode()))


def test_a_league_comes_back_whole_under_new_keys_and_a_new_owner(web, season, outsider):
    told = story(season)
    download = web.get(f"/leagues/{season.pk}/archive/")
    assert download["Content-Disposition"].startswith('attachment; filename="spring-league-')
    web.force_login(outsider)
    web.post("/restore/", {"file": io.BytesIO(download.content)})
    restored = outsider.leagues.get()
    assert story(restored) == told == story(season)
    erasure.delete_league(season)
    assert story(restored) == told


def test_the_restored_drafts_know_what_has_changed_and_can_be_redone(data, season, outsider):
    def changes(league):
        division = league.divisions.first()
        found = changes_between(
            open_draft(division.working_draft).problem.division, division_record(division)
        )
        return sorted(one.name for one in found.gone), found.added, found.others

    restored = archive.restore(packed(data), outsider)
    assert changes(restored) == changes(season)
    division = restored.divisions.first()
    draft = division.working_draft
    history.redo(draft, draft.version, outsider)
    assert open_draft(draft).teams[4] == 0
    deleted = draft.inputs["teams"][2]["key"]
    assert division.teams.create(name="New").pk > deleted and not Team.objects.filter(pk=deleted).exists()


def test_an_archive_opens_nothing(data, season, outsider):
    tokens = [season.share_token, *filter(None, season.links.values_list("token", flat=True))]
    assert [secret for secret in (*tokens, season.owner.password) if secret in json.dumps(data)] == []
    restored = archive.restore(packed(data), outsider)
    assert restored.share_token is None and not restored.memberships.exists()
    assert not Link.objects.filter(league=restored, token__in=tokens).exists()
    author = restored.releases.get().author
    assert not author.is_active and not author.has_usable_password() and not author.email
    erasure.delete_league(restored)
    assert set(User.objects.all()) == {season.owner, outsider}


def test_an_empty_league_comes_back_too(make_league, owner):
    league = make_league()
    assert story(archive.restore(io.BytesIO(archive.write(league)), owner)) == story(league)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda whole: b"", "not an Evenside archive"),
        (lambda whole: b"Player,Rating\nAda,3\n", "not an Evenside archive"),
        (lambda whole: whole[:-30], "cut short"),
        (lambda whole: whole[:400] + bytes(8) + whole[408:], "damaged"),
        (lambda whole: gzip.compress(b"[" * 100_000), "not an Evenside archive"),
        (lambda whole: gzip.compress(b"\xff\xfe\xfd"), "not an Evenside archive"),
        (lambda whole: gzip.compress(b'{"format": "evenside-league", "version": 999}'), "later version"),
        (lambda whole: gzip.compress(bytes(2**20)) * 101, "more than 100 MB"),
    ],
)
def test_a_file_that_is_no_archive_is_told_apart(web, league, spoil, message):
    response = web.post("/restore/", {"file": io.BytesIO(spoil(archive.write(league)))})
    assert response.status_code == 422 and message in response.text
    assert League.objects.count() == 1


def test_a_key_cannot_reach_into_another_league(data, league, outsider):
    stranger = Participant.objects.filter(division__league=league).first()
    data["league"]["divisions"][0]["requests"][0]["suggestion"] = stranger.pk
    with pytest.raises(archive.BadArchive, match="does not hold"):
        archive.restore(packed(data), outsider)


def test_a_tolerance_that_no_run_could_use_is_refused(data, outsider):
    data["league"]["divisions"][0]["drafts"][0]["options"] = {"tolerance": "plenty"}
    with pytest.raises(archive.BadArchive, match=r"drafts\[0\]\.options"):
        archive.restore(packed(data), outsider)


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


def test_whatever_is_changed_in_it_restores_soundly_or_leaves_nothing(data, outsider):
    draw = random.Random(0)
    odd = [
        None,
        True,
        -1,
        0,
        1,
        2**70,
        0.5,
        "",
        "\0",
        "\ud800",
        "x" * 300,
        "1e999",
        "-3",
        [],
        [[]],
        {},
        {"a": 1},
    ]
    kinds = {
        (len(path), *(step for step in path if isinstance(step, str))): path
        for path in places(data["league"])
        if path
    }
    refused = 0
    for *path, last in [*kinds.values()] * 2:
        spoiled = copy.deepcopy(data)
        holder = spoiled["league"]
        for step in path:
            holder = holder[step]
        holder[last] = (
            holder[last] - 1 if type(holder[last]) is int and draw.random() < 0.6 else draw.choice(odd)
        )
        leagues = League.objects.count()
        try:
            story(archive.restore(packed(spoiled), outsider))
        except archive.BadArchive:
            refused += 1
            assert League.objects.count() == leagues
    assert refused > len(kinds)


def test_a_fault_found_late_undoes_all_that_was_saved(data, outsider):
    data["league"]["releases"][0]["divisions"][0]["placed"].pop()
    before = every_table()
    with pytest.raises(archive.BadArchive, match="does not put each player on a team"):
        archive.restore(packed(data), outsider)
    assert every_table() == before

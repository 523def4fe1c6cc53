import re
from decimal import Decimal

import pytest
from django.test import Client
from django.urls import reverse

from league.records import ParticipantRecord, RuleKind, RuleRecord
from league.report.published import short_name
from league.services.league import edit
from tests import records


def publish(web, league):
    seen = web.get(reverse("share", args=[league.pk])).context["seen"]
    web.post(reverse("publish", args=[league.pk]), {"seen": seen})
    league.refresh_from_db()
    return reverse("rosters", args=[league.share_token]) if league.share_token else None


def move_ada(web, draft):
    division = draft.division
    command = f"move {division.participants.first().pk} {division.teams.get(name='Owls').pk}"
    web.post(reverse("board-edit", args=[draft.pk]), {"do": command, "version": 0})


def test_families_see_short_names_in_order_and_nothing_else(web, make_league, make_draft):
    record = records.division(3, 6)
    record.participants.reverse()
    record.participants[0].value = Decimal("8675.309")
    record.participants[0].attributes = {"Gender": "Undisclosed"}
    record.rules = [RuleRecord(RuleKind.WISH, 0, 1)]
    league = make_league(record)
    make_draft(league.divisions.get())
    response = Client().get(publish(web, league))
    assert re.findall(r"<(?:h3|li)>(.*?)<", response.text) == [
        *("Foxes", "Ada A.", "Dario D."),
        *("Hawks", "Céline C.", "Femi F."),
        *("Owls", "Bo B.", "Emi E."),
    ]
    assert not [text for text in ("675", "Undisclosed", "Abara", "choice", "asked") if text in response.text]
    assert "no-store" in response["Cache-Control"]
    assert "noindex" in response["X-Robots-Tag"]
    assert len(league.share_token) * 6 >= 128


@pytest.mark.parametrize(
    ("name", "short"),
    [
        ("Ana Ruiz", "Ana R."),
        ("Ruiz, Ana", "Ana R."),
        ("Cher", "Cher"),
        ("Al Gee, Jr.", "Al G."),
        ("Jo (x) y", "Jo X."),
    ],
)
def test_short_names(name, short):
    assert short_name(ParticipantRecord(0, name)) == short


def test_later_edits_never_alter_a_release(web, league, division, draft):
    address = publish(web, league)
    frozen = Client().get(address).text
    move_ada(web, draft)
    division.participants.update(value=1)
    division.teams.filter(name="Foxes").update(name="Tigers")
    page = web.get(reverse("share", args=[league.pk]))
    assert page.context["differences"] == [
        "Ada Abara moves from Hawks to Owls.",
        "The name Foxes becomes Tigers.",
    ]
    assert "Team sizes are uneven" in page.text
    assert "The league has changed" in page.text
    assert Client().get(address).text == frozen
    assert publish(web, league) == address
    assert Client().get(address).text != frozen
    division.teams.all().delete()
    draft.delete()
    assert league.releases.count() == 2
    assert "Ada A." in Client().get(reverse("rosters", args=[league.share_token])).text


def test_what_was_not_seen_is_not_published(web, league, draft):
    seen = web.get(reverse("share", args=[league.pk])).context["seen"]
    move_ada(web, draft)
    assert (
        "nothing was published"
        in web.post(reverse("publish", args=[league.pk]), {"seen": seen}, follow=True).text
    )
    assert not league.releases.exists()


def test_a_revoked_link_stays_dead(web, league, draft):
    address = publish(web, league)
    web.post(reverse("share-link", args=[league.pk]), {"action": "revoke"})
    assert publish(web, league) is None
    web.post(reverse("share-link", args=[league.pk]), {"action": "renew"})
    web.post(reverse("share-link", args=[league.pk]), {"action": "names", "names": "full"})
    league.refresh_from_db()
    assert Client().get(address).status_code == 404
    assert "Ada Abara" in Client().get(reverse("rosters", args=[league.share_token])).text


def test_a_player_who_changed_division_is_never_published_twice(web, work, make_league, make_draft):
    league = make_league(records.division(name="U8"), records.division(2, 4, name="U10", seed=1))
    young, old = league.divisions.all()
    make_draft(young)
    edit.move_participant(young.participants.last(), old)
    make_draft(old)
    assert publish(web, league) is None
    assert "in two divisions: Lotte Abara" in web.get(reverse("share", args=[league.pk])).text
    progress = web.post(reverse("update-drafts", args=[league.pk]), {"share": "1"}).url
    work()
    assert web.get(progress).url == reverse("share", args=[league.pk])
    assert Client().get(publish(web, league)).text.count("Lotte A.") == 1

"""A form acts once, however often it is sent."""

import io
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from pathlib import Path

import pytest
from django.conf import settings
from django.utils import timezone

from league.models import Invitation, League, Receipt
from league.services import archive, receipts
from league.services.league import edit
from league.services.upkeep import tidy
from tests.forms import hidden_fields
from tests.server import Server, on_test_database
from tests.tables import every_table

# These act once by other means, or leave the same state however often they are sent.
NEED_NO_RECEIPT = {"accounts/sign_in.html", "public/coach.html", "public/family.html", "parts/account.html"}
VERSIONED = "data-edits"
BOOKKEEPING = ["django_session", "league_receipt", "sqlite_sequence"]


def test_every_form_that_posts_has_the_field():
    root = Path(settings.ASSETS, "templates")
    forms = [
        (path.relative_to(root).as_posix(), form)
        for path in root.rglob("*.html")
        for form in re.findall(r"<form\b[^>]*method=\"post\".*?</form>", path.read_text("utf-8"), re.DOTALL)
    ]
    assert len(forms) > 50
    lacking = {name for name, form in forms if "{% once %}" not in form and VERSIONED not in form}
    assert lacking == NEED_NO_RECEIPT


def upload(name, content):
    file = io.BytesIO(content)
    file.name = name
    return file


# The page, where its form is sent, and what is typed or pressed.
PRESSES = {
    "demo": ("/", "/leagues/demo/", {}),
    "empty league": ("/", "/leagues/new/", {}),
    "upload": ("/", "/upload/", {"files": lambda league: upload("a.csv", b"Player\nAda\nBo\n")}),
    "restore": ("/restore/", None, {"file": lambda league: upload("a.evenside", archive.write(league))}),
    "players": ("/divisions/{division}/players/", None, {"names": "New Comer"}),
    "teams": ("/divisions/{division}/teams/", None, {"names": "4"}),
    "make": ("/leagues/{league}/make/", None, {"method": "best"}),
    "another split": ("/drafts/{draft}/", "/drafts/{draft}/again/", {}),
    "snake": ("/divisions/{division}/compare/", "/divisions/{division}/snake/", {}),
    "invite": ("/leagues/{league}/people/", None, {"email": "guest@example.org", "role": "reviewer"}),
    "publish": ("/leagues/{league}/share/", "/leagues/{league}/publish/", {}),
    "delete team": ("/divisions/{division}/teams/", "/teams/{team}/delete/", {}),
    "delete draft": ("/drafts/{draft}/history/", "/drafts/{draft}/change/", {"action": "delete"}),
    "delete player": ("/players/{player}/", None, {"action": "delete"}),
    "delete league": ("/leagues/{league}/delete/", None, {"confirm": "yes"}),
}


@pytest.mark.parametrize("press", PRESSES)
def test_a_second_press_changes_nothing_and_ends_up_where_the_first_did(web, league, division, draft, press):
    keys = {"league": league, "division": division, "draft": draft}
    keys |= {"team": division.teams.first(), "player": division.participants.first()}
    page, action, typed = PRESSES[press]
    page, action = (
        path.format(**{name: row.pk for name, row in keys.items()}) for path in (page, action or page)
    )
    fields = hidden_fields(web, page, action)

    def send():
        sent = {name: value(league) if callable(value) else value for name, value in typed.items()}
        response = web.post(action, fields | sent)
        return response.status_code, response.url, every_table(skip=BOOKKEEPING)

    before, first = every_table(skip=BOOKKEEPING), send()
    assert first[2] != before
    assert send() == first
    assert web.get(first[1], follow=True).status_code == 200


def test_the_first_invitation_still_opens_and_is_mailed_once(web, league, hosted, mailoutbox):
    page = f"/leagues/{league.pk}/people/"
    fields = hidden_fields(web, page) | {"email": "guest@example.org", "role": "reviewer"}
    web.post(page, fields)
    web.post(page, fields)
    [mail] = mailoutbox
    assert Invitation.objects.get().token in mail.body


def test_other_contents_another_visit_and_a_client_without_the_field_all_act(web, division):
    page = f"/divisions/{division.pk}/players/"
    fields = hidden_fields(web, page)
    for form in (
        fields | {"names": "Ann"},
        fields | {"names": "Bea"},
        hidden_fields(web, page) | {"names": "Bea"},
    ):
        web.post(page, form)
    web.post(page, {"names": "Cy"})
    web.post(page, {"names": "Cy"})
    assert [player.name for player in division.participants.all()][12:] == ["Ann", "Bea", "Bea", "Cy", "Cy"]


def test_another_file_of_the_same_name_is_another_upload(web, owner):
    fields = hidden_fields(web, "/", "/upload/")
    for content in (b"Player\nAda\nBo\n", b"Player\nCy\nDev\n"):
        web.post("/upload/", fields | {"files": upload("a.csv", content)})
    assert owner.uploads.count() == 2


def test_a_receipt_is_of_no_use_to_anyone_else(web, outsider):
    fields = hidden_fields(web, "/", "/leagues/new/")
    first = web.post("/leagues/new/", fields).url
    web.force_login(outsider)
    assert web.post("/leagues/new/", fields).url != first


def test_a_refused_or_failed_form_can_be_sent_again(web, division, monkeypatch):
    page = f"/divisions/{division.pk}/teams/"
    fields = hidden_fields(web, page) | {"names": "Hawks"}
    assert web.post(page, fields).status_code == 422
    division.teams.filter(name="Hawks").update(name="Kites")
    web.raise_request_exception = False
    with monkeypatch.context() as broken:
        broken.setattr(edit, "add_teams", None)
        assert web.post(page, fields).status_code == 500
    assert web.post(page, fields).status_code == 302
    assert division.teams.last().name == "Hawks"


def test_a_form_whose_server_died_is_not_carried_out_again_unseen(web):
    fields = hidden_fields(web, "/", "/leagues/new/")
    web.post("/leagues/new/", fields)
    Receipt.objects.update(address="", created=timezone.now() - 2 * receipts.LONGEST_REQUEST)
    response = web.post("/leagues/new/", fields)
    assert (response.status_code, League.objects.count()) == (503, 1)
    assert "see whether it went through" in response.text


def test_old_receipts_are_cleared_away(db):
    Receipt.objects.bulk_create([Receipt(key="old"), Receipt(key="new")])
    Receipt.objects.filter(key="old").update(created=timezone.now() - timedelta(days=2))
    tidy.tidy()
    assert Receipt.objects.get().key == "new"


@pytest.mark.django_db(transaction=True)
def test_presses_that_reach_two_servers_together_act_once_and_all_hear_of_it(tmp_path, owner):
    with (
        Server(tmp_path / "one", "--no-worker", **on_test_database()) as one,
        Server(tmp_path / "two", "--no-worker", **on_test_database()) as two,
    ):
        visitors = [one.visitor(owner), two.visitor()]
        visitors[1].cookies = visitors[0].cookies
        fields = {"once": hidden_fields(visitors[0], "/", "/leagues/demo/")["once"]}
        with ThreadPoolExecutor(6) as pool:
            answers = list(pool.map(lambda visitor: visitor.post("/leagues/demo/", fields), visitors * 3))
        address = f"/leagues/{League.objects.get().pk}/make/"
        assert {(answer.status, answer.headers["Location"]) for answer in answers} == {(302, address)}
        assert visitors[1].get(address).text.count("This is a made-up league") == 1

"""Markup, formulas and line breaks stay text: in pages, headers, file names, spreadsheets and mail."""

import csv
import io
from email import message_from_bytes
from html.parser import HTMLParser
from urllib.parse import urljoin, urlsplit

import openpyxl
import pytest

from league.importer import Source
from league.models import OpenRequest, Run, User
from league.records import RuleKind
from league.services.accounts import users
from league.services.links import manage
from league.services.links.send import queue_mail, write
from league.services.releases import publishing
from league.services.uploads import storage
from tests.league.routes.table import LINK_ROUTES, ROUTES
from tests.league.routes.trial import trial
from tests.season import deal, seen

NASTY = "=1+1\"'><x-evil onevil=1></textarea></title>{{7}}%s/../\r\nBcc: evil@example.org\n@SUM(A1)"
PAGES = [name for name, methods in ROUTES.items() if "GET" in methods] + [*LINK_ROUTES.keys() - {"enter"}]


class Page(HTMLParser):
    """Fails on markup that got through, and gathers each form's fields and buttons."""

    def __init__(self, text):
        super().__init__()
        self.forms, self._select = [], None
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        assert tag != "x-evil" and not any("evil" in name for name in given), self.get_starttag_text()
        name, kind = given.get("name"), given.get("type", "text")
        if tag == "form":
            self.forms.append(given | {"fields": {}, "texts": [], "buttons": {}})
        elif tag == "select":
            self._select = name
        elif tag == "option" and self.forms and self._select:
            self.forms[-1]["fields"][self._select] = given.get("value", "")
        elif tag == "button" and self.forms and name:
            value = given.get("value", "")
            self.forms[-1]["buttons"][name, value.rstrip("0123456789")] = {name: value}
        elif self.forms and name and tag in ("input", "textarea"):
            self.forms[-1]["fields"][name] = given.get("value") or ""
            if kind not in ("hidden", "checkbox", "radio", "file"):
                self.forms[-1]["texts"].append(name)


def check(response):
    """Returns all the text in the response."""
    assert response.status_code < 500
    assert not any(mark in value for value in response.headers.values() for mark in "\r\n")
    if disposition := response.headers.get("Content-Disposition"):
        header = message_from_bytes(f"Content-Disposition: {disposition}".encode())
        assert header.get_content_disposition() == "attachment"
        assert header.get_filename().isprintable() and not set(header.get_filename()) & set('<>"/\\')
    kind = response.headers["Content-Type"]
    if "spreadsheetml" in kind:
        book = openpyxl.load_workbook(io.BytesIO(response.content))
        cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
        assert [cell.value for cell in cells if cell.data_type == "f"] == []
        return str([cell.value for cell in cells])
    if "csv" in kind:
        rows = list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"), newline="")))
        assert len({len(row) for row in rows}) == 1
        assert [cell for row in rows for cell in row if cell.lstrip().startswith(("=", "@", "Bcc"))] == []
    elif "html" in kind:
        Page(response.text)
    return response.content.decode(errors="replace")


@pytest.fixture
def nasty(world):
    """The same league with that text in every field, and a draft and a release made since."""
    league = world.league
    User.objects.update(first_name=NASTY)
    league.name, league.columns, league.share_full_names = NASTY, [NASTY, "Email"], True
    league.save()
    for division in league.divisions.all():
        division.name = f"{NASTY}{division.pk}"
        division.save()
        division.rules.exclude(column="").update(column=NASTY, category=NASTY)
        for team in division.teams.all():
            division.teams.filter(pk=team.pk).update(name=f"{NASTY}{team.pk}", coach=NASTY)
        for one in division.participants.all():
            fields = dict.fromkeys(("name", "first_name", "last_name", "source_id"), f"{NASTY}{one.pk}")
            attributes = {NASTY: NASTY, "Email": "family@example.org\r\nBcc:evil@example.org"}
            division.participants.filter(pk=one.pk).update(**fields, attributes=attributes)
        division.rules.filter(kind=RuleKind.TOGETHER).delete()
        draft = deal(division, league.owner, label=NASTY, notes=[NASTY])
        if division.pk == world.parameters["division_id"]:
            world.parameters["draft_id"] = draft.pk
    cells = io.StringIO()
    csv.writer(cells).writerows([["Player", "Division", "Friend request", NASTY], *[[NASTY] * 4]])
    source = Source(f"{NASTY}.csv", cells.getvalue().encode())
    world.parameters["upload_id"] = storage.start_upload(league.owner, league, [source]).pk
    league.links.update(friend=NASTY)
    OpenRequest.objects.update(text=NASTY)
    Run.objects.update(error=NASTY)
    publishing.publish(league, league.owner, seen(league))
    league.collection.closed, league.collection.email_column = False, "Email"
    league.collection.save()
    world.parameters["number"] = 2
    league.owner.refresh_from_db()
    return world


def test_stored_text_stays_text_on_every_page_and_in_every_file(nasty):
    owner, shown = nasty.clients["owner"], set()
    variants = [{}, {"who": "families", "view": "ratings", "q": NASTY, "next": NASTY}]
    for name in PAGES:
        for query, headers in zip([*variants, {}], [{}, {}, {"HX-Request": "true"}], strict=True):
            response = owner.get(nasty.address(name), nasty.query | query, headers=headers, follow=True)
            assert response.status_code < 400, name
            if "x-evil" in check(response):
                shown.add(name)
    assert shown >= {
        "home",
        "players",
        "board",
        "rosters",
        "family-link",
        "links-csv",
        "draft-xlsx",
        "join",
        "upload-check",
    }


def test_stored_text_stays_out_of_mail_headers(nasty, mailoutbox):
    league = nasty.league
    league.links.exclude(team=None).update(email="coach@example.org")
    for audience in (manage.COACHES, manage.FAMILIES):
        queue_mail(league, manage.links_of(league, audience))
    for letter in league.letters.all():
        write(letter).send()
    assert users.mail_invitation(league.invitations.get())
    assert {tuple(message.recipients()) for message in mailoutbox} == {
        (f"{name}@example.org",) for name in ("coach", "family", "guest")
    }
    for message in mailoutbox:
        sent = message_from_bytes(message.message().as_bytes())
        assert sent["Bcc"] is None and sent.get_content_type() == "text/plain"
        assert "<x-evil" in message.subject and "<x-evil" in message.body


@pytest.mark.parametrize("text", [NASTY, "nul\0", "9" * 3000], ids=["markup", "nul", "long"])
def test_any_text_typed_into_any_form_is_kept_as_text_or_refused(world, text):
    owner, tried = world.clients["owner"], set()
    for name in PAGES:
        page = owner.get(world.address(name), world.query, follow=True)
        here = page.request["PATH_INFO"]
        for form in Page(page.text).forms if "html" in page["Content-Type"] else []:
            target = urljoin(here, form.get("action") or here)
            send = owner.post if form.get("method") == "post" else owner.get
            for field in form["texts"][:6]:
                for key, button in list(form["buttons"].items())[:3] or [((), {})]:
                    if (case := (urlsplit(target).path, field, key)) not in tried:
                        tried.add(case)
                        with trial(owner):
                            check(send(target, form["fields"] | button | {field: text}, follow=True))
    assert len(tried) > 30


@pytest.mark.parametrize("text", [NASTY, "nul\0", "9" * 3000], ids=["markup", "nul", "long"])
def test_any_text_typed_into_a_cell_is_answered_as_plain_text(world, text):
    cells = {
        "player-cell": ["name", "source_id", "value", "column:Gender"],
        "team-cell": ["name", "coach", "max_size", "weight"],
        "coach-link": [world.parameters["participant_id"]],
    }
    for name, keys in cells.items():
        for key in [*keys, text]:
            response = world.clients["owner"].post(world.address(name), {"key": key, "text": text})
            assert response.status_code in (200, 422) and response["Content-Type"].startswith("text/plain")

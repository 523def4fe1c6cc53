"""Every page fits a phone and a desktop, whatever the font and however long the names are."""

import csv
import io
import json
import os
from contextlib import closing
from pathlib import Path

import pytest
from django.template.loader import render_to_string
from django.utils.text import slugify
from playwright.sync_api import expect

from league.importer import Source
from league.models import Collection, OpenRequest, Run, Upload, User
from league.services.accounts import users
from league.services.releases import publishing
from league.services.uploads import storage
from tests.browser.fit import DESKTOP, PHONE, misfits
from tests.browser.test_imports import choose
from tests.league.routes.conftest import world  # noqa: F401
from tests.league.routes.table import LINK_ROUTES, ROUTES
from tests.season import deal, seen

# Each has a word that is wider than a phone, and no hyphen to break it at.
LEAGUE = "Nordwestmecklenburgischerjugendfussballverband Spring and Summer League"
DIVISION = "Under8_Coed_Recreational_TuesdayThursday_Evenings"
TEAM = "TheRoyalAndAncientRiversideWanderersFootballClub of Saint Bartholomew"
PERSON = "Wolfeschlegelsteinhausenbergerdorffwelchevoralternwaren"
COLUMN = "registration_answer_school_attended_in_the_current_year"
EMAIL = "maximiliana.featherstonehaugh.cholmondeley@parents.riversideyouthsoccerassociation.example.org"

PAGES = [name for name, methods in ROUTES.items() if "GET" in methods] + sorted(
    LINK_ROUTES.keys() - {"enter"}
)
VISITORS_PAGES = ["sign-in", "sign-up", "reset-password", *sorted(LINK_ROUTES.keys() - {"enter"})]
OTHER_VIEWS = {
    "players": ["?view=ratings", "?view=choices", "?q=nobody"],
    "collect": ["?who=families"],
}
OPEN_FOLDS = "document.querySelectorAll('details:not(.menu)').forEach(fold => fold.open = true)"
SET_MENUS = "open => [...document.querySelectorAll('.menu')].map(menu => menu.open = open).length"


def upload(league, user, rows):
    cells = io.StringIO()
    csv.writer(cells).writerows(rows)
    return storage.start_upload(user, league, [Source(f"{COLUMN}.csv", cells.getvalue().encode())])


@pytest.fixture
def wordy(world):  # noqa: F811
    """The league that has something for every route to show, with a long name for everything."""
    league = world.league
    for user in User.objects.exclude(username__startswith="forgetful"):
        User.objects.filter(pk=user.pk).update(first_name=PERSON, email=f"{user.pk}{EMAIL}")
    league.name, league.columns, league.share_full_names = LEAGUE, [COLUMN, "Email"], True
    league.save()
    world.tokens["join"] = users.invite(league, EMAIL, "reviewer").token
    for division in league.divisions.all():
        division.name = f"{DIVISION}{division.pk}"
        division.save()
        division.rules.exclude(column="").update(column=COLUMN)
        for team in division.teams.all():
            division.teams.filter(pk=team.pk).update(name=f"{team.name}{TEAM}", coach=PERSON)
        for player in division.participants.all():
            division.participants.filter(pk=player.pk).update(
                name=f"{player.name}{PERSON}",
                attributes={COLUMN: player.attributes["Gender"] + PERSON, "Email": EMAIL},
            )
        draft = deal(division, league.owner, label=TEAM, notes=[f"{PERSON} was picked third."])
        if division.pk == world.parameters["division_id"]:
            world.parameters["draft_id"] = draft.pk
    league.links.update(friend=PERSON)
    OpenRequest.objects.update(text=PERSON)
    Run.objects.update(error=f"{PERSON} cannot be placed.")
    publishing.publish(league, league.owner, seen(league))
    Collection.objects.update(closed=False, email_column="Email")
    world.parameters["number"] = 2
    world.parameters["upload_id"] = upload(
        league,
        league.owner,
        [
            ["Player", "Division", "Choice 1", "Friend request", COLUMN],
            [f"Ada Abara{PERSON}", league.divisions.first().name, TEAM, f"Zed {PERSON}", PERSON],
            [f"Bo Brant{PERSON}", league.divisions.first().name, TEAM, PERSON, PERSON],
        ],
    ).pk
    return world


@pytest.fixture
def measure():
    """Measures a page with its folds and menus open. The test fails at its end, with every misfit."""
    found = {}

    def check(page, name):
        for window in (PHONE, DESKTOP):
            page.set_viewport_size(window)
            page.evaluate(OPEN_FOLDS)
            spills = misfits(page)
            if folder := os.environ.get("SCREENSHOTS"):
                path = Path(folder, f"long-{slugify(name)}-{window['width']}.png")
                page.screenshot(path=path, full_page=True, caret="initial")
            if page.evaluate(SET_MENUS, True):
                spills += misfits(page)
                page.evaluate(SET_MENUS, False)
            if spills:
                found[f"{name} at {window['width']}"] = list(dict.fromkeys(spills))

    yield check
    assert not found, json.dumps(found, indent=2, ensure_ascii=False)


def visit(page, measure, client, addresses):
    """Measures those of the addresses that give the client a whole page, and returns their names."""
    seen = set()
    for name, address in addresses:
        if client.get(address, follow=True).content.startswith(b"<!doctype html>"):
            page.goto(address)
            measure(page, name)
            seen.add(name)
    return seen


def test_every_page_of_an_organizer(page, wordy, measure):
    addresses = [
        (name + view, wordy.address(name) + view)
        for name in PAGES
        for view in ["", *OTHER_VIEWS.get(name, [])]
    ]
    assert visit(page, measure, wordy.clients["owner"], addresses) >= {
        "home",
        "board",
        "upload-check",
        "release",
    }


def test_the_board_while_it_is_edited(page, wordy, measure):
    page.goto(wordy.address("board"))
    page.locator("a[data-pair='0-1']").click()
    page.locator("#pair .notice").wait_for()
    page.locator(".player", has_text="Greta").click()
    page.get_by_role("button", name="Show the best ways").click()
    page.get_by_text("The best ways to get").wait_for()
    measure(page, "board-ways")
    page.get_by_role("button", name="Move, with nobody in return").click()
    page.locator(".fix .notice, .fix button").first.wait_for(state="attached")
    measure(page, "board-failing")
    for name in ("history", "share"):
        page.goto(wordy.address(name))
        measure(page, f"edited-{name}")


def test_every_page_of_a_visitor(open_page, wordy, measure):
    page = open_page(None)
    for name in VISITORS_PAGES:
        assert page.goto(wordy.address(name)).ok, name
        measure(page, f"visitor-{name}")
    Collection.objects.update(closed=True)
    for name in ("coach-link", "family-link"):
        page.goto(wordy.address(name))
        measure(page, f"closed-{name}")
    for name in ("new-password", "join", "rosters"):
        page.goto(wordy.address(name, token="expired"))
        measure(page, f"expired-{name}")


def test_pages_while_teams_are_being_made_and_after_the_league_has_changed(page, wordy, measure):
    division = wordy.league.divisions.first()
    division.participants.create(name=f"Late {PERSON}")
    division.participants.filter(pk=wordy.parameters["participant_id"]).update(withdrawn=True)
    for name in ("board", "make", "share", "export", "players", "player"):
        page.goto(wordy.address(name))
        measure(page, f"changed-{name}")
    for status in ("waiting", "running", "failed", "cancelled"):
        Run.objects.update(status=status)
        page.goto(wordy.address("runs"))
        measure(page, f"run-{status}")
    for division in wordy.league.divisions.all():
        division.drafts.all().delete()
    for name in ("review", "compare", "share", "export"):
        page.goto(wordy.address(name))
        measure(page, f"no-teams-{name}")


def test_a_bin_with_things_in_it(page, wordy, measure):
    wordy.clients["owner"].post(wordy.address("team-delete"))
    page.goto(wordy.address("league-bin"))
    expect(page.get_by_role("main")).to_contain_text(TEAM)
    measure(page, "bin-team")
    wordy.clients["owner"].post(wordy.address("delete-league"), {"confirm": "bin"})
    page.goto(wordy.address("bin"))
    expect(page.get_by_role("main")).to_contain_text(LEAGUE)
    measure(page, "bin-league")


def test_uploads_with_long_words(page, wordy, measure):
    players = list(wordy.league.divisions.first().participants.values_list("name", flat=True))
    files = {
        "upload-new": f"Player,Division,Rating,Choice 1,{COLUMN}\n"
        f"{PERSON},{DIVISION},{PERSON},{TEAM},{EMAIL}\nBo,{DIVISION}2,3,,\n",
        "upload-roster": f"Team,Player\n{TEAM},{players[0]}\n{TEAM},{players[1]}x\n{TEAM}2,{PERSON}\n",
    }
    for name, text in files.items():
        page.goto(wordy.address(name))
        choose(page, {f"{COLUMN}.csv": text.encode()})
        page.wait_for_url("**/uploads/*/")
        measure(page, f"check-{name}")
    check = page.url
    Upload.objects.all().delete()
    page.goto(check)
    measure(page, "upload-gone")


@pytest.mark.parametrize("template", ["400", "403", "403_csrf", "404", "500", "disk_full", "sent_before"])
def test_error_pages(page, measure, template):
    page.route(
        "**/error/",
        lambda route: route.fulfill(content_type="text/html", body=render_to_string(f"{template}.html")),
    )
    page.goto("/error/")
    measure(page, template)


@pytest.mark.parametrize(
    ("markup", "finding"),
    [
        ("<div style='width: 400px; height: 1px'></div>", "scrolls sideways"),
        ("<p style='width: 50px; border: 1px solid'>Thunderbolts</p>", "Thunderbolts"),
        ("<p style='position: absolute; left: -30px'>Thunderbolts</p>", "Thunderbolts"),
        ("<p style='width: 20px; overflow-wrap: anywhere'>Hawks</p>", '"Hawks" is split'),
        (f"<p>{'i' * 60}</p>", "in monospace"),
    ],
)
def test_what_sticks_out_is_found(browser, markup, finding):
    with closing(browser.new_page(viewport=PHONE)) as page:
        page.set_content(f"<!doctype html>{markup}")
        assert finding in misfits(page)[0]

import pytest
from playwright.sync_api import expect

from league.models import Draft, League, OpenRequest, Participant, Run, Team
from league.services.league.store import league_record
from tests.league.importer.fixtures import TABLE, csv_bytes
from tests.records import player_name
from tests.reports import make_season


def choose(page, files):
    payloads = [
        {"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in files.items()
    ]
    page.locator("input[type=file]").set_input_files(payloads)


def press(page, label, leads_to="**/make/"):
    page.get_by_role("button", name=label).click()
    page.wait_for_url(leads_to)


def test_a_clean_file_is_dropped_and_takes_one_click(page, look):
    page.goto("/upload/")
    look(page, "upload")
    page.evaluate(
        """text => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], "spring.csv"));
            const drop = new DragEvent("drop", {dataTransfer, bubbles: true});
            document.querySelector("[data-drop]").dispatchEvent(drop);
        }""",
        csv_bytes(TABLE).decode(),
    )
    expect(page.get_by_role("row", name="Céline Haas")).to_contain_text("Owls, Hawks")
    look(page, "check-clean")
    press(page, "Import 4 players")
    assert (League.objects.get().name, Participant.objects.count(), Team.objects.count()) == ("Spring", 4, 3)


def test_pasted_cells_with_a_problem_and_a_correction(page, look):
    page.goto("/upload/")
    page.get_by_text("Or paste cells").click()
    page.get_by_label("Copy the cells").fill(
        "Name\tRating\tCoach's mark\nAda\t7\t2\nBo\tabout 3\t4\nCy\t5\t1"
    )
    page.get_by_role("button", name="Read these cells").click()
    expect(page.locator("#errors")).to_contain_text("row 3, column B (Rating)")
    expect(page.locator("#apply")).to_be_disabled()
    look(page, "check-problems")
    page.get_by_label("Number of teams").fill("2")
    page.locator("#column-1").select_option(label="Not imported")
    expect(page.locator("#errors")).to_have_count(0)
    page.locator("#column-2").select_option(label="Rating, where 1 is best")
    expect(page.get_by_role("row", name="Cy")).to_contain_text("4")
    press(page, "Import 3 players")
    assert list(Participant.objects.values_list("value", flat=True)) == [3, 1, 4]
    assert Team.objects.count() == 2


def test_a_wide_report_with_rating_sheets_then_a_newer_report(page, look):
    season = make_season(240)
    page.goto("/upload/")
    choose(page, {"registration.csv": season.report()})
    expect(page.locator("#apply")).to_contain_text("Import 240 players")
    choose(page, season.rating_sheets())
    expect(page.locator("#found")).to_contain_text("Rating")
    page.get_by_label("Aim for").fill("8")
    page.locator("#columns > summary").click()
    page.get_by_role("button", name="Next").click()
    expect(page.get_by_text("31–60 of 170")).to_be_visible()
    look(page, "check-report")
    page.locator("#accept").click()
    expect(page.locator("#accept")).to_have_count(0)
    press(page, "Import 240 players", "**/proposals/")
    league = League.objects.get()
    assert [len(division.teams) for division in league_record(league).divisions] == [3] * 10
    assert OpenRequest.objects.filter(text="Robin Unlisted").exists()

    gone = season.children.pop(5)
    season.children[0].last = "Renamed"
    Participant.objects.filter(source_id=season.children[1].source_id).update(name="Known As")
    page.goto(f"/leagues/{league.pk}/upload/")
    choose(page, {"registration (1).csv": season.report(late=True)})
    expect(page.locator("#added")).to_contain_text(season.late[0].name)
    expect(page.locator("#absent")).to_contain_text(gone.name)
    expect(page.locator("#kept")).to_contain_text("Known As")
    look(page, "check-changes")
    press(page, "Apply these changes", "**/proposals/")
    assert Participant.objects.filter(withdrawn=False).count() == 249


def test_adding_a_file_keeps_what_was_typed_and_confirmed_names_stop_counting(page, look):
    page.goto("/upload/")
    choose(page, {"players.csv": b"Player\nBen Fong\nKate Haas\nAda Gill\nCy Moss\n"})
    page.get_by_label("League’s name").fill("Autumn cup")
    page.get_by_label("Number of teams").fill("2")
    choose(page, {"marks.csv": b"Player,Rating\nBenjamin Fong,3\nKatherine Haas,4\nAda Gill,5\nCy Moss,1\n"})
    heading = page.locator("#names h2")
    expect(heading).to_have_text("2 names to confirm")
    page.locator("#names").get_by_label("Ben Fong").check()
    expect(heading).to_have_text("1 name to confirm")
    page.locator("#names").get_by_label("Kate Haas").check()
    expect(heading).to_have_text("Every name is settled")
    look(page, "check-settled")
    press(page, "Import 4 players")
    assert (League.objects.get().name, Team.objects.count()) == ("Autumn cup", 2)


def test_players_across_the_top(page, look):
    page.goto("/upload/")
    choose(page, {"ratings.csv": b"Team,Ada Gill,Bo Fong,Cy Haas\nElks,7,3,5\nOwls,2,9,4\n"})
    expect(page.get_by_role("row", name="Bo Fong").first).to_contain_text("Elks: 3, Owls: 9")
    look(page, "check-turned")
    press(page, "Import 3 players")
    assert Team.objects.count() == 2


def test_a_roster_made_elsewhere(page, league, look):
    names = list(Participant.objects.values_list("name", flat=True))
    rows = [
        [("Hawks", "Owls", "Foxes")[place % 3], name] for place, name in enumerate([*names[1:], "Zed Quill"])
    ]
    page.goto(f"/leagues/{league.pk}/upload-roster/")
    choose(page, {"last year.csv": csv_bytes([["Team", "Player"], *rows])})
    expect(page.locator("#missing")).to_contain_text(names[0])
    look(page, "check-roster")
    press(page, "See how fair it is", "**/drafts/*/")
    assert Draft.objects.get().placements.count() == len(names) - 1


TOO_MANY = {f"{number}.csv": b"Player\nAda Gill\n" for number in range(101)}


@pytest.mark.parametrize("scripts", [True, False])
def test_too_many_files_are_explained_and_nothing_typed_is_lost(open_page, owner, look, scripts):
    page = open_page(owner, java_script_enabled=scripts)

    def upload(files):
        choose(page, files)
        if not scripts:
            page.get_by_role("button", name="Upload", exact=True).click()

    refusal = page.locator(".notice.bad", has_text="At most 100 files")
    page.goto("/upload/")
    page.get_by_text("Or paste cells").click()
    page.get_by_label("Copy the cells").fill("Player\nBo Fong\nCy Moss")
    upload(TOO_MANY)
    expect(refusal).to_be_visible()
    expect(page.get_by_label("Copy the cells")).to_have_value("Player\nBo Fong\nCy Moss")
    if scripts:
        look(page, "upload-refused")
    page.get_by_role("button", name="Read these cells").click()
    page.get_by_label("League’s name").fill("Autumn cup")
    upload(TOO_MANY)
    expect(refusal).to_be_visible()
    if scripts:
        look(page, "check-refused")
    page.get_by_label("Number of teams").fill("2")
    upload({"late.csv": b"Player\nAda Gill\n"})
    expect(page.locator("#apply")).to_contain_text("Import 3 players")
    with page.expect_response("**/uploads/*/"):
        page.get_by_label("Number of teams").press("Enter")
    expect(page.locator("#files .tag")).to_have_count(2)
    page.get_by_role("button", name="Remove late.csv").click()
    press(page, "Import 2 players")
    assert (League.objects.get().name, Team.objects.count()) == ("Autumn cup", 2)


def test_a_huge_file_is_refused_before_it_is_sent(page):
    page.goto("/upload/")
    sent = []
    page.on("request", lambda request: sent.append(request.method))
    page.evaluate(
        """() => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([new Uint8Array(26 * 1024 * 1024)], "match.mp4"));
            document.dispatchEvent(new DragEvent("drop", {dataTransfer}));
        }"""
    )
    expect(page.locator(".notice.bad")).to_contain_text("match.mp4: The file is larger than 25 MB")
    expect(page.get_by_text("Drop your spreadsheets here")).to_be_visible()
    assert "POST" not in sent


def test_the_same_file_again_changes_nothing(page, look):
    ranks = {"ranks.csv": b"Player,Team,Rank\nAda,Hawks,1\nAda,Owls,2\nBo,Hawks,2\nBo,Owls,1\n"}
    page.goto("/upload/")
    choose(page, ranks)
    press(page, "Import 2 players")
    page.goto(f"/leagues/{League.objects.get().pk}/upload/")
    choose(page, ranks)
    expect(page.locator("#changes")).to_contain_text("The league already holds")
    look(page, "check-unchanged")
    press(page, "Apply these changes")
    expect(page.get_by_text("Nothing changed.")).to_be_visible()


def test_the_opening_lines_change_in_one_click_and_an_odd_coach_is_asked_about(page, worker, look):
    friends = [player_name(who ^ 1) if who < 6 else f"Pat Q{who}" for who in range(12)]
    rows = [
        f"{player_name(who)},{who % 9 + 1},{who % 7 + 1},{who % 5 + 2},{friend},YM,x"
        for who, friend in enumerate(friends)
    ]
    page.goto("/upload/")
    choose(
        page,
        {"volley.csv": "\n".join(["Player,Serve,Block,Defense,Kaveri,Jersey size,Waiver", *rows]).encode()},
    )
    overview = page.locator("#overview")
    expect(overview).to_contain_text("Strength: the average of Serve, Block and Defense.")
    page.get_by_label("They would like to play together").check()
    expect(overview).to_contain_text("6 friend requests.")
    overview.get_by_role("button", name="Block", pressed=True).first.click()
    expect(overview).to_contain_text("the average of Serve and Defense.")
    page.get_by_text("6 requests name someone who is not registered").click()
    look(page, "check-overview")
    page.get_by_label("Number of teams").fill("3")
    press(page, "Import 12 players")

    for place, team in enumerate(Team.objects.all()):
        for child in Participant.objects.all():
            team.valuations.create(participant=child, value=child.value if place else 10 - child.value)
    page.reload()
    look(page, "make-raters")
    page.get_by_role("button", name="Make teams").click()
    assert not Run.objects.exists()
    page.get_by_label("Turn these ratings round").check()
    page.get_by_role("button", name="Make teams").click()
    expect(page.locator(".player")).to_have_count(12)

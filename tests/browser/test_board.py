import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from league.records import RuleKind, RuleRecord
from tests import records


def team(page, name):
    return page.locator(".team").filter(has=page.get_by_role("heading", name=name))


def player(scope, name):
    return scope.locator(".player", has_text=name)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def pick_up(page, name):
    player(page, name).hover()
    x, y = centre(player(page, name))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 12, y + 12, steps=3)


def drag(page, name, target):
    pick_up(page, name)
    page.mouse.move(*centre(target), steps=4)
    page.mouse.up()


@pytest.fixture
def board(page, draft):
    page.goto(f"/drafts/{draft.pk}/")
    return page


def test_dragging_moves_and_swaps_and_undo_survives_a_reload(board):
    drag(board, "Ada Abara", team(board, "Owls").get_by_role("heading"))
    expect(player(team(board, "Owls"), "Ada Abara")).to_be_visible()
    expect(board.locator("#badge-balanced .state")).to_have_text("Not met")
    drag(board, "Céline Cruz", player(board, "Dario"))
    expect(player(team(board, "Foxes"), "Dario")).to_be_visible()
    board.reload()
    board.get_by_role("button", name="Undo").click()
    board.get_by_role("button", name="Undo").click()
    expect(player(team(board, "Hawks"), "Ada Abara")).to_be_visible()
    expect(board.locator("#badge-balanced .state")).to_have_text("Met")
    board.reload()
    board.get_by_role("button", name="Redo").click()
    expect(player(team(board, "Owls"), "Ada Abara")).to_be_visible()


@pytest.mark.parametrize("is_dragging", [True, False])
def test_a_fix_that_arrives_late_moves_nobody_from_under_the_pointer(board, is_dragging):
    expect(board.locator(".remedy [hx-get]")).to_have_count(0)
    held = []
    board.route("**/fix/*", lambda route: held.append(route))
    drag(board, "Ada Abara", team(board, "Owls").get_by_role("heading"))
    while not held:
        board.wait_for_timeout(20)
    if is_dragging:
        pick_up(board, "Céline Cruz")
    player(board, "Dario").hover()
    place, headline = centre(player(board, "Dario")), board.locator("#headline").bounding_box()
    held[0].continue_()
    expect(board.locator("#headline .fix")).to_be_visible()
    assert board.locator("#headline").bounding_box()["height"] > headline["height"] + 2
    assert centre(player(board, "Dario")) == pytest.approx(place, abs=1)


def test_safe_drops_are_marked_before_the_drop(board):
    pick_up(board, "Ada Abara")
    expect(board.locator(".player.keeps").first).to_be_visible()
    expect(board.locator(".team.keeps")).to_have_count(0)
    board.keyboard.press("Escape")
    board.mouse.up()
    expect(player(team(board, "Hawks"), "Ada Abara")).to_be_visible()


def test_a_finger_drags_by_the_grip(open_page, owner, draft):
    page = open_page(owner, has_touch=True)
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto(f"/drafts/{draft.pk}/")
    team(page, "Hawks").evaluate("team => scrollBy(0, team.getBoundingClientRect().top - 100)")
    screen = page.context.new_cdp_session(page)
    (x, y), (_, target) = (
        centre(player(page, "Ada Abara").locator(".grip")),
        centre(player(page, "Bo Brandt")),
    )
    for kind, height in (("touchStart", y), ("touchMove", y + 30), ("touchMove", target)):
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": height}]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(player(team(page, "Hawks"), "Bo Brandt")).to_be_visible()


def test_the_keyboard_swaps_moves_and_undoes(board):
    player(board, "Ada Abara").focus()
    for key in ("Space", "ArrowRight", "Space"):
        board.keyboard.press(key)
    expect(player(team(board, "Hawks"), "Bo Brandt")).to_be_visible()
    expect(player(team(board, "Owls"), "Ada Abara")).to_be_focused()
    for key in ("Space", "ArrowRight", "ArrowUp", "Space"):
        board.keyboard.press(key)
    expect(player(team(board, "Foxes"), "Ada Abara")).to_be_focused()
    board.keyboard.press("Control+z")
    expect(player(team(board, "Owls"), "Ada Abara")).to_be_visible()
    # As with Caps Lock on.
    board.locator("body").dispatch_event("keydown", {"key": "Y", "ctrlKey": True})
    expect(player(team(board, "Foxes"), "Ada Abara")).to_be_visible()


def test_a_second_tab_is_refused_and_brought_up_to_date(board, open_page, teammate):
    other = open_page(teammate)
    # Its poll for the slow badges would bring this tab up to date before it could make a stale edit.
    other.route("**/slow-badges/*", lambda route: route.fulfill(status=204))
    other.goto(board.url)
    player(other, "Céline").click()
    other.get_by_label("Or swap with").select_option(index=1)
    drag(board, "Ada Abara", player(board, "Bo Brandt"))
    expect(player(team(board, "Owls"), "Ada Abara")).to_be_visible()
    other.locator("#panel").get_by_role("button", name="Swap", exact=True).click()
    expect(other.get_by_text("so your change was not made")).to_be_visible()
    expect(player(team(other, "Owls"), "Ada Abara")).to_be_visible()
    expect(player(team(other, "Foxes"), "Céline")).to_be_visible()


def test_search_filter_and_sort_outlast_an_edit(board):
    board.get_by_label("Sort").select_option("rating")
    ratings = [int(text) for text in team(board, "Hawks").locator(".value").all_text_contents()]
    assert ratings == sorted(ratings, reverse=True)
    board.get_by_label("Find a player").fill("celine")
    expect(board.locator(".player:visible")).to_have_count(1)
    player(board, "Céline").click()
    board.get_by_role("button", name="Pin").click()
    expect(board.get_by_role("button", name="Try again around 1 pinned")).to_be_visible()
    expect(board.locator(".player:visible")).to_have_count(1)
    board.get_by_label("Find a player").fill("")
    board.get_by_label("Show", exact=True).select_option("pinned")
    expect(board.locator(".player:visible")).to_have_text([re.compile("Céline Cruz")])


def test_explanations_fixes_and_slow_badges(board, worker, look):
    board.locator("a[data-pair='0-1']").click()
    expect(board.locator("#pair")).to_contain_text(re.compile(r"total is \d+ for Hawks and \d+ for Owls"))
    board.get_by_text("More checks").click()
    expect(board.locator("#badge-pareto_optimal .state")).to_have_text(re.compile("^(Met|Not met)$"))
    expect(board.locator("#badge-pareto_optimal")).to_be_visible()
    drag(board, "Ada Abara", team(board, "Owls").get_by_role("heading"))
    expect(board.locator("#badge-balanced .state")).to_have_text("Not met")
    expect(board.locator("#headline .fix")).to_contain_text("A fix in 3 moves")
    look(board, "board-failing")
    board.locator("#headline").get_by_role("button").click()
    expect(board.locator("#badge-balanced .state")).to_have_text("Met")
    expect(board.locator("#headline")).to_contain_text("Ready to send out")
    player(board, "Ada Abara").click()
    board.get_by_role("button", name="Show the best ways").click()
    expect(board.locator("#panel")).to_contain_text("The best ways to get Ada Abara there")
    look(board, "board-panel")


def test_the_board_works_without_javascript(open_page, owner, draft):
    page = open_page(owner, java_script_enabled=False)
    page.goto(f"/drafts/{draft.pk}/")
    player(page, "Ada Abara").click()
    page.get_by_label("Move to another team").select_option(label="Foxes")
    page.get_by_role("button", name="Show the best ways").click()
    page.get_by_role("button", name="Move, with nobody in return, to Foxes").click()
    expect(player(team(page, "Foxes"), "Ada Abara")).to_be_visible()


@pytest.mark.parametrize(("teams", "players"), [(2, 14), (12, 150), (40, 160)])
def test_the_board_looks_right_with_long_names(page, make_league, make_draft, look, teams, players):
    record = records.division(teams, players, per_team=True)
    record.teams[0].name = "Saint Bartholomew's Mighty Thunderbolts (Tuesday evenings)"
    record.teams[1].coach = "Maximiliana Featherstonehaugh-Cholmondeley"
    record.participants[0].name = "Anastasia-Wilhelmina Wolfeschlegelsteinhausenbergerdorff"
    record.rules = [RuleRecord(RuleKind.WISH, 0, 1), RuleRecord(RuleKind.LOCK, 0, team=0)]
    page.goto(f"/drafts/{make_draft(make_league(record).divisions.get()).pk}/")
    expect(page.locator(".team")).to_have_count(teams)
    look(page, f"board-{teams}")
    table = page.locator("#envy .scroll")
    assert table.evaluate("box => box.scrollWidth <= box.clientWidth"), "The envy table fits whole."
    assert table.bounding_box()["x"] > page.locator(".teams").bounding_box()["width"]
    expect(page.locator("#envy")).to_contain_text("Each coach rates in their own way")


def test_comparing_and_publishing(board, open_page, league, look, hosted):
    board.get_by_role("link", name="Compare").click()
    board.get_by_role("button", name="Add a snake draft").click()
    expect(board.get_by_role("link", name="Snake draft")).to_be_visible()
    look(board, "compare")
    board.get_by_role("link", name="Share", exact=False).first.click()
    look(board, "share-before")
    board.get_by_role("button", name="Publish the teams").click()
    look(board, "share-after")
    family = open_page(None)
    family.goto(urlsplit(board.get_by_label("Link for families").input_value()).path)
    expect(family.locator(".card", has_text="Hawks").locator("li")).to_have_text(
        ["Ada A.", "Dario D.", "Greta G.", "João J."]
    )
    look(family, "families")
    board.on("dialog", lambda dialog: dialog.accept())
    board.get_by_role("button", name="Turn the link off").click()
    expect(board.get_by_text("The link no longer works.")).to_be_visible()
    assert family.reload().status == 404
    board.goto(f"/drafts/{league.divisions.get().working_draft_id}/history/")
    look(board, "history")

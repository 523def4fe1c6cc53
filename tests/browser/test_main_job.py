import csv
from collections import Counter

from playwright.sync_api import expect

from tests.browser.test_imports import choose

SHEET = """Player,ID,Rating,Choice 1
Zoë O'Neil,007,5,Owls
=1+1,008,5,Hawks
Chloé Müller,009,3,Hawks
"Lund, Tomás",010,3,Owls
Ana Ruiz,011,1,Owls
Ben Okafor,012,1,Hawks
"""


def test_from_an_upload_to_a_downloaded_roster(page, worker):
    page.goto("/")
    choose(page, {"spring.csv": SHEET.encode()})
    page.get_by_role("button", name="Import 6 players").click()
    page.get_by_role("button", name="Make teams").click()
    expect(page.locator(".verdict")).to_contain_text("every player got their first choice")
    assert Counter(page.locator(".badges > .badge .state").all_text_contents()) == {"Met": 4}
    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as caught:
        page.get_by_role("link", name="Roster (CSV)").click()
    content = caught.value.path().read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    assert list(csv.reader(content.decode("utf-8-sig").splitlines())) == [
        ["Team", "Player", "ID"],
        ["Hawks", "'=1+1", "008"],
        ["Hawks", "Ben Okafor", "012"],
        ["Hawks", "Chloé Müller", "009"],
        ["Owls", "Ana Ruiz", "011"],
        ["Owls", "Lund, Tomás", "010"],
        ["Owls", "Zoë O'Neil", "007"],
    ]
    page.go_back()
    expect(page.get_by_role("heading", name="Make teams")).to_be_visible()

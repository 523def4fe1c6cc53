import csv
import os
import re
from pathlib import Path

from openpyxl import load_workbook
from playwright.sync_api import expect

from allocation import allocate
from league.records.problem import build_problem
from tests import records


def fair_draft(make_draft, division, record):
    return make_draft(division, list(allocate(build_problem(record).instance, "balanced").teams))


def saved(page, button, folder):
    with page.expect_download() as caught:
        page.get_by_role("button", name=button).click()
    path = folder / caught.value.suggested_filename
    caught.value.save_as(path)
    return path


def sheets_of_paper(page, name):
    pdf = page.pdf(format="A4")
    if folder := os.environ.get("SCREENSHOTS"):
        Path(folder, f"{name}.pdf").write_bytes(pdf)
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def test_choosing_columns_and_downloading(page, look, make_league, make_draft, tmp_path):
    younger, older = records.division(3, 9, name="8U"), records.division(2, 4, name="10U", seed=1)
    older.participants[0].name = "=SUM(1,2)"
    older.participants[0].attributes["Birth date"] = "3/4/2016"
    league = make_league(younger, older)
    for division in league.divisions.all():
        make_draft(division)
    page.goto(f"/leagues/{league.pk}/export/")
    page.get_by_text("Just one division or coach").click()
    look(page, "export")

    page.get_by_label("Which players").select_option(label="All of 10U")
    page.get_by_label("Gender").check()
    path = saved(page, "Download CSV", tmp_path)
    assert path.name == "Spring league 10U rosters.csv"
    with path.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    assert header == ["Team", "Player", "ID", "Division", "Gender"]
    assert [row[1] for row in rows] == ["'=SUM(1,2)", "Céline Cruz", "Bo Brandt", "Dario D'Arcy"]

    page.get_by_label("Ratings", exact=True).check()
    book = load_workbook(saved(page, "Download Excel workbook", tmp_path))
    assert next(book["Hawks"].iter_rows(min_row=2, values_only=True)) == ("Player", "ID", "Gender", "Rating")


def test_printing(page, look, make_league, make_draft):
    record = records.division(12, 150)
    record.strength = "totals"
    record.teams[0].name = "The Royal and Ancient Riverside Wanderers Football Club"
    record.teams[0].coach = "Maximiliane Featherstonehaugh-Oyelaran"
    league = make_league(record)
    fair_draft(make_draft, league.divisions.get(), record)
    page.goto(f"/leagues/{league.pk}/export/")

    page.get_by_role("link", name="Open the rosters").click()
    expect(page.locator(".paper")).to_have_count(12)
    look(page, "rosters")
    assert sheets_of_paper(page, "rosters") == 12

    page.get_by_role("link", name="All downloads").click()
    page.get_by_role("link", name="Open the fairness report").click()
    expect(page.locator(".verdict")).to_contain_text("One team is stronger than another by")
    expect(page.locator(".matrix td")).to_have_count(144)
    look(page, "report")
    assert sheets_of_paper(page, "report") <= 4
    page.emulate_media(media="print")
    expect(page.get_by_role("button", name="Print or save as PDF")).to_be_hidden()
    page.emulate_media(media="null")

    page.goto(f"/leagues/{league.pk}/coaches/")
    assert sheets_of_paper(page, "coaches") == 12
    page.get_by_role("link", name="All downloads").click()
    page.get_by_text("Just one coach").click()
    page.get_by_role("link", name="Owls").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("For the coach of Owls")
    look(page, "coach")

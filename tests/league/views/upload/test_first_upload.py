import os
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from league.exporter.league_workbook import league_workbook
from league.importer.common import limits
from league.models import League, OpenRequest, Participant, Upload
from league.services.deleting.erasure import delete_league
from league.services.league.store import league_record
from league.services.uploads import preview_apply
from league.services.uploads.storage import sweep_uploads
from tests.league.exporter.test_round_trip import random_league, without_keys
from tests.league.importer.fixtures import TABLE, csv_bytes, rules, xlsx_bytes
from tests.league.importer.mutations import PLAYERS, mutated

REPORT = """Program Name,Division,Player,ID,Gender,Allergies,Last 4 of CC,Friend request
Spring,10U,Ada Gill,001,F,peanuts,4242,Bo
Spring,10U,Bo Fong,002,M,,4242,Pat Nobody
Spring,12U,Cy Haas,003,M,,4242,Ada Gill
"""


def everything_stored():
    with connection.cursor() as cursor:
        rows = []
        for table in connection.introspection.table_names():
            cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")
            rows += cursor.fetchall()
    return repr(rows)


def test_nothing_is_saved_before_the_click_and_the_file_is_gone_after(web, send, finish, uploads):
    address = send(("report.csv", REPORT))
    page = web.get(address).content.decode()
    assert "Import 3 players" in page and "peanuts" not in page
    assert "Ada Gill" not in everything_stored()
    assert len(list(uploads.glob("*/*"))) == 1

    finish(address, **{"teams:10U": "2"})
    league = League.objects.get()
    assert league.name == "Spring"
    assert [(one.name, [team.name for team in one.teams]) for one in league_record(league).divisions] == [
        ("10U", ["Team 1", "Team 2"]),
        ("12U", []),
    ]
    assert "Ada Gill" in everything_stored() and "peanuts" not in everything_stored()
    assert list(uploads.iterdir()) == [] and not Upload.objects.exists()
    assert web.post(address, {"apply": ""}).status_code == 404
    assert League.objects.count() == 1


def test_requests_that_were_not_matched_stay_listed(start):
    start(REPORT)
    assert list(OpenRequest.objects.values_list("participant__name", "text", "suggestion__name")) == [
        ("Ada Gill", "Bo", "Bo Fong"),
        ("Bo Fong", "Pat Nobody", None),
        ("Cy Haas", "Ada Gill", "Ada Gill"),
    ]


def test_suggestions_can_be_accepted_together(web, send, finish):
    address = send(REPORT)
    finish(address, accept=" ".join(web.get(address).context["suggested"]))
    assert rules(league_record(League.objects.get())) == {("wish", "Ada Gill", "Bo Fong")}


@pytest.mark.parametrize("seed", range(6))
def test_what_is_stored_is_what_was_exported(start, seed):
    record = random_league(seed)
    stored = league_record(start(league_workbook(record)))
    for one, other in zip(
        map(without_keys, stored.divisions), map(without_keys, record.divisions), strict=True
    ):
        both_ways = one["rules"] | {
            (kind, b, a, *rest) for kind, a, b, *rest in one["rules"] if kind in ("together", "apart")
        }
        assert one.pop("rules") <= other["rules"] <= both_ways
        assert one.items() <= other.items()


def test_pasted_cells(web, finish):
    finish(web.post("/upload/", {"pasted": "Name\tSkill\r\nAda\t7\r\nBo\t3"}).url, name="Tuesday five-a-side")
    assert list(Participant.objects.values_list("division__league__name", "name", "value")) == [
        ("Tuesday five-a-side", "Ada", 7),
        ("Tuesday five-a-side", "Bo", 3),
    ]


def test_problems_are_listed_by_place_and_stop_the_import(web, send):
    address = send(
        ("marks.xlsx", xlsx_bytes({"Tryout": [["Player", "Rating"], ["Ada", "<b>?x"], ["Bo", "7-8"]]}))
    )
    response = web.post(address, {"apply": ""})
    page = response.content.decode()
    assert response.status_code == 422 and not League.objects.exists()
    assert "marks.xlsx, sheet Tryout, row 2, column B (Rating)" in page and "row 3, column B" in page
    assert "&lt;b&gt;?x" in page and "<b>?x" not in page


def test_a_failure_half_way_changes_nothing(web, send, monkeypatch, uploads):
    address = send(REPORT)
    save = preview_apply.save_state
    monkeypatch.setattr(preview_apply, "save_state", lambda *given: save(*given) or 1 / 0)
    with pytest.raises(ZeroDivisionError):
        web.post(address, {"apply": ""})
    assert not League.objects.exists() and not Participant.objects.exists()
    assert "Import 3 players" in web.get(address).content.decode()


def test_a_thousand_columns_can_be_mapped_and_the_mapping_is_remembered(web, send, finish, update):
    table = [["Player", *(f"Q{number}" for number in range(1000))], ["Ada", *["x"] * 999, "7"]]
    address = send(csv_bytes(table))
    assert web.get(address).content.count(b"<select") < 50
    (found,) = web.post(address, {"search": "q999"}).context["columns"]
    finish(address, **{found["select"]["name"]: "rating"})
    league = League.objects.get()
    table[1][-1] = "9"
    assert update(league, ("other name.csv", csv_bytes(table))).changed == {"Ada": ["rating: 7 → 9"]}


def test_files_can_be_added_and_removed(web, send, finish, uploads):
    address = send(REPORT, ("scan.pdf", b"%PDF-1.4"))
    assert "This is a PDF" in web.get(address).content.decode()
    web.post(f"{address}files/", {"remove": Upload.objects.get().files[1][0]})
    web.post(f"{address}files/", {"pasted": "Player\tRating\nbo fong\t4"})
    assert len(list(uploads.glob("*/*"))) == 2
    finish(address)
    assert Participant.objects.get(name="Bo Fong").value == 4


def test_no_file_or_too_large_a_one_is_refused_at_once(web, monkeypatch, uploads):
    assert "Choose a file" in web.post("/upload/").content.decode()
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 5)
    response = web.post("/upload/", {"pasted": "Player\nAda"})
    assert response.status_code == 422 and "can be read at once" in response.content.decode()
    assert not uploads.exists()


def test_cancelled_abandoned_and_orphaned_files_are_deleted(
    web, send, league, uploads, django_capture_on_commit_callbacks
):
    cancelled, abandoned, orphaned, _ = (send(xlsx_bytes({"Players": TABLE})) for _ in range(4))
    send(REPORT, to=f"/leagues/{league.pk}/upload/")
    web.get(abandoned)
    rows = {f"/uploads/{one.pk}/": one for one in Upload.objects.all()}
    Upload.objects.filter(pk=rows[abandoned].pk).update(touched=timezone.now() - timedelta(hours=3))
    os.utime(uploads / rows[orphaned].folder, (0, 0))
    rows[orphaned].delete()
    with django_capture_on_commit_callbacks(execute=True):
        web.post(f"{cancelled}cancel/")
        delete_league(league)
        sweep_uploads()
    assert [folder.name for folder in uploads.iterdir()] == [Upload.objects.get().folder]


def test_an_upload_is_its_uploaders_alone(client, send, league, teammate, reviewer, outsider):
    address = send(REPORT, to=f"/leagues/{league.pk}/upload/")
    for user, status in ((teammate, 200), (reviewer, 403), (outsider, 404)):
        client.force_login(user)
        assert client.get(f"/leagues/{league.pk}/upload/").status_code == status
        for path in (address, f"{address}files/", f"{address}cancel/"):
            assert client.post(path, {"apply": ""}).status_code == 404
    assert Upload.objects.exists()


def test_mutated_files_never_give_a_server_error(web, send, start):
    league = start(csv_bytes(PLAYERS))
    statuses = set()
    for seed in range(1000, 1060):
        to = ["/upload/", f"/leagues/{league.pk}/upload/", f"/leagues/{league.pk}/upload-roster/"][seed % 3]
        address = send(mutated(seed) or b" ", to=to)
        changes = web.get(address).context.get("changes")
        statuses.add(web.post(address, {"apply": changes.fingerprint if changes else ""}).status_code)
    assert statuses == {302, 422}


def test_a_league_is_not_named_after_the_template(web, start):
    assert start(("Evenside template.xlsx", web.get("/template.xlsx").content)).name == "New league"


def test_an_archive_among_the_spreadsheets_is_pointed_to_its_own_page(web, send, league):
    archive = web.get(f"/leagues/{league.pk}/archive/").content
    assert "Restore a league" in web.get(send(("spring.evenside", archive))).text

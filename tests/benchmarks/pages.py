"""The pages' time on the server and their peak memory, at a usual size and at ten times the players."""

import itertools
import os
import statistics
import time
import tracemalloc

import django

RUNS = 5
SIZES = ((12, 150), (40, 1500))


def measure(request):
    """The median seconds, the peak of memory allocated, and the number of queries."""
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        response = request()
        times.append(time.perf_counter() - start)
        assert response.status_code in (200, 302), response.status_code
    tracemalloc.start()
    with CaptureQueriesContext(connection) as queries:
        request()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return statistics.median(times), peak, len(queries)


def requests(web, teams, players):
    """Each page's name, and a function that asks for it once."""
    from django.core.files.uploadedfile import SimpleUploadedFile

    from league.exporter.league_workbook import league_csvs
    from league.models import League
    from league.records import LeagueRecord
    from league.services.drafts.store import save_draft
    from league.services.league.store import division_record
    from league.solving import jobs
    from league.solving.plan import Plan
    from tests import records

    sheet = league_csvs(LeagueRecord([records.division(teams, players, per_team=True)], ["Gender"]))[
        "players"
    ]

    def upload():
        address = web.post("/upload/", {"files": SimpleUploadedFile("league.csv", sheet)}).url
        web.get(address)
        return web.post(address, {"apply": ""})

    yield "Import: upload, preview and save", upload
    division = League.objects.first().divisions.get()
    yield "Grid of each team's ratings", lambda: web.get(f"/divisions/{division.pk}/players/?view=ratings")
    record = division_record(division)
    made = jobs.make(record, Plan("balanced"), {}, 5)
    draft = save_draft(division, record, made.placed, author=None, **made.about)
    board = f"/drafts/{draft.pk}/"
    first = record.participants[0].key
    second = next(who for who, team in made.placed.items() if team != made.placed[first])
    versions, part = iter(range(RUNS + 1)), {"HX-Request": "true"}

    def edit():
        return web.post(
            f"{board}edit/", {"do": f"swap {first} {second}", "version": next(versions)}, headers=part
        )

    yield "Review page", lambda: web.get(board)
    yield "One edit, with the new board", edit
    yield "Advice on one player", lambda: web.get(f"{board}player/?player={first}", headers=part)
    yield "Export as CSV", lambda: web.get(f"{board}roster.csv")
    yield "Export as a workbook", lambda: web.get(f"{board}roster.xlsx")


def edit_with_every_aim(web):
    """One edit in a rec league of 12×150 with friends, choices, rules, and every kind of aim."""
    from league.models import User
    from league.records import LeagueRecord, RuleKind, RuleRecord
    from league.services.drafts.store import save_draft
    from league.services.league.store import create_league, division_record
    from league.solving import jobs
    from league.solving.plan import Plan
    from tests import records

    record = records.rec_division(12, 150)
    record.rules += [RuleRecord(RuleKind.EVEN, column=column) for column in ("Birth date", "Gender")]
    record.rules += [
        RuleRecord(RuleKind.GROUP, column="School"),
        RuleRecord(RuleKind.SPREAD, column="Gender"),
    ]
    columns = list(record.participants[0].attributes)
    division = create_league(User.objects.get(), "Rec", LeagueRecord([record], columns)).divisions.get()
    record = division_record(division)
    made = jobs.make(record, Plan(seed=1), {}, 3)
    draft = save_draft(division, record, made.placed, author=None, **made.about)
    first = record.participants[-1].key
    second = next(who for who, team in reversed(made.placed.items()) if team != made.placed[first])
    versions = itertools.count()
    return lambda: web.post(
        f"/drafts/{draft.pk}/edit/",
        {"do": f"swap {first} {second}", "version": next(versions)},
        headers={"HX-Request": "true"},
    )


def signed_in_client():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    from django.core.management import call_command
    from django.test import Client

    from league.models import User

    call_command("migrate", verbosity=0)
    web = Client(headers={"Host": "localhost"})
    web.force_login(User.objects.create(username="organizer"))
    return web


def main():
    web = signed_in_client()
    small, large = ({name: measure(request) for name, request in requests(web, *size)} for size in SIZES)
    print("| Page | 12×150 | 40×1,500 | Time grows | Memory grows | Queries |")
    print("| --- | --- | --- | --- | --- | --- |")
    for name, (seconds, peak, queries) in small.items():
        later, higher, more = large[name]
        print(
            f"| {name} | {1000 * seconds:,.0f} ms, {peak / 1e6:.1f} MB | {1000 * later:,.0f} ms, "
            f"{higher / 1e6:.0f} MB | {later / seconds:.0f}× | {higher / peak:.0f}× | {queries}, {more} |"
        )
    seconds, peak, queries = measure(edit_with_every_aim(web))
    print(
        f"| One edit, with every aim on | {1000 * seconds:,.0f} ms, {peak / 1e6:.1f} MB | | | | {queries} |"
    )


if __name__ == "__main__":
    main()

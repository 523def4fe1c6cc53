"""Previewing and importing a wide report, and files at and past the limits under a cap on memory and time.

Each case of the second table runs in a process of its own, so it needs a system with `resource`.
"""

import io
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from league.importer import Source, read_league
from tests.league.importer.fixtures import TABLE, csv_bytes, ods_bytes, xlsx_bytes
from tests.reports import make_season

MEMORY_CAP = 1024**3
SECONDS_CAP = 120


def timed(work):
    start = time.perf_counter()
    result = work()
    return result, time.perf_counter() - start


def page_rows():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    import django

    django.setup()
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.core.management import call_command
    from django.test import Client

    from league.models import League, User

    call_command("migrate", verbosity=0)
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create_user("owner@example.org"))
    client.get("/upload/")

    def row(label, address, files):
        files = [SimpleUploadedFile(*file) for file in files.items()]
        page, first = timed(lambda: client.post(address, {"files": files}, follow=True))
        check = page.redirect_chain[-1][0]
        page, again = timed(lambda: client.post(check))
        shown = page.content.decode().partition('name="apply" value="')[2].partition('"')[0]
        done, applied = timed(lambda: client.post(check, {"apply": shown}))
        assert done.status_code == 302, label
        return f"| {label} | {first:.2f} | {again:.2f} | {applied:.2f} |"

    season = make_season()
    yield row("1,300 rows × 170 columns, .csv", "/upload/", {"report.csv": season.report()})
    yield row("the same, .xlsx", "/upload/", {"report.xlsx": season.report("xlsx")})
    yield row(
        "the .csv with 8 rating sheets", "/upload/", {"report.csv": season.report(), **season.rating_sheets()}
    )
    later = f"/leagues/{League.objects.first().pk}/upload/"
    yield row("a newer report into that league", later, {"report.csv": season.report(late=True)})


def with_sheet(pieces):
    """A workbook whose sheet is these pieces of XML."""
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(xlsx_bytes({"Players": TABLE}))) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            with new.open(name, "w") as member:
                sheet = [b"<worksheet><sheetData>", *pieces, b"</sheetData></worksheet>"]
                member.writelines(sheet if name.endswith("sheet1.xml") else [old.read(name)])
    return file.getvalue()


def matrix(players, teams):
    header = ["Player", *(f"{kind}: Team {team}" for kind in ("Rating", "Rank") for team in range(teams))]
    return csv_bytes(
        [
            header,
            *([f"P{one}", *((one * cell) % 9 + 1 for cell in range(2 * teams))] for one in range(players)),
        ]
    )


CASES = {
    "20,000 players × 170 columns": lambda: make_season(20_000).report(),
    "1,000 players rating and ranking 500 teams": lambda: matrix(1000, 500),
    "a stray cell at XFD1048576": lambda: xlsx_bytes(
        {"P": TABLE}, lambda book: book["P"].cell(1_048_576, 16_384, "x")
    ),
    ".ods padded to a million rows": lambda: ods_bytes({"Players": TABLE}),
    "a 26 MB file": lambda: b"Player\n" + b"Ada Gill\n" * 3_000_000,
    "30,000 players": lambda: csv_bytes([["Player"], *([f"P{one}"] for one in range(30_000))]),
    "10 million rows": lambda: b"Player\n" + b"a\n" * 10_000_000,
    "20 million columns": lambda: b"Player" + b"," * 20_000_000,
    "20 million empty lines": lambda: b"Player\nAda\n" + b"\n" * 20_000_000 + b"Bo",
    "12,000 rows × 1,999 empty columns": lambda: b"Player\n" + (b"a" + b"," * 1998 + b"\n") * 12_000,
    "a workbook that unpacks to 1 GB": lambda: with_sheet([b" " * 2**20] * 1024),
    "a workbook with a 200 MB cell": lambda: with_sheet(
        [b'<row><c t="str"><v>', *[b"a" * 2**20] * 200, b"</v></c></row>"]
    ),
    "a workbook of 40 million empty rows": lambda: with_sheet([b"<row/>" * 10**6] * 40),
}


def read_under_caps(path):
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS_CAP, SECONDS_CAP))
    start = time.process_time()
    reading = read_league([Source.from_path(path)])
    seconds = time.process_time() - start
    players = sum(len(division.participants) for division in reading.league.divisions)
    result = (
        f"read: {players:,} players"
        if reading.ok
        else f"refused: {reading.findings[0].message.partition(', the most')[0]}"
    )
    status = Path("/proc/self/status")
    peak = int(status.read_text().partition("VmHWM:")[2].split()[0]) // 1024 if status.exists() else "?"
    print(f"{result} | {seconds:.1f} | {peak}")


def limit_rows():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        for label, make in CASES.items():
            size = path.write_bytes(make())
            command = [sys.executable, "-m", __spec__.name, str(path)]
            # The numerical library reserves address space for each thread, which would count against the cap.
            done = subprocess.run(
                command, capture_output=True, text=True, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"}
            )
            yield f"| {label} | {size / 2**20:.1f} | {done.stdout.strip() or 'FAILED under the caps | | '} |"


def main():
    print("| upload | upload and preview, s | after a correction, s | import, s |\n| --- | --- | --- | --- |")
    for row in page_rows():
        print(row, flush=True)
    print("\n| file | MB | result | CPU s | peak MB |\n| --- | --- | --- | --- | --- |")
    for row in limit_rows():
        print(row, flush=True)


if __name__ == "__main__":
    read_under_caps(sys.argv[1]) if sys.argv[1:] else main()

"""How soon 12 coaches, a projector and the organizer see each pick, on a real server on loopback."""

import re
import statistics
import tempfile
import threading
import time
from pathlib import Path

from tests.benchmarks.pages import signed_in_client

TEAMS, PLAYERS, PICKS = 12, 150, 36
# As the pages do.
POLL_SECONDS = 0.5
PART = {"HX-Request": "true"}


def watch(visitor, address, seen, stopping):
    """Notes when each version of the room first arrives."""
    since = ""
    while not stopping.wait(POLL_SECONDS):
        if (answer := visitor.get(f"{address}?since={since}", **PART)).status == 200:
            since = re.search(r'data-seen="([^"]*)"', answer.text)[1]
            seen.append((int(since.partition(".")[2]), time.perf_counter()))


def main():
    signed_in_client()
    from league.models import User
    from league.records import LeagueRecord
    from league.services.league.store import create_league
    from league.services.links import manage
    from league.services.night.state import load_night, room_of, stamp
    from tests import records
    from tests.server import Server, on_test_database

    record, owner = records.rec_division(TEAMS, PLAYERS, per_team=True), User.objects.get()
    league = create_league(owner, "Rec", LeagueRecord([record], list(record.participants[0].attributes)))
    division = league.divisions.get()
    manage.make_coach_links(league)
    links = {link.team_id: f"/pick/{link.token}/" for link in league.links.all()}
    desk, stopping, sent, answered = f"/divisions/{division.pk}/night/", threading.Event(), {}, []
    with tempfile.TemporaryDirectory() as home, Server(Path(home), **on_test_database()) as server:
        server.visitor(owner).post(desk, {"order": "snake"})
        pages = [(server.visitor(), link) for link in links.values()]
        pages += [(server.visitor(owner), address) for address in (desk, f"{desk}screen/")]
        arrivals = [[] for _ in pages]
        threads = [
            threading.Thread(target=watch, args=(*page, seen, stopping))
            for page, seen in zip(pages, arrivals, strict=True)
        ]
        for thread in threads:
            thread.start()
        while len(sent) < PICKS:
            time.sleep(2)
            night = load_night(room := room_of(division), coach=0)
            free = {player.key for player in night.record.participants} - {one.player for one in night.taken}
            for player in sorted(free):
                start, data = time.perf_counter(), {"do": f"pick {player}", "seen": stamp(room)}
                answer = server.visitor().post(links[night.turn.team], data, **PART)
                answered.append(time.perf_counter() - start)
                if answer.status == 200:
                    sent[room.version + 1] = start
                    break
        time.sleep(3)
        stopping.set()
        for thread in threads:
            thread.join()
    delays = [
        max(min(at for got, at in seen if got >= version) for seen in arrivals) - start
        for version, start in sent.items()
    ]
    print("| From sending a pick | First | Median | Slowest of the rest |\n| --- | --- | --- | --- |")
    for name, (first, *rest) in (("To its answer", answered), ("To the last of 14 pages", delays)):
        print(f"| {name} | {first:.2f} s | {statistics.median(rest):.2f} s | {max(rest):.2f} s |")


if __name__ == "__main__":
    main()

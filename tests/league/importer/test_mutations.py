from league.importer import read_roster
from league.records.stored import dump_division, load_division
from tests.league.importer.fixtures import csv_bytes, read, source
from tests.league.importer.mutations import PLAYERS, mutated


def test_a_damaged_file_is_read_or_refused_with_a_reason():
    league = read(csv_bytes(PLAYERS)).league
    accepted = 0
    for seed in range(300):
        data = mutated(seed)
        reading = read(data, *[csv_bytes(PLAYERS)] * (seed % 2), answers={"all": "yes"})
        accepted += reading.ok
        for outcome in (reading, read_roster(source(data), league)):
            assert outcome.ok or outcome.message_lines(), seed
        for division in reading.league.divisions if reading.ok else []:
            assert load_division(dump_division(division)) == division, seed
    assert 50 < accepted < 250

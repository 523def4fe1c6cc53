"""From the files that organizers have to a league's records. docs/architecture.md lists the stages."""

from league.importer.common.findings import UnreadableFile
from league.importer.files.open import Source
from league.importer.finished_roster import read_roster
from league.importer.whole_league import read_league

__all__ = ["Source", "UnreadableFile", "read_league", "read_roster"]

"""What sentences call teams and players."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from league.records.problem import Problem

NUMERAL = re.compile(r"[\d.,]+")


@dataclass(frozen=True)
class Names:
    """Names by index, fit for a sentence.

    A name that is only a number gets its noun, or "the total is 19 for 21" could not be read.
    """

    given: Sequence[str]
    noun: str

    def __getitem__(self, index: int) -> str:
        name = self.given[index]
        return f"{self.noun} {name}" if NUMERAL.fullmatch(name) else name


def team_names(problem: Problem) -> Names:
    return Names(problem.team_names, "Team")


def player_names(problem: Problem) -> Names:
    return Names(problem.names, "Player")

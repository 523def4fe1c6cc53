"""Rules that a league's own data suggests, for the organizer to confirm.

Proposals are worked out afresh each time. Only the answers are stored, under ids that hold no names.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from league.importer.players.name_lookup import name_words
from league.proposals.clashes import Seating
from league.proposals.comments import from_comment
from league.proposals.comments.mentions import Finder
from league.proposals.people import Households, coaches_children, coaches_for_teams, siblings
from league.proposals.proposal import AddsRule, Option, Proposal
from league.records import DivisionRecord, RuleKind
from league.records.meanings import Meaning

DECLINED = "no"


@dataclass(frozen=True)
class Standing:
    """A proposal in its division. It is `accepted` while an option that the organizer chose holds."""

    proposal: Proposal
    division: DivisionRecord
    accepted: Option | None
    is_answered: bool


def proposals_for(divisions: list[DivisionRecord], answers: Mapping[str, str]) -> list[Standing]:
    """All but those that were never asked about and hold already."""
    elsewhere = {name_words(player.name): part.name for part in divisions for player in part.participants}
    found = {}
    for division in divisions:
        for proposal in _propose(division, elsewhere):
            proposal = replace(proposal, about=(division.name, *proposal.about))
            held = next((option for option in proposal.options if option.holds(division)), None)
            answer = answers.get(proposal.id)
            if held is None or answer not in (None, DECLINED):
                found[proposal.id] = Standing(proposal, division, held, answer is not None)
    return list(found.values())


def _propose(division: DivisionRecord, elsewhere: Mapping[tuple[str, ...], str]) -> Iterator[Proposal]:
    homes = Households(division)
    finder = Finder(homes, elsewhere)
    comments = [
        proposal
        for player in division.participants
        for comment in division.answers(player, Meaning.COMMENT).values()
        for proposal in from_comment(finder, player.key, comment)
    ]
    rules = [
        effect.rule
        for proposal in comments
        for option in proposal.options
        for effect in option.effects
        if isinstance(effect, AddsRule)
    ]
    parted = {
        rule.participant or 0
        for rule in rules
        if rule.kind == RuleKind.APART and rule.other in homes.siblings(rule.participant or 0)
    }
    found = [*coaches_for_teams(homes), *coaches_children(homes), *siblings(homes, parted), *comments]
    yield from map(Seating(division).checked, found) if found else ()


def set_option(division: DivisionRecord, option: Option, wanted: bool) -> None:
    for effect in option.effects:
        if effect.holds(division) != wanted:
            effect.set(division, wanted)

"""Proposals as questions, for the command line and for notebooks."""

from collections.abc import Mapping

from league.english import sentences
from league.importer.common.findings import NOWHERE, Answer, Log, ReadResult, picked
from league.importer.common.text import one_line
from league.proposals import DECLINED, proposals_for, set_option
from league.proposals.proposal import Proposal, Subject
from league.records import LeagueRecord
from league.records.meanings import HEADERS

# Nobody would make teams without these, so clear ones apply until they are declined.
_ASSUMED = (Subject.VOLUNTEERS, Subject.CHILDREN)


def settle(league: LeagueRecord, answers: Mapping[str, str], *, assume: bool = True) -> ReadResult:
    """Ask about each proposal, and change the league as answered. Only a clear one has the answer "yes"."""
    log, seen = Log(answers), set[str]()
    # Teams get their coaches first, since comments may name them.
    for subjects in ([Subject.VOLUNTEERS], list(Subject)):
        for standing in proposals_for(league.divisions, {}):
            proposal = standing.proposal
            if proposal.subject in subjects and proposal.id not in seen:
                seen.add(proposal.id)
                choice = _ask(proposal, log, assume)
                if choice is not None:
                    set_option(standing.division, proposal.options[choice], True)
    share_columns(league)
    return ReadResult(log.findings, list(log.asked.values()))


def _ask(proposal: Proposal, log: Log, assume: bool) -> int | None:
    text = sentences(proposal.quote and f"{proposal.writer}: “{one_line(proposal.quote)}”", proposal.evidence)
    if not proposal.options:
        log.warn(text)
        return None
    options = [
        Answer("yes" if proposal.is_clear else str(number), option.label)
        for number, option in enumerate(proposal.options, 1)
    ]
    usual = "yes" if assume and proposal.is_clear and proposal.subject in _ASSUMED else DECLINED
    about = ("proposal", proposal.id)
    return picked(log.ask(about, text, [*options, Answer(DECLINED, "Leave it")], NOWHERE, usual))


def share_columns(league: LeagueRecord) -> None:
    """A column that one division has come to need is the whole league's."""
    meanings = {column: own for division in league.divisions for column, own in division.meanings.items()}
    league.columns += [
        column for column in meanings if column in HEADERS.values() and column not in league.columns
    ]
    for division in league.divisions:
        division.meanings = dict(meanings)

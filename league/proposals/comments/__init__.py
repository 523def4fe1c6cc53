"""Proposals from what families wrote. Nothing leaves the machine."""

from collections.abc import Iterator

from league.english import listing
from league.importer.details.families import LEFT_OUT
from league.importer.players.name_lookup import name_words
from league.proposals.comments import cues
from league.proposals.comments.mentions import Finder
from league.proposals.comments.senses import Sense, Wanted, read_senses
from league.proposals.people import MOST_OPTIONS, Households
from league.proposals.proposal import AddsChoice, AddsDays, AddsRule, Option, Proposal, Subject
from league.records import RuleKind, RuleRecord
from league.records.days import WEEK
from league.records.practice import on_days


def from_comment(finder: Finder, writer: int, comment: str) -> Iterator[Proposal]:
    name = finder.homes.names[writer]

    def proposal(
        about: object, evidence: str, options: tuple[Option, ...] = (), is_clear: bool = False
    ) -> Proposal:
        return Proposal(Subject.COMMENTS, (name, comment, about), evidence, options, is_clear, comment, name)

    skeleton, mentions = finder.skeleton(writer, comment.replace(LEFT_OUT, ""))
    for wanted in read_senses(skeleton, mentions):
        mention = wanted.mention
        if mention.kind == "stranger":
            division = finder.elsewhere.get(name_words(mention.text))
            where = f"is in {division}" if division else "matches nobody in this division"
            if division or wanted.is_sure or wanted.sense == Sense.AGAINST:
                yield proposal(mention.text, f"“{mention.text}” {where}.")
            continue
        is_whole = mention.kind == "days" or mention.is_sure
        for keys in [mention.keys] if mention.kind == "days" or not is_whole else zip(mention.keys):
            options = _options(finder.homes, writer, wanted, keys)
            doubts = [] if is_whole else [f"who “{mention.text}” is"]
            doubts += [] if wanted.is_sure else ["what is wanted"]
            evidence = f"Evenside cannot tell {listing(doubts)}." if doubts else ""
            yield proposal([option.label for option in options], evidence, options, not doubts)
    if cues.TIME.search(skeleton):
        yield proposal("time", "This is about a time of day. Evenside goes by days, so check it yourself.")
    if cues.VOLUNTEERS.search(skeleton):
        yield proposal("volunteer", "This may be an offer to help.")


def _options(homes: Households, writer: int, wanted: Wanted, keys: tuple[int, ...]) -> tuple[Option, ...]:
    """The likelier sense first."""
    senses = [wanted.sense]
    if not wanted.is_sure:
        senses += [sense for sense in (Sense.FOR, Sense.AGAINST) if sense != wanted.sense]
    if wanted.mention.kind == "days":
        return tuple(_about_days(writer, frozenset(keys), sense) for sense in senses)
    about = _about_a_player if wanted.mention.kind == "player" else _about_a_team
    return tuple(
        about(homes, writer, key, sense) for sense in senses for key in keys[: MOST_OPTIONS // len(senses)]
    )


def _about_days(writer: int, days: frozenset[int], sense: Sense) -> Option:
    if sense == Sense.ONLY:
        return Option(
            f"Can practice only on {on_days(days, 'or')}", (AddsDays(writer, WEEK - days, cannot=True),)
        )
    lead = "Cannot practice on" if sense == Sense.AGAINST else "Prefers"
    return Option(f"{lead} {on_days(days, 'or')}", (AddsDays(writer, days, sense == Sense.AGAINST),))


def _about_a_player(homes: Households, writer: int, other: int, sense: Sense) -> Option:
    if sense == Sense.AGAINST:
        lead, kind = "Keep apart from", RuleKind.APART
    elif other in homes.siblings(writer) and homes.are_one_family([writer, other]):
        lead, kind = "Keep together with", RuleKind.TOGETHER
    else:
        lead, kind = "Would like to be with", RuleKind.WISH
    return Option(f"{lead} {homes.names[other]}", (AddsRule(RuleRecord(kind, writer, other)),))


def _about_a_team(homes: Households, writer: int, key: int, sense: Sense) -> Option:
    team = next(team for team in homes.division.teams if team.key == key)
    name = f"{team.name} ({team.coach})" if team.coach else team.name
    if sense == Sense.AGAINST:
        return Option(f"Keep off {name}", (AddsRule(RuleRecord(RuleKind.BAN, writer, team=key)),))
    return Option(f"Would like {name}", (AddsChoice(writer, key),))

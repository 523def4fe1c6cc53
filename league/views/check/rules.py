"""Rules, aims, friend requests, and the requests that still need an answer."""

from collections import defaultdict
from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_GET, require_POST

from allocation import InvalidInstance
from league.forms.aims import AimForm, ReturningForm, StrengthForm
from league.forms.buttons import chosen_id
from league.forms.rules import (
    OpenRequestForm,
    PlayerRuleForm,
    RemoveRuleForm,
    SeenRulesForm,
    SiblingsForm,
    SpreadForm,
    SwitchesForm,
    player_choices,
)
from league.models import Division, Team
from league.records import DivisionRecord, RuleKind, RuleRecord
from league.records.implied import implied_by
from league.records.meanings import Meaning
from league.records.problem import build_problem, strength_of
from league.records.rule_kinds import RULES
from league.report.rules import record_texts
from league.services.league.rules import (
    add_rule,
    delete_rule,
    keep_together,
    open_requests,
    possible_siblings,
    set_returning,
    set_strength,
    set_switches,
    settle_request,
    switches_text,
)
from league.services.league.store import division_record
from league.views.common.access import division_for
from league.views.common.frame import league_page
from league.views.common.http import errors_as_messages, errors_on


def _section(kind: RuleKind) -> str:
    """The part of the page that lists rules of this kind."""
    if not RULES[kind].names_player:
        return "aims" if RULES[kind].is_aim else "spreads"
    return "players" if RULES[kind].hard else "wishes"


def _remarks(record: DivisionRecord) -> dict[RuleRecord | None, list[str]]:
    """By rule, and under None for the settings.

    Until teams can be made, there is no telling what a rule does.
    """
    remarks = defaultdict(list)
    with suppress(InvalidInstance):
        for rule, text in build_problem(record).remarks:
            remarks[rule].append(text)
    return remarks


def _page(request: HttpRequest, division: Division, record: DivisionRecord, **bound: Any) -> HttpResponse:
    columns = division.league.columns
    remarks = _remarks(record)
    lists: dict[str, list[tuple[int | None, str, str]]] = defaultdict(list)
    for rule, text in zip(record.rules, record_texts(record), strict=True):
        lists[_section(rule.kind)].append((rule.key, text, " ".join(remarks[rule])))
    shared, families = possible_siblings(record, columns)
    waiting = open_requests(division).select_related("participant", "suggestion")
    context = {
        "record": record,
        "lists": dict(lists),
        "remarks": remarks[None],
        "implied": record_texts(record, implied_by(record).rules),
        "asks_to_return": Meaning.RETURN_TO_TEAM in record.meanings.values(),
        "strength": strength_of(record),
        "aim_form": AimForm(record, columns),
        "player_form": PlayerRuleForm(record, initial={"kind": request.GET.get("kind")}),
        "spread_form": SpreadForm(record, columns),
        "shared": shared,
        # Where parents are known, siblings are among the proposals.
        "families": [] if Meaning.PARENT in record.meanings.values() else families,
        "requests": [(asked, RULES[RuleKind(asked.kind)]) for asked in waiting],
        "answering": chosen_id(request.GET.get("answer")),
        "players": player_choices(record),
        "newest": max((rule.key or 0 for rule in record.rules), default=0),
        "switches": switches_text(division.use_choices, division.use_wishes, division.requests),
    }
    return league_page(request, "check/rules.html", division, context | bound, 422 if bound else 200)


def _back(division: Division, section: str, **query: str) -> HttpResponse:
    return redirect(reverse("rules", args=[division.pk], query=query, fragment=section))


@require_GET
def rules(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    return _page(request, division, division_record(division))


@require_POST
def add_player_rule(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    record = division_record(division)
    form = PlayerRuleForm(record, request.POST)
    if form.is_valid():
        rule = form.rule()
        with errors_on(form):
            replaced = add_rule(division, rule, SeenRulesForm(request.POST).value("newest"))
            messages.success(request, f"Added: {record_texts(record, [rule])[0]}")
            _tell_replaced(request, replaced)
            return _back(division, "", kind=rule.kind)
    return _page(request, division, division_record(division), player_form=form)


def _tell_replaced(request: HttpRequest, team: Team | None) -> None:
    if team:
        messages.warning(request, f"That replaces the rule that this player must be on {team}.")


@require_POST
def add_spread(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    record = division_record(division)
    form = SpreadForm(record, division.league.columns, request.POST)
    if not form.is_valid():
        return _page(request, division, record, spread_form=form)
    return _add_column_rule(division, form.rule(), form.cleaned_data["everywhere"])


@require_POST
def add_aim(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    record = division_record(division)
    form = AimForm(record, division.league.columns, request.POST)
    if not form.is_valid():
        return _page(request, division, record, aim_form=form)
    return _add_column_rule(division, form.rule(), form.cleaned_data["everywhere"])


def _add_column_rule(division: Division, rule: RuleRecord, everywhere: bool) -> HttpResponse:
    for target in division.league.divisions.all() if everywhere else [division]:
        add_rule(target, rule)
    return _back(division, _section(rule.kind))


@require_POST
def strength(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    form = StrengthForm(request.POST)
    if form.is_valid():
        set_strength(division, form.cleaned_data["strength"], everywhere=form.cleaned_data["everywhere"])
        messages.success(request, "Saved.")
    else:
        messages.error(request, "Choose even line-ups, or everyone plays at once.")
    return _back(division, "")


@require_POST
def returning(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    form = ReturningForm(request.POST)
    if form.is_valid():
        set_returning(division.league, form.cleaned_data["returning"])
        messages.success(request, "Saved.")
    else:
        messages.error(request, "Choose a rule or a preference.")
    return _back(division, "implied")


@require_POST
def add_siblings(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    _, families = possible_siblings(division_record(division), division.league.columns)
    ticked = SiblingsForm(request.POST).value("family")
    chosen = [[player.key for player in family] for family in families if family[0].key in ticked]
    keep_together(division, chosen)
    return _back(division, "players")


@require_POST
def remove_rule(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    kind = delete_rule(division, RemoveRuleForm(request.POST).value("rule"))
    return _back(division, _section(kind) if kind else "")


@require_POST
def switches(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    form = SwitchesForm(request.POST)
    with errors_as_messages(request):
        wanted = (form.value("use_choices"), form.value("use_wishes"), form.value("requests") or None)
        set_switches(division, *wanted, everywhere=form.value("everywhere"), shown=form.value("was"))
        messages.success(request, "Saved.")
    return _back(division, "")


@require_POST
def answer_request(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    form = OpenRequestForm(request.POST)
    waiting = open_requests(division).filter(pk=form.value("request")).first()
    if waiting and form.value("drop"):
        settle_request(waiting, None)
    elif waiting:
        about_team = RULES[RuleKind(waiting.kind)].names_team
        rows: Any = division.teams if about_team else division.participants.exclude(pk=waiting.participant_id)
        meant = get_object_or_404(rows, pk=form.value("meant"))
        with errors_as_messages(request):
            _tell_replaced(request, settle_request(waiting, meant.pk, form.value("newest")))
    return _back(division, "requests")

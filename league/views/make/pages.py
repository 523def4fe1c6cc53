"""Making teams: choosing a goal, and following the runs."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST
from django_htmx.http import HttpResponseClientRedirect

from allocation import METHODS
from league.forms.making import MakeForm, RunForm
from league.models import Room, Run
from league.records import RuleKind, RuleRecord
from league.report import record_texts
from league.report.goals import DEFAULT_METHOD, LEANINGS, offer, other_goals, remarks_of, what_is_evened
from league.services.league.store import division_record
from league.services.league.waitlist import next_in_line
from league.services.proposals import unanswered
from league.services.raters import doubted_coaches, settle_coaches
from league.services.runs import queue
from league.services.runs.can_start import outdated, standings
from league.services.runs.start import retry, start_runs, start_trade_offs, start_with_teams
from league.solving.plan import Plan
from league.views.common.access import division_for, draft_for, league_for, signed_in
from league.views.common.frame import league_page
from league.views.common.http import wants_part


@require_http_methods(["GET", "POST"])
def make(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    aside = RunForm(request.POST or request.GET).value("without_rules") in ("1", "True")
    found = standings(league, set_rules_aside=aside)
    doubted = doubted_coaches(league, [status.record for status in found])
    changed = outdated(found)
    initial = {"without_rules": aside, "beside": not changed}
    form = MakeForm(found, doubted, request.POST if request.method == "POST" else None, initial)
    if form.is_valid():
        if doubted:
            settle_coaches(league, doubted, form.coach_answers())
        batch = start_with_teams(league, form.team_counts(), form.plan(), signed_in(request))
        return redirect("runs", league.pk, batch)
    problems = [status.problem for status in found if status.problem]
    going = Run.objects.filter(division__league=league, kind=Run.Kind.MAKE, status__in=Run.OPEN)
    context = {
        "form": form,
        "default": offer(METHODS[DEFAULT_METHOD], problems),
        "goals": other_goals(problems),
        "possible": any(status.possible for status in found),
        "has_rules": any(status.rules for status in found),
        "aside": aside,
        "outdated": changed,
        "remake": any(drift.calls_for_new_teams for _, drift in changed),
        "new_team": any(drift.has_new_team for _, drift in changed),
        "drafted": any(status.division.working_draft_id for status in found),
        "wishes": any(status.wishes for status in found),
        "evens_totals": any(status.evens_totals for status in found),
        "evened": what_is_evened([status.record for status in found if status.possible]),
        "remarks": remarks_of(problems),
        "going": going.last(),
        "room": Room.objects.filter(division__in=league.divisions.all())
        .exclude(state=Room.State.FINISHED)
        .first(),
        "unanswered": unanswered(league, [status.record for status in found]),
        "next_in_line": [player for status in found for player in next_in_line(status.division)],
        "short": [status for status in found if not status.problem and status.without_a_place],
    }
    return league_page(request, "make/make.html", league, context, 422 if form.errors else 200)


@require_POST
def update_drafts(request: HttpRequest, league_id: int) -> HttpResponse:
    """Bring every working draft up to date with the league, by moving nobody or few."""
    league = league_for(request, league_id)
    divisions = [division for division, _ in outdated(standings(league))]
    if not divisions:
        return redirect("league", league.pk)
    few = RunForm(request.POST).value("keep") == "most"
    batch = start_runs(divisions, Plan(keep="most" if few else "everyone"), signed_in(request))
    query = {"then": "share"} if RunForm(request.POST).value("share") else {}
    return redirect(reverse("runs", args=[league.pk, batch], query=query))


@require_POST
def make_again(request: HttpRequest, draft_id: int) -> HttpResponse:
    """From a draft: another split around its pins, or the same teams brought up to date with the league."""
    draft = draft_for(request, draft_id)
    form = RunForm(request.POST)
    plan = Plan(
        thorough=draft.options.get("thorough", False),
        tolerance=draft.options.get("tolerance", ""),
        base=draft.pk,
        keep=form.value("keep") if form.value("keep") in ("everyone", "most") else "pinned",
        beside=form.value("beside"),
    )
    batch = start_runs([draft.division], plan, signed_in(request))
    query = {"then": "sides"} if request.GET.get("then") == "sides" else {}
    return redirect(reverse("runs", args=[draft.division.league_id, batch], query=query))


@require_POST
def trade_offs(request: HttpRequest, division_id: int) -> HttpResponse:
    division = division_for(request, division_id)
    batch = start_trade_offs(division, signed_in(request))
    return redirect("runs", division.league_id, batch)


@require_http_methods(["GET", "POST"])
def follow_runs(request: HttpRequest, league_id: int, batch: str) -> HttpResponse:
    league = league_for(request, league_id)
    in_batch = Run.objects.filter(division__league=league, batch=batch, kind=Run.Kind.MAKE)
    if request.method == "POST":
        if RunForm(request.POST).value("retry"):
            retry(in_batch)
        else:
            queue.cancel(in_batch)
        return redirect("runs", league.pk, batch)
    queue.sweep()
    found = list(in_batch.select_related("division").order_by("division__position", "division_id", "id"))
    if not found:
        raise Http404
    partial = wants_part(request)
    if all(run.status == Run.Status.DONE for run in found):
        address = _afterwards(found, request.GET.get("then"))
        return HttpResponseClientRedirect(address) if partial else redirect(address)
    context = {
        "runs": [(run, _conflict(run), LEANINGS.get(run.plan.get("lean"))) for run in found],
        "going": any(run.status in Run.OPEN for run in found),
        "done": sum(run.status == Run.Status.DONE for run in found),
    }
    return league_page(request, "make/runs.html#runs" if partial else "make/runs.html", league, context)


def _afterwards(runs: list[Run], then: str | None) -> str:
    if any(run.plan.get("lean") for run in runs):
        return reverse("compare", args=[runs[0].division_id], query=[("draft", run.draft_id) for run in runs])
    if then == "share":
        return reverse("share", args=[runs[0].division.league_id])
    return reverse("sides" if then == "sides" else "board", args=[runs[0].draft_id])


def _conflict(run: Run) -> list[tuple[RuleRecord, str]]:
    """Each conflicting rule and its words. One with no key is implied, or holds a player in place."""
    if not run.conflict:
        return []
    rules = [RuleRecord(**rule | {"kind": RuleKind(rule["kind"])}) for rule in run.conflict]
    texts = record_texts(division_record(run.division), rules)
    return list(zip(rules, texts, strict=True))

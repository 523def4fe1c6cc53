"""The bin: an owner's deleted leagues, and what was deleted within one league."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from league.forms.leagues import BinForm
from league.services.deleting import bin
from league.views.common.access import league_for, signed_in
from league.views.common.frame import league_page
from league.views.common.http import errors_as_messages


@require_http_methods(["GET", "POST"])
def own_bin(request: HttpRequest) -> HttpResponse:
    items = bin.binned_leagues(signed_in(request))
    if request.method == "POST":
        return _restore_or_erase(request, items)
    return render(request, "leagues/bin.html", {"items": items, "days": bin.DAYS})


@require_http_methods(["GET", "POST"])
def league_bin(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, edit=True)
    items = bin.binned_in(league)
    if request.method == "POST":
        return _restore_or_erase(request, items)
    return league_page(request, "leagues/bin.html", league, {"items": items, "days": bin.DAYS})


def _restore_or_erase(request: HttpRequest, items: list[bin.Item]) -> HttpResponse:
    form = BinForm(request.POST)
    things = {item.key: item.thing for item in items}
    if thing := things.get(form.value("restore")):
        name = str(thing)
        with errors_as_messages(request):
            bin.restore(thing)
            renamed = "" if str(thing) == name else f" as {thing}, because its name was taken"
            messages.success(request, f"{name} is back{renamed}.")
    elif thing := things.get(form.value("erase")):
        bin.erase(thing)
        messages.success(request, "It is deleted for good.")
    else:
        messages.warning(request, "That is no longer in the bin.")
    return redirect(request.path)

"""Who works on a league: the owner's list, and the page behind an invitation's link."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from league.forms.accounts import InviteForm, MemberForm, SignUpForm
from league.models import Invitation, Role
from league.services.accounts import throttle, users
from league.views.accounts.sign_in import signed_up
from league.views.common.access import league_for, signed_in
from league.views.common.frame import league_page
from league.views.common.http import site_address

# How many invitations an account may have mailed in the throttle's window.
MOST_INVITATIONS = 30


@require_http_methods(["GET", "POST"])
def people(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, own=True)
    form = InviteForm(request.POST or None, league=league)
    if form.is_valid():
        _pass_on(request, users.invite(league, **form.cleaned_data))
        return redirect("people", league.pk)
    context = {
        "form": form,
        "members": league.memberships.select_related("user").order_by("pk"),
        "invitations": users.open_invitations().filter(league=league),
        "roles": Role.choices,
        "site": site_address(request),
        "laptop": not settings.PUBLIC_URL,
    }
    return league_page(request, "accounts/members.html", league, context)


def _pass_on(request: HttpRequest, invitation: Invitation) -> None:
    if not settings.CAN_MAIL:
        messages.success(request, f"Copy the link below and send it to {invitation.email}.")
    elif throttle.attempt({f"invite {request.user.pk}": MOST_INVITATIONS}) and users.mail_invitation(
        invitation
    ):
        messages.success(request, f"The invitation is on its way to {invitation.email}.")
    else:
        messages.warning(request, "The email could not be sent. Copy the link below and send it yourself.")


@require_POST
def change_people(request: HttpRequest, league_id: int) -> HttpResponse:
    league = league_for(request, league_id, own=True)
    form = MemberForm(request.POST)
    member, role = form.value("member"), form.value("role")
    if form.value("invitation") is not None:
        users.withdraw_invitation(league, form.value("invitation"))
        messages.success(request, "The invitation is withdrawn.")
    elif form.value("remove") and users.remove_member(league, member):
        messages.success(request, "They can no longer open this league.")
    elif role in Role.values and users.set_role(league, member, role):
        messages.success(request, "Saved.")
    return redirect("people", league.pk)


@login_not_required
@require_http_methods(["GET", "POST"])
def join(request: HttpRequest, token: str) -> HttpResponse:
    """Only the invited address can accept: by signing in to its account, or by making one."""
    invitation = get_object_or_404(users.open_invitations(), token=token)
    invited = users.find_user(invitation.email)
    ready = request.user.is_authenticated and signed_in(request) == invited
    form = None if invited else SignUpForm(request.POST or None, invited=invitation.email)
    if request.method == "POST" and (ready or (form is not None and signed_up(request, form))):
        users.accept(invitation, signed_in(request))
        return redirect("league", invitation.league_id)
    return render(request, "accounts/join.html", {"invitation": invitation, "form": form, "ready": ready})

"""Signing in and out, signing up, passwords, and one's own account."""

import unicodedata
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, logout
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from league.forms import accounts
from league.models import User
from league.services.accounts import throttle, users
from league.services.deleting import erasure
from league.services.mail import sending
from league.views.common.access import signed_in
from league.views.common.http import client_address

# Tries in the throttle's window. A stranger at one address cannot lock an account's owner out.
TRIES_PER_PAIR = 5
TRIES_PER_ACCOUNT = 25
TRIES_PER_CLIENT = 50
SIGN_UPS_PER_CLIENT = 20
RESETS_PER_ADDRESS = 3
RESETS_PER_CLIENT = 10


@login_not_required
@require_GET
def enter(request: HttpRequest, token: str) -> HttpResponse:
    """A laptop's sign-in link."""
    if settings.LAPTOP_KEY and constant_time_compare(token, settings.LAPTOP_KEY):
        login(request, users.laptop_user())
    elif settings.PUBLIC_URL:
        raise Http404
    elif not request.user.is_authenticated:
        return redirect(f"{settings.LOGIN_URL}?stale=1")
    return redirect("/")


class SignIn(auth_views.LoginView):
    template_name = "accounts/sign_in.html"
    form_class = accounts.SignInForm
    http_method_names = ["get", "head", "post"]

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        laptop = not settings.PUBLIC_URL
        passwords = not laptop or User.objects.exclude(password__startswith="!").exists()
        offers = {"laptop": laptop, "passwords": passwords, "open_sign_up": settings.OPEN_SIGN_UP}
        return super().get_context_data(**context) | offers

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        typed = accounts.SignInForm(request, request.POST).typed_username()
        # Every spelling that finds the account counts against the same limit.
        who = unicodedata.normalize("NFKC", typed).upper().casefold()
        client = client_address(request)
        pair = f"sign-in {client} {who}"
        limits = {
            pair: TRIES_PER_PAIR,
            f"account {who}": TRIES_PER_ACCOUNT,
            f"client {client}": TRIES_PER_CLIENT,
        }
        tries = throttle.attempt(limits)
        if tries is None:
            form = accounts.SignInForm(request, initial={"username": typed})
            return self.render_to_response(
                self.get_context_data(form=form, refusal=throttle.WAIT), status=429
            )
        response = super().post(request, *args, **kwargs)
        if response.status_code == 302:
            throttle.forgive(tries)
            throttle.clear(pair)
        return response


def signed_up(request: HttpRequest, form: accounts.SignUpForm) -> User | None:
    """Make the form's account and sign it in, or leave the reason on the form."""
    if not form.is_bound:
        return None
    if not throttle.attempt({f"sign-up {client_address(request)}": SIGN_UPS_PER_CLIENT}):
        form.add_error(None, throttle.WAIT)
    if not form.is_valid():
        return None
    user = users.sign_up(**form.cleaned_data)
    if user is None:
        form.add_error("email", accounts.TAKEN)
        return None
    login(request, user)
    return user


@login_not_required
@require_http_methods(["GET", "POST"])
def sign_up(request: HttpRequest) -> HttpResponse:
    if not settings.OPEN_SIGN_UP:
        raise Http404
    form = accounts.SignUpForm(request.POST or None)
    if signed_up(request, form):
        return redirect("/")
    return render(request, "accounts/sign_up.html", {"form": form})


@login_not_required
@require_http_methods(["GET", "POST"])
def reset_password(request: HttpRequest) -> HttpResponse:
    """The answer is the same whether or not the address has an account."""
    form = accounts.ResetForm(request.POST or None)
    can_mail = settings.CAN_MAIL and not sending.is_halted()
    if can_mail and form.is_valid():
        email = form.cleaned_data["email"]
        limits = {
            f"reset {email}": RESETS_PER_ADDRESS,
            f"reset from {client_address(request)}": RESETS_PER_CLIENT,
        }
        if throttle.attempt(limits):
            user = users.find_user(email)
            if user and user.is_active and user.email:
                context = {"path": users.password_path(user)}
                sending.send([user.email], "Choose a new Evenside password", "password", context)
            return redirect(f"{request.path}?sent=1")
        form.add_error(None, throttle.WAIT)
    return render(request, "accounts/reset.html", {"form": form, "can_mail": can_mail})


class NewPassword(auth_views.PasswordResetConfirmView):
    template_name = "accounts/new_password.html"
    form_class = accounts.NewPasswordForm
    post_reset_login = True
    success_url = "/"
    http_method_names = ["get", "head", "post"]


class ChangePassword(auth_views.PasswordChangeView):
    template_name = "accounts/new_password.html"
    form_class = accounts.ChangePasswordForm
    extra_context = {"validlink": True}
    success_url = "/account/"
    http_method_names = ["get", "head", "post"]

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        tries = throttle.attempt({f"change {request.user.pk}": 2 * TRIES_PER_PAIR})
        if tries is None:
            messages.error(request, throttle.WAIT)
            return redirect(request.path)
        response = super().post(request, *args, **kwargs)
        if response.status_code == 302:
            throttle.forgive(tries)
            messages.success(request, "Your password is changed, and your other browsers are signed out.")
        return response


@require_http_methods(["GET", "POST"])
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = accounts.NameForm(request.POST or None, initial={"name": user.get_full_name()})
    if form.is_valid():
        users.set_name(user, form.cleaned_data["name"])
        messages.success(request, "Saved.")
        return redirect("account")
    return render(request, "accounts/account.html", {"form": form, "owned": user.leagues.count()})


@require_POST
def delete_account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if user.leagues.exists():
        messages.error(request, "Delete the leagues that you own first.")
        return redirect("account")
    logout(request)
    erasure.delete_account(user)
    return redirect("sign-in")

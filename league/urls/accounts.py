"""Signing in, accounts, and a league's people."""

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from league.views.accounts import members, sign_in

urlpatterns = [
    path("enter/<slug:token>/", sign_in.enter, name="enter"),
    path("sign-in/", sign_in.SignIn.as_view(), name="sign-in"),
    path("sign-out/", login_not_required(LogoutView.as_view(http_method_names=["post"])), name="sign-out"),
    path("sign-up/", sign_in.sign_up, name="sign-up"),
    path("reset/", sign_in.reset_password, name="reset-password"),
    path("reset/<slug:uidb64>/<slug:token>/", sign_in.NewPassword.as_view(), name="new-password"),
    path("account/", sign_in.account, name="account"),
    path("account/password/", sign_in.ChangePassword.as_view(), name="change-password"),
    path("account/delete/", sign_in.delete_account, name="delete-account"),
    path("join/<slug:token>/", members.join, name="join"),
    path("leagues/<int:league_id>/people/", members.people, name="people"),
    path("leagues/<int:league_id>/people/change/", members.change_people, name="change-people"),
]

"""Accounts, a league's people, and a league as a whole. A secret in a path is always called `token`."""

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from league.views import accounts, archive, people

urlpatterns = [
    path("enter/<slug:token>/", accounts.enter, name="enter"),
    path("sign-in/", accounts.SignIn.as_view(), name="sign-in"),
    path("sign-out/", login_not_required(LogoutView.as_view(http_method_names=["post"])), name="sign-out"),
    path("sign-up/", accounts.sign_up, name="sign-up"),
    path("reset/", accounts.reset_password, name="reset-password"),
    path("reset/<slug:uidb64>/<slug:token>/", accounts.NewPassword.as_view(), name="new-password"),
    path("account/", accounts.account, name="account"),
    path("account/password/", accounts.ChangePassword.as_view(), name="change-password"),
    path("account/delete/", accounts.delete_account, name="delete-account"),
    path("join/<slug:token>/", people.join, name="join"),
    path("leagues/<int:league_id>/people/", people.people, name="people"),
    path("leagues/<int:league_id>/people/change/", people.change_people, name="change-people"),
    path("leagues/<int:league_id>/archive/", archive.download, name="archive"),
    path("leagues/<int:league_id>/delete/", archive.delete, name="delete-league"),
    path("restore/", archive.restore, name="restore-league"),
]

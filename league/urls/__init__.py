"""Every route, in a module for each folder of views. A secret in a path is always called `token`."""

from django.urls import include, path

FOLDERS = ("accounts", "leagues", "upload", "check", "make", "review", "share", "public")

handler500 = "league.views.common.errors.server_error"
urlpatterns = [path("", include(f"league.urls.{folder}")) for folder in FOLDERS]

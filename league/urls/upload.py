"""Step 1: upload."""

from django.urls import path

from league.views.upload import pages

urlpatterns = [
    path("upload/", pages.upload_new, name="upload-new"),
    path("leagues/<int:league_id>/upload/", pages.upload_more, name="upload"),
    path("leagues/<int:league_id>/upload-roster/", pages.upload_roster, name="upload-roster"),
    path("uploads/<int:upload_id>/", pages.check, name="upload-check"),
    path("uploads/<int:upload_id>/files/", pages.change_files, name="upload-files"),
    path("uploads/<int:upload_id>/cancel/", pages.cancel, name="upload-cancel"),
]

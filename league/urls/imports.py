from django.urls import path

from league.views import imports

urlpatterns = [
    path("upload/", imports.upload_new, name="upload-new"),
    path("leagues/<int:league_id>/upload/", imports.upload_more, name="upload"),
    path("leagues/<int:league_id>/upload-roster/", imports.upload_roster, name="upload-roster"),
    path("uploads/<int:upload_id>/", imports.check, name="upload-check"),
    path("uploads/<int:upload_id>/files/", imports.change_files, name="upload-files"),
    path("uploads/<int:upload_id>/cancel/", imports.cancel, name="upload-cancel"),
]

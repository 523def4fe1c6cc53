"""Step 4: review."""

from django.urls import path

from league.views.review import board, drafts

urlpatterns = [
    path("divisions/<int:division_id>/review/", board.review, name="review"),
    path("drafts/<int:draft_id>/", board.board, name="board"),
    path("drafts/<int:draft_id>/edit/", board.edit, name="board-edit"),
    path("drafts/<int:draft_id>/player/", board.player, name="board-player"),
    path("drafts/<int:draft_id>/pair/", board.pair, name="board-pair"),
    path("drafts/<int:draft_id>/unhappy/", board.who_is_unhappy, name="board-unhappy"),
    path("drafts/<int:draft_id>/fix/", board.fix, name="board-fix"),
    path("drafts/<int:draft_id>/slow-badges/", board.slow_badges, name="board-slow"),
    path("drafts/<int:draft_id>/check-longer/", board.check_longer, name="check-longer"),
    path("drafts/<int:draft_id>/history/", drafts.history, name="history"),
    path("drafts/<int:draft_id>/change/", drafts.change_draft, name="change-draft"),
    path("divisions/<int:division_id>/compare/", drafts.compare, name="compare"),
    path("divisions/<int:division_id>/snake/", drafts.add_snake, name="add-snake"),
]

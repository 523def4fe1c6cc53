"""Stage 6: the players' ratings, choices, requests and rules."""

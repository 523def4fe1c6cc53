"""Stage 5: each division's teams."""

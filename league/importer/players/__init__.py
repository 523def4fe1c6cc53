"""Stage 4: which rows are players, in which divisions, and which rows are the same player."""

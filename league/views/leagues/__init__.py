"""The start page, and a league as a whole."""

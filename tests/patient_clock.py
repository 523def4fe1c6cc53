"""Importing this lets a search finish its planned work, so a seed gives the same roster on a busy machine."""

from allocation.best import budget

budget.CLOCK_SHARE = 50

"""Envy and rules as arrays that can be updated a move at a time, for the search and the advice."""

"""Maximum Nash welfare, by `search` (for Theorem 4.5) or by the table in `pseudopolynomial` (Theorem 4.8).

This file imports nothing, so that listing the methods does not load the search's solvers.
"""

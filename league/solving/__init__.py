"""Solver work on plain records, and the separate process that it runs in. No ORM."""

"""Signing in, and who works on a league."""

"""Talking to the mail server, within one rate for the whole installation."""

"""Accounts, invitations, and limits on tries."""

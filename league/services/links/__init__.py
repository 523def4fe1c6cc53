"""Coaches' and families' private links: making them, mailing them, and the replies."""

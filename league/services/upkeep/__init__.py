"""Backups, and clearing away what has expired."""

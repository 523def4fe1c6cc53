"""Draft night: a room in which coaches pick in turn."""

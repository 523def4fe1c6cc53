"""Views, in a folder for each of the five steps. Forms read what was sent, and services do the writing."""

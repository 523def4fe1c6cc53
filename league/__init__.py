"""The Evenside web app and command line."""

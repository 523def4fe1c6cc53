"""Forms, a module per page family."""

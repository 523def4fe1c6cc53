"""Stage 3: what each sheet and each column is for."""

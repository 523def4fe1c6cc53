"""Pareto optimality in its four forms. `verdicts` decides it, by looking for one of the `rivals`."""

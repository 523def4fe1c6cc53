"""Pareto optimality in its four forms. `verdicts` decides it, by looking for one of the `rivals`.

Definition 2.4 of the paper gives three forms: for everyone, for the teams and for the participants. The
fourth, among balanced rosters, is discussed after Theorem 4.1 without a numbered definition. That theorem
shows that checking is coNP-complete. The ways of checking here are not in the paper.
"""

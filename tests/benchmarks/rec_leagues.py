"""Synthetic rec leagues: friend requests, siblings, coaches' children and practice nights."""

from dataclasses import dataclass

import numpy as np

from allocation import Ban, EvenAverage, Instance, Lock, Spread, Together, Wish

SCHOOL_SHARES = (0.28, 0.24, 0.2, 0.13, 0.1, 0.05)
GIRLS, ASKERS, BARRED, SIBLING_PAIRS = 0.38, 0.6, 0.3, 0.04
NIGHTS, DAYS = 4, 730
# How much a shared school and gender draw a request, and how much a difference in skill puts it off.
SCHOOL_PULL, GENDER_PULL, SKILL_PUSH = 5.5, 4.5, 1.5


@dataclass
class RecLeague:
    values: np.ndarray
    birthdays: np.ndarray
    is_girl: np.ndarray
    rules: list
    wishes: list

    def instance(self, **options):
        return Instance(self.values, rules=self.rules, wishes=self.wishes, **options)

    def age_and_gender(self):
        """The aims of evening birth date, and strength within each gender."""
        ratings = self.values.mean(axis=0)
        within = [
            EvenAverage([rating if member else None for rating, member in zip(ratings, members, strict=True)])
            for members in (self.is_girl, ~self.is_girl)
        ]
        return [EvenAverage(self.birthdays.tolist()), *within]


def draw_rec(teams, players, seed, *, by_coach=False, classes=False):
    """Age explains a fifth of skill. Each team has a locked player, and gender is spread.

    60% name one to three friends, and 30% are barred from one or two of four nights. In `classes` everyone
    names three or four, and nobody is barred.
    """
    random = np.random.default_rng(seed)
    birthdays = random.integers(DAYS, size=players)
    skill = 0.2**0.5 * (birthdays.mean() - birthdays) / birthdays.std() + 0.8**0.5 * random.standard_normal(
        players
    )
    values = 5.5 + 2 * skill + by_coach * random.standard_normal((teams, players))
    is_girl = random.random(players) < GIRLS
    school = random.choice(len(SCHOOL_SHARES), players, p=SCHOOL_SHARES)
    appeal = SCHOOL_PULL * (school == school[:, None]) + GENDER_PULL * (is_girl == is_girl[:, None])
    appeal += random.gumbel(size=(players, players)) - SKILL_PUSH * np.abs(skill - skill[:, None])
    np.fill_diagonal(appeal, -np.inf)
    wishes = []
    for player in range(players):
        named = random.integers(3, 5) if classes else random.integers(1, 4) * (random.random() < ASKERS)
        wishes += [Wish(player, int(friend)) for friend in np.argsort(-appeal[player])[:named]]
    unnamed = iter(random.permutation(players).tolist())
    rules = [Lock(next(unnamed), team) for team in range(teams)]
    rules += [Together(next(unnamed), next(unnamed)) for _ in range(round(SIBLING_PAIRS * players))]
    for player in [] if classes else list(unnamed)[: round(BARRED * players)]:
        nights = random.choice(NIGHTS, random.integers(1, 3), replace=False)
        rules += [Ban(player, team) for team in range(teams) if team % NIGHTS in nights]
    rules += [Spread(tuple(np.flatnonzero(members).tolist())) for members in (is_girl, ~is_girl)]
    return RecLeague(values.round().clip(1, 10).astype(int), birthdays, is_girl, rules, wishes)


def parents_view(instance, teams, league=None):
    """What a parent would see, worked out apart from the checkers. A gap is the range over the mean."""
    teams, ratings = np.array(teams), instance.values.mean(axis=0)
    rosters = [teams == team for team in range(instance.team_count)]

    def gap(figures):
        return np.ptp(figures) / np.mean(figures)

    stars = ratings > np.sort(ratings)[-instance.team_count - 1]
    seen = {
        "averages": gap([ratings[roster].mean() for roster in rosters]),
        "best halves": gap(
            [np.sort(ratings[roster])[::-1][: roster.sum() // 2].mean() for roster in rosters]
        ),
        "most stars": max(stars[roster].sum() for roster in rosters),
    }
    if met := [wish for wish in instance.wishes if teams[wish.participant] == teams[wish.friend]]:
        askers = {wish.participant for wish in instance.wishes}
        seen["no friend"] = 1 - len({wish.participant for wish in met}) / len(askers)
        seen["requests met"] = len(met) / len(instance.wishes)
    if (instance.ranks > 1).any():
        seen["first choices"] = (instance.ranks[np.arange(len(teams)), teams] == 1).mean()
    if league:
        seen["months apart"] = np.ptp([league.birthdays[roster].mean() for roster in rosters]) * 12 / 365
        seen["girls' averages"] = gap(
            [ratings[roster & league.is_girl].mean() for roster in rosters if (roster & league.is_girl).any()]
        )
    return seen

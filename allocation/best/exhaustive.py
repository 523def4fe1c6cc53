"""Where few rosters are possible, look at them all: small leagues, and a few late sign-ups to a large one."""

import numpy as np

from allocation.best import work_estimates
from allocation.best.budget import Budget
from allocation.best.model import PLACES, AimScores, SearchModel
from allocation.errors import NoAllocation
from allocation.exact import FloatArray, IntArray
from allocation.incremental.constraints import SIZE, Constraints
from allocation.incremental.envy import EMPTY, Appraisal, seating

# Limits on the rosters before any is ruled out, and on the cells of any one array.
MOST_ROSTERS = 2e7
MOST_CELLS = 4e6
# A list may always have this many cells, and beyond them as many as this share of the budget can appraise.
FREE_CELLS, LIST_SHARE = 1e5, 1 / 8
# Looking for a stable roster among the best gets this share of the budget, and at least these seconds.
STABILITY_SHARE, LEAST_STABILITY_SECONDS = 0.7, 0.1
# The values of all distinct teams' members are looked up at once, in an array that is soon dropped.
MOST_APPRAISED_CELLS = 2 * MOST_CELLS


def optimal_places(
    model: SearchModel, budget: Budget, random: np.random.Generator, most: float = MOST_ROSTERS
) -> IntArray | None:
    """The best roster of all, or None if there are too many. Raises `NoAllocation` if there is none."""
    constraints = model.constraints
    if np.log(constraints.allowed.sum(axis=1)).sum() > np.log(most):
        return None
    rosters = _rosters(constraints, budget, balanced=True)
    if rosters is not None and not len(rosters):
        rosters = _rosters(constraints, budget, balanced=False)
    if rosters is None:
        return None
    if not len(rosters):
        raise NoAllocation("These rules cannot all hold.")
    rosters = random.permutation(rosters)
    if (table := _envy_tables(model, rosters)) is None:
        return None
    envies, unforgiven = table
    budget.spend(work_estimates.APPRAISING.of(cells=envies.size + rosters.size))
    shortfall = np.maximum(unforgiven, 0).sum(axis=(1, 2))
    envy = np.maximum(envies.max(axis=(1, 2)), model.tolerance)
    missed, parted, unevenness = _aim_scores(model, rosters, budget)
    friendless = model.friends.friendless(rosters).sum(axis=1)
    cost = np.round(model.cost(rosters) + parted, PLACES)
    order = np.lexsort((unevenness, cost, friendless, envy, shortfall, missed, shortfall > 0))
    # Being EF1 and meeting the aims outweigh being stable, which outweighs the rest.
    first = order[0]
    contenders = order[((shortfall[order] > 0) == (shortfall[first] > 0)) & (missed[order] == missed[first])]
    mark = max(budget.mark(STABILITY_SHARE), budget.spent + LEAST_STABILITY_SECONDS)
    for index in contenders:
        if next(model.swap_blocks(rosters[index, constraints.unit_of]), None) is None:
            return rosters[index]
        budget.spend(work_estimates.SMALL_SWAP_CHECK.of(teams=model.team_count))
        if not budget.lasts(mark):
            return None
    return rosters[order[0]]


def _aim_scores(model: SearchModel, rosters: IntArray, budget: Budget) -> AimScores:
    if not model.instance.aims:
        return AimScores(*np.zeros((3, len(rosters))))
    unit_of, evenness = model.constraints.unit_of, model.evenness
    cells = len(rosters) * (len(unit_of) * len(evenness.aims) + model.team_count * len(evenness.owners))
    budget.spend(work_estimates.APPRAISING.of(cells=cells))
    parts = np.array_split(rosters, min(len(rosters), 1 + int(cells / MOST_CELLS)))
    return AimScores(*np.hstack([model.judge_aims(evenness.measure(part[:, unit_of])) for part in parts]))


def _rosters(constraints: Constraints, budget: Budget, *, balanced: bool) -> IntArray | None:
    """The rosters that keep the rules and are nearest to balance, built a unit at a time."""
    low, high = (constraints.low, constraints.high) if balanced else constraints.hard_window()
    fixed, counts = ~constraints.free, constraints.counts
    rosters = np.where(fixed, constraints.allowed.argmax(axis=1), EMPTY)[None]
    tallies = constraints.fixed_tallies()[None]
    unplaced = counts[~fixed].sum(axis=0)
    for unit in np.flatnonzero(~fixed):
        rivals = constraints.apart[(constraints.apart == unit).any(axis=1)].sum(axis=1) - unit
        fits = constraints.allowed[unit] & (tallies + counts[unit] <= high).all(axis=2)
        for rival in rivals:
            fits &= rosters[:, rival, None] != np.arange(constraints.team_count)
        parent, team = np.nonzero(fits)
        affordable = FREE_CELLS + LIST_SHARE * budget.left / work_estimates.APPRAISING.rates["cells"]
        if len(parent) * max(low.size, constraints.unit_count) > min(MOST_CELLS, affordable):
            return None
        rosters, tallies, unplaced = rosters[parent], tallies[parent], unplaced - counts[unit]
        budget.spend(work_estimates.LISTING.of(cells=rosters.size + tallies.size))
        rosters[:, unit] = team
        tallies[np.arange(len(team)), team] += counts[unit]
        can_fill = (np.maximum(low - tallies, 0).sum(axis=1) <= unplaced).all(axis=1)
        rosters, tallies = rosters[can_fill], tallies[can_fill]
    breaches = constraints.breaches(tallies)
    strayed = breaches[:, :, SIZE].sum(axis=1)
    in_window = ((low <= tallies) & (tallies <= high)).all(axis=(1, 2))
    keep = in_window & ~breaches[:, :, SIZE + 1 :].any(axis=(1, 2))
    return rosters[keep & (strayed == strayed[keep].min())] if keep.any() else rosters[:0]


def _envy_tables(model: SearchModel, rosters: IntArray) -> tuple[FloatArray, FloatArray] | None:
    """Each roster's envy table. The same team comes up in many rosters, and is appraised once."""
    constraints, count = model.constraints, model.team_count
    if len(rosters) * count**2 > MOST_CELLS:
        return None
    free = np.flatnonzero(constraints.free)
    # A team in a roster is coded by its own number, and a bit for each free unit that it has.
    codes = np.tile(np.arange(count), (len(rosters), 1))
    for bit, unit in enumerate(free):
        codes[np.arange(len(rosters)), rosters[:, unit]] += count << bit
    _, first, inverse = np.unique(codes, return_index=True, return_inverse=True)
    width = seating(rosters[0, constraints.unit_of], count).shape[1] + constraints.sizes[free].sum()
    if len(first) * max(width * count, len(constraints.unit_of)) > MOST_APPRAISED_CELLS:
        return None
    teams = first % count
    present = rosters[first // count][:, constraints.unit_of] == teams[:, None]
    sizes = present.sum(axis=1)
    seats = np.full((len(teams), sizes.max()), EMPTY)
    seats[np.arange(seats.shape[1]) < sizes[:, None]] = np.nonzero(present)[1]
    appraisal = model.appraiser.appraise(teams, seats)
    return model.appraiser.table(Appraisal(*(field[inverse.reshape(codes.shape)] for field in appraisal)))

from decimal import Decimal

import pytest

from allocation import (
    Apart,
    Ban,
    BrokenRules,
    EnvyPair,
    EvenCount,
    Improvement,
    Instance,
    InvalidInstance,
    Lock,
    Move,
    QuotaWitness,
    SizeWitness,
    Spread,
    Verdict,
    audit,
)
from allocation.properties import (
    ENVY_FORMS,
    QUICK,
    SLOW,
    applicable,
    beneficial_swaps,
    envy,
    envy_arrays,
    envy_table,
    fairness_key,
    size_key,
    stability,
)
from tests.allocation import cases, literal

SETTINGS = [{}, {"quotas": True}, {"weights": True}, {"rules": True}, {"quotas": True, "rules": True}]


def drawn(setting, count=250):
    for seed in range(count):
        instance = cases.draw(seed, **setting)
        yield seed, instance, cases.any_roster(instance, seed)


@pytest.mark.parametrize("setting", SETTINGS, ids=str)
def test_verdicts_agree_with_the_definitions(setting):
    seen = set()
    for seed, instance, roster in drawn(setting):
        for key, verdict in audit(instance, roster, only=QUICK).items():
            assert verdict.holds is literal.holds(instance, roster, key), (seed, key)
            assert (verdict.witness is None) == verdict.holds
            seen.add((key, verdict.holds))
    # These leagues have no aims, which test_aims.py covers.
    assert seen >= {
        (key, outcome) for key in QUICK if key not in ("rules", "aims") for outcome in (True, False)
    }


@pytest.mark.parametrize("key", ENVY_FORMS)
def test_envy_witnesses_are_the_failing_pairs_worst_first(key):
    for seed, instance, roster in drawn({"quotas": True, "weights": True}):
        witness = audit(instance, roster, only=[key])[key].witness
        pairs = witness.pairs if witness else ()
        assert sorted((pair.team, pair.other) for pair in pairs) == literal.envious_pairs(
            instance, roster, key
        ), seed
        remaining = [pair.remaining for pair in pairs]
        assert remaining == sorted(remaining, reverse=True)
        assert all(amount > 0 for amount in remaining)


@pytest.mark.parametrize("key", ["ef1", "ef11", "quota_ef1", "quota_ef11"])
def test_envy_cells_add_up(key):
    for _, instance, roster in drawn({"quotas": True}, count=100):
        for pair in envy_table(instance, roster, key):
            values = [instance.amount(value) for value in instance.values[pair.team]]

            def top(team, count, values=values, roster=roster):
                return sum(
                    sorted((values[one] for one in literal.members(roster, team)), reverse=True)[:count]
                )

            assert (pair.own, pair.theirs) == (
                top(pair.team, pair.own_count),
                top(pair.other, pair.other_count),
            )
            remaining = pair.theirs - pair.own
            assert pair.envy == remaining
            for removed, team, sign in ((pair.remove_own, pair.team, 1), (pair.remove_other, pair.other, -1)):
                if removed is not None:
                    assert roster[removed] == team and remaining > 0
                    remaining += sign * values[removed]
            assert pair.remaining == remaining


@pytest.mark.parametrize("setting", SETTINGS, ids=str)
def test_stability_witnesses_are_real_and_counted(setting, monkeypatch):
    monkeypatch.setattr(stability, "BLOCK", 5)
    for seed, instance, roster in drawn(setting):
        swap, move, envious = (
            verdict.witness
            for verdict in audit(
                instance, roster, only=["swap_stable", "individually_stable", "justified_envy_free"]
            ).values()
        )
        swaps = literal.beneficial_swaps(instance, roster)
        assert beneficial_swaps(instance, roster) == swaps, seed
        if swap:
            first, second = (one.participant for one in swap.moves)
            assert (first, second) in swaps and swap.count == len(swaps)
            assert swap.moves == (
                Move(first, roster[first], roster[second]),
                Move(second, roster[second], roster[first]),
            )
        if move:
            deviations = literal.beneficial_deviations(instance, roster)
            assert (move.moves[0].participant, move.moves[0].target) in deviations
            assert move.count == len(deviations)
        if envious:
            envies = literal.justified_envies(instance, roster)
            assert (envious.participant, envious.other) in envies and roster[envious.other] == envious.team
            assert envious.count == len({participant for participant, _ in envies})


def test_weighted_envy_is_scaled_to_the_judge_and_never_rounded_away():
    league = Instance([[0.000001] * 3] * 2, weights=[1, 3])
    tiny = Decimal("0.000001")
    assert envy_table(league, [1, 1, 1])[0] == EnvyPair(0, 1, 0, tiny, tiny, tiny, None, 0, 0, 3)


def test_a_long_witness_is_cut_but_counted():
    league = Instance([[1] * 40] * 40)
    witness = audit(league, [one // 2 for one in range(40)], only=["ef1"])["ef1"].witness
    assert (len(witness.pairs), witness.count) == (envy.LONGEST_WITNESS, 400)


def test_envy_arrays_are_in_steps():
    assert envy_arrays(Instance([[1.5, 0.5]] * 2), [0, 1]).envy.tolist() == [[0, -2], [2, 0]]


def test_size_witnesses():
    league = Instance([[1] * 5] * 3, quotas=[1, 2, 5])
    assert audit(league, [0, 2, 2, 2, 2], only=["balanced", "quota_balanced"]) == {
        "balanced": Verdict(False, SizeWitness(1, 2, 0, 4)),
        "quota_balanced": Verdict(False, SizeWitness(1, 2, 0, 4)),
    }
    assert audit(league, [0, 0, 1, 1, 2])["quota_balanced"] == Verdict(False, QuotaWitness(0, 2, 1))


def test_a_swap_counts_unless_it_newly_breaks_a_rule():
    league = Instance([[1, 1], [1, 1]], [[2, 1], [1, 2]])
    swap = Verdict(False, Improvement((Move(0, 0, 1), Move(1, 1, 0))))
    for rule in (Apart(0, 1), Spread((0,)), Lock(0, 1)):
        assert audit(league.with_rules([rule]), [0, 1])["swap_stable"] == swap
    verdicts = audit(league.with_rules([Ban(0, 1), Lock(1, 0)]), [0, 1])
    assert verdicts["swap_stable"].holds
    assert verdicts["rules"].witness == BrokenRules((Lock(1, 0),))


@pytest.mark.parametrize(
    ("values", "settings", "keys"),
    [
        ([1, 2], {}, ("ef1", "balanced")),
        ([-1, 0], {}, ("ef1", "balanced")),
        ([-1, 2], {}, ("ef11", "balanced")),
        ([1, 2], {"quotas": [1, 2]}, ("quota_ef1", "quota_balanced")),
        ([-1, 2], {"quotas": [1, 2]}, ("quota_ef11", "quota_balanced")),
        ([1, 2], {"quotas": [None, 9], "weights": [3, 3]}, ("ef1", "balanced")),
        ([1, 2], {"weights": [1, 2]}, ("weighted_ef1", "balanced")),
    ],
)
def test_leading_keys(values, settings, keys):
    league = Instance([values] * 2, **settings)
    assert (fairness_key(league), size_key(league)) == keys
    assert set(keys) <= set(applicable(league))


def test_an_audit_has_the_keys_that_apply():
    plain = {
        "envy_free",
        "ef1",
        "ef11",
        "balanced",
        "swap_stable",
        "individually_stable",
        "justified_envy_free",
    }
    assert set(audit(Instance([[1]]), [0])) == plain | set(SLOW)
    assert (
        tuple(audit(Instance([[1]], quotas=[1], weights=[1], rules=[Lock(0, 0)], aims=[EvenCount([0])]), [0]))
        == QUICK + SLOW
    )
    assert list(audit(Instance([[1]]), [0], only="ef1")) == ["ef1"]


@pytest.mark.parametrize(
    ("teams", "options", "message"),
    [
        ([0, 0], {}, "one team for each"),
        ([1], {}, "from 0 to 0"),
        ([0], {"only": ["ef2"]}, "no check called 'ef2'"),
        ([0], {"seconds": float("nan")}, "time limit"),
    ],
)
def test_bad_audits_are_refused(teams, options, message):
    with pytest.raises(InvalidInstance, match=message):
        audit(Instance([[1]]), teams, **options)

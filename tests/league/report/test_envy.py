from tests.league.report.leagues import review


def test_a_row_is_by_that_teams_own_ratings():
    table = review([(5, 1), (4, 1), (1, 6)], [1, 0, 0]).envy
    cells = [[(cell.value, cell.envy_text, cell.state) for cell in row.cells] for row in table.rows]
    assert cells == [[(5, "", "own"), (5, "", "none")], [(7, "+6", "within"), (1, "", "own")]]
    assert (table.largest, table.cell(1, 0).removed, table.participants(1, 0)) == (6, "Cy", [2])
    assert table.explain(1, 0) == (
        "As rated by Owls, the total is 1 for Owls and 7 for Hawks. That leaves Owls behind by 6. "
        "Without Cy (rated 6) on Hawks the gap is gone, so it is no bigger than one player’s rating."
    )
    assert table.explain(0, 1).endswith("That is level, so there is no envy.")
    assert table.explain(1, 1) == "As rated by Owls, the total for Owls is 1, with 1 player."


def test_mixed_signs_leave_out_a_player_on_each_side():
    assert review(["-1.5", 1], [0, 1]).envy.explain(0, 1) == (
        "The total is -1.5 for Hawks and 1 for Owls. That leaves Hawks behind by 2.5. Without Ben (rated 1) "
        "on Owls and Ana (rated -1.5) on Hawks the gap is gone, so it is no bigger than one rating from "
        "each side."
    )


def test_max_sizes_say_who_is_compared():
    assert review([5, 4, 3, 2], [0, 1, 1, 1], sizes=[1, 3]).envy.explain(0, 1) == (
        "The total is 5 for Hawks and 4 for the best player on Owls. (The max size for Hawks is 1, so no "
        "more are compared.) That puts Hawks ahead by 1, so there is no envy."
    )


def test_weights_say_how_a_total_was_scaled():
    assert review([1, 2, 2], [0, 1, 1], weights=[1, 3]).envy.explain(0, 1) == (
        "The total is 1 for Hawks and 1.34 for Owls, once that is scaled from a weight of 3 to 1. That "
        "leaves Hawks behind by 0.34. Without Ben (rated 2) on Owls the gap is gone, so it is no bigger "
        "than one player’s rating."
    )


def test_a_name_that_is_a_number_is_not_left_to_read_as_one():
    table = review([2, 1], [0, 1], teams=["19", "21"]).envy
    assert table.explain(0, 1).startswith("The total is 2 for Team 19 and 1 for Team 21.")
    assert table.rows[0].name == "19"

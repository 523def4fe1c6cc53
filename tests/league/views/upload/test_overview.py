"""The lines that open the preview, and its notes by kind."""

REPORT = """Player,Serve,Attack,Defense,Buddy,Gender,Allergies
Ada Gill,9,8,1,Bo Fong,F,nuts
Bo Fong,1,3,8,Ada Gill,M,
"""


def lines(response):
    return {line.title: line for line in response.context["overview"]}


def press(web, address, line, label):
    (switch,) = [switch for switch in line.switches if switch.label == label]
    return web.post(address, {"use": switch.value} | {f"map:{key}": "" for key in switch.corrections})


def test_the_lines_say_what_is_used_and_what_is_not(web, send):
    shown = lines(web.get(send(REPORT, ("teams.csv", "Team,Pitch\nOwls,North\nElks,South"))))
    assert {title: line.text for title, line in shown.items()} == {
        "Strength": "the average of Serve, Attack and Defense.",
        "Friends": "2 friend requests.",
        "Kept to spread, even or export": "Gender.",
        "Not used": "Allergies.",
        "Not used in the list of teams": "Pitch.",
    }


def test_each_line_changes_in_one_click_and_back(web, send):
    address = send(REPORT)
    page = web.get(address)
    for title, label, text in (
        ("Strength", "Defense", "the average of Serve and Attack."),
        ("Strength", "Attack", "the column Serve."),
        ("Strength", "1 is best", "the column Serve, where 1 is best."),
        ("Friends", "Buddy", "0 friend requests."),
        ("Friends", "Buddy", "2 friend requests."),
    ):
        page = press(web, address, lines(page)[title], label)
        assert lines(page)[title].text == text


def test_many_notes_of_a_kind_are_one_thing_to_know(web, send):
    rows = "".join(f"Kid {number},{'' if number else 5},Stranger{'x' * number}\n" for number in range(40))
    page = web.get(send("Player,Rating,Friend request\n" + rows))
    assert [group["heading"] for group in page.context["warnings"]["groups"]] == [
        "40 requests name someone who is not registered.",
        "39 players have no rating.",
    ]
    assert "2 things to know" in page.text and "Kid 39 is unrated" in page.text

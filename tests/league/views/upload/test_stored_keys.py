"""Release 1.0 stored digests of folded text, which later uploads must go on matching."""

import pytest

from league.importer.common.existing_league import request_key
from league.importer.common.text import plain_words


@pytest.mark.parametrize(
    ("text", "words", "key"),
    [
        ("Łukasz Sørensen", "lukasz sorensen", "6e54785f89"),
        ("Zoë O´Neil-Weiß", "zoe oneil weiss", "2ca375fcde"),
        ("Ħili, Ġużeppi", "ħili guzeppi", "b43e717fd8"),
        ("रीमा शर्मा", "रीमा शर्मा", "31e901ba1d"),
        ("Friend request #1", "friend request 1", "209168c87f"),
        ("???", "???", "c42a1f9aac"),
    ],
)
def test_keys_are_as_release_1_0_made_them(text, words, key):
    assert (plain_words(text), request_key("wish", text)) == (words, key)

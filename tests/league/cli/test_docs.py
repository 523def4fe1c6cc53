"""The examples in docs/command-line.md, run in order."""

import re
import shlex
from doctest import ELLIPSIS, OutputChecker
from pathlib import Path

import pytest

from tests.league.cli.commands import run, write

PAGE = (Path(__file__).parents[3] / "docs" / "command-line.md").read_text("utf-8")


def test_the_examples_print_what_the_page_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in re.findall(r"`([\w-]+\.csv)`:\n\n```csv\n(.*?)```", PAGE, re.DOTALL):
        write(name, text)
    examples = re.findall(r"^\$ evenside ([^\n]*)\n(.*?)(?=^\$ |^```)", PAGE, re.DOTALL | re.MULTILINE)
    assert len(examples) == PAGE.count("$ evenside") > 5
    for command, shown in examples:
        ran = run(*shlex.split(command))
        assert OutputChecker().check_output(shown, ran.err + ran.out, ELLIPSIS), ran.err + ran.out


@pytest.mark.parametrize("command", ["allocate", "audit"])
def test_every_option_is_on_the_page(command):
    options = set(re.findall(r"--[a-z-]+[a-z]", run(command, "--help").out)) - {"--help"}
    assert "--json" in options
    assert {option for option in options if f"`{option}" not in PAGE} == set()

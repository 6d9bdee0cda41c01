"""What worked in a release keeps working. Each JSON file here was recorded with that release."""

import json
import re
import shlex
from pathlib import Path

import pytest

from tests.compatibility import examples
from tests.compatibility.interface import interface

RELEASES = {
    file.stem: json.loads(file.read_text()) for file in Path(__file__).parent.glob("*.json")
}
# These need a server, and have tests of their own.
UNTRIED = {"run --scheduler", "fetch --mirror"}


def losses(old, new, place=""):
    if isinstance(old, dict):
        for key, value in old.items():
            yield from (
                losses(value, new[key], f"{place}/{key}") if key in new else [f"{place}/{key}"]
            )
    elif old != (new[: len(old)] if isinstance(old, list) else new):
        yield f"{place}: {old} is now {new}"


def test_nothing_of_a_release_is_lost():
    now = interface()
    assert RELEASES
    for name, release in RELEASES.items():
        assert list(losses(release, now, name)) == []


@pytest.mark.parametrize(
    "new", [{"b": "x"}, {"a": [2, 1], "b": "x"}, {"a": [1], "b": "x"}, {"a": [1, 2], "b": "y"}]
)
def test_a_loss_is_noticed_and_a_gain_is_not(new):
    old = {"a": [1, 2], "b": "x"}
    assert len(list(losses(old, new))) == 1
    assert not list(losses(old, {"a": [1, 2, 3], "b": "x", "c": 0}))


def test_the_examples_use_every_flag_and_suite_key_of_the_first_release():
    first = RELEASES["96b9919"]
    lines = map(shlex.split, examples.BY_EXIT_CODE + examples.BY_OUTPUT)
    used = {f"{command} {word}" for command, *words in lines for word in words}
    flags = {f"{name} {flag}" for name, each in first["commands"].items() for flag in each["flags"]}
    assert flags - used == UNTRIED
    keys = set(re.findall(r"^\W*(\w+)", examples.FILES["suite.toml"], re.MULTILINE))
    assert first["names"]["suite keys"].keys() - keys == {"scheduler"}

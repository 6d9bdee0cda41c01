"""All that programs can rely on, found out through the public interface alone.

To record a release, run this in its checkout, with a copy of this folder if it has none:

    python -m tests.compatibility.interface > tests/compatibility/NAME.json
"""

import inspect
import json
import re
import tempfile
from contextlib import chdir
from pathlib import Path

import click
from click.testing import CliRunner

import dimacs_bench
from dimacs_bench.cli import main
from tests.compatibility import examples

# Like no real name, so that an error lists all the choices instead of the nearest.
NONSENSE = "zzzzzzzzzz"


def interface():
    """Nested dicts and lists. A later release may add keys, and may add to the end of a list."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("g.clq").write_text("p edge 2 1\ne 1 2\n")
        Path("odd.toml").write_text(f"{NONSENSE} = 1\n")
        parts = commands, names, columns, python, examples.outcomes
        return {part.__name__: part() for part in parts}


def output(line):
    return CliRunner().invoke(main, line.split(), catch_exceptions=False).output


def commands():
    found = {}
    for name in main.list_commands(None):
        parameters = main.get_command(None, name).params
        options = [each for each in parameters if isinstance(each, click.Option)]
        found[name] = {
            "arguments": [each.nargs for each in parameters if each not in options],
            "flags": {flag: kind_of(each) for each in options for flag in each.opts},
        }
    return found


def kind_of(option):
    facts = ["switch" if option.is_flag else "value", *getattr(option.type, "choices", ())]
    facts += ["repeatable"] * option.multiple + [f"${option.envvar}"] * bool(option.envvar)
    return dict.fromkeys(facts, True)


def names():
    def choices(line):
        listed = re.search(r"(?:Choose from:|Those are) ([^.]*)", output(line.format(NONSENSE)))[1]
        return dict.fromkeys(listed.split(", "), True)

    def parameters(text):
        return dict.fromkeys(re.findall(r"(\w+)=", text), True)

    solvers = re.findall(r"^(\S+)\n((?: .*\n)+)", output("solvers"), re.MULTILINE)
    families = re.findall(r"^([a-z][\w-]*)(:\S+)?$", output("generate --list"), re.MULTILINE)
    return {
        "suite keys": choices("run --config odd.toml"),
        "suites": choices("run --config {}"),
        "problems": choices("run g.clq -p {}"),
        "input formats": choices("info g.clq --input-format {}"),
        "command formats": choices("run g.clq --command-format {}"),
        "solvers": {
            name: parameters("".join(re.findall("Parameters:.*", text))) for name, text in solvers
        },
        "families": {name: parameters(text) for name, text in families},
    }


def columns():
    output("run g.clq -s greedy -r 1 -o out")
    sheets = {name: Path("out", name).read_text() for name in ("runs.csv", "summary.csv")}
    sheets["info"] = output("info g.clq --format csv")
    found = {name: text.splitlines()[0].split(",") for name, text in sheets.items()}
    found["runs frame"] = list(dimacs_bench.load_results("out"))
    found["summary frame"] = list(dimacs_bench.load_results("out", summary=True))
    return found


def python():
    found = {name: signature_of(getattr(dimacs_bench, name)) for name in dimacs_bench.__all__}
    graph = dimacs_bench.read_graph("g.clq")
    for name, instance in {"Graph": graph, "Run": dimacs_bench.Run(None)}.items():
        for member in dir(instance):
            if not member.startswith("_"):
                found[f"{name}.{member}"] = signature_of(getattr(instance, member))
    return found


def signature_of(thing):
    if not callable(thing) or thing is dimacs_bench.BenchError:
        return {}
    parameters = inspect.signature(thing).parameters.values()
    named = [
        each for each in parameters if each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL)
    ]
    return {
        "in order": [each.name for each in parameters if each.kind < each.KEYWORD_ONLY],
        "defaults": {
            each.name: repr(each.default) for each in named if each.default is not each.empty
        },
        "required": " ".join(each.name for each in named if each.default is each.empty),
    }


if __name__ == "__main__":
    print(json.dumps(interface(), indent=1))

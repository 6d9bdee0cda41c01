"""From what a user writes, `gnm:n=50:m=50:seed=1,2` or `keller4`, to graphs that can be built."""

import inspect
import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from dimacs_bench.builtin_names import module_of, names_in
from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.generators import vertex_weights
from dimacs_bench.generators.family import Family
from dimacs_bench.graph import Graph
from dimacs_bench.parameters import Value, expand_spec, format_spec, parse_arguments

_FAMILIES_PACKAGE = "generators.families"


@dataclass(frozen=True)
class Recipe:
    """One graph, not yet built. `spec` expands to just this recipe."""

    family_name: str
    arguments: tuple[tuple[str, Value], ...]
    #: The arguments about vertex weights, which are no family's own.
    weighting: tuple[tuple[str, Value], ...] = ()

    @property
    def spec(self) -> str:
        return format_spec(self.family_name, dict(self.arguments + self.weighting))

    @property
    def instance(self) -> str:
        """A name for the graph that is safe for a file."""
        spec = self.spec
        if member_name := self._family.member_name:
            spec = format_spec(member_name.format(**dict(self.arguments)), dict(self.weighting))
        return spec.replace(":", "-").replace("=", "")

    def build(self) -> Graph:
        """Raises BenchError if the arguments admit no graph, or it cannot fit in memory."""
        arguments = dict(self.arguments)
        weighting: dict[str, Any] = {"weight_seed": arguments.get("seed")} | dict(self.weighting)
        try:
            return vertex_weights.with_weights(self._family.function(**arguments), **weighting)
        except BenchError as error:
            raise type(error)(f"{self.spec}: {error}") from None

    def remark(self, graph: Graph) -> str | None:
        """What the construction has planted in `graph`, which this recipe built."""
        if self._family.remark is None:
            return None
        call = inspect.signature(self._family.function).bind(**dict(self.arguments))
        call.apply_defaults()
        return self._family.remark(graph, **call.arguments)

    @property
    def _family(self) -> Family:
        return all_families()[self.family_name]


@cache
def all_families() -> dict[str, Family]:
    """Every family by name, in alphabetical order."""
    found: dict[str, Family] = {}
    for name in names_in(_FAMILIES_PACKAGE):
        members = vars(module_of(_FAMILIES_PACKAGE, name)).values()
        found |= {each.name: each for each in members if isinstance(each, Family)}
    return dict(sorted(found.items()))


def expand(spec: str) -> list[Recipe]:
    """One recipe for each combination of the values in `spec`."""
    return list(dict.fromkeys(_recipe(name, written) for name, written in expand_spec(spec)))


def named_recipe(name: str) -> Recipe | None:
    """The recipe of the graph that the literature calls `name`, if a family holds it."""
    for family in all_families().values():
        if family.member_name:
            pattern = re.sub(r"\{(\w+)\}", r"(?P<\1>[0-9]+)", family.member_name)
            if match := re.fullmatch(pattern, name.lower()):
                return _member(family, match.groupdict())
    return None


def _recipe(name: str, written: dict[str, str]) -> Recipe:
    own = {key: text for key, text in written.items() if key not in vertex_weights.PARAMETERS}
    recipe = _unweighted_recipe(name, own)
    return replace(recipe, weighting=tuple(vertex_weights.weight_arguments(name, written).items()))


def _unweighted_recipe(name: str, written: dict[str, str]) -> Recipe:
    if family := all_families().get(name.lower()):
        return _member(family, written)
    recipe = named_recipe(name)
    if recipe is None:
        raise BenchError(f"there is no graph family '{name}'. {suggestion(name, all_families())}")
    if written:
        raise BenchError(f"{name} is one graph and takes no parameter. It is {recipe.spec}.")
    return recipe


def _member(family: Family, written: dict[str, str]) -> Recipe:
    seed = family.parameters.get("seed")
    if seed and seed.default:  # A random graph's name always shows its seed.
        written = {"seed": seed.default} | written
    arguments = parse_arguments(family.name, family.parameters, written)
    return Recipe(family.name, tuple(pair for pair in arguments.items() if pair[1] is not None))

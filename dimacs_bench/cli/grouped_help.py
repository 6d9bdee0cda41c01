"""A command whose --help lists its options under headings."""

import textwrap

import click

#: The flags under each heading, in the order in which they are listed.
_GROUPS = {
    "Claim": "--ratio --minimal",
    "Problem": "--problem --distance --weights",
    "Solvers": "--solver --function --program --command --command-format --baseline",
    "Graphs": "--instance --complement --input-format --edge-columns",
    "Runs": "--time-limit --repeats --seed --shuffle --stop-at-known --memory-limit --jobs "
    "--scheduler",
    "Output": "--out --solution-format --fresh --depends-on",
    "Tables": "--columns --group-by --rename --known --published",
}
#: A shorter list reads well without headings.
_FEWEST_GROUPED = 9
#: The column at which each option's text starts.
_INDENT = 26


class GroupedHelp(click.Command):
    """Click's own layout is one long list, and breaks names such as `vertex-cover` in two."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = [each for each in self.get_params(ctx) if isinstance(each, click.Option)]
        groups = {"Options": options} if len(options) < _FEWEST_GROUPED else _by_heading(options)
        for heading, members in groups.items():
            with formatter.section(heading):
                for option in members:
                    formatter.write(_entry(option, ctx, formatter.width))


def _by_heading(options: list[click.Option]) -> dict[str, list[click.Option]]:
    left = {option.opts[-1]: option for option in options}
    groups = {
        heading: [left.pop(flag) for flag in flags.split() if flag in left]
        for heading, flags in _GROUPS.items()
    }
    groups["Other options"] = list(left.values())
    return {heading: members for heading, members in groups.items() if members}


def _entry(option: click.Option, ctx: click.Context, width: int) -> str:
    """Flags that are too long for their column get a line of their own."""
    usage = "  " + ", ".join(sorted(option.opts, key=len))
    usage += "" if option.is_flag else f" {option.make_metavar(ctx)}"
    is_long = len(usage) + 2 > _INDENT
    text = textwrap.fill(
        option.help or "",
        width,
        initial_indent=("" if is_long else usage).ljust(_INDENT),
        subsequent_indent=" " * _INDENT,
        break_on_hyphens=False,
        break_long_words=False,
    )
    return f"{usage}\n{text}\n" if is_long else f"{text}\n"

"""`dimacs-bench init`."""

import os
from pathlib import Path

import click

from dimacs_bench import shipped
from dimacs_bench.errors import FileError
from dimacs_bench.shell import command_line
from dimacs_bench.units import counted

_FILES = {
    "graph-credits.md": "where the graphs come from",
    "mine.py": "a solver to edit",
    "suite.toml": "runs it beside two built-in solvers",
}


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
def init(folder: Path) -> None:
    """Put sample graphs, a solver to edit and a suite into FOLDER.

    FOLDER is created if need be. A file that is already there is left as it is.

    \b
    Example:
      dimacs-bench init my-bench
    """
    graphs = folder / "graphs"
    for each in (folder, graphs):
        if os.path.lexists(each) and not each.is_dir():
            raise FileError(each, "it is not a folder. Move it, or name another FOLDER.")
    graphs.mkdir(parents=True, exist_ok=True)
    samples = sorted(shipped.SAMPLE_GRAPHS.glob("*.clq"))
    written = sum(_copy_if_new(sample, graphs) for sample in samples)
    if written:
        click.echo(f"Wrote {graphs}{os.sep}: {counted(written, 'sample graph')}.")
    if kept := len(samples) - written:
        click.echo(f"Kept {counted(kept, 'graph')} that {graphs}{os.sep} already had.")
    for name, purpose in _FILES.items():
        if _copy_if_new(shipped.STARTER_FILES / name, folder):
            click.echo(f"Wrote {folder / name}: {purpose}.")
        else:
            click.echo(f"Kept {folder / name}, which was already there.")
    click.echo("\nNext, run the suite. Then edit mine.py, and run it again:")
    if not folder.samefile("."):
        click.echo(f"  cd {_quoted(folder)}")
    click.echo("  dimacs-bench run --config suite.toml")


def _copy_if_new(source: Path, folder: Path) -> bool:
    content, target = source.read_bytes(), folder / source.name
    if os.path.lexists(target):
        return False
    file = target.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:  # The next `init` would keep half a file.
        target.unlink()
        raise
    return True


def _quoted(folder: Path) -> str:
    return command_line(f".{os.sep}{folder}" if str(folder).startswith("-") else folder)

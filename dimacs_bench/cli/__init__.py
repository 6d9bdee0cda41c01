"""The command line: one thin Click command a file.

`--help` imports every command's file, so they import the rest of the package inside their
functions.
"""

import atexit
import gc
import importlib
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

import click

from dimacs_bench.cli.messages import allow_any_letter, showing_log
from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.version import __version__

COMMANDS = (
    *("demo", "init", "run", "report", "compare", "solve", "verify", "audit"),
    *("info", "solvers", "generate", "fetch", "convert"),
)
USAGE_EXIT = 2
INTERRUPTED_EXIT = 130
CLOSED_PIPE_EXIT = 141


class _Refusal(click.ClickException):
    exit_code = USAGE_EXIT


@contextmanager
def _terminating_as_interrupted() -> Iterator[None]:
    """A batch system's SIGTERM gets the same tidy ending as Ctrl-C."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _leave_closed_pipe(ctx: click.Context) -> NoReturn:
    """The reader has what it wanted. Keep Python from flushing into the pipe at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    ctx.exit(CLOSED_PIPE_EXIT)


class _Commands(click.Group):
    """Loads a command when it is asked for, and turns faults into messages and exit codes."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            if ctx.resilient_parsing:
                return None
            ctx.fail(f"there is no command '{cmd_name}'. {suggestion(cmd_name, COMMANDS)}")
        command: click.Command = getattr(
            importlib.import_module(f"{__name__}.commands.{cmd_name}"), cmd_name
        )
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:  # It prints --help and --version.
            return super().parse_args(ctx, args)
        except BrokenPipeError:
            _leave_closed_pipe(ctx)

    def invoke(self, ctx: click.Context) -> Any:
        allow_any_letter()
        try:
            try:
                with showing_log(), _terminating_as_interrupted():
                    return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except BenchError as error:
            raise _Refusal(str(error)) from None
        except BrokenPipeError:
            _leave_closed_pipe(ctx)
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise _Refusal(f"{place}{error.strerror or error}.") from None
        except MemoryError:
            raise _Refusal("the machine ran out of memory.") from None
        except KeyboardInterrupt:
            click.echo("\nInterrupted.", err=True)
            ctx.exit(INTERRUPTED_EXIT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="dimacs-bench")
def main() -> None:
    """Benchmark solvers for dominating set, independent set, vertex cover and clique.

    \b
    Example:
      dimacs-bench run graphs/ -s greedy -s baldor -s networkx
    """
    # Idle BLAS pools would reserve memory for every core, and nothing here multiplies matrices.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Or Python's exit would search all of Numba's objects for garbage, for a tenth of a second.
    atexit.register(gc.freeze)

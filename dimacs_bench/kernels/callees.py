"""Compile a kernel for other kernels to call, which takes half the time of compiling it for Python.

A caller links a callee's optimised code into its own. So the callee needs neither a wrapper that
unpacks Python objects nor machine code, though Numba would make both.
"""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


def as_callee(function: Callable[..., Any], **options: object) -> Any:
    return numba.njit(
        pipeline_class=_CalleeCompiler, no_cpython_wrapper=True, no_cfunc_wrapper=True, **options
    )(function)


def link_environments(caller: Any) -> None:
    """Give the callees in a compiled kernel their Python constants, which `print` needs."""
    for environment in caller._find_referenced_environments():
        caller.codegen.set_env(environment.env_name, environment)


class _LinkedLibrary(JITCodeLibrary):  # type: ignore[misc]
    codegen = SimpleNamespace(set_env=lambda *_: None)  # Left to `link_environments`.

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _CalleeCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _LinkedLibrary(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)

"""A kernel's argument types as text, such as `graph.CSR(const.int64[1], const.int32[1]), int64`.

That is a named tuple of two read-only arrays of one dimension, and a number. A record is
`{slot: int32, score: int64}`, with `~` before it if its fields are not aligned.
"""

import ast
import importlib
from collections.abc import Iterable
from typing import Any

import numpy as np
from numba import from_dtype, types
from numba.np.numpy_support import as_dtype

_PACKAGE = __name__.partition(".")[0] + "."


def write_types(kinds: Iterable[Any]) -> str:
    return ", ".join(map(_write, kinds))


def read_types(text: str) -> tuple[Any, ...]:
    """Raises an exception if the text names a type that is gone, or has other fields by now."""
    parsed = ast.parse(f"[{text}]", mode="eval").body
    assert isinstance(parsed, ast.List)
    return tuple(map(_read, parsed.elts))


def _write(kind: Any) -> str:
    if type(kind) is types.Array and kind.layout == "C" and kind.aligned:
        return f"{'const.' * (not kind.mutable)}{_write(kind.dtype)}[{kind.ndim}]"
    if isinstance(kind, types.Record) and kind == _record(kind.members, kind.aligned):
        fields = ", ".join(f"{name}: {field}" for name, field in kind.members)
        return f"{{{fields}}}" if kind.aligned else f"~{{{fields}}}"
    if isinstance(kind, types.BaseNamedTuple):
        home = kind.instance_class.__module__.removeprefix(_PACKAGE)
        return f"{home}.{kind.instance_class.__name__}({write_types(kind)})"
    if isinstance(kind, types.BaseAnonymousTuple):
        return f"[{write_types(kind)}]"
    return str(kind)


def _read(node: ast.expr) -> Any:
    match node:
        case ast.Subscript(element, ast.Constant(dimensions)):
            is_const = isinstance(element, ast.Attribute)
            return types.Array(_read(element), dimensions, "C", readonly=is_const)
        case ast.Dict(names, fields):
            pairs = zip(filter(None, names), fields, strict=True)
            return _record([(ast.unparse(name), _read(field)) for name, field in pairs], True)
        case ast.UnaryOp(ast.Invert(), record):
            return _record(_read(record).members, False)
        case ast.Call(named, fields):
            home, _, name = ast.unparse(named).rpartition(".")
            kind = getattr(importlib.import_module(_PACKAGE + home), name)
            return types.BaseTuple.from_types(kind(*map(_read, fields)), kind)
        case ast.List(items):
            return types.BaseTuple.from_types([*map(_read, items)])
        case ast.Name("NumPyRandomGeneratorType" as name):
            return types.NumPyRandomGeneratorType(name)
    return getattr(types, ast.unparse(node).removeprefix("const."))


def _record(fields: list[tuple[str, Any]], is_aligned: bool) -> Any:
    return from_dtype(np.dtype([(name, as_dtype(kind)) for name, kind in fields], is_aligned))

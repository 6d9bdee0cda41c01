"""Write a file so that it appears whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a draft to write, which takes the place of `path` unless an exception is raised."""
    path.parent.mkdir(parents=True, exist_ok=True)
    # Without the file's own name, which may already be as long as a name can be.
    draft = path.with_name(f".{os.urandom(8).hex()}.part")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)

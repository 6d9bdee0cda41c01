"""Engines that have no build for some platforms. Without one, fewer proofs are within reach."""

import importlib
import logging
from functools import cache


@cache
def can_import(module: str, package: str) -> bool:
    """Imports it, or says once that `package` is missing."""
    try:
        importlib.import_module(module)
    except (ImportError, OSError) as error:
        logging.getLogger(__name__).info(
            "the package %s cannot be loaded (%s), so some proofs will take longer or stay open. "
            "Solutions and bounds are still true.",
            package,
            error,
        )
        return False
    return True

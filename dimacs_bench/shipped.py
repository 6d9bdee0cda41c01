"""The folders of the repository that a wheel carries inside the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_TOP = _PACKAGE if (_PACKAGE / "configs").is_dir() else _PACKAGE.parent

SUITES = _TOP / "configs"
SAMPLE_GRAPHS = _TOP / "instances" / "bundled"
#: What `init` puts beside the sample graphs.
STARTER_FILES = _TOP / "starter"

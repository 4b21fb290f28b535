"""Starting further Kerfwise processes. No Django."""

import sys
from pathlib import Path


def python_command(module: str) -> list[str]:
    """Runs a module of this same copy of Kerfwise, whatever the working folder holds."""
    root = str(Path(__file__).parent.parent)
    launch = (
        f"import runpy, sys; {root!r} in sys.path or sys.path.insert(0, {root!r}); "
        f"runpy.run_module({module!r}, run_name='__main__')"
    )
    return [sys.executable, "-P", "-c", launch]

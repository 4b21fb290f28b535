"""What an installation takes from its environment and its data folder."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

_PACKAGE = Path(__file__).parent


def bundled(name: str) -> Path:
    """`templates` or `frontend`: inside the package in a wheel, beside it in a checkout."""
    inside = _PACKAGE / name
    return inside if inside.is_dir() else _PACKAGE.parent / name


def data_folder() -> Path:
    named = os.environ.get("KERFWISE_DATA")
    folder = Path(named).expanduser().resolve() if named else user_data_path("kerfwise")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    """The key from the environment, or else the folder's own, made on first use."""
    if given := os.environ.get("KERFWISE_SECRET_KEY"):
        return given
    path = folder / "secret-key"
    if not path.exists():
        # Linking a finished file means that two processes starting at once agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text(encoding="ascii").strip()

"""What an installation takes from its environment and its data folder."""

import os
import secrets
import tempfile
import tomllib
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from urllib.parse import SplitResult, urlsplit

from platformdirs import user_data_path

_PACKAGE = Path(__file__).parent


class SettingError(Exception):
    """A variable or the data folder cannot be used. The message says which, and why."""


def bundled(name: str) -> Path:
    """`templates` or `frontend`: inside the package in a wheel, beside it in a checkout."""
    inside = _PACKAGE / name
    return inside if inside.is_dir() else _PACKAGE.parent / name


def release() -> str:
    """Kerfwise's version. A checkout can run without having been installed."""
    try:
        return metadata.version("kerfwise")
    except metadata.PackageNotFoundError:
        project = tomllib.loads((_PACKAGE.parent / "pyproject.toml").read_text(encoding="utf-8"))
        return str(project["project"]["version"])


def data_folder() -> Path:
    named = os.environ.get("KERFWISE_DATA")
    folder = Path(named).expanduser().resolve() if named else user_data_path("kerfwise")
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise SettingError(f"the data folder {folder} cannot be made: {error.strerror}") from None
    return folder


def secret_key(folder: Path) -> str:
    """The key from the environment, or else the folder's own, made on first use."""
    if given := os.environ.get("KERFWISE_SECRET_KEY"):
        return given
    path = folder / "secret-key"
    if not path.exists():
        # Linking a finished file means that two processes starting at once agree on one key.
        try:
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                with suppress(FileExistsError):
                    os.link(draft.name, path)
        except OSError as error:
            raise SettingError(f"{path} cannot be written: {error.strerror}") from None
    return path.read_text(encoding="ascii").strip()


def replace_secret_key(folder: Path, key: str) -> None:
    with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as draft:
        draft.write(key)
    Path(draft.name).replace(folder / "secret-key")


def whole_number(variable: str, default: int) -> int:
    text = os.environ.get(variable, "").strip()
    if not text:
        return default
    if not text.isdecimal() or int(text) < 1:
        raise SettingError(f"{variable} must be a whole number above 0, not {text!r}")
    return int(text)


def listed(variable: str) -> list[str]:
    return os.environ.get(variable, "").replace(",", " ").split()


def url(variable: str, *schemes: str) -> SplitResult | None:
    """The variable's URL, if it is set. A message never repeats it, as it may hold a password."""
    text = os.environ.get(variable, "").strip()
    if not text:
        return None
    try:
        parts = urlsplit(text)
        _ = parts.port
    except ValueError:
        raise SettingError(
            f"{variable} is not a URL. In a password, write / ? # @ [ ] as %2F and so on"
        ) from None
    if parts.scheme not in schemes:
        starts = " or ".join(f"{scheme}://" for scheme in schemes)
        raise SettingError(f"{variable} must start with {starts}")
    return parts


def bracketed(host: str) -> str:
    """A host as it stands in a URL."""
    return f"[{host}]" if ":" in host else host

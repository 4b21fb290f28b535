"""Kerfwise as others install it: from a wheel, from git, or as a container."""

import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from scripts.installation import ROOT
from tests.run_jobs import QUICK
from tests.stack.shop import Shop

TOOLS = Path(sys.executable).parent


def run(*command, cwd=ROOT):
    done = subprocess.run(command, cwd=cwd, text=True, capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def repository(tmp_path):
    """The working tree as it stands, committed to a repository of its own."""
    folder = tmp_path / "repository"
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard").splitlines():
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for words in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "All"]):
        run("git", *words, cwd=folder)
    return folder


def test_an_install_from_git_or_a_wheel_serves_solves_and_exports(install, repository, tmp_path):
    """The two are shown to hold the same files, so only one has to be run."""
    uv, environment = TOOLS / "uv", tmp_path / "environment"
    run(uv, "build", "--wheel", "--out-dir", tmp_path, repository)
    run(uv, "venv", "--python", sys.executable, environment)
    pins = ["--constraint", ROOT / "requirements/run.lock"]
    run(uv, "pip", "install", "--python", environment, *pins, f"git+{repository.as_uri()}")
    shutil.rmtree(repository)

    (packages,) = environment.glob("lib/*/site-packages")
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        built = {name: wheel.read(name) for name in wheel.namelist() if "/RECORD" not in name}
    installed = [path for top in ("nesting", "solvers") for path in (packages / top).rglob("*.*")]
    assert {path.relative_to(packages).as_posix() for path in installed} <= built.keys()
    assert {name: (packages / name).read_bytes() for name in built} == built

    installation = install(program=environment / "bin/kerfwise")
    shop = Shop(installation)
    # A polygon needs no kernels, which this copy would have to compile afresh.
    square, triangle = [[0, 0], [9, 0], [9, 9], [0, 9]], [[1, 1], [8, 2], [5, 7]]
    job = {"format": 1, "kind": "polygon", "unit": "mm", "blank": square, "part": triangle}
    solved = shop.solved(job)
    for path in (
        "/",
        f"/lists/{solved['list']}/",
        f"/plans/{solved['plan']}/",
        "/static/js/live.js",
    ):
        assert installation.ask("GET", path, shop.planner.by_cookie).status == 200
    assert shop.ask("GET", f"plans/{solved['plan']}/export/pdf/").content.startswith(b"%PDF")

    (installation.folder / "job.json").write_text(json.dumps(QUICK))
    assert (
        json.loads(installation.run("solve", "job.json", "--method", "greedy").stdout)["cost"]
        == 100
    )


def test_the_container_files_pass_their_linters():
    run(TOOLS / "hadolint", "Dockerfile")
    run(TOOLS / "check-jsonschema", "--builtin-schema", "vendor.compose-spec", "compose.yaml")

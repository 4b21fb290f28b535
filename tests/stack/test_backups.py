"""Backups, and the database and backup that each release has left in tests/releases."""

import gzip
import json
import sqlite3
import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.apps import apps
from django.db.migrations.loader import MigrationLoader

from nesting.environment import release
from nesting.operations import archive
from nesting.operations.backup import TRANSIENT
from scripts.installation import ROOT
from tests.stack.conftest import SET_UPS
from tests.stack.shop import Shop

RELEASES = ROOT / "tests/releases"
BACKUP = RELEASES / release() / "backup"
STORE_AGAIN = "run `python -m scripts.store_release`, under a new version if this one is released"


def tables(path):
    found = {}
    for entry in archive.entries(path):
        if isinstance(entry, archive.Table):
            rows = found[entry.model] = []
        else:
            rows.append(entry)
    return found


def is_within(old, new):
    """A later release may add keys to an answer, and nothing else."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(is_within(v, new.get(k, ...)) for k, v in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(is_within, old, new))
    return old == new


def test_this_release_has_stored_a_row_of_every_model():
    stored = {*archive.verified_header(BACKUP).migrations}
    assert stored == {*MigrationLoader(None).disk_migrations}, STORE_AGAIN
    own = {m._meta.label_lower for m in apps.get_models() if m.__module__.startswith("nesting.")}
    proxies = {m._meta.label_lower for m in apps.get_models() if m._meta.proxy}
    filled = {model for model, rows in tables(BACKUP).items() if rows}
    assert own - proxies - filled - {*TRANSIENT} == set(), "add these to scripts/release_data.py"


@pytest.mark.parametrize("folder", sorted(RELEASES.iterdir()), ids=lambda folder: folder.name)
@pytest.mark.parametrize("source", ["database", "backup"])
def test_what_a_release_stored_still_opens(install, folder, source, kernels):
    installation = install("sqlite" if source == "database" else "postgresql")
    if source == "database":
        database = installation.folder / "data/kerfwise.sqlite3"
        database.parent.mkdir()
        database.write_bytes(gzip.decompress((folder / "kerfwise.sqlite3.gz").read_bytes()))
    else:
        restored = installation.run("restore", folder / "backup")
        assert restored.returncode == 0, restored.stderr
    installation.serve("--workers", 0)
    facts = json.loads((folder / "facts.json").read_text())
    headers = {"Authorization": f"Token {facts['token']}"}
    for path, answer in facts["answers"].items():
        assert is_within(answer, installation.ask("GET", path, headers).json), path
    assert installation.ask("GET", facts["shared"]).status == 200

    stopped = installation.ask("POST", f"/api/v1/runs/{facts['unfinished_run']}/stop/", headers)
    assert stopped.json["plan"], "the unfinished run's best plan should become a new plan"


def test_every_row_survives_the_way_to_postgresql_and_back(install, tmp_path):
    path = BACKUP
    for set_up in ("postgresql", "sqlite"):
        installation = install(set_up)
        assert installation.run("restore", path).returncode == 0
        path = tmp_path / set_up
        assert installation.run("backup", path).returncode == 0
        assert tables(path) == tables(BACKUP)
    assert archive.verified_header(path).secret_key == archive.verified_header(BACKUP).secret_key
    assert stat.S_IMODE(path.stat().st_mode) == 0o600

    refused = installation.run("restore", BACKUP)
    assert (refused.returncode, "not empty" in refused.stderr) == (2, True)
    database = installation.folder / "data/kerfwise.sqlite3"
    assert "left alone" in installation.run("backup", database).stderr


@pytest.mark.parametrize("set_up", SET_UPS)
def test_a_backup_amid_writes_is_of_one_moment(install, set_up, tmp_path):
    shop, path = Shop(install(set_up), workers=0), tmp_path / "backup"
    with ThreadPoolExecutor(1) as pool:
        backup = pool.submit(shop.installation.run, "backup", path)
        while not backup.done():
            shop.api("POST", "projects/", {"name": "Another"})
    assert backup.result().returncode == 0
    stored = tables(path)
    assert len(stored["projects.project"]) == len(stored["projects.membership"]) > 1


@pytest.mark.parametrize("set_up", SET_UPS)
def test_an_older_backup_fills_an_installation_that_has_been_started(install, set_up, tmp_path):
    old, new, path = install(), install(set_up), tmp_path / "backup"
    old.run("manage", "migrate", "--skip-checks", "accounts")
    with closing(sqlite3.connect(old.folder / "data/kerfwise.sqlite3")) as database, database:
        database.execute("INSERT INTO auth_group (name) VALUES ('Joiners')")
    assert old.run("backup", path).returncode == 0
    new.run("manage", "migrate", "--skip-checks")
    restored = new.run("restore", path)
    assert restored.returncode == 0, restored.stderr
    assert new.run("backup", path).returncode == 0
    assert tables(path)["auth.group"] == [[1, "Joiners"]]
    assert tables(path)["runs.run"] == []


def test_any_damage_is_noticed(tmp_path):
    sound, path = BACKUP.read_bytes(), tmp_path / "damaged"
    places = range(10, len(sound), len(sound) // 50)  # the ten before are gzip's own labels
    damaged = [
        *(sound[:place] for place in (0, *places, -1)),
        *(sound[:at] + bytes([sound[at] ^ 0xFF]) + sound[at + 1 :] for at in places),
        sound + b"more",
        gzip.compress(gzip.decompress(sound).rpartition(b"\n[")[0]),
    ]
    for content in damaged:
        path.write_bytes(content)
        with pytest.raises(archive.BackupError, match="damaged"):
            archive.verified_header(path)


def test_a_damaged_missing_or_newer_backup_is_refused_untouched(install, tmp_path):
    installation, sound = install(), BACKUP.read_bytes()
    (tmp_path / "damaged").write_bytes(sound[:-9])
    newer = gzip.decompress(sound).replace(b'"migrations":[', b'"migrations":[["runs","9999_x"],')
    (tmp_path / "newer").write_bytes(gzip.compress(newer))
    for name, words in {"damaged": "damaged", "newer": "newer version", "no": "No such"}.items():
        refused = installation.run("restore", tmp_path / name)
        assert (refused.returncode, words in refused.stderr.replace(str(tmp_path), "")) == (2, True)
    assert "no database to back up" in installation.run("backup", tmp_path / "empty").stderr

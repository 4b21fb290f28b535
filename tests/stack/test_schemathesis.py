"""Seeded requests, valid and not, generated from the API's own schema."""

import json
import subprocess
import sys
from pathlib import Path

from tests.stack.shop import Shop

# These take away what the other routes work on, so they come last.
DESTRUCTIVE = "^DELETE |/archive/$|/users/.+"


def test_no_request_causes_a_server_error(install, kernels):
    """On PostgreSQL, which refuses more values than SQLite does."""
    shop = Shop(install("postgresql", KERFWISE_MAX_REQUESTS="1000000"))
    installation, run = shop.installation, shop.solved()
    shop.api("POST", f"projects/{shop.project}/members/", {"username": "admin", "role": "owner"})
    shop.server.terminate()
    shop.server.wait()
    server = installation.serve("--workers", 0)  # or the runs that it queues would take the cores

    # Real ids get past the 404s. Every other kind of thing is first made with the id 1.
    ids = {"project_id": shop.project, "list_id": run["list"], "plan_id": run["plan"], "run_id": 1}
    config = installation.folder / "schemathesis.toml"
    config.write_text("[parameters]\n" + "".join(f'"path.{k}" = {v}\n' for k, v in ids.items()))
    schema = installation.folder / "schema.json"
    schema.write_bytes(shop.ask("GET", "schema/?format=json").content)
    command = [
        *(Path(sys.executable).with_name("schemathesis"), "--config-file", config, "run", schema),
        *("--url", f"http://127.0.0.1:{installation.port}"),
        *("--header", f"Authorization: Token {shop.admin.token}"),
        *("--checks", "not_a_server_error", "--phases", "fuzzing", "--seed", "1"),
        *("--max-examples", "10", "--generation-database", "none", "--request-timeout", "120"),
        *("--suppress-health-check", "all"),
    ]
    for flag in ("--exclude-name-regex", "--include-name-regex"):
        done = subprocess.run(
            [*command, flag, DESTRUCTIVE], cwd=installation.folder, text=True, capture_output=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
    assert "Traceback" not in server.log
    operations = sum(map(len, json.loads(schema.read_bytes())["paths"].values()))
    assert server.log.count(" /api/v1/") > 3 * operations
    assert f"GET /api/v1/plans/{run['plan']}/ 200" in server.log

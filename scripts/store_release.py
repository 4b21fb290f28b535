"""Store this version's database and backup in tests/releases: `python -m scripts.store_release`.

Every later version has to open them. Run it last before a release, and not again for that version.
"""

import gzip
import json
import os
import tempfile
from pathlib import Path

from nesting.environment import release
from nesting.startup import start_django
from scripts.installation import ROOT


def main() -> None:
    with tempfile.TemporaryDirectory() as data:
        os.environ |= {"KERFWISE_DATA": data, "DATABASE_URL": "", "REDIS_URL": ""}
        os.environ |= {"KERFWISE_SECRET_KEY": "", "KERFWISE_URL": "", "KERFWISE_LOG_LEVEL": "ERROR"}
        start_django()
        from django.db import connection

        from nesting.operations import backup, schema
        from scripts.release_data import fill

        schema.upgrade()
        facts = fill()
        folder = ROOT / "tests/releases" / release()
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "facts.json").write_text(json.dumps(facts) + "\n")
        backup.back_up(folder / "backup")
        copy = Path(data, "copy.sqlite3")
        with connection.cursor() as cursor:
            cursor.execute("VACUUM INTO %s", [str(copy)])
        connection.close()
        (folder / "kerfwise.sqlite3.gz").write_bytes(gzip.compress(copy.read_bytes(), mtime=0))
    print(f"Stored {folder.relative_to(ROOT)}")


if __name__ == "__main__":
    main()

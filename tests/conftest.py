import csv
import io
import json
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from soilrules.cli import commands

ROOT = Path(__file__).parents[1]
CASES = ROOT / "tests" / "cases"
EXAMPLES = ROOT / "examples"
DATA = Path(os.environ.get("SOILRULES_DATA", ROOT.parent / "shared" / "data"))

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the public data files are not here")


def read_cases(name):
    with (CASES / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out)))

    def column(self, name):
        return [row[name] for row in self.rows]

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Runs the command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "argv", ["soilrules", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as stop:
            commands.run()
        return Ran(stop.value.code, *capsys.readouterr())

    return command


@pytest.fixture
def write(tmp_path):
    def make(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return make


@pytest.fixture
def classify(run, write):
    """Classifies a file with this content, to CSV."""

    def command(content, *options, name="lab.csv"):
        return run("classify", write(name, content).name, "--format", "csv", *options)

    return command


@pytest.fixture
def edited(write):
    """A copy of a shipped rule file with some of its text replaced."""

    def make(name, old, new):
        text = (ROOT / "rules" / f"{name}.yaml").read_text("utf-8")
        assert old in text
        return write(f"my-{name}.yaml", text.replace(old, new, 1))

    return make


@contextmanager
def serving(*options, folder=None):
    """The address of a real server on this machine's loopback."""
    command = [sys.executable, "-m", "soilrules", "serve", "--port", "0", *map(str, options)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, cwd=folder) as process:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", process.stderr.readline())[0]
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def server():
    with serving() as address:
        yield address

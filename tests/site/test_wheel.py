"""The wheel that the site offers, from a checkout and from an installed package."""

import csv
import hashlib
from base64 import urlsafe_b64encode
from importlib.metadata import PathDistribution
from zipfile import ZipFile

import pytest

from epimodels.site import wheel

pytestmark = pytest.mark.slow


def contents(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_an_installed_package_gives_back_the_checkouts_wheel(tmp_path):
    built = wheel.write(tmp_path / "first")
    assert wheel.write(tmp_path / "second").read_bytes() == built.read_bytes()
    with ZipFile(built) as archive:
        archive.extractall(tmp_path / "installed")
    [metadata] = (tmp_path / "installed").glob("*.dist-info")
    # What an installer adds.
    for name in (f"{metadata.name}/direct_url.json", "epimodels/cli.pyc", "../epimodels"):
        (metadata.parent / name).write_text("of this machine")
        with (metadata / "RECORD").open("a") as record:
            record.write(f"{name},,\n")

    repacked = wheel.repack(PathDistribution(metadata), tmp_path)
    first_bytes, files, record = repacked.read_bytes(), contents(repacked), f"{metadata.name}/RECORD"
    assert repacked.name == built.name
    assert files | {record: b""} == contents(built) | {record: b""}
    assert "epimodels/_project/book/index.ipynb" in files
    listed = {name: digest for name, digest, _ in csv.reader(files.pop(record).decode().splitlines())}
    for name, content in files.items():
        assert f"{listed[name]}=" == f"sha256={urlsafe_b64encode(hashlib.sha256(content).digest()).decode()}"
    (metadata / "METADATA").touch()
    assert wheel.repack(PathDistribution(metadata), tmp_path).read_bytes() == first_bytes

"""The package's own wheel, which the site offers because the `epimodels` on PyPI is not ours."""

import hashlib
from base64 import urlsafe_b64encode
from importlib.metadata import Distribution, distribution
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from epimodels.system import project

# An installer adds other files beside these, and some hold paths of this machine.
_METADATA = ("METADATA", "WHEEL", "entry_points.txt", "licenses")


def repack(installed: Distribution, folder: Path) -> Path:
    """Write an installed package back into a wheel. The same files always give the same bytes."""
    stem = f"epimodels-{installed.version}"
    files, record = {}, f"{stem}.dist-info/RECORD"
    for path in sorted(installed.files or ()):
        is_metadata = path.parts[0] == f"{stem}.dist-info" and path.parts[1] in _METADATA
        if is_metadata or (path.parts[0] == "epimodels" and path.suffix != ".pyc"):
            files[path.as_posix()] = path.read_binary()
    lines = []
    for name, content in files.items():
        digest = urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
        lines.append(f"{name},sha256={digest},{len(content)}\n")
    files[record] = "".join([*lines, f"{record},,\n"]).encode()
    wheel = folder / f"{stem}-py3-none-any.whl"
    with ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)  # A bare ZipInfo has a fixed date.
    return wheel


def write(folder: Path) -> Path:
    """Write the wheel into this folder, with no network."""
    folder.mkdir(parents=True, exist_ok=True)
    if not project.IN_CHECKOUT:
        return repack(distribution("epimodels"), folder)
    from hatchling.builders.wheel import WheelBuilder

    checkout = Path(__file__).resolve().parents[2]
    return Path(next(WheelBuilder(str(checkout)).build(directory=str(folder), versions=["standard"])))

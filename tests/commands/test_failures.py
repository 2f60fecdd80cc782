"""A run that is stopped, or whose kernel or cluster fails, ends in one line and leaves nothing behind."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from threading import Timer

import psutil
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from epimodels.rerun import cluster, notebooks, template
from epimodels.system.language import speaking

COUNTS = "date,confirmed,recovered\n2021-06-01,90,40\n2021-06-02,100,45\n2021-06-03,115,50\n"


def notebook_of(source):
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return new_notebook(cells=[new_code_cell(source)], metadata={"kernelspec": kernel})


@pytest.mark.slow
def test_a_kernel_has_our_python_folders_and_language_whatever_the_user_registered(tmp_path, monkeypatch):
    theirs = tmp_path / "kernels" / "python3"
    theirs.mkdir(parents=True)
    spec = {"argv": [str(tmp_path / "another-python")], "display_name": "Theirs", "language": "python"}
    (theirs / "kernel.json").write_text(json.dumps(spec))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setenv("EPIMODELS_DATA", "$HOME")
    source = (
        "import os, sys; print(sys.prefix, os.environ['EPIMODELS_DATA'], os.environ['EPIMODELS_LANGUAGE'])"
    )
    with speaking("es"):
        executed = notebooks.execute(notebook_of(source), theirs)
    assert executed.cells[0].outputs[0].text.strip() == f"{sys.prefix} {tmp_path / '$HOME'} es"


@pytest.mark.slow
def test_a_dead_kernel_is_told_in_words(tmp_path):
    with pytest.raises(ChildProcessError, match="died"):
        notebooks.execute(notebook_of("import os; os._exit(1)"), tmp_path)


@pytest.mark.parametrize(
    ("source", "status", "words"),
    [
        ("raise MemoryError", 2, "lack of memory"),
        ("raise KeyboardInterrupt", 130, "interrupted"),
        (
            "class Slow:\n    def _repr_html_(self):\n        raise KeyboardInterrupt\nSlow()",
            130,
            "interrupted",
        ),
    ],
)
def test_a_run_that_is_cut_short_gets_one_line(command, tmp_path, monkeypatch, source, status, words):
    monkeypatch.setattr(template, "chapter", lambda *_: notebook_of(source))
    before = Path.cwd(), dict(os.environ)
    ended, _, errors = command("run", "lima_callao", "--out", tmp_path / "out")
    assert (ended, len(errors.splitlines())) == (status, 1)
    assert words in errors
    assert not list(tmp_path.iterdir())
    assert (Path.cwd(), dict(os.environ)) == before


@pytest.mark.slow
@pytest.mark.skipif(
    sys.platform == "win32", reason="Windows ends a process without a signal that it can catch"
)
@pytest.mark.parametrize("regions", ["A", "AB"])
def test_sigterm_leaves_neither_the_readers_counts_nor_a_kernel(tmp_path, regions):
    rows = [f"{row},{name},10000" for name in "AB" for row in COUNTS.splitlines()[1:]]
    (tmp_path / "casos.csv").write_text("\n".join(["date,confirmed,recovered,region,population", *rows]))
    (scratch := tmp_path / "tmp").mkdir()
    words = ["run", "lambayeque", "--data", "casos.csv", "--out", "out"]
    words += [word for name in regions for word in ("--region", name)]
    options = {"cwd": tmp_path, "env": os.environ | {"TMPDIR": str(scratch)}, "stderr": subprocess.PIPE}
    with psutil.Popen([sys.executable, "-m", "epimodels", *words], text=True, **options) as process:
        while not (list(scratch.glob("*/counts_as_read.csv")) and (regions == "A" or process.children())):
            assert process.poll() is None
            time.sleep(0.01)
        kernels = process.children()
        process.terminate()
        errors = process.communicate(timeout=60)[1]
    assert (process.returncode, errors) == (128 + signal.SIGTERM, "epimodels: interrupted.\n")
    assert not list(scratch.iterdir())
    assert not any(kernel.is_running() for kernel in kernels)
    assert not (tmp_path / "out").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows file names are always Unicode")
@pytest.mark.parametrize("flag", ["--data", "--populations"])
def test_a_file_name_in_another_encoding_gets_one_line(command, tmp_path, monkeypatch, flag):
    monkeypatch.chdir(tmp_path)
    Path("casos.csv").write_text(COUNTS)
    files = {"--data": "casos.csv", flag: os.fsdecode("año.csv".encode("latin-1"))}
    status, _, errors = command(
        "run", "lambayeque", *(w for pair in files.items() for w in pair), "--out", "out"
    )
    assert (status, len(errors.splitlines())) == (2, 1)
    assert "a?o.csv is in another encoding" in errors


@pytest.mark.slow
@pytest.mark.parametrize(("closes", "message"), [(False, "has no workers"), (True, "stopped answering")])
def test_a_cluster_that_cannot_work_is_not_waited_for(command, tmp_path, monkeypatch, closes, message):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "PATIENCE", 2)
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as empty:
        if closes:
            submit = distributed.Client.submit

            def submit_then_close(*arguments, **options):
                Timer(0.1, empty.close).start()
                return submit(*arguments, **options)

            monkeypatch.setattr(distributed.Client, "submit", submit_then_close)
        words = ["--scheduler", empty.scheduler_address, "--out", tmp_path]
        status, _, errors = command("run", "lima_callao", *words)
    assert (status, len(errors.splitlines())) == (2, 1)
    assert message in errors

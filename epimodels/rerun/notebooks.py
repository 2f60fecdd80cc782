"""Executing the book's notebooks, each in a kernel of its own."""

import logging
import sys
from collections.abc import Iterator, Mapping
from concurrent.futures import CancelledError, Executor, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from threading import Event
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbformat import NotebookNode

from epimodels.errors import InputError, SolverError, refusal
from epimodels.rerun.shell import DIED, environment
from epimodels.system import machine
from epimodels.system.language import tr

_USER_ERRORS = {
    "InputError": InputError,
    "SeriesUnavailableError": InputError,
    "SolverError": SolverError,
    "OSError": OSError,
    "PermissionError": OSError,
}
# Ctrl-C reaches neither a kernel nor the thread that waits on it, so that thread keeps asking.
_stopping = Event()
# What papermill would log of a failure is said once, by the error that `execute` raises.
logging.getLogger("papermill").addHandler(logging.NullHandler())


class _OwnKernel(AsyncKernelManager):
    """A kernel in this very Python, whichever one the user has registered as `python3`."""

    @property
    def kernel_spec(self) -> KernelSpec:
        return KernelSpec(
            argv=[sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
            # Jupyter expands $NAME in these values.
            env={name: value.replace("$", "$$") for name, value in environment().items()},
            language="python",
        )

    async def is_alive(self) -> bool:  # type: ignore[override]
        """Asked every second while a cell runs, so a long cell can be ended here."""
        if _stopping.is_set() and self.has_kernel:
            await self.shutdown_kernel(now=True)
        return await super().is_alive()


def _stop_if_asked(**_: Any) -> None:
    if _stopping.is_set():
        raise CancelledError


def read(path: Path) -> NotebookNode:
    """The notebook in a file."""
    try:
        return nbformat.reads(path.read_text(encoding="utf-8"), as_version=4)
    except (ValueError, nbformat.ValidationError):
        raise refusal("{path} is not a notebook that Jupyter can open.", path=path) from None


def as_bytes(notebook: NotebookNode) -> bytes:
    """The content of a notebook's file."""
    return (nbformat.writes(notebook) + "\n").encode()


def execute(
    notebook: NotebookNode,
    folder: Path,
    parameters: Mapping[str, Any] | None = None,
) -> NotebookNode:
    """Run a notebook in a new kernel. An error that the user can cure is raised here as itself."""
    try:
        # Papermill's own `cwd` changes the folder of the whole process, which threads cannot share.
        return papermill.execute_notebook(
            nbformat.from_dict(notebook),
            None,
            dict(parameters or {}),
            progress_bar=False,
            kernel_manager_class=_OwnKernel,
            on_cell_start=_stop_if_asked,
            resources={"metadata": {"path": str(folder)}},
            extra_arguments=["--IPKernelApp.log_level=CRITICAL", "--HistoryManager.enabled=False"],
        )
    except papermill.PapermillExecutionError as error:
        if error.ename in _USER_ERRORS:
            raise _USER_ERRORS[error.ename](error.evalue) from None
        if error.ename == "MemoryError":
            raise ChildProcessError(tr(DIED)) from None
        raise
    except RuntimeError as error:  # What Jupyter raises for a kernel that died, or never answered.
        raise ChildProcessError(tr(DIED)) from error


@contextmanager
def kernels() -> Iterator[Executor]:
    """A thread for each core, each to wait on a kernel. After an error or Ctrl-C, the kernels are ended."""
    executor = ThreadPoolExecutor(min(machine.cores(), 8))
    try:
        yield executor
    finally:
        _stopping.set()
        executor.shutdown(cancel_futures=True)
        _stopping.clear()

"""Executing a notebook in this very process, which spares one run a kernel and its second set of imports.

It changes the folder and the environment of the whole process, so only one may run at a time.
"""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

import matplotlib as mpl
from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from epimodels.system import language, project
from epimodels.system.language import phrase, tr

DIED = phrase(
    "The Python process that ran the notebook died, perhaps for lack of memory. "
    "Close other programs and run it again."
)


def environment() -> dict[str, str]:
    """What a notebook, which runs in another folder, needs to see the same code, files and language."""
    folders = {name: os.environ.get(name) for name in ("EPIMODELS_DATA", "EPIMODELS_CACHE")}
    imports = [project.OURS] * project.IN_CHECKOUT + os.environ.get("PYTHONPATH", "").split(os.pathsep)
    return {name: str(Path(folder).absolute()) for name, folder in folders.items() if folder} | {
        "PYTHONPATH": os.pathsep.join(str(Path(folder).absolute()) for folder in imports if folder),
        "EPIMODELS_LANGUAGE": language.current(),
    }


class _Shell(InteractiveShell):
    """IPython with no terminal. It keeps what a cell shows in `outputs`, as a notebook's file has them."""

    outputs: list[dict[str, Any]]
    interruption: KeyboardInterrupt | None = None

    def showtraceback(self, *_: Any, **__: Any) -> None:
        """Errors are raised by `execute`. IPython would go on after a Ctrl-C while it draws a result."""
        if isinstance(error := sys.exception(), KeyboardInterrupt):
            self.interruption = error

    def enable_gui(self, gui: Any = None) -> None:
        """No window is ever opened."""

    def init_virtualenv(self) -> None:
        """This Python's packages are the only ones to use."""


class _Displays(DisplayPublisher):
    def publish(self, data: Any, metadata: Any = None, *_: Any, **__: Any) -> None:
        self.shell.outputs.append({"output_type": "display_data", "data": data, "metadata": metadata or {}})

    def clear_output(self, wait: bool = False) -> None:
        self.shell.outputs.clear()


class _LastValue(DisplayHook):
    shell: Any

    def write_output_prompt(self) -> None:
        pass

    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        self.shell.display_pub.publish(format_dict, md_dict)


class _Stream(io.StringIO):
    def __init__(self, shell: _Shell, name: str, watch: Callable[[str], None] | None = None) -> None:
        super().__init__()
        self._shell, self._name, self._watch = shell, name, watch

    def write(self, text: str) -> int:
        outputs = self._shell.outputs
        if not outputs or outputs[-1].get("name") != self._name:
            outputs.append({"output_type": "stream", "name": self._name, "text": ""})
        outputs[-1]["text"] += text
        if self._watch:
            self._watch(text)
        return len(text)


@contextmanager
def _shell_in(folder: Path) -> Iterator[_Shell]:
    before = dict(os.environ)
    os.environ.update(environment(), IPYTHONDIR=str(folder))
    config = Config(HistoryManager={"enabled": False})
    shell = _Shell.instance(config=config, display_pub_class=_Displays, displayhook_class=_LastValue)
    try:
        with chdir(folder), mpl.rc_context():
            mpl.use("module://matplotlib_inline.backend_inline")
            yield shell
    finally:
        shell.cleanup()
        _Shell.clear_instance()
        language.choose(None)
        os.environ.clear()
        os.environ.update(before)


def execute(notebook: Any, folder: Path, watch: Callable[[str], None] | None = None) -> Any:
    """Run a notebook in a folder, and fill in its outputs. `watch` is handed what the cells print."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    with _shell_in(folder) as shell:
        printed, warned = _Stream(shell, "stdout", watch), _Stream(shell, "stderr")
        for count, cell in enumerate(code, 1):
            shell.outputs = []
            cell.update(outputs=shell.outputs, execution_count=count)
            with redirect_stdout(printed), redirect_stderr(warned):
                result = shell.run_cell(cell.source, store_history=True)
            if shell.interruption:
                raise shell.interruption
            if isinstance(result.error_in_exec, MemoryError):
                raise ChildProcessError(tr(DIED))
            result.raise_error()
    return notebook

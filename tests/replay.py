"""Lets nbval check the outputs of a build that has just run the notebooks, in place of running them again.

nbval still collects and compares every cell. Only its kernel is replaced.
"""

from functools import partial

import nbformat
from nbval.plugin import IPyNbFile


class FinishedKernel:
    """Answers each cell with the messages that it produced in an executed notebook."""

    def __init__(self, path):
        self.path = path
        self.cells = (cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code")
        self.messages = []

    def execute_cell_input(self, source, allow_stdin):
        cell = next((cell for cell in self.cells if cell.source == source), None)
        assert cell is not None and cell.execution_count, f"{self.path} did not run this cell. Build again."
        self.messages = [(output.output_type, output) for output in cell.outputs]
        self.messages.append(("status", {"execution_state": "idle"}))
        return "replayed"

    def get_message(self, stream, timeout):
        kind, content = self.messages.pop(0)
        return {"msg_type": kind, "content": content, "parent_header": {"msg_id": "replayed"}}

    def is_alive(self):
        return True

    def _nothing_to_do(self, *_, **__):
        pass

    await_reply = await_idle = stop = _nothing_to_do


def _set_up(notebook, folder):
    notebook.kernel = FinishedKernel(folder / notebook.path.name)
    notebook.setup_sanitize_files()


def use_outputs_in(folder, items):
    for notebook in {item.parent for item in items if isinstance(item.parent, IPyNbFile)}:
        notebook.setup = partial(_set_up, notebook, folder)

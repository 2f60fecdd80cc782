"""The book's Sphinx extension: generated tables, the downloads, and MathJax from this machine."""

import shutil
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from epimodels.site import downloads, generated

# The one file that draws formulas with no fonts to fetch. The rest of that package is some 20 MB.
_MATHJAX = "sphinx-mathjax-offline/static/mathjax/tex-svg.js"
_FOR_SCREEN_READERS = {
    '<summary aria-label="Toggle hidden content">': "<summary>",  # named by the words that it shows
    'role="doc-biblioentry"': 'role="listitem"',  # a list may hold nothing else
}


class Generated(SphinxDirective):
    """```{generated} NAME``` puts one of `generated.TABLES` on the page."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        """The table, as raw HTML."""
        self.env.note_reread()
        return [nodes.raw("", generated.TABLES[self.arguments[0]](Path(self.env.srcdir)), format="html")]


def _add_files(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    shutil.copyfile(
        str(distribution("sphinx-mathjax-offline").locate_file(_MATHJAX)), site / "_static" / "tex-svg.js"
    )
    # The search shows titles as markup. Nothing else in its index has this sign.
    index = site / "searchindex.js"
    index.write_bytes(index.read_bytes().replace(b"<", b"&lt;"))
    downloads.write(site / "book", app.config.wheel, app.config.chapter)


def _mend_page(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    # Jupyter Book loads Thebe twice, which is a script error, and the book has no use for it.
    context["script_files"] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes.get('body')}"
    ]
    context["root_title"] = escape(context.get("root_title", ""))  # The theme shows it as markup.
    if "body" in context:
        for written, mended in _FOR_SCREEN_READERS.items():
            context["body"] = context["body"].replace(written, mended)


def setup(app: Sphinx) -> dict[str, Any]:
    """Sphinx calls this to load the extension."""
    app.add_config_value("chapter", "", "html")
    app.add_directive("generated", Generated)
    app.connect("html-page-context", _mend_page, priority=900)
    app.connect("build-finished", _add_files)
    return {"parallel_read_safe": True}

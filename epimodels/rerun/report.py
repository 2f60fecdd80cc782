"""A report: one HTML file with its pictures, formulas and style inside it, and no script."""

import re
from html import escape
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from epimodels.pages import markup
from epimodels.pages.results import versions
from epimodels.system import language, project
from epimodels.system.language import tr

SIGNATURE = '<meta name="generator" content="epimodels">'
_PAGE = """<!doctype html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
{signature}
<title>{title}</title>
<style>{style}</style>
</head>
<body class="document">
{body}
<footer class="note">{made_with}</footer>
</body>
</html>
"""


def _mathml(tex: str, options: dict[str, Any]) -> str:
    # latex2mathml has no `aligned`, so a system of equations is set line by line.
    lines = (
        tex.replace(r"\begin{aligned}", "").replace(r"\end{aligned}", "").replace("[4pt]", "").split(r"\\")
    )
    display = "block" if options["display_mode"] else "inline"
    return "".join(convert(line.replace("&", "").strip(), display=display) for line in lines)


def page(title: str, body: str) -> bytes:
    """A whole HTML page around `body`, in the book's style."""
    style = (project.OURS / "book" / "_static" / "epimodels.css").read_text(encoding="utf-8")
    packages = ", ".join(f"{name} {version}" for name, version in versions().items())
    return _PAGE.format(
        language=language.current(),
        signature=SIGNATURE,
        title=escape(title),
        style=style,
        body=body,
        made_with=tr("Made with {versions}.", versions=packages),
    ).encode()


def with_notice(content: bytes, notice: str) -> bytes:
    """A report with this notice at its top, in the place of any earlier one."""
    top = re.compile(rb'(<body[^>]*>)(<div role="alert">.*?</div>)?', re.DOTALL)
    box = f'<div role="alert">{markup.warnings([notice])}</div>'.encode()
    return top.sub(lambda found: found[1] + box, content, count=1)


def of_notebook(title: str, notebook: Any) -> bytes:
    """The notebook's prose, figures and tables, without its code."""
    markdown = MarkdownIt("commonmark", {"typographer": True}).enable(["smartquotes", "table"])
    markdown.use(dollarmath_plugin, renderer=_mathml)
    parts = []
    for cell in notebook.cells:
        shown = [output.get("data", {}) for output in cell.get("outputs", ())]
        for data in [{"text/markdown": cell.source}] if cell.cell_type == "markdown" else shown:
            parts.append(data.get("text/html") or markdown.render(data.get("text/markdown", "")))
    return page(title, "\n".join(parts))

"""Python source with its comments and docstrings in the current language."""

import re
import textwrap
import tokenize
from collections.abc import Callable, Iterator
from io import StringIO

from epimodels.system.language import tr

WIDTH = 88  # letters in a line of code that a page shows without scrolling
_FOR_TOOLS = re.compile(r"#\s*(!|needs:|uses:|noqa|type:|fmt:|ruff:|pragma:|NBVAL|needs: |uses: )")
_BETWEEN_STATEMENTS = (tokenize.NEWLINE, tokenize.INDENT, tokenize.DEDENT)


def _prose(source: str) -> Iterator[list[tokenize.TokenInfo]]:
    """Each docstring, each comment after code, and each run of comment lines."""
    run: list[tokenize.TokenInfo] = []
    previous = tokenize.NEWLINE
    for token in tokenize.generate_tokens(StringIO(source).readline):
        if token.type == tokenize.NL:
            continue
        is_comment = token.type == tokenize.COMMENT and token.string.strip("# ") != ""
        is_comment = is_comment and not _FOR_TOOLS.match(token.string)
        if run and not (is_comment and token.start == (run[-1].start[0] + 1, run[-1].start[1])):
            yield run
            run = []
        if is_comment and token.line.lstrip().startswith("#"):
            run.append(token)
        elif is_comment or (token.string.startswith('"""') and previous in _BETWEEN_STATEMENTS):
            yield [token]
        if token.type != tokenize.COMMENT:
            previous = token.type


def _wrapped(words: str, margin: str) -> str:
    return textwrap.fill(
        words,
        WIDTH,
        initial_indent=margin,
        subsequent_indent=margin,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _comment(english: str, before: str, indent: str, translate: Callable[[str], str]) -> str | None:
    message = " ".join(line.lstrip("# ").rstrip() for line in english.splitlines())
    if not re.search(r"[^\W\d]{2}", message) or translate(message) == message:
        return None
    words = " ".join(translate(message).split("\n"))
    if len(f"{before}# {words}") <= WIDTH:
        return f"{before}# {words}"
    # Too long to stand after its code, so it goes above.
    return f"{_wrapped(words, f'{indent}# ')}\n{before}".rstrip()


def _docstring(english: str, indent: str, translate: Callable[[str], str]) -> str | None:
    paragraphs = textwrap.dedent(indent + english[3:-3]).strip().split("\n\n")
    # An indented line or a prompt is laid out by hand: a formula, a list of arguments or an example.
    by_hand = [bool(re.search(r"(?m)^( |>>>)", each)) for each in paragraphs]
    messages = [
        each if kept else each.replace("\n", " ") for each, kept in zip(paragraphs, by_hand, strict=True)
    ]
    shown = [each if ">>>" in each else translate(each) for each in messages]
    if shown == messages:
        return None
    shown[0] = f'"""{shown[0]}'
    blocks = [
        textwrap.indent(each, indent) if kept else _wrapped(each, indent)
        for each, kept in zip(shown, by_hand, strict=True)
    ]
    body = "\n\n".join(blocks)
    ends_on_its_line = len(body) + 3 <= WIDTH and "\n" not in body and not body.endswith('"')
    return f'{body}"""' if ends_on_its_line else f'{body}\n{indent}"""'


def code(source: str, translate: Callable[[str], str] = tr) -> str:
    """The source with `translate` applied to each comment and to each paragraph of a docstring.

    A run of comment lines is one message. What has no translation stays as it was written.
    """
    try:
        found = list(_prose(source))
    except (tokenize.TokenError, SyntaxError):
        return source  # Not Python, as a cell of shell commands may not be.
    lines, changes = source.split("\n"), []
    for tokens in found:
        (first, start), (last, end) = tokens[0].start, tokens[-1].end
        english, before = "\n".join(token.string for token in tokens), lines[first - 1][:start]
        indent = before.removesuffix(before.lstrip())
        if tokens[0].type == tokenize.COMMENT:
            changes.append((first, last, _comment(english, before, indent, translate)))
        elif not lines[last - 1][end:].strip():
            changes.append((first, last, _docstring(english, indent, translate)))
    for first, last, replacement in reversed(changes):
        if replacement is not None:
            lines[first - 1 : last] = [replacement]
    return "\n".join(lines)

"""A file as rows of text: its size, packing, encoding and separator, or its workbook's sheets."""

import codecs
import csv
import gzip
import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from functools import cache, partial
from itertools import chain, islice
from pathlib import Path
from typing import IO, cast

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from epimodels.errors import unknown_name
from epimodels.series.reader.notes import Notes, refusal
from epimodels.series.reader.numerals import is_number
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.words import fold
from epimodels.series.series import spell
from epimodels.system.language import phrase, tr

MAX_BYTES = 2_000_000_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_CELLS = 50_000_000
MAX_EMPTY_CELLS = 10_000_000  # In a workbook, each takes 32 bytes of memory and none of the file.
MAX_LINE_BYTES = 1_000_000  # less than a block
MAX_ROWS = 50_000_000
MAX_COLUMNS = 40_000  # over a century of days

_UNPACKED, _EMPTY_CELLS = phrase("bytes that a workbook unpacks to"), phrase("empty cells in a workbook")
_HEAD_ROWS = 200
_BLOCK = 1 << 20
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_ZIP, _GZIP, _XLS = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
_NOT_TEXT = (b"%PDF", _GZIP, b"\x89PNG", b"\xff\xd8\xff", b"Rar!", b"7z\xbc", b"\xfd7z", b"PAR1")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, CalamineError, KeyError, EOFError, RuntimeError)
_TAG = re.compile(rb"<(?:\w+:)?(?:covered-)?(?:table-)?(sheetData|table|row|c|cell)([\s/][^<>]*|)>")
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{0,9})(\d{1,18})""")
_REPEATED = re.compile(rb"""-repeated\s*=\s*["'](\d{1,18})""")

Row = list[str]


class Sheet:
    """Rows that are read once. The first few are kept, to work out the layout from."""

    def __init__(self, name: str, rows: Iterator[Row]) -> None:
        self.name = name
        self.head, self.rest = [], rows
        for row in islice(rows, _HEAD_ROWS):
            require_within(len(row), MAX_COLUMNS, phrase("columns"))
            self.head.append([*map(str.strip, row)])

    def __str__(self) -> str:
        return self.name


def require_within(size: int, limit: int, unit: str) -> None:
    """Refuse a file that is too large by some measure."""
    if size > limit:
        raise refusal(
            "The file is over the limit of {limit:,} {unit}. "
            "Delete what is not needed, such as stray cells far from the table, and save it as CSV.",
            limit=limit,
            unit=tr(unit),
        )


def open_sheets(path: Path, options: ReadOptions, notes: Notes, files: ExitStack) -> tuple[list[Sheet], str]:
    """The sheets that may hold the data, and the name of their file. A text file is one nameless sheet."""
    if not path.is_file():
        raise refusal("There is no file {path!r}. Give the path of a CSV file or a workbook.", path=str(path))
    require_within(path.stat().st_size, MAX_BYTES, phrase("bytes"))
    try:
        file, name = _unpacked(files.enter_context(path.open("rb")), path.name, files)
        start = _start(file)
        if start.startswith((_ZIP, _XLS)):
            return _workbook(file, options.sheet), name
        if start.startswith(_NOT_TEXT):
            raise refusal("The file is neither text nor a workbook. Save it as CSV or xlsx.")
        _require_few_short_lines(file)
    except _DAMAGE:
        raise refusal("The file is damaged, has a password or is no table. Save it as CSV or xlsx.") from None
    if options.sheet:
        raise refusal("The file is not a workbook, so it has no sheets. Leave out --sheet.")
    encoding, errors = (options.encoding, "strict") if options.encoding else _encoding(file, start, notes)
    file.seek(0)
    text = files.enter_context(io.TextIOWrapper(file, encoding, errors, newline=""))
    return [Sheet("", _text_rows(text, options.separator))], name


def _start(file: IO[bytes]) -> bytes:
    file.seek(0)
    start = file.read(4096)
    file.seek(0)
    return start


def _unpacked(file: IO[bytes], name: str, files: ExitStack) -> tuple[IO[bytes], str]:
    """What a gzip or zip file holds, and its name. Any other file is itself."""
    if _start(file).startswith(_GZIP):
        return cast(IO[bytes], files.enter_context(gzip.GzipFile(fileobj=file))), name.removesuffix(".gz")
    if not _start(file).startswith(_ZIP):
        return file, name
    archive = files.enter_context(zipfile.ZipFile(file))
    # A Mac adds hidden files of its own.
    names = [each for each in archive.namelist() if not re.search(r"/$|(^|/)\.[_D]", each)]
    if _WORKBOOK_PARTS.intersection(names):
        return file, name
    if len(names) != 1:
        raise refusal("The archive holds {names}, not one file. Unpack it and give one.", names=names)
    return files.enter_context(archive.open(names[0])), f"{Path(name).stem} {Path(names[0]).name}"


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    """A file from its start. The size that an archive declares may be false, so it is measured."""
    file.seek(0)
    while block := file.read(_BLOCK):
        require_within(file.tell(), MAX_BYTES, phrase("bytes"))
        yield block


def _require_few_short_lines(file: IO[bytes]) -> None:
    lines = 0
    for block in _blocks(file):
        ends = block.count(b"\n") or block.count(b"\r")
        lines += ends
        require_within(lines, MAX_ROWS, phrase("rows"))
        require_within(0 if ends else len(block), MAX_LINE_BYTES, phrase("bytes in one line"))


def _in_code_page(page: str, error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode(page, "replace"), error.end


for _page in _CODE_PAGES:
    codecs.register_error(f"epimodels-{_page}", partial(_in_code_page, _page))


def _encoding(file: IO[bytes], start: bytes, notes: Notes) -> tuple[str, str]:
    """The codec and its error handler. Falling back byte by byte also reads files pasted from two sources."""
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-32" if start.startswith(codecs.BOM_UTF32_LE) else "utf-16", "strict"
    if start.count(0) > len(start) / 3:
        return "utf-16-le" if start[0] else "utf-16-be", "strict"
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for block in _blocks(file):
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        mixed = error.object
    else:
        return "utf-8", "strict"
    runs = re.findall(rb"[\x80-\xff]+", mixed)
    # Accents come singly. Whole words of such bytes are another script.
    if 2 * sum(len(run) for run in runs if len(run) > 3) > sum(map(len, runs)):
        raise refusal("The file's encoding is not a Western one. Give --encoding, or save it as UTF-8.")
    strays = re.findall("[\udc80-\udcff]", mixed.decode(errors="surrogateescape"))
    odd = "".join(strays).encode(errors="surrogateescape")
    letters = "áéíóúüñÁÉÍÓÚÑº°\N{NO-BREAK SPACE}"
    page = max(_CODE_PAGES, key=lambda page: sum(map(odd.decode(page, "replace").count, letters)))
    notes.assume("Text that is not UTF-8 is {page} (--encoding).", page=page)
    return "utf-8", f"epimodels-{page}"


def _separator(lines: list[str]) -> str:
    """The character that splits most lines of data alike. A comma, being also a decimal mark, loses ties."""
    data = [line for line in "".join(lines)[: 1 << 16].splitlines() if re.search(r"\d", line)]

    def agreement(separator: str) -> int:
        rows = csv.reader(data, delimiter=separator)
        return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)

    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        return declared[1]
    best = max("\t;|,", key=agreement)
    return best if agreement(best) else ","


def _text_rows(file: io.TextIOWrapper, separator: str | None) -> Iterator[Row]:
    rows = None
    try:
        first = file.readline().removeprefix("\ufeff")
        head = [first, *islice(file, _HEAD_ROWS - 1)]
        separator = (separator or _separator(head)).replace("tab", "\t")
        # Strict, or an unclosed quote would swallow the rows below it.
        rows = csv.reader(chain(head, file), delimiter=separator, skipinitialspace=True, strict=True)
        yield from rows
    except UnicodeError:
        message = phrase("The file is not {encoding} text. Give another --encoding, or save it as UTF-8.")
        raise refusal(message, encoding=file.encoding) from None
    except (csv.Error, ValueError):
        raise refusal(
            "Cannot split the file into cells by line {line}. "
            "Look for a stray quotation mark, or give --separator.",
            line=rows.line_num if rows else 1,
        ) from None


def _tags(part: IO[bytes]) -> Iterator[tuple[bytes, bytes]]:
    """The name and attributes of each tag that opens a table, a row or a cell, in xlsx or ods."""
    rest = b""
    for block in _blocks(part):
        complete, _, rest = (rest[-_BLOCK:] + block).rpartition(b">")
        yield from _TAG.findall(complete + b">")


@cache
def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**i for i, letter in enumerate(reversed(letters.upper())))


def _require_compact(archive: zipfile.ZipFile) -> None:
    """Calamine allocates the whole rectangle that a sheet's values span, and aborts if it cannot.

    A row or a cell is where its address says, or else next to the last. In ods, one tag may stand for many.
    """
    earlier = written = width = height = row = column = 0
    for name, attributes in chain.from_iterable(_tags(archive.open(part)) for part in archive.infolist()):
        address = _ADDRESS.search(attributes)
        repeated = None if address else _REPEATED.search(attributes)
        times = int(repeated[1]) if repeated else 1
        if name in (b"table", b"sheetData"):
            earlier, width, height, row = earlier + width * height, 0, 0, 0
        elif name == b"row":
            row, column = int(address[2]) if address else row + times, 0
        else:
            column = _column_number(address[1]) if address else column + times
            if b"value-type" in attributes or (name == b"c" and not attributes.endswith(b"/")):
                written += 1
                width, height = max(width, column), max(height, int(address[2]) if address else row)
                require_within(earlier + width * height - written, MAX_EMPTY_CELLS, _EMPTY_CELLS)


def _workbook(file: IO[bytes], wanted: str | None) -> list[Sheet]:
    require_within(sum(map(len, _blocks(file))), MAX_UNPACKED_BYTES, _UNPACKED)
    if _start(file).startswith(_ZIP):
        with zipfile.ZipFile(file) as archive:
            require_within(sum(part.file_size for part in archive.infolist()), MAX_UNPACKED_BYTES, _UNPACKED)
            _require_compact(archive)
    file.seek(0)
    book = CalamineWorkbook.from_filelike(file)
    names = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
    if wanted and not (names := [name for name in book.sheet_names if fold(name) == fold(wanted)]):
        raise unknown_name(phrase("sheet"), wanted, book.sheet_names)
    return [Sheet(name, _sheet_rows(book.get_sheet_by_name(name))) for name in names]


def _sheet_rows(sheet: CalamineSheet) -> Iterator[Row]:
    if sheet.start is None:
        return
    # A name or date merged downwards belongs to each row, but a count would be counted twice.
    merges = sorted(sheet.merged_cell_ranges or [], reverse=True)
    carried: list[tuple[int, int, str]] = []
    for number, cells in enumerate(sheet.iter_rows()):
        row = [spell(cell) if isinstance(cell, float) else str(cell) for cell in cells]
        carried = [merge for merge in carried if merge[1] >= number]
        while merges and merges[-1][0][0] == number:
            (_, left), (bottom, _) = merges.pop()
            at = left - sheet.start[1]
            if 0 <= at < len(row) and not is_number(row[at]):
                carried.append((at, bottom, row[at]))
        for column, _, text in carried:
            row[column] = text
        yield row

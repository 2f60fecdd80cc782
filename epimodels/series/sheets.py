"""A file as rows of text: its size, encoding and separator, or its workbook's sheets."""

import codecs
import csv
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from epimodels.errors import InputError, unknown_name
from epimodels.series.notes import Notes
from epimodels.series.numerals import is_number, spell
from epimodels.series.options import ReadOptions
from epimodels.series.words import fold

MAX_BYTES = 2_000_000_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_CELLS = 50_000_000

_HEAD_ROWS = 200
_BLOCK = 1 << 20
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>/]*>')

Row = list[str]


class Sheet:
    """Rows that are read once. The first few are kept, to work out the layout from."""

    def __init__(self, name: str, rows: Iterator[Row]) -> None:
        self.name = name
        self.head = [[cell.strip() for cell in row] for row in islice(rows, _HEAD_ROWS)]
        self.rest = rows


def open_sheets(path: Path, options: ReadOptions, notes: Notes) -> list[Sheet]:
    """The sheets that may hold the data. A text file is one sheet with no name."""
    if not path.is_file():
        raise InputError(f"There is no file {str(path)!r}. Give the path of a CSV, TSV or xlsx file.")
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"The file is over the limit of {MAX_BYTES / 1e9:g} GB. Delete columns or regions.")
    with path.open("rb") as file:
        start = file.read(4096)
    if start.startswith(b"PK\x03\x04"):
        return _workbook(path, options.sheet)
    if options.sheet:
        raise InputError("The file is not an xlsx workbook, so it has no sheets. Leave out --sheet.")
    if start.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8\xff")):
        raise InputError("The file is neither text nor xlsx. Save it as CSV or xlsx, with no password.")
    encoding, errors = (options.encoding, "strict") if options.encoding else _encoding(path, start, notes)
    return [Sheet("", _text_rows(path, encoding, errors, options.separator))]


def _in_code_page(page: str, error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode(page, "replace"), error.end


for _page in _CODE_PAGES:
    codecs.register_error(f"epimodels-{_page}", partial(_in_code_page, _page))


def _encoding(path: Path, start: bytes, notes: Notes) -> tuple[str, str]:
    """The codec and its error handler. Falling back byte by byte also reads files pasted from two sources."""
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-32" if start.startswith(codecs.BOM_UTF32_LE) else "utf-16", "strict"
    if start.count(0) > len(start) / 3:
        return "utf-16-le" if start[0] else "utf-16-be", "strict"
    decoder = codecs.getincrementaldecoder("utf-8")()
    with path.open("rb") as file:
        try:
            while block := file.read(_BLOCK):
                decoder.decode(block)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            mixed = error.object
        else:
            return "utf-8", "strict"
    runs = re.findall(rb"[\x80-\xff]+", mixed)
    # Accents come singly. Whole words of such bytes are another script.
    if 2 * sum(len(run) for run in runs if len(run) > 3) > sum(map(len, runs)):
        raise InputError("The file's encoding is not a Western one. Give --encoding, or save it as UTF-8.")
    strays = re.findall("[\udc80-\udcff]", mixed.decode(errors="surrogateescape"))
    odd = "".join(strays).encode(errors="surrogateescape")
    letters = "áéíóúüñÁÉÍÓÚÑº°\N{NO-BREAK SPACE}"
    page = max(_CODE_PAGES, key=lambda page: sum(map(odd.decode(page, "replace").count, letters)))
    notes.assumptions.append(f"Text that is not UTF-8 is {page} (--encoding).")
    return "utf-8", f"epimodels-{page}"


def _separator(lines: list[str]) -> str:
    """The character that splits most lines of data alike. A comma, being also a decimal mark, loses ties."""

    def agreement(separator: str) -> int:
        rows = csv.reader((line for line in lines if re.search(r"\d", line)), delimiter=separator)
        return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)

    if lines and (declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0])):
        return declared[1]
    best = max("\t;|,", key=agreement)
    return best if agreement(best) else ","


def _text_rows(path: Path, encoding: str, errors: str, separator: str | None) -> Iterator[Row]:
    with path.open(encoding=encoding, errors=errors, newline="") as file:
        reader = None
        try:
            mark = int(file.read(1) == "\ufeff")
            file.seek(0)
            separator = separator or _separator(file.read(1 << 16)[mark:].splitlines()[:_HEAD_ROWS])
            file.seek(0)
            file.read(mark)
            # Strict, or an unclosed quote would swallow the rows below it.
            reader = csv.reader(
                file, delimiter=separator.replace("tab", "\t"), skipinitialspace=True, strict=True
            )
            yield from reader
        except UnicodeError:
            raise InputError(
                f"The file is not {encoding} text. Give another --encoding, or save it as UTF-8."
            ) from None
        except (csv.Error, ValueError) as error:
            raise InputError(
                f"Cannot split the file into cells by line {reader.line_num if reader else 1} ({error}). "
                "Look for a stray quotation mark, or give --separator."
            ) from None


def _cell_count(archive: zipfile.ZipFile, member: str) -> int:
    """The rectangle that a sheet's values span, all of which calamine allocates."""
    width = height = 0
    with archive.open(member) as file:
        tail = b""
        while block := file.read(_BLOCK):
            cells = _FILLED_CELL.findall(tail + block)
            for letters in {letters for letters, _ in cells}:
                width = max(width, sum((letter - 64) * 26**i for i, letter in enumerate(reversed(letters))))
            height = max([height, *(int(row) for _, row in cells)])
            tail = block[-200:]
    return width * height


def _workbook(path: Path, wanted: str | None) -> list[Sheet]:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"The workbook unpacks to over {MAX_UNPACKED_BYTES / 1e6:g} MB. Save it as CSV."
                )
            archive.getinfo("xl/workbook.xml")
            if sum(_cell_count(archive, member) for member in archive.namelist()) > MAX_CELLS:
                raise InputError(
                    f"The workbook spans over the limit of {MAX_CELLS:,} cells. "
                    "Delete stray cells far from the table, or save it as CSV."
                )
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        names = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        if wanted and not (names := [name for name in book.sheet_names if fold(name) == fold(wanted)]):
            raise unknown_name("sheet", wanted, book.sheet_names)
        return [Sheet(name, _sheet_rows(book.get_sheet_by_name(name))) for name in names]
    except (zipfile.BadZipFile, zlib.error, CalamineError, KeyError, EOFError, RuntimeError):
        raise InputError(
            "The file is a damaged workbook or another archive. Save it as xlsx or CSV."
        ) from None


def _sheet_rows(sheet: CalamineSheet) -> Iterator[Row]:
    if sheet.start is None:
        return
    # A name or date merged downwards belongs to each row, but a count would be counted twice.
    merged: dict[int, list[tuple[int, int]]] = {}
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        merged.setdefault(top, []).append((left - sheet.start[1], bottom))
    carried: list[tuple[int, int, str]] = []
    for number, cells in enumerate(sheet.iter_rows()):
        row = [spell(cell) if isinstance(cell, float) else str(cell) for cell in cells]
        carried = [merge for merge in carried if merge[1] >= number]
        carried += [
            (at, end, row[at])
            for at, end in merged.get(number, ())
            if 0 <= at < len(row) and not is_number(row[at])
        ]
        for column, _, text in carried:
            row[column] = text
        yield row

"""From a path or an open file to plain text of a known size."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from solarlab.weather.files import excel

MOST_BYTES = 2 * 10**9
MOST_LINES = 8_000_000
MOST_JSON_BYTES = 150 * 10**6
LONGEST_LINE = 100_000
_BLOCK = 1 << 22

_WRONG_KINDS = {
    b"%PDF": "a PDF. Download the data itself, as CSV, or type its monthly values into a table",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as .xlsx or CSV",
    b"CDF\x01": "a NetCDF file. Download the CSV form",
    b"CDF\x02": "a NetCDF file. Download the CSV form",
    b"\x89HDF": "an HDF5 or NetCDF file. Download the CSV form",
    b"GRIB": "a GRIB file. Download the CSV form",
    b"PAR1": "a Parquet file. Read it with pandas, and use Weather.from_frame",
    b"{\\rtf": "a word processor's document. Save it as plain text",
    b"7z\xbc\xaf": "a 7-Zip archive. Unpack it first",
    b"Rar!": "a RAR archive. Unpack it first",
}


@dataclass(frozen=True)
class Text:
    """A file's text, or one sheet's, which can be read from its start again and again."""

    name: str
    file: IO[bytes]
    encoding: str
    size: int

    def lines(self) -> Iterator[str]:
        self.file.seek(0)
        reader = io.TextIOWrapper(self.file, self.encoding, errors="replace")
        try:
            while line := reader.readline(LONGEST_LINE):
                if len(line) == LONGEST_LINE:
                    raise ValueError(
                        f"It has a line of over {LONGEST_LINE} characters: not a table."
                    )
                yield line
        finally:
            if not self.file.closed:
                reader.detach()

    def start(self, characters: int = 2000) -> str:
        self.file.seek(0)
        return self.file.read(4 * characters).decode(self.encoding, "replace")[:characters]

    def whole(self) -> str:
        _refuse_over(self.size, MOST_JSON_BYTES, "A JSON file")
        self.file.seek(0)
        return self.file.read().decode(self.encoding, "replace")


def name_of(source: Any) -> str:
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
    return Path(name).name if isinstance(name, str | os.PathLike) and str(name) else "The file"


@contextmanager
def opened(source: Any) -> Iterator[Iterator[Text]]:
    """The file's text, or that of each of its sheets. The caller's own file is left open."""
    with ExitStack() as stack:

        def spool() -> IO[bytes]:
            return stack.enter_context(tempfile.SpooledTemporaryFile(16 * _BLOCK))

        if isinstance(source, str | os.PathLike):
            _refuse_over(os.path.getsize(source), MOST_BYTES, "A file")
            source = stack.enter_context(open(source, "rb"))
        elif isinstance(source, bytes | bytearray | memoryview):
            source = io.BytesIO(source)
        elif getattr(source, "seekable", bool)():
            # An upload that has been read once, for a preview or a first try, is at its end.
            source.seek(0)
        try:
            file = _copied(source, spool())
            for _ in range(2):
                packed = _unpacker(file)
                file = _copied(packed, spool()) if packed else file
            if _starts(file, 2) == b"PK":
                yield (_as_text(name, sheet) for name, sheet in excel.sheets(file, spool))
            else:
                yield iter([_as_text("", file)])
        except (EOFError, zlib.error, gzip.BadGzipFile, zipfile.BadZipFile, lzma.LZMAError):
            raise ValueError(
                "It is a packed file or a workbook that is cut off or damaged. Download it again."
            ) from None


def _starts(file: IO[bytes], count: int) -> bytes:
    file.seek(0)
    start = file.read(count)
    file.seek(0)
    return start


def _unpacker(file: IO[bytes]) -> Any:
    start = _starts(file, 10)
    if start[:2] == b"\x1f\x8b":
        return gzip.GzipFile(fileobj=file, mode="rb")
    if start[:3] == b"BZh" and start[4:] == b"1AY&SY":
        return bz2.BZ2File(file)
    if start[:6] == b"\xfd7zXZ\x00":
        return lzma.LZMAFile(file)
    if start[:2] != b"PK":
        return None
    archive = zipfile.ZipFile(file)
    names = [name for name in archive.namelist() if not re.search(r"/$|^__MACOSX|(^|/)\.", name)]
    if any(name.startswith("xl/workbook") for name in names):
        return None
    if "mimetype" in names or "[Content_Types].xml" in names:
        raise ValueError(
            "It is an office document, but not an Excel workbook. Save it as .xlsx or CSV."
        )
    # Weather for building models comes zipped with several other files.
    chosen = [name for name in names if name.lower().endswith(".epw")] or names
    if len(chosen) != 1:
        raise ValueError(f"It is a zip archive of {len(chosen)} files. Unpack it, and give one.")
    _refuse_over(archive.getinfo(chosen[0]).file_size, MOST_BYTES, "An unpacked file")
    try:
        return archive.open(chosen[0])
    except (RuntimeError, NotImplementedError):
        raise ValueError(
            "It is a zip archive with a password or a rare method. Unpack it first."
        ) from None


def _copied(source: Any, target: IO[bytes]) -> IO[bytes]:
    """Counting as it goes, so that nothing too large is ever parsed, however well it was packed."""
    lines = 0
    while block := source.read(_BLOCK):
        block = block.encode("utf-8", "replace") if isinstance(block, str) else block
        target.write(block)
        lines += block.count(b"\n") or block.count(b"\r")
        _refuse_over(target.tell(), MOST_BYTES, "A file, unpacked,")
        if lines > MOST_LINES:
            raise ValueError(
                f"It has over {MOST_LINES:,} lines, which is the limit: 15 years of minutes. "
                "Give fewer years, or hourly means."
            )
        if not lines:
            _refuse_over(target.tell(), MOST_JSON_BYTES, "A file of one line")
    return target


def _refuse_over(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise ValueError(f"It is too large. {what} may have {limit / 1e6:,.0f} MB at most.")


def _as_text(name: str, file: IO[bytes]) -> Text:
    size, start = file.seek(0, os.SEEK_END), _starts(file, 1 << 18)
    for magic, kind in _WRONG_KINDS.items():
        if start.startswith(magic):
            raise ValueError(f"It seems to be {kind}.")
    text = Text(name, file, _encoding(start), size)
    words = text.start().strip().lower()
    if not words:
        raise ValueError("It is empty.")
    if len(re.findall("[\x00-\x08\x0e-\x19]", words)) > 2:
        raise ValueError("It is a binary file, and no kind of weather file that is known here.")
    if words.startswith("<"):
        kind = "a saved web page" if re.search("html|<body|<table|<head", words) else "XML"
        raise ValueError(f"It seems to be {kind}. Download the data itself, as CSV.")
    if words.startswith("version https://git-lfs"):
        raise ValueError("It is a Git LFS pointer to the data. Download the data itself.")
    return text


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    zeros = [start[first:2000:2].count(0) for first in (0, 1)]
    if max(zeros) > 0.3 * len(start[:2000]) and min(zeros) < max(zeros) / 10:
        return "utf-16-le" if zeros[1] > zeros[0] else "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        # Whole words of high bytes are Cyrillic. Western languages have one here and there.
        return "cp1251" if re.search(rb"[\xc0-\xff]{4}", start) else "cp1252"
    return "utf-8-sig"

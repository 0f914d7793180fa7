"""Printing where the encoding is narrow, as it is for a file redirected on Windows."""

import codecs
import io
import sys
import unicodedata

_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "×": "x", "±": "+-", "°": " deg", "©": "(c)", "ø": "o", "ł": "l", "ı": "i"}
)


def _spelt(error: UnicodeError) -> tuple[str, int]:
    """The nearest in ASCII, such as "-" for "−" and "s" for "ș", or else the code point."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letters = unicodedata.normalize("NFKD", error.object[error.start : error.end].translate(_PLAIN))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return bare.encode("ascii", "backslashreplace").decode(), error.end


def spell_out_what_it_lacks() -> None:
    codecs.register_error("solarlab", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="solarlab")

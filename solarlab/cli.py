"""The `solarlab` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from solarlab import _course
from solarlab.report import what_if
from solarlab.weather import load_weather, places

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and give its exit status: 0, or 2 for a bad request."""
    for stream in (sys.stdout, sys.stderr):
        # An old console that lacks "ș" or "²" should still get its table.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    words = list(sys.argv[1:] if arguments is None else arguments)
    for_jupyter: list[str] = []
    if words[:1] == ["lab"] and "--" in words:
        words, for_jupyter = words[: words.index("--")], words[words.index("--") + 1 :]
    parser = _parser()
    given = parser.parse_args(words)
    try:
        if given.command == "lab":
            return _lab(given, for_jupyter)
        if given.command == "what-if":
            return _what_if(given)
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants. Python must not flush to it again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (ValueError, OSError) as error:
        print(f"solarlab: {error}", file=sys.stderr)
        return 2
    parser.print_help()
    return 0


def _parser() -> argparse.ArgumentParser:
    # An abbreviated flag would stop working on the day that a second flag shares its start.
    parser = argparse.ArgumentParser(
        "solarlab",
        description="Which way should a solar collector face, and is it worth moving it?",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"solarlab {version('solarlab')}")
    commands = parser.add_subparsers(dest="command")

    lab = commands.add_parser(
        "lab",
        help="open the course in JupyterLab",
        epilog="Anything after -- goes to JupyterLab.",
        allow_abbrev=False,
    )
    lab.add_argument(
        "folder",
        nargs="?",
        type=Path,
        metavar="FOLDER",
        help="where your copy of the notebooks is kept; a file already there is never replaced "
        f"(default: {_course.DEFAULT_FOLDER}, or a checkout's own notebooks)",
    )
    lab.add_argument("--port", type=int, help="the port to listen on (default: 8888)")
    lab.add_argument("--no-browser", action="store_true", help="only print the address")

    ask = commands.add_parser(
        "what-if",
        help="compare ways to mount a panel at one place",
        epilog=f"Places: {', '.join(places())}.",
        allow_abbrev=False,
    )
    ask.add_argument("source", nargs="+", metavar="PLACE", help="a built-in place")
    ask.add_argument("--tilt", type=float, help="your panel's tilt: 0 is flat, 90 a wall")
    ask.add_argument(
        "--azimuth",
        type=float,
        help="the bearing that it faces: north 0, east 90, south 180 (default: the equator); "
        "without --tilt, it gets the best tilt for that bearing",
    )
    ask.add_argument("--json", action="store_true", help="print JSON instead of a table")
    return parser


def _lab(given: argparse.Namespace, for_jupyter: list[str]) -> int:
    folder, copied, kept = _course.prepare(given.folder)
    print(f"The course is in {folder}" + (f" ({len(copied)} notebooks copied)." if copied else "."))
    if kept:
        print(f"Kept your own {', '.join(map(str, kept))}.")
        print("For a fresh copy of a notebook, rename yours and run this again.")
    options = ["--no-browser"] * given.no_browser + [f"--port={given.port}"] * (
        given.port is not None
    )
    return _course.launch(_course.lab_command(folder, options + for_jupyter))


def _what_if(given: argparse.Namespace) -> int:
    weather = load_weather(" ".join(given.source))
    rows = what_if.options(weather, given.tilt, given.azimuth)
    print((what_if.as_json if given.json else what_if.as_text)(weather, rows), flush=True)
    return 0

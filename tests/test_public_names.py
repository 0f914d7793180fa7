"""All that outside programs may rely on. Run this file itself to rewrite the list."""

import contextlib
import dataclasses
import inspect
import io
import json
import pkgutil
from importlib import import_module
from pathlib import Path

import solarlab as sl
from solarlab import cli
from solarlab.exercises import everything

PINNED = Path(__file__).with_name("public_names.txt")
MODULES = ["", ".sun", ".sky", ".trig", ".periods", ".plots", ".samples", ".assignments"]
for package in ("papers", "widgets"):
    inside = pkgutil.iter_modules(import_module(f"solarlab.{package}").__path__)
    MODULES += [f".{package}.{each.name}" for each in inside if not each.name.startswith("_")]


def signature(function):
    given = inspect.signature(function).parameters.values()
    plain = [each.replace(annotation=each.empty) for each in given if each.name != "self"]
    return inspect.Signature(plain)


def members(name, kind):
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    for member in sorted(m for m in {*dir(kind), *fields} if not m.startswith("_")):
        value = getattr(kind, member, None)
        yield f"{name}.{member}{signature(value) if callable(value) else ''}"


def flags():
    (commands,) = cli._parser()._subparsers._group_actions
    for command, parser in commands.choices.items():
        for action in parser._actions:
            yield f"$ solarlab {command} {' '.join(action.option_strings) or action.dest}"


def surface():
    for module in (import_module(f"solarlab{name}") for name in MODULES):
        for name in sorted(module.__all__):
            value, name = getattr(module, name), f"{module.__name__}.{name}"
            # A Weather is made by its from_… methods, and by no call of its own.
            yield f"{name}{signature(value) if callable(value) and value is not sl.Weather else ''}"
            if inspect.isclass(value):
                yield from members(name, value)
    first = sl.exercise("1.1")
    for method in ("check", "hint", "solution"):
        yield f"solarlab.exercise(…).{method}{signature(getattr(first, method))}"
    yield from (f'solarlab.exercise("{number}")' for number in everything())
    yield from flags()
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        cli.main(["what-if", "Miami", "--json", "--tilt=20", "--price", *"1" * 16, *"2" * 8])
    for name, row in json.loads(printed.getvalue()).items():
        yield f"--json {name}: {', '.join(row)}"


def test_every_promise_is_kept():
    assert not set(PINNED.read_text("utf-8").splitlines()) - set(surface())


def test_nothing_is_public_by_accident():
    assert not set(surface()) - set(PINNED.read_text("utf-8").splitlines())


if __name__ == "__main__":
    PINNED.write_text("".join(f"{line}\n" for line in surface()), "utf-8")

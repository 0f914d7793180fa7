"""A percentage that counts up on standard error, while a large file is read."""

import sys
from dataclasses import dataclass


@dataclass
class Progress:
    task: str
    shown: bool
    _percent: int = -1

    def __enter__(self) -> "Progress":
        self.at(0)
        return self

    def at(self, share: float) -> None:
        percent = min(int(100 * share), 100)
        if self.shown and percent > self._percent:
            self._percent = percent
            print(f"\r{self.task}: {percent} %", end="", file=sys.stderr, flush=True)

    def __exit__(self, failure: object, *_: object) -> None:
        if not failure:
            self.at(1)
        if self.shown:
            print(file=sys.stderr)

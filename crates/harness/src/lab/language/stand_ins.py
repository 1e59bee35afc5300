"""Gives a student's program an inert stand-in for each package that is not installed.

Other labs draw with them, or nothing uses them. A stand-in that could have changed what the
program prints says so on standard error.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

ROOT = os.path.dirname(os.path.dirname(os.path.abspath(__file__))) + os.sep
# These need a screen or another program, so they get a stand-in even where they are installed.
DRAWING = {"graphviz", "matplotlib", "pydot", "pygraphviz", "turtle", "visual_automata"}
# Calling these prints no grammar and changes none.
HARMLESS = DRAWING | {"colorama", "networkx", "PIL", "pytest"}
told: set[str] = set()


def tell(package: str) -> None:
    if package not in told:
        told.add(package)
        print(f"cnfgrade: relied on a stand-in for {package}", file=sys.stderr)


class StandIn(ModuleType):
    """Any attribute of it, and whatever it returns, is itself."""

    def __getattr__(self, name: str) -> StandIn:
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *arguments: object, **options: object) -> StandIn:
        if self.__name__ not in HARMLESS:
            tell(self.__name__)
        return self

    def __iter__(self) -> Iterator[object]:
        tell(self.__name__)
        return iter(())

    def __bool__(self) -> bool:
        tell(self.__name__)
        return False

    def __getitem__(self, key: object) -> StandIn:
        return self

    def __setitem__(self, key: object, value: object) -> None:
        pass

    def __enter__(self) -> StandIn:  # noqa: PYI034 (older Pythons have no Self)
        return self

    def __exit__(self, *error: object) -> None:
        pass

    def __mro_entries__(self, bases: object) -> tuple[type, ...]:
        return ()

    # As a colour, it adds nothing to a text.
    def __str__(self) -> str:
        if self.__name__ != "colorama":
            tell(self.__name__)
        return ""

    def __add__(self, text: object) -> object:
        return str(self) + text if isinstance(text, str) else self

    __radd__ = __add__


class Finder:
    """It stands first for the drawing packages, and last for all others."""

    def __init__(self, is_first: bool) -> None:
        self.is_first = is_first

    def find_spec(
        self, name: str, path: object, target: object = None
    ) -> ModuleSpec | None:
        package = name.partition(".")[0]
        if package != name:
            is_wanted = isinstance(sys.modules.get(package), StandIn)
        elif self.is_first:
            found = PathFinder.find_spec(name) if name in DRAWING else None
            is_wanted = found is not None and not (found.origin or ROOT).startswith(
                ROOT
            )
        else:
            is_wanted = is_asked_by_student()
        return ModuleSpec(name, self, is_package=True) if is_wanted else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return StandIn(spec.name.partition(".")[0])

    def exec_module(self, module: ModuleType) -> None:
        pass


def is_asked_by_student() -> bool:
    """The standard library tries modules of other systems, and must not find them."""
    frame = sys._getframe(2)
    while frame.f_back and frame.f_code.co_filename.startswith("<frozen importlib"):
        frame = frame.f_back
    file = frame.f_code.co_filename
    return not file.startswith("<") and os.path.abspath(file).startswith(ROOT)


sys.meta_path.insert(0, Finder(is_first=True))
sys.meta_path.append(Finder(is_first=False))

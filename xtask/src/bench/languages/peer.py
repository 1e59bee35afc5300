"""Prints the seconds that pyformlang takes to list a grammar's words, and then the words."""

import json
import sys
import time
from pathlib import Path

from pyformlang.cfg import (  # type: ignore[import-not-found]
    CFG,
    Production,
    Terminal,
    Variable,
)


def main(path: Path) -> None:
    form = json.loads(path.read_text(encoding="utf-8"))
    rules = {
        Production(
            Variable(left),
            [Terminal(s) if s in form["terminals"] else Variable(s) for s in right],
        )
        for left, right in form["rules"]
    }
    grammar = CFG(start_symbol=Variable(form["start"]), productions=rules)
    started = time.perf_counter()
    words = list(grammar.get_words(10))
    print(time.perf_counter() - started)
    spelt = ["".join(letter.value for letter in word) for word in words]
    print(*sorted(spelt, key=lambda word: (len(word), word)), sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

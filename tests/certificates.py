"""Certificates from the program, and the checker as a module."""

import importlib.util
import json
import random
from typing import Any

from frontend import ROOT, hermite

CHECKER = ROOT / "checker" / "check.py"

spec = importlib.util.spec_from_file_location("check", CHECKER)
assert spec and spec.loader
checker: Any = importlib.util.module_from_spec(spec)
spec.loader.exec_module(checker)


def certify(cell: str) -> Any:
    done = hermite("certify", "-", cell=cell)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def random_polynomial(generator: random.Random, names: str, degree: int, density: float) -> str:
    monomials = ["1"]
    for _ in range(degree):
        monomials = sorted({"*".join(sorted([*m.split("*"), x])) for m in monomials for x in ["1", *names]})
    terms = [f"{generator.randint(-4, 4)}*{m}" for m in monomials if generator.random() < density]
    return " + ".join(terms or ["1"])


def random_system(seed: int) -> str:
    """Finite, since each unknown has an equation that its power leads. Some have multiple solutions, or none."""
    generator = random.Random(seed)
    is_large = seed % 4 == 0
    names = "xyz"[: generator.randint(2 if is_large else 1, 3)]
    degrees = [7 - len(names) - (len(names) == 3) if is_large else generator.randint(1, 5 - len(names)) for _ in names]

    def some(degree: int) -> str:
        return random_polynomial(generator, names, degree, 0.9 if is_large else 0.6)

    lines = [f"{x}^{d} + {some(d - 1)}" for x, d in zip(names, degrees, strict=True)]
    if not is_large and generator.random() < 0.3:
        lines[0] = f"({lines[0]})^2"
    if not is_large and generator.random() < 0.2:
        lines.append(some(2))
    lines += [f"{some(2)} {generator.choice(['>', '>=', '<', '<=', '!='])} 0" for _ in range(generator.randint(0, 3))]
    return ";\n".join([f"vars {', '.join(names)}", *lines])

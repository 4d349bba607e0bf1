"""Times `hermite certify` and the checker. No peer writes a certificate, so `count` is the yardstick."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from . import measure
from .tables import row

SYSTEMS = ["spheres-7", "katsura-4", "cyclic-5", "katsura-6", "dense-3-8", "katsura-10"]


def compare(hermite: Path, files: list[Path], timeout: float, scratch: Path) -> bool:
    checker, certificate = scratch / "check.py", scratch / "certificate.json"
    checker.write_bytes(subprocess.check_output([hermite, "checker"]))
    row("System", "Complex", "Real", "Form", "Size", "count", "certify", "check.py")
    row(*["---"] * 8)
    passed = True
    for path in files:
        count, made = (
            measure.best([hermite, verb, "--json", "--threads=1", path], timeout, {}) for verb in ("count", "certify")
        )
        file: dict[str, Any] = json.loads(made.output) if made else {"message": f"no certificate in {timeout:g} s"}
        if not (count and made and "proof" in file):
            row(path.stem, "", "", file.get("message", ""))
            continue
        certificate.write_text(made.output)
        checked = measure.best([sys.executable, checker, certificate], timeout, {})
        if not (checked and checked.output.endswith("Proved.\n")):
            print(f"{path.stem}: the certificate was not accepted", file=sys.stderr)
            passed = False
            continue
        facts = file["complex"], file["real"], file["proof"]["form"], f"{len(made.output.encode()) / 1000:,.0f} kB"
        row(path.stem, *map(str, facts), *(f"{run.seconds:.2f} s" for run in (count, made, checked)))
    return passed

"""Runs Hermite and each installed peer in turn on the same systems, and checks that their counts agree."""

import argparse
import itertools
import json
import os
import statistics
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from . import browsing, certifying, classifying, deciding, factoring, families, latency, measure, programs
from .measure import Run
from .programs import Problem, Program
from .tables import cell, row

LARGE = [
    *("katsura-9", "katsura-10", "cyclic-7", "eco-11", "noon-6", "reimer-6"),
    *("dense-2-30", "dense-3-8", "dense-8-2", "dense-7-2-64"),
]
HUGE = ["katsura-12", "katsura-14", "noon-8", "eco-14", "dense-12-2", "dense-4-8"]
CLASSICS = ["spheres-7", "katsura-5", *LARGE]
PEERS = ["msolve", "phcpack", "macaulay2", "singular"]
SLOW = ["PHCpack", "Macaulay2", "Singular"]
SOLVE, SOLVING = ["solve", "--digits=38"], "hermite solve"

#: The arguments that each `--group` stands for.
GROUPS = {
    "large": [*LARGE, "--with-solve", "--peers", "msolve", "phcpack"],
    "huge": [*HUGE, "--with-solve", "--threads", "2", "--simd", "portable", "--latency", "--proved", "--peers"],
    "doubling": [*(f"katsura-{n}" for n in range(10, 17)), "--threads", "2", "--proved", "--peers"],
    "multiple": ["fat-6-2", "fat-3-4", "--with-solve", "--peers"],
}


def arguments(given: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/benchmark/run", description=__doc__)
    parser.add_argument(
        "systems", nargs="*", default=CLASSICS, help="files, or names like katsura-9 and dense-N-DEGREE-BITS"
    )
    parser.add_argument("--hermite", type=Path, required=True, help="the program to measure")
    parser.add_argument(
        "--group", nargs="+", choices=GROUPS, default=[], help="a table for each of these, with its own options"
    )
    parser.add_argument("--peers", nargs="*", choices=PEERS, help="default: all installed")
    parser.add_argument("--baseline", type=Path, help="also run this other build of Hermite")
    parser.add_argument("--with-solve", action="store_true", help="also time `solve` at 38 digits")
    parser.add_argument("--proved", action="store_true", help="fail unless every count is proved")
    parser.add_argument("--threads", type=int, nargs="+", default=[], help="also run Hermite with this many threads")
    parser.add_argument("--simd", nargs="+", default=[], help="also run Hermite with these vector kernels forced")
    parser.add_argument("--timeout", type=float, default=600, help="seconds for Hermite and msolve")
    parser.add_argument("--slow-timeout", type=float, default=20, help="seconds for the other peers")
    parser.add_argument(
        "--solve", action="store_true", help="time `solve` at 38 digits, msolve's default, instead of `count`"
    )
    parser.add_argument("--latency", action="store_true", help="also time the kernel's start and its interrupts")
    parser.add_argument("--classify", action="store_true", help="time families with parameters; no peer does that")
    parser.add_argument("--certify", action="store_true", help="time certificates and their checker")
    parser.add_argument("--factor", action="store_true", help="time `factor` beside FLINT")
    parser.add_argument("--decide", action="store_true", help="time `hermite real` on the files, beside Z3")
    parser.add_argument(
        "--site", type=Path, help="time the kernel of this built site in Chromium, beside the native one"
    )
    return parser.parse_args(given)


def locate(name: str, scratch: Path) -> Path:
    text = None if Path(name).exists() else families.generate(name)
    if text is None:
        return Path(name)
    (scratch / f"{name}.hermite").write_text(text)
    return scratch / f"{name}.hermite"


@dataclass
class Result:
    """One system, as each program did it. The first is Hermite on one thread."""

    path: Path
    runs: list[Run | None]
    answers: list[str | None]

    def field(self, name: str) -> object:
        return json.loads(self.runs[0].output.splitlines()[-1]).get(name) if self.runs[0] else None

    def seconds(self, column: int) -> float | None:
        run = self.runs[column]
        return run.seconds if run and self.answers[column] else None


def line_up(args: argparse.Namespace) -> tuple[list[Program], list[Program]]:
    """The runs of Hermite that must give the same bytes, and the other programs."""
    verb = SOLVE if args.solve else ["count"]
    settings = [(1, None), *((1, simd) for simd in args.simd), *((threads, None) for threads in args.threads)]
    ours = [programs.hermite(args.hermite, verb, threads, simd) for threads, simd in settings]
    others = [programs.hermite(args.hermite, SOLVE, 1, None, SOLVING)] if args.with_solve else []
    if args.baseline:
        others.append(programs.hermite(args.baseline, verb, 1, None, "baseline"))
    wanted, peers = PEERS if args.peers is None else args.peers, programs.installed_peers()
    for missing in set(wanted) - set(peers):
        print(f"skipped: {missing} is not installed", file=sys.stderr)
    return ours, others + [peer for name, peer in peers.items() if name in wanted]


def race(problem: Problem, everyone: list[Program], args: argparse.Namespace) -> Result:
    timeouts = [args.slow_timeout if program.name in SLOW else args.timeout for program in everyone]
    runs = [measure.best(p.command(problem), limit, p.env) for p, limit in zip(everyone, timeouts, strict=True)]
    answers = [program.answer(run.output) if run else None for program, run in zip(everyone, runs, strict=True)]
    result = Result(problem.path, runs, answers)
    cells = list(map(cell, runs, answers, timeouts, [runs[0]] * len(runs)))
    for column, (program, answer) in enumerate(zip(everyone, answers, strict=True)):
        if program.is_numerical and answer not in (None, answers[0]):
            cells[column] += f", finds {answer} real"
    proved = "yes" if result.field("proved") else "no"
    row(problem.path.stem, str(result.field("complex") or ""), answers[0] or "?", proved, *cells)
    return result


def faults(result: Result, ours: list[Program], others: list[Program], must_prove: bool) -> Iterator[str]:
    first = result.runs[0]
    if not (first and result.answers[0]):
        yield "Hermite gave no count"
        return
    if must_prove and not result.field("proved"):
        yield "the count is not proved"
    for program, run, answer in zip(ours + others, result.runs, result.answers, strict=True):
        if answer not in (None, result.answers[0]) and not program.is_numerical:
            yield f"{program.name} says {answer}, Hermite {result.answers[0]}"
        elif run and program in ours and run.output != first.output:
            yield f"the output of {program.name} differs"


def mean_ratio(results: list[Result], column: int, reference: int) -> str:
    pairs = [(result.seconds(column), result.seconds(reference)) for result in results]
    ratios = [a / b for a, b in pairs if a and b]
    return f"{statistics.geometric_mean(ratios):.2f}× on {len(ratios)}" if ratios else ""


def summarize(results: list[Result], names: list[str]) -> None:
    finite = [result for result in results if result.field("complex") is not None]
    proved = f"{sum(bool(result.field('proved')) for result in finite)} of {len(finite)}"
    row("geometric mean", "", "", proved, "", *(mean_ratio(results, column, 0) for column in range(1, len(names))))
    if SOLVING in names and "msolve" in names:
        print(f"\nmsolve against `solve`: {mean_ratio(results, names.index('msolve'), names.index(SOLVING))}")
    if "baseline" in names:
        pairs = [(result.seconds(0), result.seconds(names.index("baseline"))) for result in results]
        print(f"\nThe most time lost to the baseline: {max((a - b for a, b in pairs if a and b), default=0):.3f} s")
    steps = [
        (a.field("complex"), b.field("complex"), a.seconds(0), b.seconds(0)) for a, b in itertools.pairwise(finite)
    ]
    growth = [after / before for m, n, before, after in steps if isinstance(m, int) and n == 2 * m and before and after]
    if growth and len(growth) == len(steps):
        print("\nTime for each doubling of the solutions: " + ", ".join(f"{factor:.2f}×" for factor in growth))


def report_latency(results: list[Result], hermite: Path, scratch: Path) -> None:
    print(f"\nFrom start to kernel_info_reply, slowest of 10: {1000 * latency.start_up(hermite, scratch):.0f} ms")
    seconds, path = max((result.seconds(0) or 0, result.path) for result in results)
    wait = latency.interrupt(hermite, scratch, path.read_text(), seconds / (os.cpu_count() or 1))
    print(f"From interrupt to reply in {path.stem}, slowest of 5: {1000 * wait:.0f} ms")


def compare(args: argparse.Namespace, scratch: Path) -> bool:
    ours, others = line_up(args)
    names = [program.name for program in ours + others]
    row("System", "Complex", "Real", "Proved", *names)
    row(*["---"] * (4 + len(names)))
    problems = (Problem.read(locate(name, scratch), args.hermite, scratch) for name in args.systems)
    results = [race(problem, ours + others, args) for problem in problems]
    summarize(results, names)
    if args.latency:
        report_latency(results, args.hermite, scratch)
    complaints = [f"{r.path.stem}: {fault}" for r in results for fault in faults(r, ours, others, args.proved)]
    print("\n".join(complaints), file=sys.stderr, end="\n" if complaints else "")
    return not complaints


def main(scratch: Path) -> bool:
    args = arguments(sys.argv[1:])
    files = [] if args.systems is CLASSICS else [Path(name) for name in args.systems]
    if args.classify:
        return classifying.compare(args.hermite, args.baseline, files, args.timeout, scratch)
    if args.site:
        return browsing.compare(args.hermite, args.site.resolve(), files, scratch)
    if args.certify:
        systems = certifying.SYSTEMS if args.systems is CLASSICS else args.systems
        return certifying.compare(args.hermite, [locate(name, scratch) for name in systems], args.timeout, scratch)
    if args.factor:
        return factoring.compare(args.hermite, args.timeout, scratch)
    if args.decide:
        return deciding.compare(args.hermite, files, args.timeout, scratch)
    passed = [] if args.group else [compare(args, scratch)]
    for group in args.group:
        print(f"\n## {group}\n")
        passed.append(compare(arguments(GROUPS[group] + sys.argv[1:]), scratch))
    return all(passed)


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(0 if main(Path(folder)) else 1)

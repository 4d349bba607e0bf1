#!/usr/bin/env python3
"""Checks a Hermite certificate: python3 -I check.py CERTIFICATE

It prints the system and its numbers of distinct complex and real solutions, and exits with 0 only if the file
proves them. Nothing in the file is trusted, and all arithmetic is exact.
"""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations
from math import gcd, prod
from typing import Any, NamedTuple

Monomial = tuple[int, ...]
Polynomial = dict[Monomial, Fraction]  # No coefficient is zero.

#: The signs that meet a condition. A value that is not zero meets `!=`, real or not.
RELATIONS = {">": {1}, ">=": {0, 1}, "!=": {-1, 1}}
PRIME = 2**127 - 1


class System(NamedTuple):
    names: list[str]
    equations: list[Polynomial]
    conditions: list[tuple[Polynomial, str]]


class Refusal(Exception):
    pass


def require(truth: object, complaint: str) -> None:
    if not truth:
        raise Refusal(complaint)


# Reading


def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "a field is given twice")
    return dict(pairs)


def items(value: Any, what: str, length: int | None = None) -> list[Any]:
    require(type(value) is list and length in (None, len(value)), f"{what} must be a list, and of the right length")
    return list(value)


def natural(value: Any, what: str, end: int) -> int:
    require(type(value) is int and 0 <= value < end, f"{what} must be a whole number below {end}")
    return int(value)


def number(text: Any) -> Fraction:
    is_number = type(text) is str and re.fullmatch(r"-?[0-9]+(\.[0-9]+|/[1-9][0-9]*)?", text)
    require(is_number, 'a number must be a string like "-3", "1/3" or "0.25"')
    return Fraction(text)


def polynomial(terms: Any, unknowns: int) -> Polynomial:
    def term(coefficient: Any, exponents: Any) -> tuple[Monomial, Fraction]:
        monomial = tuple(natural(e, "an exponent", 1001) for e in items(exponents, "a monomial", unknowns))
        require(sum(monomial) <= 1000, "a term has a degree above 1000")
        return monomial, number(coefficient)

    return total(term(*items(pair, "a term", 2)) for pair in items(terms, "a polynomial"))


def read_system(file: dict[str, Any]) -> System:
    names = items(file["variables"], "the variables")
    pattern = r"[A-Za-z_\x80-\U0010ffff][A-Za-z0-9_'\x80-\U0010ffff]*"
    require(all(type(name) is str and re.fullmatch(pattern, name) for name in names), "a variable is no name")
    require(len(set(names)) == len(names), "a variable is listed twice")
    equations = [polynomial(f, len(names)) for f in items(file["equations"], "the equations")]
    pairs = [items(pair, "a condition", 2) for pair in items(file["conditions"], "the conditions")]
    require(all(type(relation) is str and relation in RELATIONS for _, relation in pairs), "a relation is unknown")
    return System(names, equations, [(polynomial(g, len(names)), relation) for g, relation in pairs])


# Polynomials


def total(terms: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
    f: Polynomial = {}
    for m, c in terms:
        f[m] = f[m] + c if m in f else c
    return {m: c for m, c in f.items() if c}


def shift(m: Monomial, n: Monomial, sign: int = 1) -> Monomial:
    """The product of two monomials, or with the sign -1 their quotient."""
    return tuple(a + sign * n[i] for i, a in enumerate(m))


def combine(pairs: Iterable[tuple[Polynomial, Polynomial]]) -> Polynomial:
    """The sum of the products of the pairs."""
    return total((shift(m, n), a * b) for f, g in pairs for m, a in f.items() for n, b in g.items())


def divides(m: Monomial, n: Monomial) -> bool:
    return all(a <= n[i] for i, a in enumerate(m))


def lcm(m: Monomial, n: Monomial) -> Monomial:
    return tuple(map(max, m, n))


def grevlex(m: Monomial) -> tuple[int, list[int]]:
    return sum(m), [-e for e in reversed(m)]


def variables(count: int) -> list[Monomial]:
    return [tuple(int(i == j) for j in range(count)) for i in range(count)]


def spell(f: Polynomial, names: list[str]) -> str:
    text = ""
    for m in sorted(f, key=grevlex, reverse=True):
        factors = [names[i] if e == 1 else f"{names[i]}^{e}" for i, e in enumerate(m) if e]
        if abs(f[m]) != 1 or not factors:
            factors.insert(0, str(abs(f[m])))
        text += (" - " if f[m] < 0 else " + ") + "*".join(factors)
    return "-" + text[3:] if text.startswith(" -") else text[3:] or "0"


def eliminate(rows: list[list[int]], width: int, complaint: str) -> list[list[int]]:
    """Reduces modulo the prime until the first columns are the identity. Then they are independent over Q too."""
    for k in range(width):
        pivot = next((i for i in range(k, len(rows)) if rows[i][k] % PRIME), -1)
        require(pivot >= 0, complaint)
        rows[k], rows[pivot] = rows[pivot], rows[k]
        inverse = pow(rows[k][k], -1, PRIME)
        rows[k] = [a * inverse % PRIME for a in rows[k]]
        for i, row in enumerate(rows):
            if i != k and row[k]:
                rows[i] = [(a - row[k] * rows[k][j]) % PRIME for j, a in enumerate(row)]
    return rows


# The first form: Hermite's theorem
#
# Let A = Q[x]/I have finite dimension. The form (f, h) -> trace(w f h) on A has as its rank the number of distinct
# complex solutions with w != 0, and as its signature the sum of the signs of w at the distinct real ones.


class Algebra:
    """Q[x] modulo a Groebner basis for the graded reverse lexicographic order."""

    def __init__(self, basis: list[Polynomial], unknowns: int, dimension: int) -> None:
        require(all(basis), "the basis holds zero")
        self.rules = [(max(g, key=grevlex), g) for g in basis]
        self.variables, self.known = variables(unknowns), dict[Monomial, Polynomial]()
        self.confirm()
        # The monomials that no leading one divides are a basis of A. Each but 1 is a variable times another.
        self.basis: list[Monomial] = []
        layer = {(0,) * unknowns}
        while layer := {m for m in layer if not any(divides(lead, m) for lead, _ in self.rules)}:
            self.basis += sorted(layer, key=grevlex)
            require(len(self.basis) <= dimension, "the algebra is infinite, or larger than the congruences")
            layer = {shift(m, x) for m in layer for x in self.variables}
        self.traces = {b: sum(self.reduced(shift(b, c)).get(c, 0) for c in self.basis) for b in self.basis}

    def confirm(self) -> None:
        """Buchberger's criterion. It may skip a coprime pair, and one that a third element links by two pairs whose
        multiples properly divide its own: by induction on that multiple, those are in order."""
        for (m, f), (n, g) in combinations(self.rules, 2):
            top = lcm(m, n)
            is_linked = any(divides(k, top) and top not in (lcm(k, m), lcm(k, n)) for k, _ in self.rules)
            if top != shift(m, n) and not is_linked:
                s = combine([({shift(top, m, -1): 1 / f[m]}, f), ({shift(top, n, -1): -1 / g[n]}, g)])
                require(not self.remainder(s), "the basis is no Groebner basis")

    def remainder(self, f: Polynomial) -> Polynomial:
        return total((n, a * b) for m, a in f.items() for n, b in self.reduced(m).items())

    def reduced(self, m: Monomial) -> Polynomial:
        """The remainder of a monomial: it differs from it by multiples of the basis that lead with at most m."""
        if m not in self.known:
            lead, g = next(((lead, g) for lead, g in self.rules if divides(lead, m)), (None, {}))
            if lead is None:
                self.known[m] = {m: Fraction(1)}
            elif lead == m:
                self.known[m] = self.remainder({n: -c / g[m] for n, c in g.items() if n != m})
            else:
                x = next(x for x in self.variables if divides(shift(lead, x), m))
                self.known[m] = self.remainder({shift(n, x): c for n, c in self.reduced(shift(m, x, -1)).items()})
        return self.known[m]

    def hermite_matrix(self, w: Polynomial) -> list[list[int]]:
        """With the entries trace(w b c), times a positive number that makes them whole."""
        times_w = {b: self.remainder({shift(m, b): c for m, c in w.items()}) for b in self.basis}
        traces = {b: sum(c * self.traces[m] for m, c in f.items()) for b, f in times_w.items()}
        products = {shift(b, c) for b in self.basis for c in self.basis}
        entries = {m: Fraction(sum(c * traces[b] for b, c in self.reduced(m).items())) for m in products}
        scale = 1
        for entry in entries.values():
            scale *= entry.denominator // gcd(scale, entry.denominator)
        whole = {m: int(entry * scale) for m, entry in entries.items()}
        return [[whole[shift(b, c)] for c in self.basis] for b in self.basis]


def inertia(h: list[list[int]], congruence: Any) -> tuple[int, int]:
    """The rank and the signature. By Sylvester's law, they are those of P H P^T for any invertible P."""
    rows = [[number(a) for a in items(row, "a row", len(h))] for row in items(congruence, "a congruence", len(h))]
    require(all(a.denominator == 1 for row in rows for a in row), "a congruence must have whole entries")
    p = [[int(a) for a in row] for row in rows]
    eliminate(list(p), len(h), "a congruence is not invertible modulo 2^127 - 1")
    diagonal = []  # The product is symmetric, so its lower triangle is enough.
    for i, row in enumerate(p):
        image = [sum(a * line[j] for j, a in enumerate(row) if a) for line in h]
        *others, own = (sum(a * other[j] for j, a in enumerate(image) if a) for other in p[: i + 1])
        require(not any(others), "a congruence does not make its form diagonal")
        diagonal.append((own > 0) - (own < 0))
    return sum(map(abs, diagonal)), sum(diagonal)


def quotient(system: System, proof: dict[str, Any], dimension: int) -> Algebra:
    """Confirms that the basis generates the ideal. Each g != 0 becomes u g = 1, which has one u for such a point."""
    removed = [g for g, relation in system.conditions if relation == "!="]
    unknowns, padding = len(system.names) + len(removed), (0,) * len(removed)
    equations = [{m + padding: c for m, c in f.items()} for f in system.equations]
    for k, u in enumerate(variables(len(removed))):
        equations.append({(0,) * unknowns: Fraction(-1), **{m + u: c for m, c in removed[k].items()}})
    members = list(equations)
    for step in items(proof["cofactors"], "the cofactors"):
        pairs = [items(pair, "a cofactor", 2) for pair in items(step, "a combination")]
        terms = [(members[natural(k, "a member", len(members))], polynomial(c, unknowns)) for k, c in pairs]
        members.append(combine(terms))
    basis = [polynomial(g, unknowns) for g in items(proof["basis"], "the basis")]
    require(all(g in members for g in basis), "the cofactors do not put the basis into the ideal")
    algebra = Algebra(basis, unknowns, dimension)
    require(not any(map(algebra.remainder, equations)), "an equation is not in the ideal of the basis")
    return algebra


def count_by_hermite(system: System, proof: dict[str, Any]) -> tuple[int, int]:
    forms = items(proof["forms"], "the forms")
    require(forms, "there is no form")
    algebra = quotient(system, proof, len(items(forms[0]["congruence"], "a congruence")))
    inequalities = [(g, relation) for g, relation in system.conditions if relation != "!="]
    one, padding = (0,) * len(algebra.variables), (0,) * (len(system.conditions) - len(inequalities))
    found = {}
    for form in forms:
        exponents = tuple(natural(e, "a power", 3) for e in items(form["weight"], "a weight", len(inequalities)))
        w = {one: Fraction(1)}
        for g in (g for k, (g, _) in enumerate(inequalities) for _ in range(exponents[k])):
            w = algebra.remainder(combine([(w, {m + padding: c for m, c in g.items()})]))
        found[exponents] = inertia(algebra.hermite_matrix(w), form["congruence"])
    require((0,) * len(inequalities) in found, "the form with the weight 1 is missing")
    rank, signature = found[(0,) * len(inequalities)]

    # Each signature is a linear equation in the numbers of real solutions with each pattern of signs. Those are
    # below the prime, so their residues fix them. One inequality is added at a time to the patterns that occur.
    counts: dict[tuple[int, ...], int] = {(): signature}
    for k in range(len(inequalities)):
        patterns = [(*signs, sign) for signs in counts if counts[signs] for sign in (-1, 0, 1)]
        weights = [e for e in found if not any(e[k + 1 :])]
        equations = [[*(prod(map(pow, s, e)) for s in patterns), found[e][1]] for e in weights]
        rows = eliminate(equations, len(patterns), "the forms do not determine the signs")
        counts = {signs: rows[i][-1] for i, signs in enumerate(patterns)}
    allowed = [RELATIONS[relation] for _, relation in inequalities]
    return rank, sum(n for signs, n in counts.items() if all(s in allowed[k] for k, s in enumerate(signs)))


# The second form: as many boxes as Bezout's theorem allows
#
# The solutions of n equations in n unknowns fall into irreducible components, points and others, of which there are
# at most the product of the degrees. So if that many solutions are isolated, there is no other.


class Complex(NamedTuple):
    re: Fraction
    im: Fraction = Fraction(0)

    def times(self, z: Complex) -> Complex:
        return Complex(self.re * z.re - self.im * z.im, self.re * z.im + self.im * z.re)

    def size(self) -> Fraction:
        """At least the absolute value."""
        return abs(self.re) + abs(self.im)


def dot(pairs: Iterable[tuple[Complex, Complex]], start: int = 0) -> Complex:
    terms = [Complex(Fraction(start)), *(a.times(b) for a, b in pairs)]
    return Complex(sum((z.re for z in terms), Fraction(0)), sum((z.im for z in terms), Fraction(0)))


def complex_numbers(values: Any, count: int) -> list[Complex]:
    return [Complex(*map(number, items(z, "a complex number", 2))) for z in items(values, "a vector", count)]


class Box:
    """The points x with |x_i - c_i| <= r for each i."""

    def __init__(self, centre: list[Complex], radius: Fraction) -> None:
        self.centre, self.radius, self.is_real = centre, radius, not any(c.im for c in centre)
        self.known = {(0,) * len(centre): (Complex(Fraction(1)), Fraction(1), Fraction(1))}

    def monomial(self, m: Monomial) -> tuple[Complex, Fraction, Fraction]:
        """Its values at c, at the sizes of c, and at those sizes plus r."""
        if m not in self.known:
            i = m.index(max(m))
            c, (value, near, far) = self.centre[i], self.monomial((*m[:i], m[i] - 1, *m[i + 1 :]))
            self.known[m] = value.times(c), near * c.size(), far * (c.size() + self.radius)
        return self.known[m]

    def value(self, f: Polynomial) -> Complex:
        return dot((Complex(c), self.monomial(m)[0]) for m, c in f.items())

    def spread(self, f: Polynomial) -> Fraction:
        """At least |f(x) - f(c)| in the box, as one sees by expanding each monomial around c."""
        return sum((abs(c) * (self.monomial(m)[2] - self.monomial(m)[1]) for m, c in f.items()), Fraction(0))

    def test(self, equations: list[Polynomial], jacobian: list[list[Polynomial]], y: list[list[Complex]]) -> None:
        """Krawczyk's test. If |1 - Y J(x)| <= 1/2 in the box and |Y F(c)| <= r/2, in the maximum norm, then
        x - Y F(x) contracts the box into itself, and Y is invertible. So F has exactly one zero there, a simple one.
        """
        residuals, j = [self.value(f) for f in equations], [[self.value(f) for f in row] for row in jacobian]
        spreads, indices = [sum(map(self.spread, row)) for row in jacobian], range(len(y))
        for i in indices:
            defect = sum(dot(((y[i][k], j[k][n]) for k in indices), -1 if i == n else 0).size() for n in indices)
            require(2 * (defect + sum(y[i][k].size() * spreads[k] for k in indices)) <= 1, "a box does not contract")
            step = dot((y[i][k], residuals[k]) for k in indices)
            require(self.radius > 0 and 2 * step.size() <= self.radius, "a box is not mapped into itself")

    def meets(self, g: Polynomial, relation: str, is_exact: bool) -> bool | None:
        """Whether its solution does, or None if the box cannot tell. An inequality needs a real solution."""
        value = self.value(g)
        if is_exact and not value.size():
            return 0 in RELATIONS[relation]
        if is_exact or max(abs(value.re), abs(value.im)) > self.spread(g):
            return relation == "!=" or value.re > 0
        return None

    def avoids(self, other: Box) -> bool:
        gaps = (max(abs(c.re - other.centre[i].re), abs(c.im - other.centre[i].im)) for i, c in enumerate(self.centre))
        return any(gap > self.radius + other.radius for gap in gaps)


def count_by_boxes(system: System, proof: dict[str, Any]) -> tuple[int, int]:
    """The conjugate of a solution is one. So a box with a real centre holds a real solution, and any other box
    stands for two, which are not real because it avoids its conjugate."""
    n, equations = len(system.names), system.equations
    require(n == len(equations) > 0 and all(equations), "Bezout's bound needs as many equations as unknowns")
    xs = list(enumerate(variables(n)))
    jacobian = [[{shift(m, x, -1): c * m[i] for m, c in f.items() if m[i]} for i, x in xs] for f in equations]
    boxes, complex_count, real_count = [], 0, 0
    for entry in items(proof["boxes"], "the boxes"):
        box = Box(complex_numbers(entry["centre"], n), number(entry["radius"]))
        box.test(equations, jacobian, [complex_numbers(row, n) for row in items(entry["inverse"], "an inverse", n)])
        copies = [box.centre] if box.is_real else [box.centre, [Complex(c.re, -c.im) for c in box.centre]]
        boxes += [Box(centre, box.radius) for centre in copies]
        is_exact = not any(box.value(f).size() for f in equations)
        verdicts = [(relation, box.meets(g, relation, is_exact)) for g, relation in system.conditions]
        if ("!=", False) not in verdicts:
            require(("!=", None) not in verdicts, "a box does not decide a condition")
            complex_count += len(copies)
            if box.is_real and all(verdict is not False for _, verdict in verdicts):
                require(all(verdict for _, verdict in verdicts), "a box does not decide a condition")
                real_count += 1

    # From left to right in the first coordinate, a box can meet only those that have not ended yet.
    nearby: list[Box] = []
    for box in sorted(boxes, key=lambda box: box.centre[0].re - box.radius):
        nearby = [other for other in nearby if other.centre[0].re + other.radius >= box.centre[0].re - box.radius]
        require(all(box.avoids(other) for other in nearby), "two boxes may hold the same solution")
        nearby.append(box)
    require(0 < len(boxes) == prod(max(map(sum, f)) for f in equations), "the boxes do not meet Bezout's bound")
    return complex_count, real_count


def check(file: Any) -> list[str]:
    """What the file proves, line by line."""
    require(type(file) is dict and file.get("format") == "hermite-certificate", "this is no Hermite certificate")
    require(type(file["version"]) is int and file["version"] == 1, "this checker knows only version 1 of the format")
    system, proof = read_system(file), file["proof"]
    require(type(proof) is dict and proof["form"] in ("hermite", "boxes"), "the form of the proof is unknown")
    counts = count_by_hermite(system, proof) if proof["form"] == "hermite" else count_by_boxes(system, proof)
    claims = natural(file["complex"], "a count", PRIME), natural(file["real"], "a count", PRIME)
    require(counts == claims, f"the complex and real counts are {counts}, but the file claims {claims}")
    # Escapes keep a name from passing for a sign or another name, or from moving the cursor.
    names = [name.encode("ascii", "backslashreplace").decode() for name in system.names]
    relations = [*((f, "=") for f in system.equations), *system.conditions]
    return [
        f"The system in {', '.join(names) or 'no unknowns'}",
        *(f"    {spell(f, names)} {relation} 0" for f, relation in relations),
        f"Distinct complex solutions of the = and != lines: {counts[0]}",
        f"Distinct real solutions of all lines: {counts[1]}",
        "Proved.",
    ]


def main() -> None:
    getattr(sys, "set_int_max_str_digits", int)(0)  # Newer Pythons refuse long numbers by default.
    sys.setrecursionlimit(5000)
    try:
        require(len(sys.argv) == 2, "give one file: python3 -I check.py CERTIFICATE")
        with open(sys.argv[1], "rb") as file:
            print("\n".join(check(json.loads(file.read(), object_pairs_hook=unique))))
    except KeyError as error:
        sys.exit(f"Not proved: the field {error} is missing.")
    except (RecursionError, MemoryError):
        sys.exit("Not proved: the file is too large or too deeply nested to check.")
    except (TypeError, ValueError) as error:
        sys.exit(f"Not proved: the file is malformed ({error}).")
    except (Refusal, OSError) as error:
        sys.exit(f"Not proved: {error}.")


if __name__ == "__main__":
    main()

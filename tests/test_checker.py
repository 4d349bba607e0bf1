"""The checker accepts what is true and nothing else."""

import ast
import copy
import json
import random
import subprocess
import sys
from fractions import Fraction

import pytest
from benchmark.families import katsura
from certificates import CHECKER, certify, checker, random_system
from frontend import ROOT, hermite, objects

CONICS = "x*y + y = 1, x^2 + y^2 = 1"
SIGNS = "x^3 = x, y^2 = 2 + x, x >= 0, y > 0, x + y != 1"
BOXES = "x^5 - 4x + y = 1, y^5 - 3y + x = 0, x > 0, y != 1"


def counted(cell):
    (found,) = objects("count", "-", cell=cell)
    return found.get("complex"), found.get("real")


def refusal(file):
    with pytest.raises(checker.Refusal) as caught:
        checker.check(file)
    return str(caught.value)


def run(path):
    return subprocess.run([sys.executable, "-I", "-S", CHECKER, path], capture_output=True, text=True, check=False)


def test_random_systems_are_certified():
    forms = set()
    for seed in range(120):
        cell = random_system(seed)
        file = certify(cell)
        assert checker.check(file)[-1] == "Proved." and (file["complex"], file["real"]) == counted(cell), cell
        forms.add((file["proof"]["form"], bool(file["complex"]), bool(file["conditions"])))
    assert len(forms) == 6


@pytest.mark.parametrize(
    ("name", "counts"), [("hermite", (6, 2)), ("boxes", (25, 4))], ids=lambda value: str(value).replace(" ", "")
)
def test_version_one_is_accepted(name, counts):
    done = run(ROOT / "tests" / "stored" / f"certificate-1-{name}.json")
    assert done.returncode == 0 and [int(line.split()[-1]) for line in done.stdout.splitlines()[-3:-1]] == list(counts)


def test_it_prints_what_was_proved():
    assert checker.check(certify("α^2 = 2, 3y = α, y < 0")) == [
        "The system in y, \\u03b1",
        "    \\u03b1^2 - 2 = 0",
        "    3*y - \\u03b1 = 0",
        "    -y > 0",
        "Distinct complex solutions of the = and != lines: 2",
        "Distinct real solutions of all lines: 1",
        "Proved.",
    ]


@pytest.mark.parametrize("cell", [CONICS, SIGNS, BOXES, "x = 1, x = 2"])
@pytest.mark.parametrize("count", ["complex", "real"])
def test_a_changed_count_is_rejected(cell, count):
    file = certify(cell)
    assert "the file claims" in refusal(file | {count: file[count] + 2})


def test_a_dropped_or_doubled_box_is_rejected():
    file = certify(katsura(5))
    boxes = file["proof"]["boxes"]
    first, second, *_ = (k for k, box in enumerate(boxes) if all(im == "0" for _, im in box["centre"]))

    def having(changed, lost):
        return file | {"complex": 32 - lost, "real": 16 - lost, "proof": {"form": "boxes", "boxes": changed}}

    assert checker.check(having(boxes, 0))
    assert "Bezout" in refusal(having(boxes[:first] + boxes[first + 1 :], 1))
    assert "same solution" in refusal(having([*boxes, boxes[first]], -1))
    assert "same solution" in refusal(having([boxes[first] if k == second else b for k, b in enumerate(boxes)], 0))


def test_a_real_solution_cannot_pass_for_a_pair():
    file = certify(katsura(5))
    boxes = file["proof"]["boxes"]
    first, second, *_ = (box for box in boxes if all(im == "0" for _, im in box["centre"]))
    boxes.remove(second)
    first["centre"][0][1] = f"1/{10**30}"
    assert "same solution" in refusal(file | {"real": 14})


def test_the_basis_of_another_ideal_is_rejected():
    file, larger, smaller = (certify(f"vars x, y\n{cell}") for cell in (CONICS, f"{CONICS}, x = 0", "x^2 = 1, y^2 = 1"))
    assert (file["complex"], larger["complex"]) == (4, 1)
    swapped = file["proof"] | {key: larger["proof"][key] for key in ("basis", "forms")}
    assert "into the ideal" in refusal(larger | {"equations": file["equations"], "proof": swapped})
    smaller["equations"] += certify("vars x, y\nx = y, x^2 = 1")["equations"][:1]
    assert "not in the ideal" in refusal(smaller)


def test_generators_that_are_no_groebner_basis_are_rejected():
    file = certify("vars x, y\nx^2 = 1, y^2 = 1, x*y = 2")
    forms = certify("x^3 = x")["proof"]["forms"]
    proof = {"form": "hermite", "basis": file["equations"], "cofactors": [], "forms": forms}
    assert "no Groebner basis" in refusal(file | {"proof": proof})


def test_a_singular_congruence_and_a_missing_form_are_rejected():
    file = certify(CONICS)
    file["proof"]["forms"][0]["congruence"][0] = ["0"] * 4
    assert "not invertible" in refusal(file | {"complex": 3, "real": 1})
    file = certify(SIGNS)
    del file["proof"]["forms"][1]
    assert "do not determine" in refusal(file)


def places(value):
    """The container and the key of each leaf."""
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield from places(item) if isinstance(item, dict | list) else [(value, key)]


def is_number(leaf):
    return isinstance(leaf, int) or leaf[-1].isdigit()


def changed(number, generator):
    if isinstance(number, int):
        return number + generator.choice([-1, 1, 2])
    x = Fraction(number)
    return str(generator.choice([-x, 0, 2 * x, x / 3, x + 1, x - 1, 1000 * x, x + Fraction(1, 10**9)]))


@pytest.mark.parametrize("cell", [CONICS, SIGNS, "x^2 = 0, y^2 = 3, y > x", BOXES])
def test_whatever_survives_a_random_change_is_true(cell):
    """The claim is not looked at, so that a wrong count cannot hide behind it."""
    original, generator, survivors = certify(cell), random.Random(cell), set()
    count = getattr(checker, f"count_by_{original['proof']['form']}")
    for _ in range(200 if cell == BOXES else 1000):
        file = copy.deepcopy(original)
        for _ in range(generator.randint(1, 2)):
            part = file[generator.choice(["equations", "conditions", "proof"])] or file["proof"]
            holder, key = generator.choice([(h, k) for h, k in places(part) if is_number(h[k])])
            holder[key] = changed(holder[key], generator)
        try:
            file["complex"], file["real"] = count(checker.read_system(file), file["proof"])
        except checker.Refusal:
            continue
        survivors.add(("\n".join(checker.check(file)[1:-3]), file["complex"], file["real"]))
    assert survivors
    for system, *counts in survivors:
        assert counted(f"vars x, y\n{system}") == tuple(counts), system


@pytest.mark.parametrize("cell", [SIGNS, BOXES])
def test_a_value_of_the_wrong_kind_gets_a_refusal(cell, tmp_path, monkeypatch, capsys):
    original, generator, path = certify(cell), random.Random(cell), tmp_path / "file.json"
    strays = [None, True, 0.5, -1, 10**30, "", "1e999999999", "1/0", "__import__('os')", "x\n", [[]], [None], {"": 0}]
    monkeypatch.setattr(sys, "argv", ["check.py", str(path)])
    for _ in range(300):
        holder = file = copy.deepcopy(original)
        while True:
            key = generator.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not (isinstance(holder[key], dict | list) and holder[key] and generator.random() < 0.8):
                break
            holder = holder[key]
        holder[key] = generator.choice(strays)
        path.write_text(json.dumps(file))
        with pytest.raises(SystemExit, match="^Not proved: "):
            checker.main()
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (b"", "malformed"),
        (b"\xff\x00\xfe", "malformed"),
        (b"[" * 100_000, "too deeply nested"),
        (b"[]", "no Hermite certificate"),
        (b'{"format": "hermite-certificate", "version": 2}', "only version 1"),
        (b'{"format": "hermite-certificate", "version": 1}', "is missing"),
        (b'{"real": 1, "real": 2}', "twice"),
    ],
    ids=range(7),
)
def test_a_malformed_file_gets_one_line(text, complaint, tmp_path):
    (tmp_path / "file").write_bytes(text)
    done = run(tmp_path / "file")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1) and complaint in done.stderr


def test_the_program_prints_it_and_it_evaluates_nothing():
    text = hermite("checker").stdout
    assert text == CHECKER.read_text()
    names = {node.id for node in ast.walk(ast.parse(text, feature_version=(3, 9))) if isinstance(node, ast.Name)}
    assert not names & {"eval", "exec", "compile", "__import__", "float", "complex"}

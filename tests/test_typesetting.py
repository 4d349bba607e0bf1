"""Every kind of formula that the kernel emits must parse in KaTeX."""

import json
import re
import subprocess

import nbformat
import pytest
from benchmark.families import katsura
from frontend import ROOT, Frontend

CELLS = [
    "x = 1",
    "x + y = 1, x + y = 2",
    "1 = 1",
    "(x - 1/3)^12",
    "(x + y + 1)^6 = x, y^2 = 1/7",
    "x^2 = 10^100/3",
    "alpha^2 = 2, β_1 = alpha, k_on = β_1, rate2 = 1, é = 1, Я = 2, a_ = 1, b_1_2 = 0",
    "hermite(x^32 - x/3 - 1, full = true)",
    katsura(7),
    f"count({{{katsura(7)}}})",
    "\n".join(f"x{i} = {i}" for i in range(40)),
    "basis({x = 1, x = 2}); groebner({vars x; 0}); mul_matrix({x = 1, x = 2}, x)",
    "f := (x + y + z)^12\nf",
    "solve({x^3 = 2e-30, y^2 = -3/4, z = 1e30 x}, complex = true); solve(x^2 + 1); solve(1 = 1)",
    "x^3 = x, x > 0; hermite({x^3 = x, 0 <= x < 1}); hermite({x^3 = x, x > 0, x < 1, x < 2, x < 3, x != 5})",
    "hermite({x^3 = x, x > 0}, x - 1); signs(x^2 + 1, x); sturm(x^3 - x, x + 2); budan_fourier(x^7 - x, -inf, inf)",
    "[1/2, -3]; [[1/2, -3]]; -7/2",
    '["$\\href{x}{y} % & # _ ^ ~ \\\\ }", "a\nb \x1b <b>"]',
    "x^2 = sqrt(2) x + 3^(2/3), 1/y = x",
    "expand(1/(x - 1/2)^2); [[1/a, sqrt(2)]]",
    "explain({(x - 1)^2 (x^2 + x/2 - sqrt(2)) = 0, x >= 0, x < 2}); explain(x^12 - 1); explain(x^13 - 1); explain(x - 1)",
    "explain({x = 1, x = 2}); explain({params a; a x^2 = y, y^2 = x + 1}); explain({x^3 = 0, y^3 = x}); explain(1 = 1)",
    "|x - 1/y| + (x - 2)^(2/3) = sqrt(1 + sqrt(y))^3, y = 2; solve({sin(2 theta1)^2 = 1/4, tan(φ) = 3}, digits = 12)",
    "s := solve({x^3 = -2, 3 sin(t) = 1}); s[1]; count(y^2 = s[1][2]^2); explain(|x| = 2); jacobian([x cos(t), |x|])",
    "x^3 - x - 1 >= 0 or (x < -sqrt(2) and x > -3); a x^2 + b x + c = 0; real_count(x > 0); [minimize(x^3)]",
    "minimize(x^4 + x^3 - 3x, digits = 20); maximize(x); real_set(x > 0 or x <= 0); params a; x^2 + y^2 <= a^3 - 2",
    "sturm(a x^3 + b x + 1); classify({params a, b; x^2 = a/b, a > 0}, samples = 9); factor((x^2 - y/3)^4 (x + 1))",
    "params a, b, c, d; x^4 + a x^3 + b x^2 + c x + d",
    "params a; (a^3 - 2) x^2 + (a^3 - 2) x = 0; params b; b^2 x^2 - x = b - 1",
]


@pytest.fixture
def kernel(tmp_path):
    """In a folder of its own, because the example for `certify` writes a file."""
    with Frontend(cwd=tmp_path) as frontend:
        yield frontend


def refused(formulas):
    done = subprocess.run(
        ["node", ROOT / "tests" / "katex.js"], input=json.dumps(formulas), capture_output=True, text=True, check=True
    )
    return json.loads(done.stdout)


def help_examples(kernel):
    names = re.findall(r"^(\w+)\(", kernel.run("help()").text, re.MULTILINE)
    assert "hermite" in names
    return [
        kernel.run(f"?{name}").text.split("Example:\n")[1] for name in names if name not in ("help", "latex", "load")
    ]


def test_the_check_can_fail():
    assert len(refused([r"\begin{array}{*{2}{r}} 1 & 2 \end{array}", r"\frac{1}{2}"])) == 1


def test_every_formula_parses(kernel):
    formulas = []
    for cell in CELLS + help_examples(kernel):
        exchange = kernel.run(cell)
        assert exchange.reply["status"] == "ok", cell
        formulas += [result["data"]["text/latex"] for result in exchange.contents("execute_result")]
        shown = (content["data"] for content in exchange.contents("display_data"))
        formulas += [data["text/latex"] for data in shown if "text/latex" in data]
    for path in (ROOT / "notebooks").glob("*.ipynb"):
        outputs = (output for cell in nbformat.read(path, 4).cells for output in cell.get("outputs", []))
        formulas += [output.data["text/latex"] for output in outputs if "text/latex" in output.get("data", {})]
    for formula in formulas:
        assert re.fullmatch(r"\$\\displaystyle (\\.|[^$\n\\])*\$", formula)
        assert r"\rule" not in formula and not formula.endswith(" $"), "pandoc reads neither"
    assert refused([formula[1:-1] for formula in formulas]) == []

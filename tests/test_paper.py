"""What is too wide or too tall for a page is cut into parts, and nothing of it is lost."""

import re

import pytest
from browsers import chromium, needs_chromium
from frontend import ROOT, objects
from wide import WIDE

#: In ems: the text of Quarto's default page, on A4 for the width and on letter paper for the height.
WIDTH, HEIGHT = 39.7, 52


def shown(kernel, cell):
    exchange = kernel.run(cell)
    assert exchange.reply["status"] == "ok", cell
    return [message["content"]["data"] for message in exchange.published if "data" in message["content"]]


def typeset_parts(outputs):
    bodies = re.findall(r"\\left\( \\begin{array}{r+}(.*?)\\end", " ".join(data["text/latex"] for data in outputs))
    return [[row.replace("&", " ").split() for row in body.split(r"\\")] for body in bodies]


def plain_parts(outputs):
    parts = re.split(r"matrix.*:", "\n".join(data["text/plain"] for data in outputs))[1:]
    return [[row.split() for row in re.findall(r"\[ (.*) \]", part)] for part in parts]


@pytest.mark.parametrize(
    ("f", "readers"),
    [
        ("x^12 - 7x^11 + 3x^2 - 5", [typeset_parts, plain_parts]),
        ("x^45 - x - 1", [typeset_parts, plain_parts]),
        ("x^116 - 2x^57 - 1", [plain_parts]),
    ],
)
def test_the_parts_of_a_matrix_make_up_the_matrix(kernel, f, readers):
    cell = f"hermite({f}, full = true)"
    outputs, matrix = shown(kernel, cell), objects("run", "-", cell=cell)[0]["matrix"]
    text = "\n".join(data["text/plain"] for data in outputs)
    corners = re.findall(r"(?:rows (\d+) to \d+, )?columns? (\d+)", text)
    assert len(corners) > 1
    for read in readers:
        found = [
            (int(top or 1) - 1 + i, int(left) - 1 + j, entry)
            for (top, left), part in zip(corners, read(outputs), strict=True)
            for i, row in enumerate(part)
            for j, entry in enumerate(row)
        ]
        assert sorted(found) == [(i, j, entry) for i, row in enumerate(matrix) for j, entry in enumerate(row)]


def test_long_numbers_keep_every_digit(kernel):
    (data,) = shown(kernel, "[[3^200, 1], [2, 7^100]]")
    digits = re.sub(r"\\backslash  \\\\ \\qquad ", "", data["text/latex"])
    assert f"m_{{1,1}} = {3**200}" in digits.replace(r"\\ \qquad ", "") and str(7**100) in digits
    (data,) = shown(kernel, "3^7000")
    assert data["text/plain"].replace("\\\n", "") == str(3**7000)


def test_each_part_of_a_table_names_its_rows(kernel):
    text = "\n".join(data["text/plain"] for data in shown(kernel, "signs(x^3 - x, 1" + ", 1234567x^2 - 89x" * 7 + ")"))
    parts = re.findall(r"no\..*\n.*\n((?: +\d.*\n)+)", text)
    rows = [[line.split() for line in part.splitlines()] for part in parts]
    assert len(rows) > 1 and all([row[0] for row in part] == ["1", "2"] for part in rows)
    assert ["".join("".join(part[k][1:]) for part in rows) for k in (0, 1)] == ["++++++++2", "+00000001"]


@needs_chromium
def test_every_output_fits_on_a_page(kernel, tmp_path):
    outputs = [data for cell in WIDE for data in shown(kernel, cell)]
    plain = [data["text/plain"] for data in outputs if "text/latex" not in data]
    assert max(len(line) for text in plain if not text.startswith("Note:") for line in text.splitlines()) <= 76

    formulas = [data["text/latex"][1:-1] for data in outputs if "text/latex" in data]
    katex = (ROOT / "tests" / "node_modules" / "katex" / "dist").resolve().as_uri()
    (tmp_path / "page.html").write_text(
        f'<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="{katex}/katex.css"><script src="{katex}/katex.js"></script>'
        "<style>.katex { font-size: 10px } div { width: max-content }</style><body></body>"
    )
    measure = """async formulas => {
        const boxes = formulas.map(formula => {
            const box = document.body.appendChild(document.createElement("div"));
            katex.render(formula, box, { strict: "error" });
            return box;
        });
        document.body.offsetWidth;
        await document.fonts.ready;
        return boxes.map(box => [box.offsetWidth / 10, box.offsetHeight / 10]);
    }"""
    with chromium() as page:
        page.goto((tmp_path / "page.html").as_uri())
        sizes = page.evaluate(measure, formulas)
    assert max(width for width, _ in sizes) > WIDTH * 0.9
    too_large = [
        (size, f[:200]) for size, f in zip(sizes, formulas, strict=True) if size[0] > WIDTH or size[1] > HEIGHT
    ]
    assert too_large == []

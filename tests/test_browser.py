"""The kernel in headless Chromium: behind a real JupyterLab, and as WebAssembly on a site."""

import re
import shutil

import pytest
from browsers import (
    chromium,
    command,
    drag,
    hosting,
    lab,
    needs_chromium,
    open_notebook,
    run,
    saved,
    type_cell,
    wait_until_idle,
)
from frontend import ENDLESS, ROOT
from optional import opt_in
from playwright.sync_api import expect

pytestmark = needs_chromium


@pytest.fixture(params=["lab", pytest.param("site", marks=opt_in("site"))])
def page(request, tmp_path):
    with chromium() as page:
        if request.param == "lab":
            shutil.copy(ROOT / "notebooks" / "01-tour.ipynb", tmp_path)
        with lab(tmp_path) if request.param == "lab" else hosting(request.getfixturevalue("site"), page) as address:
            open_notebook(page, address, "01-tour.ipynb")
            command(page, "application:close")
            command(page, "notebook:create-new", kernelName="hermite")
            wait_until_idle(page)
            yield page


def test_a_lecture(page):
    cell = type_cell(page, "# two conics\nx*y + y = 1\nx^2 + y^2 = 1")
    run(page)
    expect(cell.locator("mjx-container mjx-mtable").first).to_be_visible()
    expect(page.locator("mjx-merror")).to_have_count(0)
    comment = cell.locator(".cm-line span", has_text="# two conics")
    colour = "element => getComputedStyle(element).color"
    assert comment.evaluate(colour) != cell.locator(".cm-content").evaluate(colour)

    cell = type_cell(page, "real_cou")
    page.keyboard.press("Tab")
    expect(page.locator(".jp-Completer-item:visible")).to_contain_text("real_count")
    page.keyboard.press("Enter")
    expect(cell.locator(".cm-content")).to_have_text("real_count")
    page.keyboard.insert_text("(_)")
    run(page)
    expect(cell.locator("mjx-container")).to_have_count(1)

    cell = type_cell(page, "plot(_)")
    run(page)
    expect(cell.locator(".jp-OutputArea img")).to_have_js_property("naturalWidth", 546)

    cell = type_cell(page, ENDLESS)
    run(page)
    expect(cell.locator(".jp-OutputArea")).to_contain_text("Gröbner basis")
    page.get_by_role("button", name="Interrupt the kernel").click()
    expect(cell.locator(".jp-OutputArea")).to_contain_text("interrupted")
    expect(cell.locator(".jp-OutputArea")).not_to_contain_text("Gröbner basis")

    cell = type_cell(page, "explain(_)")
    run(page)
    expect(cell.locator("mjx-container")).to_have_count(8)
    expect(page.locator("mjx-merror")).to_have_count(0)


def shows(page, *parts):
    """Waits until the notebook, as it would be saved, has an output with all of these."""
    page.wait_for_function(
        """parts => window.jupyterapp.shell.currentWidget.model.toJSON().cells.flatMap(cell => cell.outputs)
            .some(output => parts.every(part => String(output.data?.['text/plain']).includes(part)))""",
        arg=parts,
    )


@opt_in("sliders")
def test_dragging_a_slider_changes_the_count(page):
    cell = type_cell(page, "explore({params a; x^3 - 3x = a}, a = [-4, 4])")
    run(page)
    slider, answer = cell.locator(".widget-slider"), cell.locator(".jp-RenderedLatex")
    shows(page, "signature 3")
    picture = cell.locator(".jp-OutputArea img").get_attribute("src")
    drag(page, slider, 1)
    shows(page, "a = 4", "signature 1")
    expect(answer).to_contain_text(re.compile(r"signature\s1"))
    expect(cell.locator(".jp-OutputArea img")).not_to_have_attribute("src", picture)
    drag(page, slider, 0.75)
    shows(page, "a = 2, a special value", "rank 2")
    expect(slider.locator(".widget-readout")).to_have_text("2")
    expect(page.locator("mjx-merror")).to_have_count(0)

    _slider, still, matrix = saved(page).cells[0].outputs
    assert {"image/svg+xml", "image/png", "application/pdf"} < set(still.data) and "text/latex" in matrix.data

    page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    wait_until_idle(page)
    command(page, "notebook:run-all-cells")
    shows(page, "a = 0", "signature 3")
    drag(page, slider, 0)
    shows(page, "a = -4", "signature 1")


@opt_in("sliders")
def test_one_slider_gets_the_special_values_that_the_other_makes(page):
    cell = type_cell(page, "explore({params a, b; x^2 = 3b - a}, a = [0, 1], b = [0, 1])")
    run(page)
    first, second = (cell.locator(".widget-slider").nth(k) for k in (0, 1))
    drag(page, first, 1)
    shows(page, "a = 1,")
    # The hundredths and one third.
    drag(page, second, 34 / 101)
    shows(page, "b = 1/3, on the boundary", "rank 1")
    expect(second.locator(".widget-readout")).to_have_text("1/3")

"""What `install/site` builds, in headless Chromium."""

import shutil
import subprocess
from urllib.parse import urljoin

import nbformat
import pytest
from benchmark.families import katsura
from browsers import (
    chromium,
    command,
    drag,
    execute,
    hosting,
    needs_chromium,
    open_notebook,
    run,
    saved,
    switch_to,
    timed,
    type_cell,
)
from frontend import ENDLESS, ROOT, hermite, overdetermined
from optional import opt_in
from playwright.sync_api import expect

pytestmark = [opt_in("site"), needs_chromium]

COURSE = sorted((ROOT / "notebooks").glob("*.ipynb"))


@pytest.fixture
def page():
    with chromium() as page:
        yield page


def outputs(notebook):
    return [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]


def test_the_course_gives_its_saved_outputs_and_asks_no_other_host(site, page):
    requests = []
    page.context.on("request", lambda request: requests.append(request.url))
    with hosting(site, page) as address:
        open_notebook(page, address, COURSE[0].name)
        for path in COURSE:
            switch_to(page, path.name)
            command(page, "notebook:clear-all-cell-outputs")
            command(page, "notebook:run-all-cells")
            assert outputs(saved(page)) == outputs(nbformat.read(path, 4)), path.name
            expect(page.locator("mjx-merror")).to_have_count(0)
            command(page, "docmanager:save")
            command(page, "application:close")
    home = address.split("lab/")[0]
    assert any(url.endswith(".wasm") for url in requests)
    # The browser itself asks the host's root for an icon, and JupyterLite keeps its service worker awake there.
    allowed = home, urljoin(home, "/favicon.ico"), urljoin(home, "/api/service-worker-heartbeat"), "blob:", "data:"
    assert [url for url in requests if not url.startswith(allowed)] == []


def test_the_vector_kernels_give_the_native_bytes(site, page, kernel):
    with hosting(site, page) as address:
        open_notebook(page, address, "01-tour.ipynb")
        for system in katsura(8), overdetermined(katsura(6)):
            cell = f"solve({{{system}}}, digits = 30)"
            assert execute(page, cell).text == kernel.run(cell).text != ""


def test_help_errors_and_comms_come_from_the_library(site, page, kernel):
    requests = [
        ("inspect_request", {"code": "solve", "cursor_pos": 3}),
        ("complete_request", {"code": "α + \\be", "cursor_pos": 7}),
        ("is_complete_request", {"code": "x^2 +"}),
        ("execute_request", {"code": "x^2 = )", "store_history": False}),
        ("execute_request", {"code": "(" * 5000 + "x", "store_history": False}),
        ("execute_request", {"code": "explore({params a; x = a})", "store_history": False}),
        ("comm_info_request", {}),
    ]
    with hosting(site, page) as address:
        open_notebook(page, address, "01-tour.ipynb")
        for kind, content in requests:
            assert timed(page, kind, **content)[0].reply == kernel.ask(kind, **content).reply
        slider = max(kernel.ask("comm_info_request").reply["comms"], key=lambda id: id.endswith(".0"))
        for data in None, 7, {"method": "update", "state": {"index": -1}}:
            assert timed(page, "comm_msg", comm_id=slider, data=data)[0].published == []
        assert execute(page, "6 * 7").text == "42"


def test_a_certificate_is_saved_among_the_files_and_replaces_no_other(site, page):
    read = "name => window.jupyterapp.serviceManager.contents.get(name, {content: true, format: 'text', type: 'file'})"
    with hosting(site, page) as address:
        open_notebook(page, address, "01-tour.ipynb")
        for system in "x^3 = 2", katsura(5):
            assert execute(page, f'certify({{{system}}}, "proof.json")').reply["status"] == "ok"
            assert page.evaluate(read, "proof.json")["content"] == hermite("certify", "-", cell=system).stdout
        assert "is not a certificate" in execute(page, 'certify({x = 1}, "conics.hermite")').reply["evalue"]
        assert execute(page, 'complex_count(load("conics.hermite"))').text == "4"


def test_running_out_of_memory_keeps_the_definitions(site, page):
    with hosting(site, page, hermiteMegabytes=30) as address:
        open_notebook(page, address, "01-tour.ipynb")
        execute(page, 'S := load("conics.hermite")\nx^3 = x')
        # The first is noticed in time. The second allocates too much at once, and ends the module.
        for cell in ENDLESS, "x = 1" + " + 1" * 3_000_000:
            assert execute(page, cell).reply["evalue"] == "this needs more than 30 MB of memory"
            assert execute(page, "[real_count(_), complex_count(S)]").text == "[3, 4]"


def test_a_cell_that_will_not_stop_is_ended_and_nothing_is_lost(site, page):
    # With blobs forbidden, no cell hears of an interrupt.
    page.add_init_script("URL.createObjectURL = () => 'blob:nothing'")
    with hosting(site, page) as address:
        open_notebook(page, address, "01-tour.ipynb")
        command(page, "application:close")
        command(page, "notebook:create-new", kernelName="hermite")
        sliders = type_cell(page, "n := 5\nexplore({params a; x^2 = a}, a = [-1, 1])")
        run(page)
        cell = type_cell(page, ENDLESS)
        run(page)
        expect(cell.locator(".jp-OutputArea")).to_contain_text("Gröbner basis")
        command(page, "notebook:interrupt-kernel")
        expect(cell.locator(".jp-OutputArea")).to_contain_text("interrupted")
        expect(cell.locator(".jp-OutputArea")).not_to_contain_text("Gröbner basis")
        assert execute(page, "n^2").text == "25"
        drag(page, sliders.locator(".widget-slider"), 0)
        expect(sliders.locator(".jp-RenderedLatex")).to_contain_text("signature 0")


def test_a_lecturer_publishes_their_own_folder(tmp_path, page):
    notes = tmp_path / "my notes"
    (notes / "week 1" / "data").mkdir(parents=True)
    shutil.copy(COURSE[0], notes / "week 1" / "sheet.ipynb")
    (notes / "week 1" / "data" / "outer.hermite").write_text('load("inner ü.hermite")')
    (notes / "week 1" / "data" / "inner ü.hermite").write_text("x² = 2", encoding="utf-16")
    (notes / ".marks").write_text("private")
    (notes / "site").mkdir()
    (notes / "site" / "index.html").write_text("mine")

    def build():
        return subprocess.run(
            [ROOT / "install" / "site", "site", "."], cwd=notes, capture_output=True, text=True, check=False
        )

    assert "would be overwritten" in build().stderr and (notes / "site" / "index.html").read_text() == "mine"
    (notes / "site" / "index.html").rename(notes / "site" / "CNAME")
    assert build().returncode == 0
    assert (notes / "site" / "CNAME").exists() and [path.name for path in (notes / "site/files").iterdir()] == [
        "week 1"
    ]
    with hosting(notes / "site", page) as address:
        open_notebook(page, address, "week 1/sheet.ipynb")
        assert execute(page, 'real_count(load("data/outer.hermite"))').text == "2"
        assert "cannot read outer.hermite" in execute(page, 'load("outer.hermite")').reply["evalue"]

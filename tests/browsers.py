"""Headless Chromium, with JupyterLab or a built site on loopback."""

import functools
import json
import os
import shutil
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import pytest
from frontend import PATIENCE, Exchange
from playwright.sync_api import Locator, Page, Route, expect, sync_playwright
from servers import free_port, serving
from tools import notebooks

CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"]

needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on PATH, and CHROMIUM does not name it")

#: Sends one message through JupyterLab's own client, and times it up to its idle.
ASK = """async ([kind, content]) => {
    const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    const header = {msg_id: crypto.randomUUID(), msg_type: kind, session: kernel.clientId, username: '', version: '5.4'};
    const message = {channel: 'shell', header, parent_header: {}, metadata: {}, content, buffers: []};
    const [published, start] = [[], performance.now()];
    // A future is not told of updates to displays.
    const hear = (_, {msg}) => {
        if (msg.channel == 'iopub' && msg.parent_header.msg_id == header.msg_id) {
            published.push({msg_type: msg.header.msg_type, content: msg.content});
        }
    };
    kernel.anyMessage.connect(hear);
    const reply = await kernel.sendShellMessage(message, kind.endsWith('_request')).done;
    kernel.anyMessage.disconnect(hear);
    return JSON.stringify([reply?.content ?? {}, published.slice(1, -1), (performance.now() - start) / 1000]);
}"""


@contextmanager
def chromium() -> Iterator[Page]:
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM, args=QUIET).new_page()
        page.set_default_timeout(PATIENCE * 1000)
        page.set_viewport_size({"width": 1200, "height": 3000})
        expect.set_options(timeout=PATIENCE * 1000)
        yield page


@contextmanager
def lab(folder: Path) -> Iterator[str]:
    """JupyterLab's address, with `{}` for the name of a notebook."""
    settings = folder / "settings" / "@jupyterlab" / "apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text(json.dumps({"fetchNews": "false"}))
    port = free_port()
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"]
    command += ["--IdentityProvider.token=test", f"--LabApp.user_settings_dir={folder / 'settings'}"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    command += ["--LabApp.extension_manager=readonly", "--LabApp.expose_app_in_browser=True"]
    with serving(command, f"http://127.0.0.1:{port}/api", folder):
        yield f"http://127.0.0.1:{port}/lab/tree/{{}}?token=test"


class Silent(SimpleHTTPRequestHandler):
    def log_message(self, *_: Any, **__: Any) -> None:
        pass


@contextmanager
def hosting(site: Path, page: Page, **settings: object) -> Iterator[str]:
    """The same for a site, under a sub-path of a host that sets no headers of its own."""

    def configure(route: Route) -> None:
        config = json.loads((site / "jupyter-lite.json").read_text())
        config["jupyter-config-data"] |= {"exposeAppInBrowser": True, **settings}
        route.fulfill(json=config)

    page.context.route(f"**/{site.name}/jupyter-lite.json", configure)
    with ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Silent, directory=site.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{site.name}/lab/index.html?path={{}}"
        finally:
            server.shutdown()


def open_notebook(page: Page, address: str, name: str) -> None:
    page.goto(address.format(name))
    opened = "[...window.jupyterapp?.shell.widgets('main') ?? []]"
    page.wait_for_function(f"name => {opened}.some(widget => widget.context?.path == name)", arg=name)
    # The layout is restored meanwhile, and may put another tab in front.
    page.evaluate("async () => { await window.jupyterapp.restored; }")
    switch_to(page, name)


def switch_to(page: Page, name: str) -> None:
    command(page, "docmanager:open", path=name)
    shown = "window.jupyterapp?.shell.currentWidget?.context"
    page.wait_for_function(f"name => {shown}?.isReady && {shown}.path == name", arg=name)
    wait_until_idle(page)


def wait_until_idle(page: Page) -> None:
    page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'")


def command(page: Page, name: str, **arguments: object) -> None:
    page.evaluate(
        "async ([name, args]) => { await window.jupyterapp.commands.execute(name, args); }", [name, arguments]
    )


def timed(page: Page, kind: str, **content: object) -> tuple[Exchange, float]:
    reply, published, seconds = json.loads(page.evaluate(ASK, [kind, content]))
    return Exchange(reply, published), seconds


def execute(page: Page, code: str) -> Exchange:
    return timed(page, "execute_request", code=code, store_history=True)[0]


def saved(page: Page) -> Any:
    """The notebook as it would be written."""
    return notebooks.reads(page.evaluate("JSON.stringify(window.jupyterapp.shell.currentWidget.model.toJSON())"), 4)


def type_cell(page: Page, text: str) -> Locator:
    cell = page.locator(".jp-CodeCell").nth(page.locator(".jp-CodeCell").count() - 1)
    cell.locator(".cm-content").click()
    page.keyboard.insert_text(text)
    return cell


def run(page: Page) -> None:
    count = page.locator(".jp-CodeCell").count()
    page.keyboard.press("Shift+Enter")
    expect(page.locator(".jp-CodeCell")).to_have_count(count + 1)


def drag(page: Page, slider: Locator, share: float) -> None:
    """With the mouse, to that share of the slider's length."""
    expect(slider.locator(".noUi-handle")).to_be_visible()
    handle, track = (slider.locator(part).bounding_box() for part in (".noUi-handle", ".noUi-base"))
    assert handle and track
    height = handle["y"] + handle["height"] / 2
    page.mouse.move(handle["x"] + handle["width"] / 2, height)
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], height, steps=25)
    page.mouse.up()

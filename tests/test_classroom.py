"""Many kernels on one machine."""

import asyncio
import json
import os
import resource
import sys
import time
import urllib.request
from pathlib import Path

import nbformat
import pytest
from frontend import PATIENCE, ROOT
from jupyter_client.manager import AsyncKernelManager
from optional import opt_in
from servers import DIRECT, free_port, serving

TOUR = [cell for cell in nbformat.read(ROOT / "notebooks" / "01-tour.ipynb", 4).cells if cell.cell_type == "code"]


async def take_the_tour(folder, everyone):
    # Socket files, because a hundred managers that pick free ports at once pick some twice.
    manager = AsyncKernelManager(kernel_name="hermite", transport="ipc", ip=str(folder / "socket"))
    await manager.start_kernel()
    client = manager.client()
    try:
        client.start_channels(hb=False, stdin=False)
        await client.wait_for_ready(5 * PATIENCE)
        await everyone.wait()
        shown = []
        for cell in TOUR:
            reply = await client.execute_interactive(
                cell.source, allow_stdin=False, timeout=5 * PATIENCE, output_hook=shown.append
            )
            assert reply["content"]["status"] == "ok"
        # A crowded machine may show progress, which is plain text with a display's name.
        displays = (
            message["content"] for message in shown if message["msg_type"] in ("display_data", "execute_result")
        )
        return [one["data"] for one in displays if not one.get("transient") or set(one["data"]) - {"text/plain"}]
    finally:
        client.stop_channels()
        await manager.shutdown_kernel()


def test_a_hundred_kernels_take_the_tour_at_once(tmp_path_factory):
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (10_000 if most < 0 else min(most, 100_000), most))

    async def lecture():
        everyone = asyncio.Barrier(100)
        return await asyncio.gather(*(take_the_tour(tmp_path_factory.mktemp("k"), everyone) for _ in range(100)))

    saved = [output.data for cell in TOUR for output in cell.outputs]
    assert [shown == saved for shown in asyncio.run(lecture())] == [True] * 100


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_an_idle_kernel_is_small_and_asleep(kernel):
    process = Path("/proc") / str(kernel.manager.provisioner.process.pid)

    def ticks():
        return sum(map(int, (process / "stat").read_text().split()[13:15]))

    kernel.run(TOUR[0].source)
    before = ticks()
    time.sleep(2)
    assert ticks() - before <= 1
    # The pages of the program itself are shared by all kernels, and how many are mapped depends on the cache.
    _, resident, shared, *_ = map(int, (process / "statm").read_text().split())
    assert (resident - shared) * resource.getpagesize() < 7_000_000


@opt_in("hub")
def test_jupyterhub_passes_the_settings_to_each_kernel(tmp_path):
    from websocket import create_connection

    port, token = free_port(), os.urandom(16).hex()
    (tmp_path / "jupyterhub_config.py").write_text(f"""
c.JupyterHub.bind_url = "http://127.0.0.1:{port}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{free_port()}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{free_port()}"
c.JupyterHub.authenticator_class = "null"
c.JupyterHub.spawner_class = "simple"
c.JupyterHub.services = [{{"name": "test", "api_token": "{token}"}}]
c.JupyterHub.load_roles = [{{"name": "test", "services": ["test"], "scopes": ["admin:users", "servers", "access:servers"]}}]
c.SimpleLocalProcessSpawner.home_dir_template = "{tmp_path}/{{username}}"
c.Spawner.args = ["--allow-root"]
c.Spawner.env_keep = ["PATH", "JUPYTER_PATH"]
c.Spawner.environment = {{"HERMITE_THREADS": "1", "HERMITE_MAX_MEMORY": "20"}}
""")
    headers = {"Authorization": f"token {token}"}

    def call(path, body=None):
        request = urllib.request.Request(f"http://127.0.0.1:{port}{path}", body and json.dumps(body).encode(), headers)
        return json.loads(DIRECT.open(request, timeout=PATIENCE).read() or "null")

    def execute(line, code):
        header = {"msg_id": os.urandom(8).hex(), "msg_type": "execute_request", "session": "s", "version": "5.4"}
        line.send(json.dumps({"header": header, "parent_header": {}, "metadata": {}, "content": {"code": code}}))
        while (message := json.loads(line.recv()))["msg_type"] != "execute_reply":
            pass
        return message["content"]

    with serving([sys.executable, "-m", "jupyterhub"], f"http://127.0.0.1:{port}/hub/api", tmp_path):
        for user in "first", "second":
            call(f"/hub/api/users/{user}", {"admin": False})
            call(f"/hub/api/users/{user}/server", {"profile": None})
            deadline = time.monotonic() + PATIENCE
            while not call(f"/hub/api/users/{user}")["server"] and time.monotonic() < deadline:
                time.sleep(0.5)
            kernel = call(f"/user/{user}/api/kernels", {"name": "hermite"})["id"]
            url = f"ws://127.0.0.1:{port}/user/{user}/api/kernels/{kernel}/channels"
            line = create_connection(url, PATIENCE, header=headers, http_no_proxy=["127.0.0.1"])
            assert [execute(line, cell.source)["status"] for cell in TOUR] == ["ok"] * len(TOUR)
            assert "20 MB" in execute(line, "hermite(x^1000 - 2, full = true)")["evalue"]
            line.close()

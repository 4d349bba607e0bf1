"""The kernel on a built site in Chromium, beside the native one. Both are timed through a client, up to their idle."""

import gzip
import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from browsers import chromium, hosting, open_notebook, timed
from frontend import Exchange, Message
from jupyter_client.blocking.client import BlockingKernelClient

from . import families, latency
from .tables import row

LECTURE = ["x*y + y = 1, x^2 + y^2 = 1", "x^3 - 3x + 1 = 0, x > 0", "params p, q; x^3 + p x + q", "solve(x^5 - 3x + 1)"]
PICTURE = "plot({x*y + y = 1, x^2 + y^2 = 1})"
FAMILIES = ["{params a; x^2 + y^2 = 1, y = x^2 + a}", "{params p, q; x^3 + p x + q}"]

Ask = Callable[..., tuple[Exchange, float]]


def natively(client: BlockingKernelClient, kind: str, **content: object) -> tuple[Exchange, float]:
    published: list[Message] = []
    request, start = client.session.msg(kind, content), time.perf_counter()
    client.shell_channel.send(request)
    while True:
        message = client.get_iopub_msg(timeout=600)
        if message["parent_header"].get("msg_id") == request["header"]["msg_id"]:
            if message["content"].get("execution_state") == "idle":
                return Exchange({}, published), time.perf_counter() - start
            published.append(message)


def cells(ask: Ask, codes: list[str]) -> tuple[list[str], list[float]]:
    runs = [ask("execute_request", code=code) for code in codes]
    return [exchange.text for exchange, _ in runs], [seconds for _, seconds in runs]


def dragging(ask: Ask, family: str) -> tuple[list[str], list[float]]:
    slider = ask("execute_request", code=f"explore({family})")[0].contents("comm_open")[2]["comm_id"]
    moves = [{"method": "update", "state": {"index": index}} for index in range(1, 41, 2)]
    runs = [ask("comm_msg", comm_id=slider, data=move) for move in moves]
    answers = [exchange.contents("update_display_data")[-1]["data"]["text/plain"] for exchange, _ in runs]
    return answers, [seconds for _, seconds in runs]


def compare(hermite: Path, site: Path, files: list[Path], scratch: Path) -> bool:
    lecture = [path.read_text() for path in files] or LECTURE
    tasks = {
        f"{len(lecture)} lecture cells, in a new kernel": partial(cells, codes=lecture),
        "a picture, 5 times": partial(cells, codes=[PICTURE] * 5),
        **{f"20 moves of a slider of `{family}`": partial(dragging, family=family) for family in FAMILIES},
        "Katsura-9, 5 times": partial(cells, codes=[families.katsura(9)] * 5),
    }
    ours = (path for path in (site / "extensions" / "hermite-lite").rglob("*") if path.is_file())
    print(f"Our download, with gzip: {sum(len(gzip.compress(path.read_bytes(), 6)) for path in ours) / 1e6:.2f} MB\n")
    row("Median (slowest)", "native", "browser")
    row("---", "---", "---")
    agree = True
    with (
        latency.kernel(hermite, scratch, "--threads=1") as (client, _),
        chromium() as page,
        hosting(site, page) as address,
    ):
        client.wait_for_ready(10)
        open_notebook(page, address, "01-tour.ipynb")
        # The page is still typesetting the notebook.
        time.sleep(5)
        for name, task in tasks.items():
            (expected, native), (found, browser) = task(partial(natively, client)), task(partial(timed, page))
            agree &= expected == found
            figures = (
                f"{1000 * statistics.median(times):.0f} ms ({1000 * max(times):.0f})" for times in (native, browser)
            )
            row(name + ("" if expected == found else ": the outputs differ"), *figures)
    return agree

"""How soon a kernel answers after it starts, and after an interrupt."""

import os
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.connect import write_connection_file


@contextmanager
def kernel(binary: Path, scratch: Path, *options: str) -> Iterator[tuple[BlockingKernelClient, float]]:
    """A client, and the seconds from starting the process to its kernel_info_reply."""
    path, ports = write_connection_file(
        str(scratch / "connection.json"), ip="127.0.0.1", key=os.urandom(8).hex().encode()
    )
    client = BlockingKernelClient(connection_file=path)
    client.load_connection_file()
    start = time.perf_counter()
    with subprocess.Popen([binary, *options, "kernel", path]) as process:
        try:
            # A zeromq client that connects too early waits 100 ms before it tries again.
            while process.poll() is None:
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", int(ports["hb_port"]))) == 0:
                        break
            client.kernel_info(reply=True, timeout=10)
            yield client, time.perf_counter() - start
        finally:
            process.terminate()
            client.stop_channels()


def start_up(binary: Path, scratch: Path) -> float:
    """The slowest of ten starts."""
    times = []
    for _ in range(10):
        with kernel(binary, scratch) as (_client, seconds):
            times.append(seconds)
    return max(times)


def interrupt(binary: Path, scratch: Path, cell: str, duration: float) -> float:
    """The longest wait for the reply, over interrupts spread across the `duration` of the cell."""
    waits = []
    with kernel(binary, scratch) as (client, _):
        for share in 0.02, 0.1, 0.3, 0.6, 0.9:
            client.execute(cell, stop_on_error=True)
            time.sleep(share * duration)
            start = time.perf_counter()
            client.control_channel.send(client.session.msg("interrupt_request"))
            client.get_shell_msg(timeout=10 + duration)
            waits.append(time.perf_counter() - start)
    return max(waits)

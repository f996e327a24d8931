"""What a command costs before it computes anything.

python -m benchmarks.start_up
"""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import httpx

from benchmarks.harness import print_setting
from benchmarks.studies import measure, workspace

EMPTY_FLOW = "import prefect\n@prefect.flow\ndef empty(): pass\nempty()"


@contextmanager
def standing_server():
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    address = f"http://127.0.0.1:{port}/api"
    command = [
        sys.executable,
        "-m",
        "prefect",
        "server",
        "start",
        "--host",
        "127.0.0.1",
        "--port",
        str(port),
        "--no-ui",
    ]
    server = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        while server.poll() is None:
            try:
                httpx.get(f"{address}/health").raise_for_status()
                break
            except httpx.HTTPError:
                time.sleep(0.5)
        os.environ["PREFECT_API_URL"] = address
        yield
    finally:
        os.environ.pop("PREFECT_API_URL", None)
        server.terminate()
        server.wait()


def show(title, *arguments, repeats=3):
    print(f"| {title} | {min(measure(sys.executable, *arguments)[0] for _ in range(repeats)):.2f} |", flush=True)


def main():
    print_setting("prefect")
    print("\n| Command | Seconds |\n|---|---|")
    with workspace() as folder:
        os.environ |= {"PREFECT_HOME": str(folder / "prefect"), "PREFECT_LOGGING_LEVEL": "ERROR", "DO_NOT_TRACK": "1"}
        os.environ["PREFECT_SERVER_ANALYTICS_ENABLED"] = "false"
        demo = ["-m", "tamiz", "demo", "--out", folder / "demo", "--cache", folder / "cache"]
        show("`--help`", "-m", "tamiz", "--help")
        show("Warm demo, direct", *demo, "--runner", "direct")
        with standing_server():
            show("Warm demo, standing server", *demo, "--runner", "threads")
            show("Empty flow, standing server", "-c", EMPTY_FLOW)
        show("Warm demo, temporary server", *demo, "--runner", "threads", repeats=1)


if __name__ == "__main__":
    main()

"""The process that `temporary_server.py` starts. It prints the address of its API, and ends with its parent."""

import gc
import os
import socket
import sys
import threading
import time
from typing import TextIO

from tamiz.flows.temporary_server import LOOPBACK, STOP_LIMIT_S


def serve(to_parent: TextIO) -> None:
    gc.disable()  # Collections would take a fifth of the loading.
    from prefect import settings

    if settings.PREFECT_API_URL.value():  # The user's profile names a server.
        return
    import uvicorn
    from prefect.server.api.server import create_app

    class Server(uvicorn.Server):
        async def startup(self, sockets: list[socket.socket] | None = None) -> None:
            await super().startup(sockets)
            gc.freeze()
            gc.enable()
            threading.Thread(target=self.end_with_parent, daemon=True).start()
            if self.started:
                print(f"http://{LOOPBACK}:{listener.getsockname()[1]}/api", file=to_parent, flush=True)

        def end_with_parent(self) -> None:
            sys.stdin.readline()  # A parent that was killed gives the end of the file.
            self.should_exit = True
            time.sleep(STOP_LIMIT_S)  # Prefect's services can hang when they are stopped soon after their start.
            os._exit(0)

    app = create_app(ephemeral=True, final=True)
    # Only now does it touch the database, which an early end could leave half made.
    if sys.stdin.readline():
        with socket.create_server((LOOPBACK, 0)) as listener:
            Server(uvicorn.Config(app, log_level="error", lifespan="on")).run([listener])


if __name__ == "__main__":
    os.environ["PREFECT_UI_ENABLED"] = "0"
    # Written one by one, the tasks' events queue up, and the last are lost at the end. A part batch is not.
    os.environ.setdefault("PREFECT_SERVER_SERVICES_TASK_RUN_RECORDER_BATCH_SIZE", "500")
    with os.fdopen(os.dup(sys.stdout.fileno()), "w") as pipe:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # Nothing else may write to the parent.
        serve(pipe)
    os._exit(0)  # Python would take a second to take Prefect apart.

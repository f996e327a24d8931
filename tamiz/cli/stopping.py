"""How a command ends when it is told to stop. Only a process of our own comes here, never a caller of the library."""

import os
import signal
import socket
import sys
import threading
import time

STOPS = {signal.SIGINT, signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)}
STOP_LIMIT_S = 30
INTERRUPTED = 130


def clean_up_on_a_stop() -> None:
    """A service manager's stop, or a closed terminal, cleans up as Ctrl-C does."""
    for stop in STOPS:
        if signal.getsignal(stop) == signal.SIG_DFL:
            signal.signal(stop, signal.default_int_handler)


def end_soon_after_a_stop(limit_s: float = STOP_LIMIT_S) -> None:
    """Prefect can wait long for a server that was stopped too, or for a task that outlives its flow.

    Prefect replaces the signal handlers during a flow, so this listens beside them.
    """
    reader, writer = socket.socketpair()
    writer.setblocking(False)
    signal.set_wakeup_fd(writer.detach())

    def watch() -> None:
        while STOPS.isdisjoint(reader.recv(64)):
            pass
        time.sleep(limit_s)
        try:
            if server := sys.modules.get("tamiz.flows.temporary_server"):
                server.stop()
            os.write(2, f"Still running {limit_s:g} s after the stop, so it was cut off.\n".encode())
        finally:
            os._exit(INTERRUPTED)

    threading.Thread(target=watch, daemon=True).start()

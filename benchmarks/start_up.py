"""What a command costs before it computes anything.

python -m benchmarks.start_up
"""

import os
import sys

from benchmarks.harness import print_setting
from benchmarks.studies import measure, workspace
from tests.support.processes import free_port

REPEATS = 3
EMPTY_FLOW = "import prefect\n@prefect.flow\ndef empty(): pass\nempty()"


def show(title, *arguments, python=sys.executable):
    print(f"| {title} | {min(measure(python, *arguments)[0] for _ in range(REPEATS)):.2f} |", flush=True)


def main():
    print_setting("prefect")
    print("\n| Command | Seconds |\n|---|---|")
    with workspace() as folder:
        os.environ |= {"PREFECT_HOME": str(folder / "prefect"), "PREFECT_LOGGING_LEVEL": "ERROR", "DO_NOT_TRACK": "1"}
        os.environ["PREFECT_SERVER_ANALYTICS_ENABLED"] = "false"
        demo = ["-m", "tamiz", "demo", "--out", folder / "demo", "--cache", folder / "cache"]
        show("`--help`", "-m", "tamiz", "--help")
        show("Warm demo, direct", *demo, "--runner", "direct")
        from tamiz.flows.serving import standing_server  # Prefect reads those settings when it is imported.

        with standing_server(free_port()) as address:
            os.environ["PREFECT_API_URL"] = address
            show("Warm demo, standing server", *demo, "--runner", "threads")
            show("Empty flow, standing server", "-c", EMPTY_FLOW)
        del os.environ["PREFECT_API_URL"]
        show("Warm demo, temporary server", *demo, "--runner", "threads")
        if release := os.environ.get("TAMIZ_RELEASE_PYTHON"):
            demo = ["-P", "-m", "tamiz", "demo", "--out", folder / "old-demo", "--cache", folder / "old-cache"]
            show("The release's warm demo, direct", *demo, "--runner", "direct", python=release)
            show("The release's, temporary server", *demo, "--runner", "threads", python=release)


if __name__ == "__main__":
    main()

"""What a running Java process holds."""

import os
import re
import subprocess
from pathlib import Path


def footprint(process):
    def jcmd(command):
        return subprocess.run(["jcmd", str(process.pid), command], capture_output=True, text=True).stdout

    # The histogram counts what a full collection leaves.
    heap = int(jcmd("GC.class_histogram").split()[-1])
    status = Path(f"/proc/{process.pid}/status").read_text()
    resident, threads = (int(re.search(rf"{field}:\s+(\d+)", status)[1]) for field in ("VmRSS", "Threads"))
    descriptors = len(os.listdir(f"/proc/{process.pid}/fd"))
    return f"heap {heap / 2**20:.1f} MB, resident {resident / 1024:.0f} MB, {threads} threads, {descriptors} descriptors"

"""Stands in for the DLL and COM in the Python that ``status`` probes. The variable MISHAP says what goes wrong."""

import os
import subprocess
import sys
import time
from pathlib import Path

from jrp_xl.addin import connecting
from tests.support import dispatch_server


def connect(launch):
    match os.environ.get("MISHAP"):
        case "refusal":
            raise OSError("Could not create Python process.\nAccess is denied.")
        case "traceback":
            return lambda *call: "Traceback:\nKeyError: 1\n"
        case "hang":
            time.sleep(600)
        case "straggler":
            straggler = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(600)"])
            Path(launch.dll_folders[0], "straggler").write_text(str(straggler.pid))
    return lambda *call: dispatch_server.call("jrp_xl.udfs", *call)


connecting.connect = connect

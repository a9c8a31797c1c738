"""The program under test: the native one, or `cnfls.exe` under Wine if CNFLS_WINDOWS_SERVER names it."""

import os
import signal
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

ROOT = Path(__file__).resolve().parents[2]
NATIVE = [os.environ["CNFLS_SERVER"]]
WINDOWS_SERVER = os.environ.get("CNFLS_WINDOWS_SERVER")
COMMAND = [str(ROOT / "tests/windows/wine"), WINDOWS_SERVER] if WINDOWS_SERVER else NATIVE

FOLDER_NAME = "Мои файлы 文件 #1"
GENERATE_HARD = "generate random -n 1000 -m 4500 --seed 1".split()


def path_argument(path):
    """Wine's drive Z: is the root folder."""
    return "Z:" + str(path).replace("/", "\\") if WINDOWS_SERVER else str(path)


def to_uri(path, drive="Z:"):
    return path.as_uri().replace("file://", f"file:///{drive}") if WINDOWS_SERVER else path.as_uri()


def from_uri(uri):
    prefix = "file:///z:/" if WINDOWS_SERVER else "file:///"
    assert uri.lower().startswith(prefix)
    return Path("/" + unquote(uri[len(prefix) :]))


def environment(temporary):
    """Gives a run its own temporary folder, by which its processes are also known."""
    # Wine passes WINETMP on as TMP.
    name = "WINETMP" if WINDOWS_SERVER else "TMPDIR"
    return os.environ | {name: path_argument(temporary), "CNFLS_TEST_RUN": str(temporary)}


def processes(temporary, argument):
    """The ids of that run's processes that have this argument."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            variables = (process / "environ").read_bytes().split(b"\0")
            arguments = (process / "cmdline").read_bytes().split(b"\0")
        except OSError:
            continue
        if f"CNFLS_TEST_RUN={temporary}".encode() in variables and argument.encode() in arguments:
            found.append(int(process.name))
    return found


def end_half_started_workers(temporary):
    """If a parent ends while Wine is still making its child, Wine leaves a process behind that has
    never run, and that keeps the parent's pipes open."""
    for worker in processes(temporary, "worker") if WINDOWS_SERVER else []:
        with suppress(OSError):
            if b"kernel32.dll" not in Path(f"/proc/{worker}/maps").read_bytes():
                os.kill(worker, signal.SIGKILL)

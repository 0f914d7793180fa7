"""Put the course's notebooks where a student can edit them, and open them in JupyterLab."""

import importlib.util
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from solarlab._folder import Changes, update

START = "00_start_here.ipynb"
MOST_UPLOAD = 210_000_000
DEFAULT_FOLDER = Path("solarlab-course")

_PACKAGE = Path(__file__).parent
_INSTALLED, _CHECKOUT = _PACKAGE / "notebooks", _PACKAGE.parent / "notebooks"


def source() -> Path:
    source = _INSTALLED if (_INSTALLED / START).exists() else _CHECKOUT
    if not (source / START).exists():
        raise ValueError("This copy of solarlab has no notebooks. Install it again.")
    return source


def prepare(folder: Path | None) -> tuple[Path, Changes]:
    """The folder to open, and what was done to it. With none, a checkout is opened in place."""
    shipped = source()
    if folder is None and shipped == _CHECKOUT:
        return shipped, Changes([], [], {})
    folder = (folder or DEFAULT_FOLDER).expanduser().resolve()
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, but the course needs a folder. Name another.")
    return folder, update(folder, shipped)


def lab_command(folder: Path, options: Sequence[str]) -> list[str]:
    """JupyterLab on this machine only, behind its usual token."""
    command = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder}"]
    command.append(f"--LabApp.default_url=/lab/tree/{START}")
    # Without this, an upload of over 10 MB to a widget fails silently, and breaks later ones.
    command.append(f"--ServerApp.tornado_settings={{'websocket_max_message_size': {MOST_UPLOAD}}}")
    command.append("--FileContentsManager.pre_save_hook=solarlab_saving.keep_stills")
    if not any(option.startswith(("--ip", "--ServerApp.ip")) for option in options):
        command.append("--ServerApp.ip=localhost")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in options:
        # Containers often have no other user, and Jupyter would refuse to start.
        command.append("--allow-root")
    return [*command, *options]


def app_command(options: Sequence[str]) -> list[str]:
    """The studio under Voilà, on this machine only and behind a token."""
    if not importlib.util.find_spec("voila"):
        raise ValueError("The app needs Voilà. Install it with: pip install voila")
    settings = f"--Voila.tornado_settings={{'websocket_max_message_size': {MOST_UPLOAD}}}"
    notebook = str(source() / "what_if.ipynb")
    return [
        sys.executable,
        "-m",
        "voila",
        notebook,
        "--Voila.ip=localhost",
        "--token",
        settings,
        # A closed page leaves its kernel running.
        "--MappingKernelManager.cull_idle_timeout=20",
        "--MappingKernelManager.cull_interval=10",
        *options,
    ]


def launch(command: list[str]) -> int:
    """Become JupyterLab, so that Ctrl-C and signals reach it. Windows cannot, and waits for it."""
    # Without this, a "python3" kernel registered by another installation would hide this one.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    sys.stdout.flush()
    if os.name == "posix":
        os.execv(command[0], command)
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 0

"""A class on a local JupyterHub: several students follow the link, and run a chapter at once.

    python benchmarks/hub.py [STUDENTS [NOTEBOOK]]

It needs Linux, Chromium, and jupyterhub, nbgitpuller and configurable-http-proxy on PATH. It runs
hub/jupyterhub_config.py on loopback, with stand-ins for the accounts and their passwords.
"""

import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import psutil

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests"))

import lab  # noqa: E402

PASSWORD = secrets.token_hex()
STAND_INS = """
c.JupyterHub.bind_url = "http://127.0.0.1:{ports[0]}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{ports[1]}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{ports[2]}"
c.JupyterHub.authenticator_class = "dummy"
c.DummyAuthenticator.password = {password!r}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args += {arguments!r}
"""


@contextmanager
def hub(folder):
    ports = [lab.free_port() for _ in range(3)]
    stand_ins = STAND_INS.format(
        ports=ports,
        password=PASSWORD,
        homes=str(folder / "{username}"),
        arguments=["--allow-root", *lab.OFFLINE_LAB[:2]],
    )
    config = (ROOT / "hub/jupyterhub_config.py").read_text() + stand_ins
    (folder / "jupyterhub_config.py").write_text(config)
    with (folder / "log").open("w") as log:
        process = subprocess.Popen(["jupyterhub"], cwd=folder, stdout=log, stderr=log)
    try:
        while "JupyterHub is now running" not in (said := (folder / "log").read_text()):
            assert process.poll() is None, said
            time.sleep(0.2)
        yield f"http://127.0.0.1:{ports[0]}", psutil.Process(process.pid)
    finally:
        process.terminate()
        process.wait(60)


def hand_out(folder):
    shutil.copytree(ROOT / "notebooks", folder, ignore=shutil.ignore_patterns("assignments"))
    shutil.copy(ROOT / "hub/gitattributes", folder / ".gitattributes")
    for words in ("init -b main", "add -A", "-c user.name=x -c user.email=x commit -m Course"):
        subprocess.run(["git", *words.split()], cwd=folder, check=True, capture_output=True)
    return folder


def arrive(chromium, address, course, notebook, student, password=PASSWORD):
    page = chromium.new_context(viewport={"width": 1280, "height": 900}).new_page()
    page.set_default_timeout(300_000)
    link = f"git-pull?repo=file://{course}&branch=main&urlpath=lab/tree/course/{notebook}"
    page.goto(f"{address}/hub/user-redirect/{link}")
    page.get_by_label("Username").fill(student)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()
    lab.wait_for_kernel(page, f"course/{notebook}")
    return page


def run_together(pages):
    """Seconds until the last has finished."""
    start = time.perf_counter()
    for page in pages:
        page.evaluate(
            "() => { window.ran = jupyterapp.commands.execute('notebook:run-all-cells') }"
        )
    for page in pages:
        assert page.evaluate("ran"), "a cell failed"
    return time.perf_counter() - start


def report(parent):
    rows = {}
    for process in [parent, *parent.children(recursive=True)]:
        whose = process.environ().get("JUPYTERHUB_USER", "the hub")
        memory, cpu = process.memory_full_info(), process.cpu_times()
        rows.setdefault(whose, []).append((memory.rss, memory.uss, cpu.user + cpu.system))
    for whose, parts in rows.items():
        resident, own, seconds = map(sum, zip(*parts, strict=True))
        each = " + ".join(f"{part[0] / 1e6:.0f}" for part in parts)
        print(
            f"{whose:10} {resident / 1e6:4.0f} MB resident ({each}), {own / 1e6:4.0f} MB unshared, "
            f"{seconds:3.0f} s of processor"
        )


def main(students="4", notebook="03_fixed_tilt.ipynb"):
    with tempfile.TemporaryDirectory() as name, hub(Path(name)) as (address, parent):
        course = hand_out(Path(name) / "course")
        with lab.browser() as chromium:
            names = [f"student{n}" for n in range(int(students))]
            pages = [arrive(chromium, address, course, notebook, each) for each in names]
            seconds = run_together(pages)
            print(
                f"{students} ran {notebook} at once in {seconds:.0f} s, on {os.cpu_count()} cores"
            )
            report(parent)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""JupyterHub for a class on one Linux server. docs/hub.md has the recipe."""

import sys
from pathlib import Path

c = get_config()  # noqa: F821  (JupyterHub provides it)

# This machine only. Passwords cross the network, so students must come through an HTTPS proxy.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

# Each student is an account of the machine, in this group, and works in their own home folder.
c.LocalAuthenticator.allowed_groups = {"solarlab"}
c.Authenticator.allow_existing_users = False

c.Spawner.cmd = [str(Path(sys.executable).with_name("jupyterhub-singleuser"))]
c.Spawner.args = [
    # Without this, an upload of over 10 MB to a widget fails silently, and breaks later ones.
    "--ServerApp.tornado_settings={'websocket_max_message_size': 210000000}",
    # Without this, a saved widget reopens as "model not found".
    "--FileContentsManager.pre_save_hook=solarlab_saving.keep_stills",
    # A notebook holds its memory until its kernel stops, even when its tab is closed.
    "--MappingKernelManager.cull_idle_timeout=1800",
    "--MappingKernelManager.cull_connected=True",
    "--ServerApp.shutdown_no_activity_timeout=3600",
    "--LabApp.extension_manager=readonly",
]
# Otherwise NumPy starts a thread on every core, for every student.
c.Spawner.environment = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

# A whole class logs in within a minute or two.
c.JupyterHub.concurrent_spawn_limit = 300
c.Spawner.start_timeout = c.Spawner.http_timeout = 180

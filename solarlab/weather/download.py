"""A typical year from PVGIS, the European Commission's solar service, kept on disk."""

import gzip
import os
import random
import time
from pathlib import Path
from typing import Any

from solarlab import _checks
from solarlab.geography import as_site, locate
from solarlab.site import Site
from solarlab.weather import built_in
from solarlab.weather.core import Weather, noted
from solarlab.weather.files.formats.pvgis import HILLS
from solarlab.weather.files.reading import read_file

# Named, since the address with no version may come to serve another.
_VERSION = "v5_3"
# Too many requests from one address, and an overloaded server; and the seconds to wait after each.
_BUSY, _PAUSES = (429, 529), (0.5, 1.5, 3)
_INSTEAD = "Use the estimate, which needs no network, or fetch a file on another machine."


def download_weather(
    site: Site | str | tuple[float, float], *, timeout: float = 30, url: str | None = None
) -> Weather:
    """PVGIS's typical year for a site on land. This is the one function that needs the internet.

    The year is kept in the folder `SOLARLAB_CACHE`, or else in the user's cache folder, and is
    not fetched again.

    Parameters
    ----------
    site
        A town or coordinates, as `locate` takes them, or a `Site`.
    timeout
        Seconds to wait for an answer.
    url
        Another address for PVGIS's interface, such as a mirror's.

    Returns
    -------
    Weather
        A year of hours. It raises ConnectionError if PVGIS cannot be reached.
    """
    site = _site(site)
    timeout = _checks.number("timeout", timeout)
    # To about 10 m, which is far finer than the data.
    latitude, longitude = (
        round(float(angle), 4) + 0.0 for angle in (site.latitude, site.longitude)
    )
    path = _cache() / f"pvgis_tmy_{latitude:.4f}_{longitude:.4f}.json.gz"
    source = *filter(None, [site.note]), "PVGIS © European Union.", HILLS
    if path.exists():
        try:
            return noted(read_file(path, site, {}), *source, f"It was kept in {path.parent}.")
        except ValueError:
            pass  # A damaged copy is fetched again.
    content = gzip.compress(_fetch(latitude, longitude, timeout, url))
    try:
        weather = noted(read_file(content, site, {}), *source)
    except ValueError:
        problem = f"The answer was not PVGIS's weather. Does this network want a log-in? {_INSTEAD}"
        raise ConnectionError(problem) from None
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        return noted(weather, f"It could not be kept in {path.parent}: {error.strerror}.")
    return weather


def _site(given: Site | str | tuple[float, float]) -> Site:
    """The same site that `load_weather` takes the words for."""
    if isinstance(given, tuple | list) and len(given) == 2:
        return locate(*given)
    if not isinstance(given, str):
        return as_site(given)
    place = built_in.or_site(given)
    return built_in.load(place).site if isinstance(place, str) else place


def _cache() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("SOLARLAB_CACHE") or user_cache_path("solarlab"))


def _fetch(latitude: float, longitude: float, timeout: float, url: str | None) -> bytes:
    """PVGIS's own JSON. pvlib's request is not used, since it drops the status of a refusal."""
    import requests
    from pvlib.iotools.pvgis import URL

    address = f"{(url or URL.partition('/api')[0] + f'/api/{_VERSION}').rstrip('/')}/tmy"
    asked: dict[str, Any] = {"lat": latitude, "lon": longitude, "outputformat": "json"}
    try:
        for pause in (*_PAUSES, None):
            reply = requests.get(address, params=asked, timeout=timeout)
            if reply.status_code not in _BUSY or pause is None:
                break
            # By chance, so that a class does not come back all at once.
            time.sleep(pause * random.uniform(0.5, 1))
    except requests.Timeout:
        problem = f"PVGIS did not answer in {timeout:g} seconds. Try again, with a longer timeout."
        raise ConnectionError(problem) from None
    except requests.RequestException:
        raise ConnectionError(
            f"PVGIS cannot be reached. Is this machine offline? {_INSTEAD}"
        ) from None
    if reply.ok:
        return reply.content
    if reply.status_code in _BUSY:
        raise ConnectionError(
            f"PVGIS is busy (status {reply.status_code}), which is temporary. Try again in a "
            f"minute. "
            "Everyone on one hub or network shares one limit, so a class should take turns."
        )
    if " sea" in reply.text[:500].lower():
        raise ValueError(
            f"PVGIS has no data at {latitude:g}, {longitude:g}, which it takes to be over the sea. "
            "Check the signs (south and west are negative), or move a little inland."
        )
    raise ConnectionError(f"PVGIS refused the request: {reply.status_code} {reply.text[:200]}")

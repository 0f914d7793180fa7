"""A typical year from PVGIS, the European Commission's solar service, kept on disk."""

import gzip
import json
import os
from pathlib import Path
from typing import Any

from solarlab import _checks
from solarlab.site import Site, check_site
from solarlab.weather.core import Weather, noted
from solarlab.weather.files.reading import read_file

_INSTEAD = "Use a built-in place, or fetch a file on another machine and give it to load_weather."


def download_weather(site: Site, *, timeout: float = 30, url: str | None = None) -> Weather:
    """PVGIS's typical year for a site on land. This is the one function that needs the internet.

    The year is kept in the folder `SOLARLAB_CACHE`, or else in the user's cache folder, and is
    not fetched again.

    Parameters
    ----------
    site
        The place, and its clock.
    timeout
        Seconds to wait for an answer.
    url
        Another address for PVGIS's interface, such as a mirror's.

    Returns
    -------
    Weather
        A year of hours. It raises ConnectionError if PVGIS cannot be reached.
    """
    check_site(site)
    timeout = _checks.number("timeout", timeout)
    # To about 10 m, which is far finer than the data.
    latitude, longitude = (
        round(float(angle), 4) + 0.0 for angle in (site.latitude, site.longitude)
    )
    path = _cache() / f"pvgis_tmy_{latitude:.4f}_{longitude:.4f}.json.gz"
    source = "PVGIS © European Union. The shade of the surrounding hills is already in its light."
    if path.exists():
        try:
            return noted(read_file(path, site, {}), source, f"It was kept in {path.parent}.")
        except ValueError:
            pass  # A damaged copy is fetched again.
    content = gzip.compress(json.dumps(_fetch(latitude, longitude, timeout, url)).encode())
    weather = noted(read_file(content, site, {}), source)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        return noted(weather, f"It could not be kept in {path.parent}: {error.strerror}.")
    return weather


def _cache() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("SOLARLAB_CACHE") or user_cache_path("solarlab"))


def _fetch(latitude: float, longitude: float, timeout: float, url: str | None) -> dict[str, Any]:
    """The year in the shape of PVGIS's own JSON, which `load_weather` will always read."""
    import requests
    from pvlib.iotools import get_pvgis_tmy

    where = {"url": f"{url.rstrip('/')}/"} if url else {}
    try:
        table, meta = get_pvgis_tmy(
            latitude, longitude, map_variables=False, coerce_year=None, timeout=timeout, **where
        )
        rows = table.assign(**{"time(UTC)": table.index.strftime("%Y%m%d:%H%M")}).to_dict("records")
        return {"inputs": {"location": meta["inputs"]["location"]}, "outputs": {"tmy_hourly": rows}}
    except requests.Timeout:
        problem = f"PVGIS did not answer in {timeout:g} seconds. Try again, with a longer timeout."
    except requests.ConnectionError:
        problem = f"PVGIS cannot be reached. Is this machine offline? {_INSTEAD}"
    except requests.HTTPError as error:
        if " sea" in str(error).lower():
            raise ValueError(
                f"PVGIS has no data at {latitude:g}, {longitude:g}, which it takes to be "
                "over the sea. Check the signs (south and west are negative), or move a "
                "little inland."
            ) from None
        problem = f"PVGIS refused the request: {str(error)[:200]}"
    except (requests.RequestException, KeyError, TypeError, ValueError):
        problem = f"The answer was not PVGIS's weather. Does this network want a log-in? {_INSTEAD}"
    raise ConnectionError(problem)

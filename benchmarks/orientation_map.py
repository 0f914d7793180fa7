"""The 91 × 73 Perez map of an hourly year, against pvlib broadcast over the daylight hours."""

import numpy as np
import pvlib
from timing import median_seconds

import solarlab as sl
from solarlab.weather.core import with_data

weather = sl.load_weather("Greensboro")
day = weather.sun["altitude"] > 0
data, sun = weather.data[day], weather.sun[day]
extra = pvlib.irradiance.get_extra_radiation(data.index)
columns = [90 - sun["altitude"], sun["azimuth"], data["dni"], data["ghi"], data["dhi"], extra]
columns = [column.to_numpy() for column in columns]
tilts, azimuths = np.arange(91)[:, None, None], np.arange(0, 361, 5)[:, None]


def theirs():
    light = pvlib.irradiance.get_total_irradiance(
        tilts, azimuths, *columns, albedo=0.2, model="perez"
    )
    return np.nansum(light["poa_global"], axis=-1) / 1000


def ours():
    # Both sides start from a placed sun. A new copy of the light has no sky weights cached.
    return sl.orientation_map(with_data(weather, weather.data)).to_numpy()


slow, cold = median_seconds(theirs, 3), median_seconds(ours, 15)
warm = median_seconds(lambda: sl.orientation_map(weather), 15)
print(f"pvlib                  {1000 * slow:7.1f} ms")
print(f"solarlab, first map    {1000 * cold:7.1f} ms   {slow / cold:4.0f} times faster")
print(f"solarlab, later maps   {1000 * warm:7.1f} ms   {slow / warm:4.0f} times faster")
# pvlib is given no twilight hours here, which is most of the difference.
print(f"largest difference     {100 * abs(ours() / theirs() - 1).max():7.2f} %")

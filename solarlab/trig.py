"""Trigonometry in degrees, so that the code can read like the textbook."""

import numpy as np

from solarlab._types import Degrees, Values

__all__ = ["arccosd", "arcsind", "arctan2d", "cosd", "sind", "tand"]


def sind(angle: Degrees) -> Values:
    """Sine of an angle in degrees.

    Parameters
    ----------
    angle
        Degrees.

    Returns
    -------
    float or numpy.ndarray
        A pure number.
    """
    return np.sin(np.radians(angle))


def cosd(angle: Degrees) -> Values:
    """Cosine of an angle in degrees.

    Parameters
    ----------
    angle
        Degrees.

    Returns
    -------
    float or numpy.ndarray
        A pure number.
    """
    return np.cos(np.radians(angle))


def tand(angle: Degrees) -> Values:
    """Tangent of an angle in degrees.

    Parameters
    ----------
    angle
        Degrees.

    Returns
    -------
    float or numpy.ndarray
        A pure number.
    """
    return np.tan(np.radians(angle))


def arcsind(sine: Values) -> Degrees:
    """Arcsine in degrees. Like NumPy's, it has no answer outside -1 to 1.

    Parameters
    ----------
    sine
        From -1 to 1.

    Returns
    -------
    float or numpy.ndarray
        Degrees, from -90 to 90.
    """
    return np.degrees(np.arcsin(sine))


def arccosd(cosine: Values) -> Degrees:
    """Arccosine in degrees. Like NumPy's, it has no answer outside -1 to 1.

    Parameters
    ----------
    cosine
        From -1 to 1.

    Returns
    -------
    float or numpy.ndarray
        Degrees, from 0 to 180.
    """
    return np.degrees(np.arccos(cosine))


def arctan2d(y: Values, x: Values) -> Degrees:
    """The angle from -180° to 180° whose sine goes with `y` and whose cosine goes with `x`.

    Parameters
    ----------
    y, x
        Two lengths, in any one unit.

    Returns
    -------
    float or numpy.ndarray
        Degrees.
    """
    return np.degrees(np.arctan2(y, x))

"""The things that face the sun, and the light that each receives."""

from solarlab.collectors.fixed import Fixed

__all__ = ["Fixed"]

"""The what-if behind `solarlab what-if`. Programs should use its JSON, or `compare`."""

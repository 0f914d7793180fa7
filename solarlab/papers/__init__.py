"""Each paper's own method. A misprinted formula lives only here, named as printed."""

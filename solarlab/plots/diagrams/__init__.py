"""The labelled diagrams, one module a chapter. Each function draws on an empty Figure."""

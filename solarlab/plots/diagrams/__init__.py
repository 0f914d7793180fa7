"""The labelled diagrams, one module a chapter. That chapter's widgets module exports them."""

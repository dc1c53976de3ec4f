"""Street networks: read from OpenStreetMap, kept as arrays, and routed on."""

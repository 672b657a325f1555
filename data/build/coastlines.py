"""Rebuild the coastlines of the tide map."""

import json

import numpy as np
from sources import npm_files, write_table

topology = json.loads(npm_files("world-atlas@2.0.2")["land-110m.json"])
rows = []
for line, arc in enumerate(topology["arcs"]):
    degrees = np.cumsum(arc, axis=0) * topology["transform"]["scale"] + topology["transform"]["translate"]
    rows += [(line, f"{lon:.1f}", f"{lat:.1f}") for lon, lat in degrees]
write_table("coastlines.csv", ("line", "lon_deg", "lat_deg"), rows)

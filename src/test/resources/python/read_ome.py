"""Prints what tifffile finds in an OME-TIFF: a line for each series."""

import sys
from xml.etree import ElementTree

import tifffile

with tifffile.TiffFile(sys.argv[1]) as file:
    described = ElementTree.fromstring(file.ome_metadata).findall("{*}Image/{*}Pixels")
    print("big" if file.is_bigtiff else "classic", len(file.pages), "pages")
    for series, pixels in zip(file.series, described, strict=False):
        last = series.pages[-1]
        values = tifffile.memmap(sys.argv[1], page=last.index, mode="r")
        print(
            series.axes,
            *series.shape,
            series.dtype,
            *(pixels.get(key) for key in ("PhysicalSizeX", "PhysicalSizeZ", "TimeIncrement")),
            round(float(values.reshape(-1)[-1])),
        )

"""Has tifffile write files with unusual tags or further pages into the current folder."""

import numpy as np
import tifffile

y, x = np.indices((20, 24))
PLANE = (100 + x + 2 * y).astype("uint16")
GREY = dict(photometric="minisblack")


def pages(name, *arrays, first=None, **options):
    """Only the first array has a description."""
    with tifffile.TiffWriter(name, ome=False) as file:
        for index, array in enumerate(arrays):
            file.write(
                array, **GREY, metadata=None if index else first, **({} if index else options)
            )


def ome(data):
    return (
        '<OME><Image><Pixels DimensionOrder="XYZCT" SizeX="24" SizeY="20"'
        ' SizeZ="2" SizeC="1" SizeT="1">'
        f"{data}</Pixels></Image></OME>"
    )


for name, code, per_unit in [
    ("inch", 2, 254000),
    ("cm", 3, 100000),
    ("mm", 4, 10000),
    ("um", 5, 10),
    ("600dpi", 2, 600),
    ("72dpi", 2, 72),
    ("96dpi", 2, 96),
    ("300dpi", 2, 300),
    ("72dpi_in_cm", 3, 28.346),
    ("1_per_cm", 3, 1),
]:
    for kind, options in dict(
        plain=dict(metadata=None), shaped={}, imagej=dict(imagej=True)
    ).items():
        tifffile.imwrite(
            f"{name}_{kind}.tif",
            PLANE,
            resolution=(per_unit, per_unit),
            resolutionunit=code,
            **options,
        )

STACK = np.stack([PLANE, PLANE])
OTHER = np.zeros((17, 17), "uint8")
pages("sis.tif", STACK, OTHER)
pages("titled.tif", OTHER, STACK)
pages("named_axes.tif", STACK, OTHER, first=dict(axes="ZYX"))
pages("between.tif", STACK, OTHER, STACK)
pages("counted.ome.tif", *STACK, OTHER, description=ome('<TiffData IFD="0" PlaneCount="2"/>'))
pages("uncounted.ome.tif", *STACK, OTHER, description=ome("<TiffData/>"))

tifffile.imwrite("white.tif", PLANE, photometric="miniswhite")
tifffile.imwrite("white.ome.tif", STACK, photometric="miniswhite", metadata=dict(axes="CYX"))
tifffile.imwrite("turned.tif", STACK, **GREY, extratags=[(274, "H", 1, 6, False)])
tifffile.imwrite(
    "lab.tif", np.stack([200 + x, x - 12, 10 - y], -1).astype("uint8"), photometric="cielab"
)
tifffile.imwrite("inks.tif", np.stack([PLANE] * 4, -1), photometric="separated")

# The large label lies in none of the planes that are examined when a file is opened.
labels = np.stack([x // 8 * 1000] * 5)
labels[1, 3, 3] = 2**24 + 1
for kind in "uint32", "int32", "float64":
    tifffile.imwrite(f"labels_{kind}.tif", labels.astype(kind), **GREY)
tifffile.imwrite("counts.tif", np.random.default_rng(1).poisson(2**25, x.shape).astype("uint32"))

"""Has zarr-python write one image in many codings into the current folder.

A pixel is 1000 channel + 100 slice + 10 frame + (x + 2 y) mod 7, but 7 in the first 16 rows.
"""

import numcodecs
import numpy as np
import zarr
from numcodecs import Blosc

t, c, z, y, x = np.indices((2, 2, 5, 70, 90))
VALUES = np.where(y < 16, 7, 1000 * c + 100 * z + 10 * t + (x + 2 * y) % 7)
AXES = [
    dict(name="t", type="time", unit="millisecond"),
    dict(name="c", type="channel"),
    *(dict(name=name, type="space", unit="nanometer") for name in "zyx"),
]


def image(group, dtype="<u2", chunks=(1, 1, 3, 16, 64), **options):
    level = group.create(
        "s0",
        shape=VALUES.shape,
        dtype=dtype,
        chunks=chunks,
        fill_value=7,
        write_empty_chunks=False,
        **options,
    )
    level[...] = VALUES
    group.attrs["multiscales"] = [
        dict(
            version="0.4",
            axes=AXES,
            datasets=[
                dict(
                    path="s0",
                    coordinateTransformations=[
                        dict(type="scale", scale=[250, 1, 1000, 125, 125]),
                        dict(type="translation", translation=[0, 0, 0, 500, 0]),
                    ],
                )
            ],
            coordinateTransformations=[dict(type="scale", scale=[1, 1, 2, 2, 2])],
        )
    ]
    group.attrs["omero"] = dict(
        channels=[
            dict(label=label, color=color, window=dict(min=0, max=4095, start=5, end=1500))
            for label, color in [("DAPI", "0000FF"), ("GFP", "00FF00")]
        ]
    )


def store(name, **options):
    image(zarr.open_group(name + ".zarr", "w"), **options)


for codec in ["blosclz", "lz4", "lz4hc", "snappy", "zlib", "zstd"]:
    for shuffle in range(3):
        store(f"{codec}_{shuffle}", compressor=Blosc(codec, 5, shuffle), dimension_separator="/")
store(
    "blocks", compressor=Blosc("zstd", 3, 2, blocksize=5000), chunks=(2, 2, 5, 70, 90), dtype="<f4"
)
store("far_copies", compressor=Blosc("blosclz", 9, 0), chunks=(2, 2, 5, 70, 90), dtype="<f8")
store("stored", compressor=Blosc("lz4", 0))
store("raw", compressor=None, dtype=">i2", order="F")
store("gzip", compressor=numcodecs.GZip(), dtype="<i8")
store("zstd", compressor=numcodecs.Zstd(), dtype="<f2")
store("zlib", compressor=numcodecs.Zlib(), dtype=">u4")
store("refused_bz2", compressor=numcodecs.BZ2())
store("refused_delta", filters=[numcodecs.Delta("<u2")])

"""Has tifffile write files in many dialects into the current folder.

A pixel is 10000 series + 1000 channel + 100 slice + 10 frame + (x + 2 y) mod 7.
"""

import json
import struct

import numpy as np
import tifffile

WIDTH, HEIGHT = 40, 36
WEIGHTS = dict(P=10000, C=1000, Z=100, T=10)


def image(axes, *lengths, dtype="uint16"):
    sizes = iter(lengths)
    shape = [dict(X=WIDTH, Y=HEIGHT).get(axis) or next(sizes) for axis in axes]
    index = dict(zip(axes, np.indices(shape), strict=False))
    planes = sum(weight * index.get(axis, 0) for axis, weight in WEIGHTS.items())
    return (planes + (index["X"] + 2 * index["Y"]) % 7).astype(dtype)


def plain(name, data, **options):
    tifffile.imwrite(name, data, **{"photometric": "minisblack", "metadata": None, **options})


def shaped(name, axes, *lengths, named=True, more=None, **options):
    if more is None:
        more = {}
    plain(name, image(axes, *lengths), metadata={"axes": axes, **more} if named else {}, **options)


def pages(name, planes, tags):
    with tifffile.TiffWriter(name) as file:
        for plane, extra in zip(planes, tags, strict=False):
            file.write(plane, photometric="minisblack", metadata=None, **extra)


for kind in [
    "uint16",
    "int16",
    "uint32",
    "int32",
    "uint64",
    "int64",
    "float16",
    "float32",
    "float64",
]:
    plain(f"{kind}.tif", image("ZYX", 3, dtype=kind), byteorder=">")
for kind in ["uint16", "int32"]:
    plain(
        f"predictor_{kind}.tif",
        image("ZYX", 3, dtype=kind),
        compression="zlib",
        predictor=True,
        rowsperstrip=5,
        byteorder=">",
    )
plain("lzma_tiles.tif", image("ZYX", 3), compression="lzma", tile=(16, 16), bigtiff=True)
plain("volume.tif", image("ZYX", 20), volumetric=True, tile=(16, 16, 16), compression="zlib")
plain("volume_strips.tif", image("ZYX", 3), volumetric=True, rowsperstrip=7)
plain("samples.tif", image("ZYXC", 3, 2), planarconfig="contig", tile=(16, 32))
plain("separate.tif", image("ZCYX", 3, 2), planarconfig="separate", rowsperstrip=8)

shaped("CTZYX.tif", "CTZYX", 2, 4, 3, resolution=(4, 4), more=dict(unit="um", spacing=2))
shaped("TYX.tif", "TYX", 5, more=dict(TimeIncrement=250, TimeIncrementUnit="ms"))
shaped("ZYXC.tif", "ZYXC", 3, 2, planarconfig="contig")
shaped("slices_as_colours.tif", "ZYX", 3, photometric="rgb", planarconfig="separate")
shaped("truncated.tif", "TCYX", 4, 2, truncate=True)
shaped("unnamed.tif", "TZCYX", 6, 5, 2, named=False)
shaped("positions.tif", "TPYX", 3, 2)
shaped("channels_last.tif", "ZYXC", 3, 2)
with tifffile.TiffWriter("appended.tif") as file:
    for plane in image("ZYX", 4):
        file.write(plane)
with tifffile.TiffWriter("two_arrays.tif") as file:
    for array in image("PTYX", 2, 5):
        file.write(array, metadata={"axes": "TYX"})
with tifffile.TiffWriter("thumbnails.tif") as file:
    file.write(np.zeros((9, 10), "uint8"), subfiletype=1, metadata=None)
    for plane in image("ZYX", 3):
        file.write(plane, metadata=None)
        file.write(plane[::4, ::4], metadata=None)
with tifffile.TiffWriter("pyramid.ome.tif") as file:
    data = image("CYX", 2)
    file.write(data, subifds=1, metadata={"axes": "CYX", "PhysicalSizeX": 0.25})
    file.write(data[:, ::2, ::2], subfiletype=1)
with tifffile.TiffWriter("positions.ome.tif") as file:
    for index, array in enumerate(image("PZCYX", 2, 3, 2)):
        file.write(
            array,
            photometric="minisblack",
            metadata={
                "axes": "ZCYX",
                "Name": f"well {index}",
                "PhysicalSizeX": 0.25,
                "PhysicalSizeZ": 1,
                "Channel": {"Name": ["DAPI", "GFP"], "EmissionWavelength": [461, 509]},
                "Plane": {"ExposureTime": [0.5] * 6},
            },
        )

# Planes that nothing describes.
plain("hidden.tif", image("YX"))
with open("hidden.tif", "ab") as file:
    file.write(image("ZYX", 3).tobytes())
plain("offset.tif", image("YX", dtype="float64") + 1e12)
plain("tiny.tif", image("YX", dtype="float64") * 1e-60)
plain("long.tif", image("YX", dtype="int64") + 2**24)
plain("unsigned_long.tif", image("YX", dtype="uint64") + np.uint64(2**63))

plain(
    "scanimage_3.tif",
    image("ZTCYX", 3, 4, 2, dtype="int16"),
    description="\r".join(
        "state.acq." + line
        for line in [
            "numberOfChannelsSave=2",
            "numberOfZSlices=3",
            "zStepSize=-2",
            "numberOfFrames=8",
            "numAvgFramesSave=2",
            "frameRate=8",
        ]
    ),
)
plain(
    "scanimage_fast.tif",
    image("TZCYX", 4, 3, 2, dtype="int16"),
    bigtiff=True,
    software="\n".join(
        "SI." + line
        for line in [
            "hChannels.channelSave = [1;3]",
            "hFastZ.enable = true",
            "hStackManager.enable = true",
            "hStackManager.actualNumSlices = 3",
            "hStackManager.actualStackZStepSize = 2",
            "hStackManager.framesPerSlice = 1",
            "hRoiManager.scanFrameRate = 12",
            "hRoiManager.imagingFovUm = [-5 -4.5;5 -4.5;5 4.5;-5 4.5]",
        ]
    ),
)

order = list(np.ndindex(4, 2, 2, 3))
recording = image("TPCZYX", 4, 2, 2, 3)
tags = [
    dict(
        extratags=[
            (
                51123,
                "s",
                0,
                json.dumps(
                    {
                        "FrameIndex": t,
                        "PositionIndex": p,
                        "ChannelIndex": c,
                        "SliceIndex": z,
                        "PixelSizeUm": 0.25,
                        "Channel": ["DAPI", "GFP"][c],
                        "XPositionUm": 50 * p,
                        "ZPositionUm": 7 + 2 * z,
                        "ElapsedTime-ms": 250 * t + z,
                    }
                ),
                False,
            )
        ]
    )
    for t, p, c, z in order
]
pages("micromanager.tif", [recording[place] for place in order], tags)
pages("micromanager_cut.tif", [recording[place] for place in order[:-1]], tags)

with open("NDTiff.index", "wb") as index:
    for part, name in enumerate(["a_NDTiffStack.tif", "a_NDTiffStack_1.tif"]):
        places = [(t, c) for t in (2 * part, 2 * part + 1) for c in (0, 1)]
        pages(
            name,
            [recording[t, 0, c, 0] for t, c in places],
            [dict(extratags=[(51123, "s", 0, '{"PixelSizeUm": 0.25}', False)])] * 4,
        )
        for (t, c), page in zip(places, tifffile.TiffFile(name).pages, strict=False):
            for text in json.dumps({"time": t, "channel": ["GFP", "DAPI"][c]}), name:
                index.write(struct.pack("<I", len(text)) + text.encode())
            index.write(struct.pack("<8I", page.dataoffsets[0], WIDTH, HEIGHT, 1, 0, 0, 0, 0))

info = bytearray(464)
struct.pack_into("<I6i", info, 0, 0x400494C, len(info), WIDTH, HEIGHT, 3, 2, 4)
struct.pack_into("<3d", info, 40, 0.25e-6, 0.25e-6, 2e-6)
struct.pack_into("<d", info, 112, 0.25)
pages(
    "zeiss.lsm",
    image("TZCYX", 4, 3, 2).reshape(12, 2, HEIGHT, WIDTH),
    [dict(planarconfig="separate", extratags=[(34412, "B", len(info), bytes(info), True)])] * 12,
)


def metamorph(name, data, distance, milliseconds):
    """One directory, whose tables point to data that follow the planes."""
    start = 8 + data.nbytes
    lines = b"".join(
        struct.pack("<6I", distance, 1, 2459000, milliseconds * i, 0, 0) for i in range(len(data))
    )
    values = struct.pack("<3I", 250, 1, 3) + b"nm\0\0"
    at = start + len(lines)
    settings = struct.pack("<8I", 3, 1, 4, at, 5, at, 6, at + 8)
    entries = [
        (256, 4, 1, WIDTH),
        (257, 4, 1, HEIGHT),
        (258, 3, 1, 16),
        (273, 4, 1, 8),
        (279, 4, 1, data[0].nbytes),
        (33628, 4, 4, at + len(values)),
        (33629, 5, len(data), start),
    ]
    body = data.tobytes() + lines + values + settings
    with open(name, "wb") as file:
        file.write(
            b"II*\0" + struct.pack("<I", 8 + len(body)) + body + struct.pack("<H", len(entries))
        )
        file.write(b"".join(struct.pack("<2H2I", *entry) for entry in entries) + bytes(4))


metamorph("depth.stk", image("ZYX", 3), 2, 100)
metamorph("time.stk", image("TYX", 4), 0, 250)

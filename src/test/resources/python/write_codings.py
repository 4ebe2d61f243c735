"""Writes codings.zip into the current folder, with a TIFF for each coding in both byte orders.

The tests use the stored archive, as this needs imagecodecs, and cjpeg of libjpeg-turbo 3.
A file is named BITS_KIND_..._ORDER.tif, where KIND is u or i for unsigned or signed, and w, c
or y for WhiteIsZero, RGB or YCbCr. Its pixels are those of image().
"""

import struct
import subprocess
import zipfile

import imagecodecs as codecs
import numpy as np

WIDTH, HEIGHT, ROWS = 19, 22, 16
PHOTOMETRIC = dict(u=1, i=1, f=1, w=0, c=2, y=6)
archive = zipfile.ZipFile("codings.zip", "w", zipfile.ZIP_DEFLATED)


def image(bits, kind):
    y, x, colour = np.indices((HEIGHT, WIDTH, 3 if kind in "cy" else 1))
    values = (5 * x + 3 * y + 30 * colour + x * y % 3 + 20) * 2**bits // 251
    return (values - (kind == "i") * 2 ** (bits - 1)).astype(
        ("i" if kind == "i" else "u") + str(1 if bits <= 8 else 2 if bits <= 16 else 4)
    )


def write(name, compression, encode, more=None, separate=False):
    """encode gives the bytes of a strip; None leaves the strip out."""
    if more is None:
        more = {}
    bits, kind = int(name.split("_")[0]), name.split("_")[1]
    data = image(bits, kind)
    for order in "<>":
        strips = [
            encode(np.ascontiguousarray(plane[y : y + ROWS]), order) or b""
            for plane in (np.split(data, 3, -1) if separate else [data])
            for y in range(0, HEIGHT, ROWS)
        ]
        counts = [len(strip) for strip in strips]
        body = b"".join(strips) + bytes(sum(counts) % 2)
        samples = data.shape[-1]
        tags = {
            256: [WIDTH],
            257: [HEIGHT],
            258: [bits] * samples,
            259: [compression],
            262: [PHOTOMETRIC[kind]],
            273: [count and 8 + sum(counts[:i]) for i, count in enumerate(counts)],
            277: [samples],
            278: [ROWS],
            279: counts,
            284: [1 + separate],
            339: [dict(i=2, f=3).get(kind, 1)] * samples,
            **more,
        }
        table = b""
        for tag, values in sorted(tags.items()):
            stored = struct.pack(f"{order}{len(values)}H", *values)
            if len(stored) > 4:
                body, stored = body + stored, struct.pack(order + "I", 8 + len(body))
            table += struct.pack(order + "2HI", tag, 3, len(values)) + stored.ljust(4, b"\0")
        head = (b"II" if order == "<" else b"MM") + struct.pack(order + "HI", 42, 8 + len(body))
        entry = zipfile.ZipInfo(f"{name}_{'le' if order == '<' else 'be'}.tif")
        archive.writestr(
            entry,
            head + body + struct.pack(order + "H", len(tags)) + table + bytes(4),
            zipfile.ZIP_DEFLATED,
        )


def packed(bits, then=bytes):
    def encode(rows, order):
        if bits == 16:
            return then(rows.astype(order + "u2").tobytes())
        stream = (rows.reshape(len(rows), -1, 1).astype("i8") >> np.arange(bits)[::-1]) & 1
        return then(np.packbits(stream.reshape(len(rows), -1).astype("u1"), axis=1).tobytes())

    return encode


def reversed_bits(data):
    return np.packbits(np.unpackbits(np.frombuffer(data, "u1")), bitorder="little").tobytes()


def cjpeg(bits, *options):
    def encode(rows, order):
        head = f"P{6 if rows.shape[-1] == 3 else 5} {WIDTH} {len(rows)} {2**bits - 1} ".encode()
        return subprocess.run(
            ["cjpeg", "-precision", str(bits), "-quality", "100", *options],
            check=True,
            input=head + rows.astype(">u2" if bits > 8 else "u1").tobytes(),
            capture_output=True,
        ).stdout

    return encode


def jpeg2000(bits):
    return lambda rows, order: codecs.jpeg2k_encode(
        rows.squeeze(), level=0, reversible=True, codecformat="j2k", bitspersample=bits
    )


def fax(compression):
    def encode(rows, order):
        whole = codecs.tiff_encode(
            rows[..., 0].astype(bool), compression=compression, rowsperstrip=ROWS
        )
        return whole[8 : struct.unpack_from("<I", whole, 4)[0]]

    return encode


def ycbcr(step, then=bytes):
    def encode(rows, order):
        rgb = np.pad(rows, ((0, 0), (0, -WIDTH % step), (0, 0)), "edge").astype(float)
        luma = rgb @ [0.299, 0.587, 0.114]
        blue, red = (rgb[..., 2] - luma) / 1.772 + 128, (rgb[..., 0] - luma) / 1.402 + 128
        cells = [
            part.reshape(len(rows) // step, step, -1, step).swapaxes(1, 2).reshape(-1, step * step)
            for part in (luma, blue, red)
        ]
        return then(
            np.rint(np.column_stack([cells[0], cells[1].mean(1), cells[2].mean(1)]))
            .astype("u1")
            .tobytes()
        )

    return encode


LOSSLESS = {
    5: codecs.lzw_encode,
    8: codecs.zlib_encode,
    32773: codecs.packbits_encode,
    34925: codecs.lzma_encode,
    50000: codecs.zstd_encode,
}
for compression, encode in LOSSLESS.items():
    for bits in 1, 8, 12, 16:
        write(f"{bits}_u_codec{compression}", compression, packed(bits, encode))
for bits in {*range(1, 32)} - {24}:
    write(f"{bits}_u_packed", 1, packed(bits))
for name in "1_w", "4_w", "4_c", "12_c":
    write(name + "_packed", 1, packed(int(name[:-2])))
write("12_c_separate", 1, packed(12), separate=True)
for bits in 1, 8, 12, 16:
    write(f"{bits}_u_reversed", 1, packed(bits, reversed_bits), {266: [2]})
    write(
        f"{bits}_u_reversed_lzw",
        5,
        packed(bits, lambda data: reversed_bits(codecs.lzw_encode(data))),
        {266: [2]},
    )
for compression in 2, 3, 4:
    write(f"1_u_fax{compression}", compression, fax(compression))
    write(f"1_w_fax{compression}", compression, fax(compression))
for step in 1, 2:
    WIDTH = 18 + step
    write(f"8_y_lossy_step{step}", 1, ycbcr(step), {530: [step, step]})
    for compression in 5, 8, 32773:
        write(
            f"8_y_lossy_step{step}_codec{compression}",
            compression,
            ycbcr(step, LOSSLESS[compression]),
            {530: [step, step]},
        )

WIDTH = 19
write("8_y_refused_cut_cells", 1, ycbcr(2), {530: [2, 2]})

for kind in "uw":
    write(f"8_{kind}_lossy_jpeg", 7, cjpeg(8))
write("8_u_lossy_progressive", 7, cjpeg(8, "-progressive"))
write("8_c_lossy_jpeg", 7, cjpeg(8, "-rgb"))
write("8_c_lossy_separate", 7, cjpeg(8), separate=True)
write("8_y_lossy_jpeg", 7, cjpeg(8), {530: [2, 2]})
for predictor in range(1, 8):
    write(f"16_u_jpeg{predictor}", 7, cjpeg(16, "-lossless", str(predictor)))
for name in "8_u", "10_u", "12_u", "14_u", "8_c", "16_c":
    write(name + "_jpeg", 7, cjpeg(int(name[:-2]), "-lossless", "4"))
write("16_c_jpeg_separate", 7, cjpeg(16, "-lossless", "1"), separate=True)
write("16_u_jpeg_restarts", 7, cjpeg(16, "-lossless", "6", "-restart", "1"))
write("16_u_lossy_dropped_bits", 7, cjpeg(16, "-lossless", "5,2"))
for name in [f"{bits}_u" for bits in range(8, 17)] + ["8_i", "16_i", "8_w", "8_c", "16_c"]:
    write(name + "_jpeg2000", 34712, jpeg2000(int(name[:-2])))
for compression in 33003, 33004, 33005:
    for name in "16_u", "8_c":
        write(f"{name}_jpeg2000_{compression}", compression, jpeg2000(int(name[:-2])))

for name, compression, encode in [
    ("16_u_sparse", 1, packed(16)),
    ("12_u_sparse", 1, packed(12)),
    ("8_u_lossy_sparse", 7, cjpeg(8)),
]:
    write(
        name,
        compression,
        lambda rows, order, encode=encode: encode(rows, order) if len(rows) < ROWS else None,
    )

write("12_u_refused_jpeg", 7, cjpeg(12))
write("8_u_refused_arithmetic", 7, cjpeg(8, "-arithmetic"))
write("8_u_refused_old_jpeg", 6, cjpeg(8))
write("8_u_refused_old_lzw", 5, lambda rows, order: bytes([0, 1, 0, 0]))
write("8_c_refused_webp", 50001, lambda rows, order: codecs.webp_encode(rows))
write("12_i_refused_packed", 1, packed(12))
write("24_u_refused_packed", 1, packed(24))
write("24_f_refused_packed", 1, packed(24))
write("12_u_refused_predictor", 8, packed(12, codecs.zlib_encode), {317: [2]})
write("24_u_refused_jpeg2000", 34712, jpeg2000(24))
archive.close()

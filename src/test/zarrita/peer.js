// Writes or reads a store of Zarr 3 with zarrita: node peer.js write|read STORE
import FileSystemStore from "@zarrita/storage/fs";
import * as zarr from "zarrita";

const [action, path] = process.argv.slice(2);
const root = zarr.root(new FileSystemStore(path));

/** A pixel is 100 slice + (x + 2 y) mod 7. */
async function write(codec, configuration) {
  const shape = [5, 70, 90];
  const axes = [..."zyx"].map((name) => ({ name, type: "space", unit: "micrometer" }));
  const datasets = [{ path: "0", coordinateTransformations: [{ type: "scale", scale: [2, 0.25, 0.25] }] }];
  const group = root.resolve(`${codec}.zarr`);
  await zarr.create(group, { attributes: { ome: { version: "0.5", multiscales: [{ axes, datasets }] } } });
  const array = await zarr.create(group.resolve("0"), {
    shape,
    chunkShape: [2, 32, 48],
    dtype: "uint16",
    fillValue: 0,
    codecs: [{ name: "bytes", configuration: { endian: "little" } }, { name: codec, configuration }],
  });
  const data = Uint16Array.from({ length: 5 * 70 * 90 }, (_, i) =>
    100 * Math.floor(i / 6300) + ((i % 90) + 2 * (Math.floor(i / 90) % 70)) % 7);
  await zarr.set(array, null, { data, shape, stride: [6300, 90, 1] });
}

/** Prints each level's shape, type, sum and last value. */
async function read() {
  const image = await zarr.open.v3(root, { kind: "group" });
  for (const dataset of image.attrs.ome.multiscales[0].datasets) {
    const array = await zarr.open.v3(root.resolve(dataset.path), { kind: "array" });
    const { data } = await zarr.get(array);
    console.log(...array.shape, array.dtype, data.reduce((a, b) => a + b, 0), data.at(-1));
  }
}

if (action === "write") {
  await write("blosc", { cname: "lz4", clevel: 5, shuffle: "shuffle", typesize: 2, blocksize: 0 });
  await write("zstd", { level: 3, checksum: false });
} else {
  await read();
}

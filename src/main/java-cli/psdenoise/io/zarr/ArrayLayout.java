package psdenoise.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.io.codec.Decimals;
import psdenoise.io.codec.Json;
import psdenoise.io.codec.SampleType;

/** What the metadata of a Zarr array say. Its axes are in Zarr's order, with the slowest first. */
final class ArrayLayout implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final String SHARDING = "sharding_indexed";
  private static final int LONGEST_SIDE = 1 << 24;
  private static final double MOST_SAMPLES = 1e15;
  private static final int MOST_CHUNKS_IN_SHARD = 1 << 22;

  final int[] shape;

  /** The shape of what one file holds: a chunk, or a shard of several. */
  int[] file;

  int[] chunk;
  SampleType type;
  double fill;
  ChunkCodecs codecs;
  boolean sharded;
  boolean indexAtStart;
  ChunkCodecs indexCodecs;

  /** The axes in the order in which a chunk stores them, from the slowest. */
  private int[] storedOrder;

  /** The same for the chunks in the index of a shard. */
  private int[] indexOrder;

  private boolean bigEndian;
  private String keyPrefix = "";
  private String separator;

  ArrayLayout(Json metadata) throws IOException {
    shape = sides(metadata.get("shape"), metadata.get("shape").items().size(), "shape");
    storedOrder = IntStream.range(0, shape.length).toArray();
    indexOrder = storedOrder.clone();
    if (metadata.get("zarr_format").number() == 3) {
      readVersion3(metadata);
    } else {
      readVersion2(metadata);
    }
    fill = fillValue(metadata.get("fill_value").text());
    requireSane();
  }

  /**
   * The metadata of a result, which is compressed with Blosc and Zstandard. Only version 3 has
   * shards.
   */
  static JsonObject describe(
      int version, List<String> axes, int[] shape, int[] shard, int[] chunk, SampleType type) {
    if (version == 2) {
      String metadata =
          """
          {zarr_format: 2, shape: %s, chunks: %s, dtype: '%s',
           compressor: {id: blosc, cname: zstd, clevel: 3, shuffle: 1, blocksize: 0},
           fill_value: 0, order: C, filters: null, dimension_separator: '/'}
          """;
      String dtype = (type.bytes() == 1 ? "|" : "<") + type.code();
      return Json.parse(metadata.formatted(Arrays.toString(shape), Arrays.toString(chunk), dtype))
          .copy();
    }
    String codecs =
        """
        [{name: bytes, configuration: {endian: little}},
         {name: blosc,
          configuration: {cname: zstd, clevel: 3, shuffle: shuffle, blocksize: 0, typesize: %s}}]
        """
            .formatted(type.bytes());
    if (!Arrays.equals(shard, chunk)) {
      codecs =
          """
          [{name: sharding_indexed, configuration: {chunk_shape: %s, codecs: %s,
            index_codecs: [{name: bytes, configuration: {endian: little}}, {name: crc32c}],
            index_location: end}}]
          """
              .formatted(Arrays.toString(chunk), codecs);
    }
    String metadata =
        """
        {zarr_format: 3, node_type: array, shape: %s, data_type: %s, fill_value: 0,
         chunk_grid: {name: regular, configuration: {chunk_shape: %s}},
         chunk_key_encoding: {name: default, configuration: {separator: '/'}},
         attributes: {}, codecs: %s, dimension_names: %s}
        """;
    String dataType = type.name().toLowerCase(Locale.ROOT);
    JsonArray names = Json.array(axes.stream().map(JsonPrimitive::new));
    return Json.parse(
            metadata.formatted(
                Arrays.toString(shape), dataType, Arrays.toString(shard), codecs, names))
        .copy();
  }

  ByteOrder order() {
    return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  int chunkBytes() {
    return (int) (product(chunk) * type.bytes());
  }

  int chunksInFile() {
    return (int) (product(file) / product(chunk));
  }

  /** The distance in a chunk between neighbours along an axis. */
  int stride(int axis) {
    int stride = 1;
    for (int rank = storedOrder.length - 1; storedOrder[rank] != axis; rank--) {
      stride *= chunk[storedOrder[rank]];
    }
    return stride;
  }

  /** The key of the file that holds the sample at a position. */
  String fileKey(int[] position) {
    return IntStream.range(0, shape.length)
        .mapToObj(axis -> Integer.toString(position[axis] / file[axis]))
        .collect(Collectors.joining(separator, keyPrefix, ""));
  }

  /** The index, within its file, of the chunk that holds a position. */
  int indexInFile(int[] position) {
    int index = 0;
    for (int axis : indexOrder) {
      index = index * (file[axis] / chunk[axis]) + position[axis] % file[axis] / chunk[axis];
    }
    return index;
  }

  private void readVersion2(Json metadata) throws IOException {
    chunk = sides(metadata.get("chunks"), shape.length, "chunks");
    file = chunk;
    String code = metadata.get("dtype").text();
    // The first letter gives the byte order. Booleans are read as bytes.
    type =
        SampleType.withCode(code.replaceFirst("^.", "").replace("b1", "u1"))
            .orElseThrow(() -> unknownType(code));
    bigEndian = code.startsWith(">");
    if (metadata.get("filters").item(0).exists()) {
      throw ChunkCodecs.unknown(metadata.get("filters").item(0).get("id").text());
    }
    Json compressor = metadata.get("compressor");
    codecs =
        new ChunkCodecs(compressor.exists() ? List.of(compressor.get("id").text()) : List.of());
    if (metadata.get("order").text().equals("F")) {
      Arrays.setAll(storedOrder, rank -> shape.length - 1 - rank);
    }
    separator = separator(metadata.get("dimension_separator"), ".");
  }

  private void readVersion3(Json metadata) throws IOException {
    Json grid = metadata.get("chunk_grid");
    Json keys = metadata.get("chunk_key_encoding");
    String keyEncoding = keys.get("name").or(keys).text();
    String transformer = metadata.get("storage_transformers").item(0).get("name").text();
    for (String part : List.of(grid.get("name").text(), keyEncoding, transformer)) {
      if (!part.matches("|regular|default|v2")) {
        throw new IOException("its chunks are arranged by '" + part + "', which is not known");
      }
    }
    boolean oldKeys = keyEncoding.equals("v2");
    separator = separator(keys.get("configuration").get("separator"), oldKeys ? "." : "/");
    keyPrefix = oldKeys ? "" : "c" + separator;
    String name = metadata.get("data_type").text();
    type =
        Stream.of(SampleType.values())
            .filter(known -> known.name().equalsIgnoreCase(name.equals("bool") ? "uint8" : name))
            .findFirst()
            .orElseThrow(() -> unknownType(name));
    file = sides(grid.get("configuration").get("chunk_shape"), shape.length, "chunks");
    chunk = file;
    List<Json> chain = metadata.get("codecs").items();
    int sharding = chain.stream().map(ArrayLayout::nameOf).toList().indexOf(SHARDING);
    sharded = sharding >= 0;
    codecs = readChain(sharded ? readShards(chain, sharding) : chain);
  }

  /** Reads the codecs up to the sharding, and returns those of the chunks within a shard. */
  private List<Json> readShards(List<Json> chain, int sharding) throws IOException {
    Json shards = chain.get(sharding).get("configuration");
    List<Json> inner = shards.get("codecs").items();
    if (!readChain(chain.subList(0, sharding)).names().isEmpty()
        || sharding < chain.size() - 1
        || inner.stream().map(ArrayLayout::nameOf).anyMatch(SHARDING::equals)) {
      throw new BadInputException(
          "its shards are coded as a whole or lie in other shards, which is not read; save it with"
              + " plain shards");
    }
    // The sharding sees the axes as a transposition before it has left them.
    indexOrder = storedOrder;
    int[] sides = sides(shards.get("chunk_shape"), shape.length, "chunks");
    chunk = new int[sides.length];
    for (int rank = 0; rank < sides.length; rank++) {
      chunk[indexOrder[rank]] = sides[rank];
    }
    indexAtStart = shards.get("index_location").text().equals("start");
    indexCodecs = readChain(shards.get("index_codecs").items());
    if (bigEndian
        || !Arrays.equals(storedOrder, indexOrder)
        || !indexCodecs.names().stream().allMatch("crc32c"::equals)) {
      throw new IOException("the index of its shards is coded in a way that is not known");
    }
    return inner;
  }

  private static String nameOf(Json codec) {
    return codec.get("name").or(codec).text().replace("numcodecs.", "");
  }

  private ChunkCodecs readChain(List<Json> chain) throws IOException {
    List<String> names = new ArrayList<>();
    for (Json codec : chain) {
      String name = nameOf(codec);
      if (name.equals("bytes")) {
        bigEndian = codec.get("configuration").get("endian").text().equals("big");
      } else if (name.equals("transpose")) {
        int[] order =
            DoubleStream.of(codec.get("configuration").get("order").numbers())
                .mapToInt(axis -> (int) axis)
                .toArray();
        if (!Arrays.equals(
            IntStream.of(order).sorted().toArray(), IntStream.range(0, shape.length).toArray())) {
          throw new IOException("its order of axes is wrong");
        }
        int[] before = storedOrder;
        storedOrder = IntStream.of(order).map(axis -> before[axis]).toArray();
      } else {
        names.add(name);
      }
    }
    return new ChunkCodecs(names);
  }

  private double fillValue(String text) throws IOException {
    if (text.matches("0x\\p{XDigit}{" + 2 * type.bytes() + "}")) {
      return type.get(ByteBuffer.wrap(HexFormat.of().parseHex(text.substring(2))), 0);
    }
    double value = text.matches("|false") ? 0 : text.equals("true") ? 1 : Decimals.parse(text);
    boolean whole = !type.name().startsWith("FLOAT");
    // A fill value outside the type's range would overrun the image's value table.
    double span = Math.pow(2, Byte.SIZE * type.bytes());
    double lowest = type.name().startsWith("U") ? 0 : -span / 2;
    if ((Double.isNaN(value) && !text.equals("NaN"))
        || (whole && !(value >= lowest && value < lowest + span))) {
      throw new IOException("its fill value '" + text + "' is no number of its type");
    }
    return value;
  }

  private void requireSane() throws IOException {
    double chunkBytes = product(chunk) * type.bytes();
    if (product(shape) > MOST_SAMPLES) {
      throw new IOException("its shape " + Arrays.toString(shape) + " is absurdly large");
    }
    if (chunkBytes > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6)) {
      throw new BadInputException(
          String.format(
              "its chunks of %s take %s each, which is too large; save it in smaller ones, or give"
                  + " Java more memory",
              Arrays.toString(chunk), Numbers.bytes((long) chunkBytes)));
    }
    if (product(file) / product(chunk) > MOST_CHUNKS_IN_SHARD
        || IntStream.range(0, shape.length).anyMatch(axis -> file[axis] % chunk[axis] != 0)) {
      throw new IOException(
          "its shards of %s do not fit its chunks of %s"
              .formatted(Arrays.toString(file), Arrays.toString(chunk)));
    }
  }

  private static IOException unknownType(String name) {
    return new IOException("its data type '" + name + "' is no real number");
  }

  private static String separator(Json given, String usual) throws IOException {
    if (!given.text().matches("[./]?")) {
      throw new IOException("its chunks have the unknown separator '" + given.text() + "'");
    }
    return given.text().isEmpty() ? usual : given.text();
  }

  private static int[] sides(Json list, int axes, String what) throws IOException {
    double[] sides = list.numbers();
    if (axes < 2
        || sides.length != axes
        || DoubleStream.of(sides)
            .anyMatch(side -> side < 1 || side > LONGEST_SIDE || side != Math.rint(side))) {
      List<String> given = list.items().stream().map(Json::text).toList();
      throw new IOException("the size of its " + what + ", " + given + ", is absurd");
    }
    return DoubleStream.of(sides).mapToInt(side -> (int) side).toArray();
  }

  private static double product(int[] sides) {
    return IntStream.of(sides).asDoubleStream().reduce(1, (a, b) -> a * b);
  }
}

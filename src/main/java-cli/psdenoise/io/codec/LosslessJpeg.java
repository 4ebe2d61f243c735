package psdenoise.io.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import psdenoise.check.BadInputException;

/**
 * Decodes lossless JPEG, which stores each sample's difference from a prediction in a Huffman code.
 * The TIFF library's decoder swaps bytes, and gets some of the predictions wrong.
 */
public final class LosslessJpeg {
  private static final int LONGEST_CODE = 16;
  private static final int FIRST_RESTART = 0xd0;
  private static final int END = 0xd9;
  private static final int FULL_RESOLUTION = 0x11;

  /** A canonical Huffman code: how many codes there are of each length, and what they stand for. */
  private static final class Table {
    final byte[] counts = new byte[LONGEST_CODE];
    final byte[] symbols;

    Table(ByteBuffer segment) {
      segment.get(counts);
      symbols = new byte[IntStream.range(0, LONGEST_CODE).map(i -> counts[i]).sum()];
      segment.get(symbols);
    }
  }

  private final ByteBuffer in;
  private final int height;
  private final int rowSamples;
  private final int components;
  private final Table[] tables;
  private final int predictor;
  private final int droppedBits;
  private final int firstPrediction;

  /** The rows after which the prediction begins anew. */
  private final int restartRows;

  private int currentByte;
  private int bitsLeft;

  private LosslessJpeg(JpegHeader header) {
    in = header.rest();
    ByteBuffer frame = header.frame();
    ByteBuffer scan = header.segments(JpegHeader.SCAN).get(0);
    height = frame.getChar(1);
    int width = frame.getChar(3);
    components = frame.get(5);
    rowSamples = width * components;
    Map<Integer, Table> defined = tablesOf(header);
    tables = new Table[components];
    for (int i = 0; i < components; i++) {
      if (scan.get(0) != components || frame.get(7 + 3 * i) != FULL_RESOLUTION) {
        throw new BadInputException(
            "its lossless JPEG has subsampled or separate colours, which are not read; save it with"
                + " another compression");
      }
      tables[i] = defined.get(scan.get(2 + 2 * i) >> 4);
    }
    predictor = scan.get(1 + 2 * components);
    droppedBits = scan.get(3 + 2 * components) & 0xf;
    firstPrediction = 1 << (header.precision() - droppedBits - 1);
    restartRows =
        header.segments(JpegHeader.RESTART_INTERVAL).stream()
            .map(interval -> interval.getChar() / width)
            .filter(rows -> rows > 0)
            .findFirst()
            .orElse(height);
  }

  /** Unpacks at least {@code rows} rows of {@code rowBytes}, as unsigned numbers of one type. */
  public static byte[] unpack(
      byte[] packed, int rows, int rowBytes, SampleType type, ByteOrder order) throws IOException {
    try {
      JpegHeader header = new JpegHeader(packed);
      LosslessJpeg jpeg = new LosslessJpeg(header);
      // A sample takes at least one bit.
      if (header.isLossless()
          && header.precision() <= Byte.SIZE * type.bytes()
          && jpeg.rowSamples * type.bytes() == rowBytes
          && jpeg.height >= rows
          && (long) jpeg.rowSamples * jpeg.height <= (long) Byte.SIZE * packed.length) {
        return jpeg.decode(type, order);
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Compression.damaged(e);
    }
    throw new IOException("its JPEG data are not of the size that its header gives");
  }

  private static Map<Integer, Table> tablesOf(JpegHeader header) {
    Map<Integer, Table> tables = new HashMap<>();
    for (ByteBuffer segment : header.segments(JpegHeader.HUFFMAN_TABLES)) {
      while (segment.hasRemaining()) {
        int number = segment.get();
        tables.put(number, new Table(segment));
      }
    }
    return tables;
  }

  private byte[] decode(SampleType type, ByteOrder order) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(height * rowSamples * type.bytes()).order(order);
    int[] row = new int[rowSamples];
    for (int y = 0; y < height; y++) {
      boolean first = y % restartRows == 0;
      if (first && y > 0) {
        requireMarker(FIRST_RESTART + (y / restartRows - 1) % 8);
      }
      int[] above = row.clone();
      for (int i = 0; i < rowSamples; i++) {
        int left = i - components;
        int predicted;
        if (left < 0) {
          predicted = first ? firstPrediction : above[i];
        } else {
          predicted = first ? row[left] : predict(row[left], above[i], above[left]);
        }
        row[i] = (predicted + difference(tables[i % components])) & 0xffff;
        type.put(out, y * rowSamples + i, (float) (row[i] << droppedBits));
      }
    }
    requireMarker(END);
    return out.array();
  }

  private int predict(int left, int above, int corner) throws IOException {
    return switch (predictor) {
      case 1 -> left;
      case 2 -> above;
      case 3 -> corner;
      case 4 -> left + above - corner;
      case 5 -> left + ((above - corner) >> 1);
      case 6 -> above + ((left - corner) >> 1);
      case 7 -> (left + above) >> 1;
      default -> throw new IOException("wrong predictor");
    };
  }

  /** A code gives the length of the difference, whose bits follow. Length 16 stands for 32768. */
  private int difference(Table table) throws IOException {
    int length = symbol(table);
    if (length == Short.SIZE) {
      return 1 << (Short.SIZE - 1);
    }
    int bits = 0;
    for (int i = 0; i < length; i++) {
      bits = 2 * bits + bit();
    }
    return 2 * bits >= 1 << length ? bits : bits - (1 << length) + 1;
  }

  private int symbol(Table table) throws IOException {
    int rank = 0;
    int shorter = 0;
    for (byte count : table.counts) {
      rank = 2 * rank + bit();
      if (rank < count) {
        return table.symbols[shorter + rank];
      }
      rank -= count;
      shorter += count;
    }
    throw new IOException("wrong code");
  }

  private int bit() throws IOException {
    if (bitsLeft == 0) {
      currentByte = in.get();
      bitsLeft = Byte.SIZE;
      // A byte of ones is followed by a zero, which tells it from a marker.
      if (currentByte == -1 && in.get() != 0) {
        throw new IOException("early marker");
      }
    }
    return (currentByte >> --bitsLeft) & 1;
  }

  private void requireMarker(int marker) throws IOException {
    bitsLeft = 0;
    int found = in.get();
    // Some encoders pad with a whole byte of ones, which has its zero.
    while (found == -1 || found == 0) {
      found = in.get();
    }
    if ((found & 0xff) != marker || in.get(in.position() - 2) != -1) {
      throw new IOException("missing marker");
    }
  }
}

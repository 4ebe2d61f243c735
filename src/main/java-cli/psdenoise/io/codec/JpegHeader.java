package psdenoise.io.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The segments of a JPEG stream up to its first scan, which say how the samples are coded. */
public final class JpegHeader {
  static final int HUFFMAN_TABLES = 0xc4;
  static final int SCAN = 0xda;
  static final int RESTART_INTERVAL = 0xdd;

  // The markers of a frame, of which each stands for a process of coding.
  private static final int BASELINE = 0xc0;
  private static final int PROGRESSIVE = 0xc2;
  private static final int LOSSLESS = 0xc3;
  private static final int LAST_PROCESS = 0xcf;
  private static final int ARITHMETIC_TABLES = 0xcc;

  private record Segment(int marker, ByteBuffer content) {}

  private final List<Segment> segments = new ArrayList<>();
  private final Segment frame;
  private final ByteBuffer rest;

  public JpegHeader(byte[] stream) throws IOException {
    try {
      rest = ByteBuffer.wrap(stream).position(Short.BYTES);
      for (int marker = 0; marker != SCAN; ) {
        do {
          marker = rest.get() & 0xff;
        } while (marker == 0xff);
        int length = rest.getChar() - Short.BYTES;
        segments.add(new Segment(marker, rest.slice(rest.position(), length)));
        rest.position(rest.position() + length);
      }
      frame = segments.stream().filter(JpegHeader::isFrame).findFirst().orElseThrow();
    } catch (RuntimeException e) {
      throw Compression.damaged(e);
    }
  }

  /** The bits of a sample. */
  public int precision() {
    return frame.content.get(0) & 0xff;
  }

  public boolean isLossless() {
    return frame.marker == LOSSLESS;
  }

  /** Whether it is the common lossy JPEG: sequential or progressive, with Huffman codes. */
  public boolean isCommon() {
    return frame.marker <= PROGRESSIVE;
  }

  ByteBuffer frame() {
    return frame.content.duplicate();
  }

  List<ByteBuffer> segments(int marker) {
    return segments.stream()
        .filter(segment -> segment.marker == marker)
        .map(segment -> segment.content.duplicate())
        .toList();
  }

  /** The coded samples, and all that follows them. */
  ByteBuffer rest() {
    return rest.slice();
  }

  private static boolean isFrame(Segment segment) {
    return segment.marker >= BASELINE
        && segment.marker <= LAST_PROCESS
        && segment.marker != HUFFMAN_TABLES
        && segment.marker != ARITHMETIC_TABLES;
  }
}

package psdenoise.io.pages;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes the differences along each row that TIFF takes before it compresses. */
final class Predictor {
  private static final int NONE = 1;
  private static final int WHOLE_NUMBERS = 2;
  private static final int FLOATING_POINT = 3;

  private Predictor() {}

  static void undo(ByteBuffer piece, int rowBytes, PixelCoding coding) throws IOException {
    if (coding.predictor() < NONE || coding.predictor() > FLOATING_POINT) {
      throw new IOException("it uses the unknown predictor " + coding.predictor());
    }
    int bytes = coding.type().bytes();
    for (int start = 0;
        coding.predictor() != NONE && start + rowBytes <= piece.capacity();
        start += rowBytes) {
      ByteBuffer row = piece.slice(start, rowBytes).order(piece.order());
      if (coding.predictor() == WHOLE_NUMBERS) {
        sumUp(row, bytes, coding.interleaved());
      } else {
        sumUp(row, 1, coding.interleaved());
        gatherBytes(row, bytes);
      }
    }
  }

  private static void sumUp(ByteBuffer row, int bytes, int samples) {
    int back = bytes * samples;
    for (int at = back; at < row.capacity(); at += bytes) {
      switch (bytes) {
        case Byte.BYTES -> row.put(at, (byte) (row.get(at) + row.get(at - back)));
        case Short.BYTES -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - back)));
        case Integer.BYTES -> row.putInt(at, row.getInt(at) + row.getInt(at - back));
        default -> row.putLong(at, row.getLong(at) + row.getLong(at - back));
      }
    }
  }

  /** Undoes the byte shuffle, which stores the highest bytes of all numbers, then the next. */
  private static void gatherBytes(ByteBuffer row, int bytes) {
    byte[] sorted = new byte[row.capacity()];
    row.get(0, sorted);
    int numbers = sorted.length / bytes;
    for (int rank = 0; rank < bytes; rank++) {
      int place = row.order() == ByteOrder.BIG_ENDIAN ? rank : bytes - 1 - rank;
      for (int i = 0; i < numbers; i++) {
        row.put(i * bytes + place, sorted[rank * numbers + i]);
      }
    }
  }
}

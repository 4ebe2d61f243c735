package psdenoise.io.codec;

import java.nio.ByteBuffer;

/** Receives the rows of a box as a file stores them. */
public interface StoredRows {
  /**
   * Takes every {@code stride}th number of a buffer, from the {@code first}. They belong at {@code
   * at} in the box.
   */
  void take(SampleType type, ByteBuffer stored, int first, int stride, int at, int count);

  /**
   * Converts the rows to an image's numbers, for a box that begins at {@code start} in the array.
   */
  static StoredRows into(float[] numbers, int start) {
    return (type, stored, first, stride, at, count) ->
        type.toFloats(stored, first, stride, numbers, start + at, count);
  }
}

package psdenoise.blocks;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;

/**
 * Reads every block once. That finds damage before the work, and tells this input from any other.
 */
record SurveyTask(Work work) implements Task<SurveyTask.Findings> {
  /** {@code surveys} are by the group of channels. */
  record Findings(Map<Integer, BlockSurvey> surveys, long checksum) implements Serializable {}

  @Override
  public Session<Findings> open(Resources resources) {
    return work.session(
        (reader, block, progress) -> {
          Summing summing = new Summing(reader, new CRC32C());
          summing.sum.update(ByteBuffer.allocate(Integer.BYTES).putInt(0, block));
          BlockSurvey survey =
              work.plan(block).survey(work.images(summing, block), work.grid().box(block));
          return new Findings(
              new HashMap<>(Map.of(work.grid().group(block), survey)), summing.sum.getValue());
        });
  }

  @Override
  public Findings merge(Findings first, Findings second) {
    second.surveys.forEach(
        (group, survey) ->
            first.surveys.computeIfAbsent(group, unused -> new BlockSurvey()).add(survey));
    return new Findings(first.surveys, first.checksum + second.checksum);
  }

  private record Summing(ImageReader reader, CRC32C sum) implements ImageReader {
    @Override
    public ImageDescription description() {
      return reader.description();
    }

    @Override
    public void read(int band, Interval box, float[] into) {
      reader.read(band, box, into);
      ByteBuffer bytes =
          ByteBuffer.allocate(Float.BYTES * (int) Intervals.numElements(box))
              .order(ByteOrder.LITTLE_ENDIAN);
      bytes.asFloatBuffer().put(into, 0, bytes.capacity() / Float.BYTES);
      sum.update(bytes);
    }
  }
}

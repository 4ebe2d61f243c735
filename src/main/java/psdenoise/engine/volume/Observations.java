package psdenoise.engine.volume;

import java.util.Arrays;
import java.util.function.Consumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Box;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Workers;

/**
 * The samples of a volume, or of a block of one, in working units. It also writes the results back
 * to the caller's images, in storage order.
 */
public final class Observations {
  /** The values, with 0 at missing samples, so that a weight of 0 really removes them. */
  public final Field values;

  /** 1 where a sample exists, else 0. */
  public final Field presence;

  /** Whether no sample is missing. */
  public final boolean complete;

  public final WorkingUnits units;
  private final PixelSource source;
  private final AxisMapping mapping;
  private final Interval volume;
  private final Workers workers;

  /**
   * The values of one chunk. The buffers are reused, as fresh memory costs more than filling it.
   */
  private float[] buffer = new float[0];

  private float[] flags = new float[0];

  /** Loads the volume into new fields of the store. */
  public Observations(
      PixelSource source,
      Interval volume,
      WorkingUnits units,
      boolean complete,
      FieldStore store,
      Workers workers) {
    this.source = source;
    this.volume = volume;
    this.units = units;
    this.complete = complete;
    this.workers = workers;
    mapping = source.mapping();
    values = store.newField(0);
    presence = store.newField(1);
    source.forEachChunk(volume, workers, this::load);
    values.endPass();
    presence.endPass();
  }

  /** Writes a part of the estimate. Samples that took no part are copied from the image. */
  public void storeEstimate(Field estimate, RandomAccessible<FloatType> target, Interval part) {
    forEachChunk(
        part,
        chunk -> {
          float[] stored = read(estimate, chunk, buffer);
          units.toImage(stored);
          if (!complete) {
            float[] exists = read(presence, chunk, flags);
            double[] originals = null;
            for (int i = 0; i < stored.length; i++) {
              if (exists[i] == 0) {
                originals = originals == null ? source.values(chunk) : originals;
                stored[i] = (float) originals[i];
              }
            }
          }
          FloatImages.write(stored, target, chunk);
        });
  }

  /** Writes a part of a map. Samples that took no part get {@code absent}. */
  public void storeMap(Field map, float absent, RandomAccessible<FloatType> target, Interval part) {
    forEachChunk(part, chunk -> store(read(map, chunk, buffer), absent, target, chunk));
  }

  /** Writes a part of a map that has one value wherever a sample took part, and else 0. */
  public void storeConstant(float value, RandomAccessible<FloatType> target, Interval part) {
    forEachChunk(
        part,
        chunk -> {
          Arrays.fill(buffer, value);
          store(buffer, 0, target, chunk);
        });
  }

  private void load(Interval chunk, double[] samples) {
    resizeBuffers(chunk);
    units.fromImage(samples, buffer);
    write(buffer, values, chunk);
    if (!complete) {
      flagExisting(samples, flags);
      write(flags, presence, chunk);
    }
  }

  private void store(
      float[] map, float absent, RandomAccessible<FloatType> target, Interval chunk) {
    if (!complete) {
      float[] exists = read(presence, chunk, flags);
      for (int i = 0; i < map.length; i++) {
        map[i] = exists[i] == 0 ? absent : map[i];
      }
    }
    FloatImages.write(map, target, chunk);
  }

  private static void flagExisting(double[] samples, float[] flags) {
    for (int i = 0; i < samples.length; i++) {
      flags[i] = Double.isNaN(samples[i]) ? 0 : 1;
    }
  }

  private void write(float[] stored, Field field, Interval chunk) {
    Box box = mapping.box(volume, chunk);
    field.write(box, box, mapping.toEngineOrder(chunk, stored));
  }

  /** A copy, in storage order. */
  private float[] read(Field field, Interval chunk, float[] into) {
    float[] found = field.read(mapping.box(volume, chunk), () -> into);
    if (found != into) {
      System.arraycopy(found, 0, into, 0, into.length);
    }
    return mapping.toStorageOrder(chunk, into);
  }

  private void forEachChunk(Interval part, Consumer<Interval> action) {
    PixelSource.forEachChunk(
        part,
        chunk -> {
          workers.checkCancelled();
          resizeBuffers(chunk);
          action.accept(chunk);
        });
  }

  private void resizeBuffers(Interval chunk) {
    int size = (int) Intervals.numElements(chunk);
    if (size != buffer.length) {
      buffer = new float[size];
      flags = new float[size];
    }
  }
}

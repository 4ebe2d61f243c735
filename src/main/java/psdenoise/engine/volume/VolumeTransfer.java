package psdenoise.engine.volume;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Box;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Workers;

/**
 * Moves a volume, or a block of one, between the caller's images and the engine's fields, in
 * storage order.
 */
public final class VolumeTransfer {
  private final PixelSource source;
  private final AxisMapping mapping;
  private final Interval volume;
  private final Workers workers;

  /**
   * These buffers hold one chunk. They are reused, since fresh memory costs more than filling it.
   */
  private float[] values = new float[0];

  private float[] flags = new float[0];

  public VolumeTransfer(PixelSource source, Interval volume, Workers workers) {
    this.source = source;
    this.mapping = source.mapping();
    this.volume = volume;
    this.workers = workers;
  }

  /** {@code complete} says that no sample is missing. */
  public Observations load(FieldStore store, WorkingUnits units, boolean complete) {
    Observations loaded = new Observations(store.newField(0), store.newField(1), complete, units);
    source.forEachChunk(
        volume,
        workers,
        (chunk, samples) -> {
          resizeBuffers(chunk);
          units.fromImage(samples, values);
          write(values, loaded.values, chunk);
          if (!loaded.complete) {
            flagExisting(samples, flags);
            write(flags, loaded.presence, chunk);
          }
        });
    loaded.values.endPass();
    loaded.presence.endPass();
    return loaded;
  }

  /** Writes a part of the estimate. Samples that took no part are copied from the image. */
  public void storeEstimate(
      Field estimate,
      Observations observations,
      RandomAccessible<FloatType> target,
      Interval part) {
    forEachChunk(
        part,
        chunk -> {
          float[] stored = read(estimate, chunk, values);
          observations.units.toImage(stored);
          if (!observations.complete) {
            float[] exists = read(observations.presence, chunk, flags);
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
  public void storeMap(
      Field map,
      Observations observations,
      float absent,
      RandomAccessible<FloatType> target,
      Interval part) {
    store(chunk -> read(map, chunk, values), observations, absent, target, part);
  }

  /** Writes a part of a map that has one value wherever a sample took part, and else 0. */
  public void storeConstant(
      float value, Observations observations, RandomAccessible<FloatType> target, Interval part) {
    store(
        chunk -> {
          Arrays.fill(values, value);
          return values;
        },
        observations,
        0,
        target,
        part);
  }

  private void store(
      Function<Interval, float[]> map,
      Observations observations,
      float absent,
      RandomAccessible<FloatType> target,
      Interval part) {
    forEachChunk(
        part,
        chunk -> {
          float[] stored = map.apply(chunk);
          if (!observations.complete) {
            float[] exists = read(observations.presence, chunk, flags);
            for (int i = 0; i < stored.length; i++) {
              stored[i] = exists[i] == 0 ? absent : stored[i];
            }
          }
          FloatImages.write(stored, target, chunk);
        });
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
  private float[] read(Field field, Interval chunk, float[] buffer) {
    float[] found = field.read(mapping.box(volume, chunk), () -> buffer);
    if (found != buffer) {
      System.arraycopy(found, 0, buffer, 0, buffer.length);
    }
    return mapping.toStorageOrder(chunk, buffer);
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
    if (size != values.length) {
      values = new float[size];
      flags = new float[size];
    }
  }
}

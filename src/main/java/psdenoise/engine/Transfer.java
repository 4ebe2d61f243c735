package psdenoise.engine;

import java.util.Optional;
import java.util.function.Consumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.family.Family;

/** Moves one volume between the caller's images and the engine's fields, in storage order. */
public final class Transfer {

  private final Source source;
  private final Layout layout;
  private final Interval volume;
  private final Workers workers;

  public Transfer(Source source, Interval volume, Workers workers) {
    this.source = source;
    this.layout = source.layout();
    this.volume = volume;
    this.workers = workers;
  }

  public Observations load(Space space, Family family, Optional<VarianceLaw> noise) {
    Survey survey = new Survey(Intervals.numElements(volume));
    forEachChunk(chunk -> survey.add(source.samples(chunk)));
    WorkingUnits units = new WorkingUnits(survey, family, noise);
    Field values = space.newField(0);
    Field presence = space.newField(1);
    forEachChunk(
        chunk -> {
          double[] samples = source.samples(chunk);
          float[] working = new float[samples.length];
          float[] exists = new float[survey.isComplete() ? 0 : samples.length];
          for (int i = 0; i < samples.length; i++) {
            if (!Double.isNaN(samples[i])) {
              working[i] = units.fromImage(samples[i]);
              if (exists.length > 0) {
                exists[i] = 1;
              }
            }
          }
          Box box = layout.box(volume, chunk);
          values.write(box, box, layout.toEngineOrder(chunk, working));
          if (exists.length > 0) {
            presence.write(box, box, layout.toEngineOrder(chunk, exists));
          }
        });
    values.endPass();
    presence.endPass();
    return new Observations(values, presence, survey.isComplete(), units);
  }

  /** Samples that took no part are copied from the image. */
  public void storeEstimate(
      Field estimate, Observations observations, RandomAccessible<FloatType> target) {
    forEachChunk(
        chunk -> {
          float[] values = read(estimate, chunk);
          float[] exists = read(observations.presence, chunk);
          double[] originals = null;
          for (int i = 0; i < values.length; i++) {
            if (exists[i] == 0 && originals == null) {
              originals = source.values(chunk);
            }
            values[i] =
                (float) (exists[i] == 0 ? originals[i] : observations.units.toImage(values[i]));
          }
          FloatImages.write(values, target, chunk);
        });
  }

  /** Samples that took no part get {@code absent}. */
  public void storeMap(
      Field map, Observations observations, float absent, RandomAccessible<FloatType> target) {
    forEachChunk(
        chunk -> {
          float[] values = read(map, chunk);
          float[] exists = read(observations.presence, chunk);
          for (int i = 0; i < values.length; i++) {
            values[i] = exists[i] == 0 ? absent : values[i];
          }
          FloatImages.write(values, target, chunk);
        });
  }

  private float[] read(Field field, Interval chunk) {
    float[] own = new float[(int) Intervals.numElements(chunk)];
    float[] values = field.read(layout.box(volume, chunk), () -> own);
    return layout.toStorageOrder(chunk, values == own ? own : values.clone());
  }

  private void forEachChunk(Consumer<Interval> action) {
    Source.forEachChunk(
        volume,
        chunk -> {
          workers.checkCancelled();
          action.accept(chunk);
        });
  }
}
